using System.Text.RegularExpressions;

namespace Jiban.Formats.Text;

/// <summary>Where a table's header is, what separates its cells, and the rows that follow from that.</summary>
internal sealed partial class TableLayout
{
    public const int MostColumns = 10_000, MostTitleLines = 1000;

    /// <summary>Bound the search through comments, which do not count as title lines.</summary>
    private const int MostLinesAbove = 20_000, MostCharactersAbove = 2_000_000;

    private const string Separators = "\t;, ";

    private readonly string text, source;
    private readonly string[] header;
    private int bodyStart, linesAboveBody;

    private TableLayout(string text, string source, int bodyStart, int headerLine, char separator, string line)
    {
        (this.text, this.source, this.bodyStart, HeaderLine, Separator) = (text, source, bodyStart, headerLine, separator);
        linesAboveBody = headerLine;
        header = TableBody.Split(line, separator);
        Headings = separator == ' ' ? SpacedHeadings(line, header, LineAt(text, bodyStart, out _)) : [.. header];
    }

    /// <summary>Counted from 1.</summary>
    public int HeaderLine { get; }

    /// <summary>A space stands for any run of spaces and tabs.</summary>
    public char Separator { get; }

    public string[] Headings { get; }

    /// <summary>Whether a number in the rows could hold a comma at all.</summary>
    public bool MayHoldCommas => text.AsSpan(bodyStart).ContainsAny(Separator == ',' ? '"' : ',', '，');

    /// <summary>
    /// Takes for the header the line above the rows that names most columns, with the separator that shows them. It may
    /// stand behind a #, as NumPy writes it, unless a plain line names a column too. Null if no line names any.
    /// </summary>
    public static TableLayout? Find(string text, string source, Column[] columns)
    {
        TableLayout? best = null;
        (bool IsPlain, int Named) bestScore = (false, 0);
        bool isPastNumbers = false;
        for (int start = 0, number = 1, plainLines = 0;
            start < Math.Min(text.Length, MostCharactersAbove) && plainLines < MostTitleLines && number <= MostLinesAbove;
            number++)
        {
            string line = LineAt(text, start, out start);
            bool isPlain = !TableBody.IsComment(line);
            plainLines += isPlain ? 1 : 0;
            if (isPlain && bestScore.Named >= Math.Min(2, columns.Length))
            {
                if (best!.CouldBeRow(line))
                {
                    break;
                }

                isPastNumbers |= Array.Exists(line.Split([.. Separators, '"']), NumberReader.IsNumber);
            }

            line = Uncommented(line);
            string folded = Column.Fold(line);
            Column[] mentioned = Array.FindAll(columns, column => column.IsMentionedIn(folded));
            int mostOnLine = 0;
            foreach (char separator in mentioned.Length > 0 ? Separators : "")
            {
                if (separator != ' ' && !line.Contains(separator, StringComparison.Ordinal))
                {
                    continue;
                }

                var layout = new TableLayout(text, source, start, number, separator, line);
                int named = layout.Named(mentioned);
                bool outranks = isPlain == bestScore.IsPlain ? named >= bestScore.Named : isPlain && 2 * named >= bestScore.Named;

                // A sentence of a title may mention more columns than the header below it has.
                outranks |= isPlain && named >= 2 && separator != ' ' && best?.Separator == ' ';
                if (named > mostOnLine && outranks && (!isPastNumbers || layout.IsPlainlyAHeader()))
                {
                    (best, bestScore, mostOnLine) = (layout, (isPlain, named), named);
                }
            }
        }

        best?.JoinUnitRow();
        return best;
    }

    /// <summary>The trimmed cells of each row, without comments, empty rows and repeats of the header.</summary>
    public IEnumerable<(int Line, string[] Cells)> Rows() =>
        from row in TableBody.Rows(text, source, bodyStart, linesAboveBody, Separator)
        where !row.Cells.AsSpan().SequenceEqual(header)
        select (row.Line, row.Cells.Length > Headings.Length ? Fitted(row.Cells) : row.Cells);

    private static string LineAt(string text, int start, out int next)
    {
        int length = text.AsSpan(start).IndexOf('\n') is >= 0 and int end ? end : text.Length - start;
        next = Math.Min(start + length + 1, text.Length);
        return text.Substring(start, Math.Min(length, TextFile.LongestLine));
    }

    /// <summary>MATLAB's % may stand before a header too.</summary>
    private static string Uncommented(string line) => TableBody.IsComment(line) || line.StartsWith("% ", StringComparison.Ordinal)
        ? line.TrimStart().TrimStart('#', '%').TrimStart()
        : line;

