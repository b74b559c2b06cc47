using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Formats.Records;

/// <summary>Records as tables: a column of seconds or dates, and one per component with its unit in its name.</summary>
public static class CsvRecords
{
    private const string VersionKey = "jiban_record_version";
    private const int MostComments = 100, RowsProbed = 3;

    private static readonly Column Time = Column.Number(
        "time_s", Quantity.Time, "t", "time_utc", "utc", "datetime", "date", "timestamp", "seconds",
        "time_jst", "jst", "時間", "時刻", "日時", "日付");

    /// <summary>Writes a trace in SI units, or in counts if it has none, with its metadata in comments.</summary>
    public static void Write(TextWriter writer, Trace trace)
    {
        foreach ((string name, object value) in TraceFacts.Of(trace).Prepend((VersionKey, StoredFormat.CsvRecord.Version)))
        {
            CsvComments.Write(writer, name, value);
        }

        CsvComments.Write(writer, "samples", trace.Samples.Length);
        var table = new TableWriter(writer, Time.Name, $"value_{MotionUnit.Suffix(trace.Motion)}");
        ReadOnlySpan<double> samples = trace.Samples.Span;
        for (int i = 0; i < samples.Length; i++)
        {
            table.Row(i / trace.RateHz, samples[i] * trace.Scale);
        }
    }

    /// <summary>A later version may have other columns, and is known by its comment so that it can be refused as such.</summary>
    internal static bool Recognizes(RecordSource source) => IsTable(source)
        || PlainNumber.Parse(CsvComments.Read(source.Head, MostComments).GetValueOrDefault(VersionKey, ""))
            > StoredFormat.CsvRecord.Version;

    internal static IEnumerable<Trace> Read(RecordSource source)
    {
        string text = source.Text();
        TableLayout? layout = Layout(text, source);
        Dictionary<string, string> facts = CsvComments.Read(text, layout?.HeaderLine ?? MostComments);
        StoredFormat.CsvRecord.Check(TraceFacts.Number(facts, VersionKey, source), source.Name);

        // Jiban ends every line, so in its own files an open line is a cut one.
        text = facts.ContainsKey(VersionKey) ? text[..(text.LastIndexOf('\n') + 1)] : text;
        CsvComponent[] components = Components(layout);
        Column[] dates = DateColumns(layout);
        var table = Table.Parse(
            text, source.Name, [.. dates.DefaultIfEmpty(Time), .. components.Select(one => one.Column)], source.Remark);
        (DateTime? firstUtc, List<double> timesS, List<double>[] columns) = Rows(table, dates, components, text, source);
        RecordText.CheckCount(source, timesS.Count, TraceFacts.Number(facts, "samples", source));
        DateTime zeroUtc = firstUtc ?? TraceFacts.Date(facts, "start_utc", source) ?? DateTime.UnixEpoch;
        var axis = new TimeAxis(timesS, zeroUtc, TraceFacts.Number(facts, "rate_hz", source), source);
        bool isOwn = facts.ContainsKey(VersionKey);
        foreach ((CsvComponent component, List<double> values) in components.Zip(columns))
        {
            if (!component.IsUnitStated)
            {
                source.Warn(
                    $"column {Table.Quote(component.Column.Name)} names no unit such as {MotionUnit.Examples}; it is in counts");
            }

            if (values.TrueForAll(double.IsNaN))
            {
                source.Warn($"column {Table.Quote(component.Column.Name)} has no values");
            }

            string channel =
                components.Length == 1 ? facts.GetValueOrDefault("channel", isOwn ? "" : component.Channel) : component.Channel;
            foreach ((DateTime startUtc, double[] samples) in axis.Runs(values))
            {
                var trace = new Trace
                {
                    Id = new("", isOwn ? "" : Path.GetFileNameWithoutExtension(source.Name), "", channel),
                    StartUtc = startUtc,
                    RateHz = axis.RateHz,
                    Samples = samples,
                    Scale = component.Unit?.InSi ?? 1,
                    Motion = component.Unit?.Motion ?? Motion.Counts,
                };
                trace = TraceFacts.Onto(trace, facts, source);
                yield return components.Length == 1 ? trace : trace with { AzimuthDeg = null, DipDeg = null };
            }
        }
    }

