using System.Numerics;
using System.Text.RegularExpressions;
using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Formats.Metadata;

/// <summary>
/// SAC pole-zero files: blocks of ZEROS, POLES and CONSTANT in rad/s, for displacement in m unless a comment says otherwise.
/// Roots that are counted but not listed lie at the origin.
/// </summary>
internal static partial class SacPoleZeros
{
    public const int MostRoots = 200;

    public static bool Recognizes(string text) => Keyword().IsMatch(text);

    public static IEnumerable<ChannelInfo> Read(string text, string source)
    {
        var file = new BareText(text, source);
        string[] lines = text.Split('\n');
        var block = new Block(file);
        foreach (BareLine line in file.Lines().Where(line => line.Cells.Length > 0))
        {
            if (block.IsEndedBy(line.Cells[0].ToUpperInvariant()))
            {
                yield return block.Describe();
                block = new Block(file);
            }

            block.Add(line, lines[line.Number - 1]);
        }

        if (block.IsBegun)
        {
            yield return block.Describe();
        }
    }

    [GeneratedRegex(@"^[ \t]*(ZEROS|POLES)[ \t]+\d+[ \t]*$", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();

    [GeneratedRegex(@"^SAC_PZs_(?<net>[^_]*)_(?<sta>[^_]+)_(?<cha>[^_]+)(_(?<loc>[^_]{0,2})(_|$))?")]
    private static partial Regex UsualName();

    /// <summary>The USGS's files set a value off from its name by spaces alone, and have some names of their own.</summary>
    [GeneratedRegex(
        @"^\s*\*\s*(?:(?<network>NETWORK)|(?<station>STATION)|(?<component>COMPONENT)|(?<location>LOCATION)|(?<start>EFFECTIVE)"
        + @"|(?<end>ENDDATE)|(?<inputunit>INPUT UNIT)|(?<latitude>LAT-SEED)|(?<longitude>LONG-SEED)|(?<elevation>ELEV-SEED)"
        + @"|(?<depth>DEPTH)|(?<azimuth>AZIMUTH)) {2,}(?<1>[^\s:(]+(?: [0-9:.]+)?)\s*$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex SpacedNote();

    private sealed class Block(BareText file)
    {
        private readonly Dictionary<string, string> notes = [];
        private readonly Dictionary<string, Complex[]> roots = [];
        private Complex[] open = [];
        private int listed;
        private double? constant;
        private BareLine last;

        public bool IsBegun => roots.Count > 0 || constant is not null;

        public bool IsEndedBy(string word) =>
            roots.ContainsKey(word) || (constant is not null && (word == "CONSTANT" || (word[0] == '*' && roots.Count > 0)));

        public void Add(BareLine line, string written)
        {
            string word = line.Cells[0].ToUpperInvariant();
            if (word[0] == '*')
            {
                // As in "* STATION (KSTNM): ANMO". A plain DIP is measured from the vertical by some writers, so it is not used.
                if (SpacedNote().Match(written) is { Success: true } spaced)
                {
                    notes[spaced.Groups.Values.Last(group => group.Success).Name] = spaced.Groups[1].Value;
                }
                else if (written.Split(':', 2) is [string key, string value] && value.Trim().Length > 0)
                {
                    notes[Column.Fold(key.Contains("(SEED)", StringComparison.Ordinal) ? key : key.Split('(')[0])] = value.Trim();
                }

                return;
            }

            last = line;
            double[] numbers =
                file.Numbers(word is "ZEROS" or "POLES" or "CONSTANT" ? line with { Cells = line.Cells[1..] } : line);
            switch (word, numbers)
            {
                case ("ZEROS" or "POLES", [>= 0 and <= MostRoots and double count]):
                    (open, listed) = (new Complex[(int)count], 0);
                    roots[word] = open;
                    break;
                case ("CONSTANT", [not 0 and double value]):
                    constant = value;
                    break;
                case (_, [double real, double imaginary]) when listed < open.Length && BareText.IsNumeric(line):
                    open[listed++] = new(real, imaginary);
                    break;
                default:
                    throw file.Error(
                        line, $"expected ZEROS or POLES with a count of up to {MostRoots}, that many roots, or a CONSTANT");
            }
        }

        public ChannelInfo Describe()
        {
            string inputName = Note("inputunit") ?? "m";
            string[] sensitivity = (Note("sensitivity") ?? "").Split(' ', 2);
            MotionUnit? input = MotionUnit.Parse(inputName), stated = MotionUnit.Parse(sensitivity[^1]);
            List<Complex> zeros = [.. roots.GetValueOrDefault("ZEROS", [])];
            int atOrigin = zeros.Count(zero => zero == 0);

            // Against displacement, an accelerometer has two zeros at the origin, and a seismometer one, or three or more.
            Motion given = input?.Motion ?? Motion.Counts;
            Motion byZeros = atOrigin switch { 0 => Motion.Displacement, 2 => Motion.Acceleration, _ => Motion.Velocity };
            Motion sensed = stated?.Motion ?? (given == Motion.Displacement ? byZeros : given);
            sensed = sensed >= given && sensed - given <= atOrigin && input is not null ? sensed : given;
            for (Motion motion = given; motion < sensed; motion++)
            {
                zeros.Remove(0);
            }

            Match name = UsualName().Match(Path.GetFileName(file.Source));
            string? channel = Note("channel") ?? Note("component") ?? Named("cha"), location = Note("location") ?? Named("loc");
            double scale = constant ?? throw file.Error(last, "the response has no CONSTANT; is the file cut short?");
            return new ChannelInfo
            {
                Network = Note("network") ?? Named("net"),
                Station = Note("station") ?? Named("sta") ?? "*",
                Location = location is not null || Note("station") is not null ? MetadataTable.Location(location) : null,
                Channel = channel,
                StartUtc = DateText.Parse(Note("start") ?? ""),
                EndUtc = DateText.Parse(Note("end") ?? ""),
                Position = (Number(Note("latitude")), Number(Note("longitude"))) is (double north, double east)
                    ? MetadataTable.Position(north, east, message => file.Error(last, message))
                    : null,
                ElevationM = Number(Note("elevation")),
                DepthM = Number(Note("depth")),
                AzimuthDeg = Number(Note("azimuth")),
                DipDeg = Number(Note("dipseed")),
                Motion = sensed,
                Gain = stated?.Motion == sensed && Number(sensitivity[0]) is not 0 and double gain ? gain / stated?.InSi : null,
                Response = input is { } unit
                    ? new() { Zeros = zeros, Poles = roots.GetValueOrDefault("POLES", []), Constant = scale / unit.InSi }
                    : null,
            };

            string? Named(string part) => name.Groups[part].Success ? name.Groups[part].Value : null;
        }

        private string? Note(string key) => notes.GetValueOrDefault(key);

        private static double? Number(string? text) => PlainNumber.Parse(text);
    }
}
