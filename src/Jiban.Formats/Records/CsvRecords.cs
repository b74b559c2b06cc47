using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Formats.Records;

/// <summary>Records as tables: a column of seconds or dates, and one per component with its unit in its name.</summary>
public static class CsvRecords
{
    private const string VersionKey = "jiban_record_version";

    private static readonly Column Time =
        Column.Number("time_s", Quantity.Time, "t", "time_utc", "utc", "datetime", "date", "timestamp", "seconds");

    /// <summary>Writes a trace in SI units, or in counts if it has none, with its metadata in comments.</summary>
    public static void Write(TextWriter writer, Trace trace)
    {
        foreach ((string name, object value) in TraceFacts.Of(trace).Prepend((VersionKey, StoredFormat.CsvRecord.Version)))
        {
            writer.Write($"# {name}: {TraceFacts.Text(value).ReplaceLineEndings(" ")}\n");
        }

        writer.Write($"# samples: {trace.Samples.Length}\n");
        var table = new TableWriter(writer, Time.Name, $"value_{MotionUnit.Suffix(trace.Motion)}");
        ReadOnlySpan<double> samples = trace.Samples.Span;
        for (int i = 0; i < samples.Length; i++)
        {
            table.Row(i / trace.RateHz, samples[i] * trace.Scale);
        }
    }

    /// <summary>A later version may have other columns, and is known by its comment so that it can be refused as such.</summary>
    internal static bool Recognizes(RecordSource source)
    {
        string head = source.Head;
        return Components(head, source.Name).Length > 0
            || PlainNumber.Parse(Facts(head).GetValueOrDefault(VersionKey, "")) > StoredFormat.CsvRecord.Version;
    }

    internal static IEnumerable<Trace> Read(RecordSource source)
    {
        string text = source.Text();
        Dictionary<string, string> facts = Facts(text);
        StoredFormat.CsvRecord.Check(TraceFacts.Number(facts, VersionKey, source), source.Name);

        // Jiban ends every line, so in its own files an open line is a cut one.
        text = facts.ContainsKey(VersionKey) ? text[..(text.LastIndexOf('\n') + 1)] : text;
        CsvComponent[] components = Components(text, source.Name);
        var table = Table.Parse(text, source.Name, [Time, .. components.Select(component => component.Column)], source.Remark);
        (DateTime? firstUtc, List<double> timesS, List<double>[] columns) = Rows(table, components, text, source);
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

    /// <summary>None unless the table has a time, and is not one of events or picks.</summary>
    private static CsvComponent[] Components(string text, string source)
    {
        string[] headings = TableLayout.Find(text, source, [Time])?.Headings ?? [];
        return Array.Exists(
            headings, heading => Column.Fold(heading) is "lat" or "latitude" or "latitudedeg" or "phase" or "station")
            ? []
            : [.. headings.Where(heading => !Time.Matches(heading, out _)).Select(CsvComponent.Parse).OfType<CsvComponent>()];
    }

    /// <summary>The comments "# name: value" at the top, less the empty cells that a spreadsheet adds.</summary>
    private static Dictionary<string, string> Facts(string text)
    {
        Dictionary<string, string> facts = [];
        using var reader = new StringReader(text);
        while (reader.ReadLine() is ['#', .. var comment])
        {
            if (comment.TrimEnd(',', ';').Split(':', 2, StringSplitOptions.TrimEntries) is [string name, { Length: > 0 } value])
            {
                facts[name] = value;
            }
        }

        return facts;
    }

    /// <summary>Dates become seconds after the first. An empty or NaN cell is a gap.</summary>
    private static (DateTime? FirstUtc, List<double> TimesS, List<double>[] Columns) Rows(
        Table table, CsvComponent[] components, string text, RecordSource source)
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

            firstUtc = timesS.Count == 0 ? DateText.Parse(row.Text(Time)) : firstUtc;
            double timeS = firstUtc is { } first
                ? ((row.OptionalDate(Time) ?? throw row.Error(Time, "the cell is empty")) - first).TotalSeconds
                : row.Number(Time);
            timesS.Add(timesS.Count == 0 || timeS > timesS[^1]
                ? timeS
                : throw row.Error("the time does not rise from the row before; was it saved with too few digits?"));
            for (int i = 0; i < components.Length; i++)
            {
                Column column = components[i].Column;
                columns[i].Add(row.OptionalText(column) is null or "nan" or "NaN" or "NA" ? double.NaN : row.Number(column));
            }
        }

        return (firstUtc, timesS, columns);
    }

    /// <summary>1.5E-07 cut to 1.5 or 1.5E-0 is still a number, but towers over the values above it.</summary>
    private static bool LostExponent(double last, List<double> above, ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> ended = text[..Math.Max(text.LastIndexOf('\n'), 0)];
        return ended[(ended.LastIndexOf('\n') + 1)..].Contains("e-", StringComparison.OrdinalIgnoreCase)
            && above.Count > 0 && above.TakeLast(8).All(value => Math.Abs(last) > 10 * Math.Abs(value));
    }
}
