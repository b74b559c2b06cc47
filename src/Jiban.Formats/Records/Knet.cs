using System.Globalization;
using System.Text;
using Jiban.Earth;
using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Formats.Records;

/// <summary>Reads NIED's K-NET and KiK-net text files: labelled header lines, then counts.</summary>
internal static class Knet
{
    private const double JapanAheadOfUtcH = 9, LeadS = 15, GalMS2 = 0.01;

    /// <summary>Zero bytes are passed over, for a file that an editor saved as UTF-16.</summary>
    public static bool Recognizes(RecordSource source)
    {
        string head = Encoding.Latin1.GetString(source.Bytes.Span[..Math.Min(source.Bytes.Length, 1024)])
            .Replace("\0", "", StringComparison.Ordinal);
        return head.IndexOf("Origin Time", StringComparison.Ordinal) is >= 0 and < 16
            && head.Contains("Station Code", StringComparison.Ordinal);
    }

    public static IEnumerable<Trace> Read(RecordSource source)
    {
        ReadOnlySpan<char> text = source.Text().AsSpan().TrimStart();
        var lines = new List<string>();
        while (text is [char letter, ..] && char.IsLetter(letter) && text.IndexOf('\n') is >= 0 and int end)
        {
            lines.Add(text[..end].ToString());
            text = text[(end + 1)..].TrimStart();
        }

        var header = new Header(source, lines);
        double rateHz = header.Number("Sampling Freq(Hz)");
        if (!RecordClock.IsRate(rateHz, text.Length))
        {
            throw header.Error("Sampling Freq(Hz)");
        }

        return
        [
            new Trace
            {
                Id = new("BO", header.Text("Station Code"), "", ChannelOf(header)),
                StartUtc = (header.Time("Record Time") ?? throw header.Error("Record Time")).AddSeconds(-LeadS),
                RateHz = rateHz,
                Scale = GalPerCount(header) * GalMS2,
                Samples = Counts(source, text, Math.Round(header.Number("Duration Time(s)") * rateHz), lines.Count),
                Motion = Motion.Acceleration,
                Position = header.Place("Station Lat.", "Station Long."),
                ElevationM = header.Optional("Station Height(m)"),
                Event = header.Place("Lat.", "Long.") is not { } epicentre ? null : new Earthquake
                {
                    Epicentre = epicentre,
                    OriginUtc = header.Time("Origin Time"),
                    DepthM = header.Optional("Depth. (km)") * 1000,
                    Magnitude = header.Optional("Mag."),
                },
            },
        ];
    }

    /// <summary>KiK-net numbers its directions: 1 to 3 in the borehole, 4 to 6 at the surface.</summary>
    private static string ChannelOf(Header header) => header.Text("Dir.") switch
    {
        "N-S" => "NS",
        "E-W" => "EW",
        "U-D" => "UD",
        "1" => "NS1",
        "2" => "EW1",
        "3" => "UD1",
        "4" => "NS2",
        "5" => "EW2",
        "6" => "UD2",
        _ => throw header.Error("Dir."),
    };

    private static double GalPerCount(Header header) =>
        header.Text("Scale Factor").Split("(gal)/") is [string gal, string counts]
        && Parse(gal) / Parse(counts) is > 0 and < double.PositiveInfinity and double scale
            ? scale
            : throw header.Error("Scale Factor");

    private static double[] Counts(RecordSource source, ReadOnlySpan<char> text, double stated, int headerLines)
    {
        var counts = new List<double>();
        foreach (Range word in text.SplitAny(" \t\n"))
        {
            if (text[word].IsEmpty)
            {
                continue;
            }

            if (!int.TryParse(text[word], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int count))
            {
                source.Warn($"line {headerLines + 1 + text[..word.Start].Count('\n')} is damaged, and reading stops there");
                break;
            }

            // The last number of a cut file may have lost digits. A whole one ends a column of nine letters, but for a space.
            if (word.End.Value < text.Length || (text.Length - text.LastIndexOf('\n')) % 9 == 0)
            {
                counts.Add(count);
            }
        }

        if (counts.Count > 0 && counts.Count != stated)
        {
            source.Warn($"{(counts.Count < stated ? "cut short: " : "")}{counts.Count} samples, not the header's {stated}");
        }

        return counts.Count > 0 ? [.. counts] : throw source.Error("this K-NET file holds no samples");
    }

    private static double? Parse(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;

    private sealed class Header(RecordSource source, List<string> lines)
    {
        public string Text(string label) => Find(label) ?? throw Error(label);

        public double Number(string label) =>
            Parse(Text(label).Replace("Hz", "", StringComparison.OrdinalIgnoreCase)) ?? throw Error(label);

        public double? Optional(string label) => Parse(Find(label));

        public GeoPoint? Place(string latitude, string longitude) =>
            (Optional(latitude), Optional(longitude)) is ( >= -90 and <= 90 and double north, double east)
                ? new GeoPoint(north, east)
                : null;

        public DateTime? Time(string label) =>
            DateTime.TryParseExact(Find(label), ["yyyy/M/d H:m:s.FFF", "yyyy/M/d H:m"], CultureInfo.InvariantCulture,
                DateTimeStyles.AllowInnerWhite, out DateTime japan) && japan.Year is > 1800 and < 2500
                ? DateTime.SpecifyKind(japan.AddHours(-JapanAheadOfUtcH), DateTimeKind.Utc)
                : null;

        public InputException Error(string label) => source.Error(Find(label) is { } value
            ? $"the header's {label} cannot be {Table.Quote(value)}"
            : $"the header has no line for {label}");

        private string? Find(string label) =>
            lines.Find(line => line.StartsWith(label, StringComparison.Ordinal))?[label.Length..].Trim();
    }
}