    /// <summary>Prose and PostScript have lines with words such as t and up, but no numbers under them.</summary>
    private static bool IsTable(RecordSource source)
    {
        try
        {
            if (Layout(source.Head, source) is not { } layout || Components(layout).Length == 0)
            {
                return false;
            }

            // One row is enough, since others may be damaged.
            string[][] rows = [.. layout.Rows().Take(RowsProbed).Select(row => row.Cells)];
            int time = Array.FindIndex(layout.Headings, heading => Time.Matches(heading, out _));
            return rows.Length == 0 || Array.Exists(rows, cells => cells.ElementAtOrDefault(time) is { } cell && IsTime(cell)
                && (layout.Separator != ' ' || cells.TakeWhile(one => one[0] != '#').Count() == layout.Headings.Length));
        }
        catch (InputException)
        {
            return false;
        }

        static bool IsTime(string cell) =>
            (cell.TrimStart('-', '+', '.') is [char first, ..] && char.IsDigit(first)) || DateText.Readings(cell) != default;
    }

    /// <summary>Null unless the text is a table with a time.</summary>
    private static TableLayout? Layout(string text, RecordSource source) => TableLayout.Find(text, source.Name, [Time]);

    /// <summary>None for a table of events or picks.</summary>
    private static CsvComponent[] Components(TableLayout? layout)
    {
        string[] headings = layout?.Headings ?? [];
        return Array.Exists(
            headings, heading => Column.Fold(heading) is "lat" or "latitude" or "latitudedeg" or "phase" or "station")
            ? []
            : [.. headings.Where(heading => !Time.Matches(heading, out _)).Select(CsvComponent.Parse).OfType<CsvComponent>()];
    }

    /// <summary>By the first row: the column of dates, after that of their times of day if those are apart.</summary>
    private static Column[] DateColumns(TableLayout? layout)
    {
        (string Heading, string Cell)[] times =
        [
            .. (layout?.Headings ?? []).Zip(layout?.Rows().FirstOrDefault().Cells ?? [])
                .Where(column => Time.Matches(column.First, out _)),
        ];
        return Array.Find(times, time => DateText.Readings(time.Cell) != default) is not (string dated, string cell) ? []
            : !DateText.HasTimeOfDay(cell) && Array.Find(times, time => DateText.IsTimeOfDay(time.Cell)).Heading is { } clock
                ? [Column.Text(clock), Column.Text(dated)]
            : [Column.Text(dated)];
    }

    /// <summary>Dates become seconds after the first. An empty or NaN cell is a gap.</summary>
    private static (DateTime? FirstUtc, List<double> TimesS, List<double>[] Columns) Rows(
        Table table, Column[] dates, CsvComponent[] components, string text, RecordSource source)
    {
        int openLine = text.AsSpan().Count('\n') + 1;
        DateTime? firstUtc = null;
        List<double> timesS = [];
        List<double>[] columns = Array.ConvertAll(components, _ => new List<double>());
        foreach (TableRow row in table.Rows())
        {
            if (row.Line == openLine && (!components.All(one => NumberReader.IsNumber(row.OptionalText(one.Column) ?? ""))
                || LostExponent(row.Number(components[^1].Column), columns[^1], text)))
            {
                source.Warn($"cut short; line {row.Line} was left out");
                break;
            }

            DateTime? timeUtc = dates is [Column time, ..]
                ? row.OptionalDate(time, dates.ElementAtOrDefault(1)) ?? throw row.Error(time, "the cell is empty")
                : null;
            firstUtc ??= timeUtc;
            double timeS = (timeUtc - firstUtc)?.TotalSeconds ?? row.Number(Time);
            timesS.Add(timesS.Count == 0 || timeS > timesS[^1]
                ? timeS
                : throw row.Error("the time does not rise from the row before; was it saved with too few digits?"));
            for (int i = 0; i < components.Length; i++)
            {
                Column column = components[i].Column;
                columns[i].Add(IsGap(row.OptionalText(column)) ? double.NaN : row.Number(column));
            }
        }

        return (firstUtc, timesS, columns);
    }

    private static bool IsGap(string? cell) =>
        cell is null || (cell is not [.., >= '0' and <= '9'] && cell.ToUpperInvariant() is "NAN" or "NA" or "N/A" or "#N/A");

    /// <summary>1.5E-07 cut to 1.5 or 1.5E-0 is still a number, but towers over the values above it.</summary>
    private static bool LostExponent(double last, List<double> above, ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> ended = text[..Math.Max(text.LastIndexOf('\n'), 0)];
        return ended[(ended.LastIndexOf('\n') + 1)..].Contains("e-", StringComparison.OrdinalIgnoreCase)
            && above.Count > 0 && above.TakeLast(8).All(value => Math.Abs(last) > 10 * Math.Abs(value));
    }
}
