using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Formats.Records;

/// <summary>SESAME's ASCII format: KEY = VALUE lines, a line of ####, then a row per time of vertical, north and east.</summary>
internal static class Saf
{
    private const string Signature = "SESAME ASCII data format", UsualOrder = "VNE";

    public static bool Recognizes(RecordSource source) =>
        source.Head.AsSpan().TrimStart().StartsWith(Signature, StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<Trace> Read(RecordSource source)
    {
        string text = source.Text();
        int end = text.IndexOf("\n####", StringComparison.Ordinal);
        string[] header = end >= 0 ? text[..end].Split('\n') : throw source.Error("no line of #### ends the header");
        ILookup<string, string> keys = header.Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
            .Where(pair => pair is [_, { Length: > 0 }])
            .ToLookup(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);
        List<double>[] columns = Columns(source, text, header.Length + 1, Number("NDAT"));
        RecordText.CheckCount(source, columns[0].Count, Number("NDAT"));
        DateTime startUtc = Value("START_TIME") is { } start ? Time(source, start) : DateTime.UnixEpoch;
        MotionUnit? unit = MotionUnit.Parse(Value("UNITS") ?? "");
        double northDeg = Number("NORTH_ROT") ?? 0;
        char[] named = [.. Enumerable.Range(0, 3).Select(i => Direction(Value($"CH{i}_ID") ?? ""))];
        string order = UsualOrder.All(direction => Array.IndexOf(named, direction) >= 0) ? new(named) : UsualOrder;
        return order.Select((direction, i) => new Trace
        {
            Id = new("", Value("STA_CODE") ?? Path.GetFileNameWithoutExtension(source.Name), "", $"{direction}"),
            StartUtc = startUtc,
            RateHz = RecordText.CheckedRate(source, Number("SAMP_FREQ"), startUtc, columns[i].Count),
            Samples = columns[i].ToArray(),
            Scale = unit?.InSi ?? 1,
            Motion = unit?.Motion ?? Motion.Counts,
            AzimuthDeg = direction == 'V' ? null : (northDeg % 360 + (direction == 'N' ? 360 : 450)) % 360,
            DipDeg = direction == 'V' ? -90 : 0,
        });

        string? Value(string key) => keys[key].FirstOrDefault();

        double? Number(string key) => Value(key) is { } value
            ? PlainNumber.Parse(value.Replace(',', '.')) ?? throw source.Error($"{key} {Table.Quote(value)} is not a number")
            : null;
    }

    private static List<double>[] Columns(RecordSource source, string text, int headerLines, double? declared)
    {
        // A last line that is not ended may have lost digits, unless it completes the declared count.
        var file = new BareText(text, source.Name, headerLines);
        int unendedLine = text.AsSpan().Count('\n') + 1;
        List<double>[] columns = [[], [], []];
        foreach (BareLine line in file.Lines().Where(line => line.Cells.Length > 0))
        {
            if (line.Number == unendedLine
                && (line.Cells.Length < 3 || !BareText.IsNumeric(line) || columns[0].Count + 1 < declared))
            {
                break;
            }

            double[] row = line.Cells.Length == 3 ? file.Numbers(line) : throw file.Error(line, "expected three values");
            for (int i = 0; i < 3; i++)
            {
                columns[i].Add(row[i]);
            }
        }

        return columns;
    }

    private static char Direction(string name) => ChannelCode.Split(name).Direction switch
    {
        "N" or "NS" or "NORTH" => 'N',
        "E" or "EW" or "EAST" => 'E',
        var other => ChannelCode.NamesVertical(other) ? 'V' : '?',
    };

    private static DateTime Time(RecordSource source, string text) =>
        (text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            is [var year, var month, var day, var hour, var minute, var second]
            ? DateText.Parse($"{year}-{month}-{day} {hour}:{minute}:{second.Replace(',', '.')}")
            : DateText.Parse(text))
        ?? throw source.Error($"START_TIME {Table.Quote(text)} is not a year, month, day, hour, minute and second");
}
