using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Jiban.Formats.Text;

/// <summary>
/// Splits text into rows of cells. It hands the CSV parser one line at a time, so that it can leave out a comment between rows
/// but not within a quoted cell, and stop at a quote that would swallow the file.
/// </summary>
internal sealed partial class TableBody : TextReader
{
    private const int MostLinesInARow = 1000;

    private readonly string text, source;
    private readonly char separator;
    private int position, lineEnd, line, rowStart, rowLine;
    private bool isBetweenRows = true;

    private TableBody(string text, string source, int start, int linesAbove, char separator) =>
        (this.text, this.source, position, lineEnd, line, this.separator) = (text, source, start, start, linesAbove, separator);

    /// <summary>The trimmed cells of each row from an offset on, without comments and empty rows.</summary>
    /// <param name="text">Lines that end in LF.</param>
    /// <param name="source">Names the file in messages.</param>
    /// <param name="start">Where a line starts.</param>
    /// <param name="linesAbove">How many lines come before that.</param>
    /// <param name="separator">A space stands for any run of spaces and tabs.</param>
    public static IEnumerable<(int Line, string[] Cells)> Rows(
        string text, string source, int start, int linesAbove, char separator)
    {
        using var body = new TableBody(text, source, start, linesAbove, separator);
        bool hasStrayQuote = false;
        using var parser = new CsvParser(body, Configuration(separator, _ => hasStrayQuote = true));
        for (; parser.Read(); (body.isBetweenRows, hasStrayQuote) = (true, false))
        {
            // A quote inside a cell, as in 5" pipe, is text. One that opens a cell may take in further lines by mistake.
            string[] cells = Cells(parser, separator);
            if (body.line > body.rowLine && (hasStrayQuote || parser.RawRecord.AsSpan().Count('"') % 2 == 1))
            {
                throw body.OpenQuote();
            }

            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                yield return (body.rowLine, cells);
            }
        }
    }

    /// <summary>The trimmed cells of one line.</summary>
    public static string[] Split(string line, char separator)
    {
        using var parser = new CsvParser(
            new StringReader(separator == ' ' ? string.Concat(line.Select(Spaced)) : line), Configuration(separator, _ => { }));
        return parser.Read() ? Cells(parser, separator) : [];
    }

    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart().StartsWith('#') && !StartsWithErrorCell(line);

    /// <summary>A rule of dashes, or the fence that is copied along with a table from a Markdown page.</summary>
    public static bool IsDecoration(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['`' or '-' or '=', ..] && Decoration().IsMatch(line);

    /// <summary>A spreadsheet's #N/A or #DIV/0! in the first cell must not turn its row into a comment.</summary>
    public static bool StartsWithErrorCell(ReadOnlySpan<char> line) => ErrorCell().IsMatch(line);

    public override int Read(char[] buffer, int index, int count)
    {
        while (position == lineEnd && position < text.Length)
        {
            lineEnd = text.IndexOf('\n', position) is >= 0 and int feed ? feed + 1 : text.Length;
            line++;
            (rowStart, rowLine) = isBetweenRows ? (position, line) : (rowStart, rowLine);
            if (lineEnd - rowStart > TextFile.LongestLine + 1 || line - rowLine >= MostLinesInARow)
            {
                throw isBetweenRows ? TextFile.LongLine(source, line) : OpenQuote();
            }

            ReadOnlySpan<char> next = text.AsSpan(position..lineEnd);
            isBetweenRows &= next.IsWhiteSpace() || IsComment(next) || IsDecoration(next);
            position = isBetweenRows ? lineEnd : position;
        }

        Span<char> taken = buffer.AsSpan(index, Math.Min(count, lineEnd - position));
        text.AsSpan(position, taken.Length).CopyTo(taken);
        for (int i = 0; separator == ' ' && i < taken.Length; i++)
        {
            taken[i] = Spaced(taken[i]);
        }

        position += taken.Length;
        return taken.Length;
    }

    [GeneratedRegex(@"^\s*#(N/A|NAME\?|[A-Z][A-Z/0]+!)([,;\s]|$)")]
    private static partial Regex ErrorCell();

    [GeneratedRegex(@"^(?:```[^,;\t]*|\s*[-=]{3}[-=+\s]*)$")]
    private static partial Regex Decoration();

    private static char Spaced(char c) => c is '\t' or '\u3000' or '\u00A0' ? ' ' : c;

    private static CsvConfiguration Configuration(char separator, BadDataFound strayQuote) => new(CultureInfo.InvariantCulture)
    {
        Delimiter = separator.ToString(),
        IgnoreBlankLines = false,
        TrimOptions = TrimOptions.Trim,
        WhiteSpaceChars = separator == ' ' ? [] : [' '],
        BadDataFound = strayQuote,
    };

    private static string[] Cells(CsvParser parser, char separator)
    {
        var cells = new List<string>(parser.Count);
        for (int i = 0; i < parser.Count; i++)
        {
            // Joined files keep their byte-order marks, and web pages give spaces of no width.
            string cell = parser[i].Trim('\uFEFF', '\u200B').Trim();
            if (cell.Length > 0 || separator != ' ')
            {
                cells.Add(cell);
            }
        }

        return [.. cells];
    }

    private InputException OpenQuote() => new($"{source}, line {rowLine}: a quote is never closed");
}