    /// <summary>
    /// Between spaces, "Vs [m s-1]" is one heading. So is "Phase velocity (m/s)", if the next line has room for no more.
    /// </summary>
    private static string[] SpacedHeadings(string line, string[] words, string next)
    {
        var headings = new List<string>();
        for (int first = 0, last = 0, depth = 0; last < words.Length; last++)
        {
            depth =
                words[last].AsSpan().LastIndexOfAny("[(])") is >= 0 and int at ? words[last][at] is '[' or '(' ? 1 : 0 : depth;
            if (last == words.Length - 1 || (depth == 0 && words[last + 1][0] is not ('[' or '(')))
            {
                headings.Add(string.Join(' ', words[first..(last + 1)]));
                first = last + 1;
            }
        }

        string[] phrases = WideGap().Split(line.Trim());
        return phrases.Length > 1 && phrases.Length < headings.Count && TableBody.Split(next, ' ') is var cells
            && cells.Length == phrases.Length && Array.Exists(cells, IsValue) ? phrases : [.. headings];
    }

    private static bool IsValue(string cell) => NumberReader.IsNumber(cell) || DateDigits().IsMatch(cell);

    [GeneratedRegex(@"(?<=\S)(?>\s{2,}|\t|(?<=[\])])\s)(?![\[(])")]
    private static partial Regex WideGap();

    [GeneratedRegex("[0-9]{4}|[0-9]:[0-9]")]
    private static partial Regex DateDigits();

    [GeneratedRegex(@"^[-°%()\[\]]+$")]
    private static partial Regex NoUnits();

    private int Named(Column[] columns)
    {
        Column.Heading[] headings = [.. Headings.Take(MostColumns + 1).Distinct().Select(one => new Column.Heading(one))];
        return columns.Count(column =>
            Array.Exists(headings, heading => column.Matches(heading, out _) || column.MatchesLoosely(heading, out _)));
    }

    /// <summary>A title may hold numbers too, as "Surveyed in 2020" does, but seldom in this header's shape.</summary>
    private bool CouldBeRow(string line)
    {
        string[] cells = Array.FindAll(TableBody.Split(line, Separator), cell => cell.Length > 0);
        int values = cells.Count(IsValue);
        return values > 0 && (Separator == ' '
            ? cells.Length == Headings.Length || 2 * values > cells.Length
            : cells.Length > 1 || Array.TrueForAll(cells, NumberReader.IsNumber));
    }

    /// <summary>It holds no number, and a row follows it or its units. Words that only happen to be names fail this.</summary>
    private bool IsPlainlyAHeader() => !Array.Exists(header, NumberReader.IsNumber)
        && (CouldBeRow(LineAt(text, bodyStart, out int second))
            || (HasUnitRow(out _) && CouldBeRow(LineAt(text, second, out _))));

    /// <summary>Spreadsheets often give the units in a row of their own. A first row whose phase is S is not one.</summary>
    private bool HasUnitRow(out string[] units)
    {
        string next = LineAt(text, bodyStart, out _), bare = Uncommented(next);
        units = TableBody.Split(bare, Separator);
        units = Separator == ' ' && units.Length > Headings.Length ? SpacedHeadings("", units, "") : units;
        int known = units.Count(Quantity.IsUnit);
        return units.Length <= Headings.Length && (known > 0 || NoUnits().IsMatch(string.Concat(units)))
            && !Array.Exists(units, IsValue) && next.AsSpan().Count('"') % 2 == 0
            && (bare == next || (units.Length == Headings.Length && 2 * known > units.Length));
    }

    private void JoinUnitRow()
    {
        if (!HasUnitRow(out string[] units))
        {
            return;
        }

        LineAt(text, bodyStart, out bodyStart);
        linesAboveBody++;
        for (int i = 0; i < units.Length; i++)
        {
            string unit = units[i].Trim('[', ']', '(', ')');
            bool saysMore = unit == "%" || (Column.Fold(unit).Length > 0
                && !Headings[i].EndsWith($"({unit})", StringComparison.Ordinal)
                && !Headings[i].EndsWith($"[{unit}]", StringComparison.Ordinal));
            Headings[i] += saysMore ? $" [{unit}]" : "";
        }
    }

    /// <summary>Surplus tabs only align the columns, and between spaces a time of day belongs to the date before it.</summary>
    private string[] Fitted(string[] cells)
    {
        var kept = new List<string>(cells.Length);
        foreach (string cell in Separator is '\t' or ' ' ? cells : [])
        {
            if (Separator == ' ' && kept.Count > 0 && DateText.IsTimeOfDay(cell) && DateText.Readings(kept[^1]) != default)
            {
                kept[^1] += " " + cell;
            }
            else if (cell.Length > 0)
            {
                kept.Add(cell);
            }
        }

        return kept.Count == Headings.Length ? [.. kept] : cells;
    }
}
