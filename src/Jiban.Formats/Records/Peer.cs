using System.Text.RegularExpressions;
using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Formats.Records;

/// <summary>
/// PEER's AT2, VT2 and DT2: a title; the event, station and component; the unit; the count and step; then the values. There is
/// no time of day, so the event goes into the location code, which keeps one station's records apart.
/// </summary>
internal static partial class Peer
{
    private const int MostHeaderLines = 12;

    public static bool Recognizes(RecordSource source) =>
        source.Head.Split('\n', MostHeaderLines + 1).Take(MostHeaderLines).Any(line => Sampling().IsMatch(line));

    public static IEnumerable<Trace> Read(RecordSource source)
    {
        string text = source.Text();
        Match sampling =
            Sampling().Match(text) is { Success: true } found ? found : throw source.Error("no line gives NPTS and DT");
        string header = text[..sampling.Index];
        double? declared = PlainNumber.Parse(sampling.Groups["count"].ValueSpan);
        double[] samples = Values(source, text.AsSpan(sampling.Index + sampling.Length), declared);
        RecordText.CheckCount(source, samples.Length, declared);
        MotionUnit? unit = MotionUnit.Parse(Unit().Match(header).Groups[1].Value);
        if (unit is null)
        {
            source.Warn("the header names no known unit, so the values are taken as counts");
        }

        ChannelId id = Identify(header.Split('\n').ElementAtOrDefault(1) ?? "", Path.GetFileNameWithoutExtension(source.Name));
        double? rateHz = 1 / PlainNumber.Parse(sampling.Groups["step"].ValueSpan), azimuthDeg = Azimuth(id.Channel);
        yield return new Trace
        {
            Id = id,
            StartUtc = DateTime.UnixEpoch,
            RateHz = RecordText.CheckedRate(source, rateHz, DateTime.UnixEpoch, samples.Length),
            Samples = samples,
            Scale = unit?.InSi ?? 1,
            Motion = unit?.Motion ?? Motion.Counts,
            AzimuthDeg = azimuthDeg,
            DipDeg = azimuthDeg is null ? null : 0,
        };
    }

    private static double[] Values(RecordSource source, ReadOnlySpan<char> body, double? declared)
    {
        List<double> values = [];
        int lastWidth = 0;
        foreach (ValueMatch match in Word().EnumerateMatches(body))
        {
            ReadOnlySpan<char> word = body.Slice(match.Index, match.Length);
            double? value = PlainNumber.Parse(word);
            int width = word.TrimStart('-').Length;

            // A number that the end of the file cut in two still reads as a number, but is narrower than its neighbour.
            bool isCut = match.Index + match.Length == body.Length && (value is null || width < lastWidth);
            if (isCut || (value is null && values.Count >= declared))
            {
                break;
            }

            values.Add(value ?? throw source.Error($"value {values.Count + 1}, {Table.Quote(word.ToString())}, is not a number"));
            lastWidth = word.ContainsAny('E', 'e') || values.Count + 1 < declared ? width : 0;
        }

        return [.. values];
    }

    /// <summary>From "EVENT, DATE, STATION, COMPONENT", where the event and the station may hold commas of their own.</summary>
    private static ChannelId Identify(string line, string fileName)
    {
        string[] parts =
            Remark().Replace(line, "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        int station = Math.Max(Array.FindIndex(parts, part => part.AsSpan().Count('/') == 2), 0) + 1;
        return station < parts.Length - 1
            ? new("", Code(parts[station..^1]), Code(parts[..station]), Code([parts[^1]]).ToUpperInvariant())
            : new("", Code([fileName]), "", "");

        static string Code(string[] words) => Punctuation().Replace(string.Join(' ', words), "_").Trim('_');
    }

    /// <summary>From degrees, or from a bearing such as S48W.</summary>
    private static double? Azimuth(string component) => component switch
    {
        ['N' or 'S', .. var middle, 'E' or 'W'] when PlainNumber.Parse(middle) is <= 90 and double angle =>
            ((component[0] == 'S' ? 180 : 360) + ((component[0] == 'N') == (component[^1] == 'E') ? angle : -angle)) % 360,
        _ => PlainNumber.Parse(component) is <= 360 and double degrees ? degrees % 360 : null,
    };

    [GeneratedRegex(
        @"^[ \t]*(NPTS *= *(?<count>\d+)[ ,\t]*DT *= *(?<step>[-+.\dE]+)"
            + @"|(?<count>\d+)[ ,\t]+(?<step>[-+.\dE]+)[ ,\t]+NPTS[ ,]+DT).*$",
        RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Sampling();

    [GeneratedRegex(@"UNITS\s+OF\s+([A-Z/*^2]+)", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    /// <summary>In narrow columns a minus sign may be all that parts two numbers.</summary>
    [GeneratedRegex(@"[^\s,](?:[Ee]-|[^\s,-])*")]
    private static partial Regex Word();

    [GeneratedRegex(@"\([^()]*\)? *$")]
    private static partial Regex Remark();

    [GeneratedRegex(@"[^\p{L}\d]+")]
    private static partial Regex Punctuation();
}
