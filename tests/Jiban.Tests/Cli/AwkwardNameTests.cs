using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Tests.Support;
using Microsoft.VisualBasic.FileIO;
using PureHDF;
using SearchOption = System.IO.SearchOption;

namespace Jiban.Tests.Cli;

/// <summary>Sends names like markup, formulas and paths through the commands, and inspects all that they write.</summary>
public sealed partial class AwkwardNameTests : IDisposable
{
    private const string Markup = "<b>&\"'";
    private const string Layers = """
        [[layer]]
        thickness_m = [5, 30]
        vs_m_s = [100, 300]
        [[layer]]
        vs_m_s = 700
        [search]
        population = 8
        generations = 3
        trials = 1

        """;

    private const string Curve = "data = [{ kind = \"rayleigh\", file = \"curve.csv\" }]\n";

    private static readonly string[] Names = [Markup, "=1+1", "../x", "a/b", "CON", "..\\y", "z,@A1", "report.html", "京都"];

    private readonly TempFolder temp = new();
    private int runs;

    public AwkwardNameTests()
    {
        temp.Write("curve.csv", "frequency_hz,velocity_m_s,sigma_m_s\n3,550,20\n6,350,20\n12,200,10\n24,180,10\n");
        Table("models.csv", "model,thickness_m,vp_m_s,vs_m_s,density_kg_m3", (name, i) =>
            $"{name},{40 + 5 * i},1500,200,1800\n{name},0,2500,900,2100");
        Table("places.csv", "station,north_m,east_m", (name, i) => $"{name},{i * i % 7 * 10},{10 * i}");
    }

    public void Dispose() => temp.Dispose();

    [Fact]
    public void ModelsAndTruths()
    {
        Run("forward sh @models.csv --frequencies 1,2");
        Run("forward site @models.csv");
        HoldsNoFormula(CliRun.Of("convert", temp.PathOf("models.csv")).Succeeds().Out);
        Job("recover.toml", Layers + "[truth]\nfile = \"models.csv\"\n", (name, i) => i > 2 ? "" : $"""
            [[data]]
            name = {name}
            kind = "rayleigh"
            frequencies_hz = [3, 9]
            [[variant]]
            name = {name}

            """);
        Run("recover @recover.toml");
    }

    [Fact]
    public void SitesFromInversionToSection()
    {
        Job("invert.toml", Layers + "[posterior]\nsteps = 20\n", (name, _) => $"[[site]]\nname = {name}\n{Curve}");
        string inverted = Run("invert @invert.toml");
        string built = Run($"basin build @{inverted} --sites @places.csv");
        IEnumerable<string> listed = Rows(temp.Read($"{built}/sites.csv")).Skip(1).Select(row => row[0].TrimStart('\''));
        Assert.Equal(Names.Order(), listed.Order());
        Run($"basin section @{built} --line 20,0:20,70 --corridor 100 --spacing 10");
        HoldsNoFormula(CliRun.Of("basin", "profile", temp.PathOf(built), "--sites", temp.PathOf("places.csv")).Succeeds().Out);
    }

    [Fact]
    public void HolesAndStrata()
    {
        Table("holes.csv", "hole,north_m,east_m,stratum,bottom_m", (name, i) => string.Join('\n', Names.Take(4).Select(
            (stratum, k) => $"{name},{i * i % 7 * 100},{100 * i},{Cell(stratum)},{10 * k + 5 + i % 3}")));
        string strata = Run("basin strata @holes.csv --spacing 100");
        string layers = $"strata = \"{strata}/strata.h5\"\n[search]\nsamples = 2\n[[layer]]\nvs_m_s = [100, 300]\n"
            + "[[layer]]\nvs_m_s = 700\n";
        Job("match.toml", layers, (name, i) => $"[[site]]\nname = {name}\nnorth_m = 100\neast_m = {100 * i}\n{Curve}");
        Run($"basin build @{strata} --layers @{Run("basin match @match.toml")}", showsNames: false);
    }

    [Fact]
    public void EventsAndPeriods()
    {
        Table("motions.csv", "event,station,magnitude,distance_km,value", (name, i) => string.Join('\n', Names.Select(
            (station, k) => $"{name},{Cell(station)},{50 + 3 * i}e-1,{10 + 20 * k},{(9 + i + i * k % 3) * 100 / (k + 1)}")));
        Run($"gmpe predict @{Run("gmpe fit @motions.csv", showsNames: false)} --observed @motions.csv", showsNames: false);
        Table("changes.csv", "period,dvv_percent,sigma_percent", (name, i) => $"{name},{-i},1");
        Run("measure dvv-depth --shallow @changes.csv --apparent @changes.csv --alpha 0.2:0.3");
    }

    [Theory]
    [InlineData("measure hvsr @noise --window 10 --frequencies 1:8:8")]
    [InlineData("measure spectrum @noise --frequencies 1,2")]
    [InlineData("measure response @noise --periods 1,2")]
    [InlineData("measure array @noise --stations @places.csv --window 5 --frequencies 3,5", false)]
    [InlineData("measure ratio @noise --reference CON --window whole --snr 0 --frequencies 1,2")]
    [InlineData("records convert @noise --to csv")]
    [InlineData("records convert @noise --to sac")]
    [InlineData("records convert @noise --to mseed")]
    [InlineData("records convert @noise --to hdf5")]
    public void StationsOfRecords(string command, bool showsNames = true)
    {
        var random = new Random(1);
        foreach ((int i, (string name, char axis)) in Names.SelectMany(_ => "NEZ", (name, axis) => (name, axis)).Index())
        {
            using var text = new StringWriter();
            CsvRecords.Write(text, new Trace
            {
                Id = new ChannelId("XX", name, "", $"HN{axis}"),
                StartUtc = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc),
                RateHz = 25,
                Motion = Motion.Acceleration,
                Samples = Enumerable.Range(0, 1500).Select(_ => random.NextDouble()).ToArray(),
            });
            temp.Write($"noise/{i}.csv", text.ToString());
        }

        string written = Run(command, showsNames);
        if (command.EndsWith("csv", StringComparison.Ordinal) || command.EndsWith("hdf5", StringComparison.Ordinal))
        {
            JsonNode listed = JsonNode.Parse(CliRun.Of("records", "info", temp.PathOf(written), "--json").Succeeds().Out)!;
            string[] ids = [.. listed.AsArray().Select(run => (string)run!["id"]!)];
            Assert.All(Names, name => Assert.Contains($"XX.{name}..HNZ", ids));
        }
    }

    [Fact]
    public void StationsAndEventsOfSyntheticEarthquakes()
    {
        // SAC holds only ASCII codes.
        Table("models.csv", "model,thickness_m,vp_m_s,vs_m_s,density_kg_m3", (name, i) =>
            i > 4 ? "" : $"{name},50,1500,200,1800\n{name},0,2500,900,2100");
        Table("stations.csv", "station,latitude_deg,longitude_deg", (name, i) => i > 4 ? "" : $"{name},35.0{i},135");
        Table("events.csv", "event,origin_utc,latitude_deg,longitude_deg,depth_km", (name, i) =>
            i > 1 ? "" : $"{name},2020-01-0{i + 1}T00:00:00Z,35.1,135.0{i},6");
        Table("periods.csv", "period,start_utc,end_utc", (name, i) => i > 1 ? "" : $"{name},2020-01-0{i + 1},2020-01-0{i + 2}");
        string made =
            Run("forward records @models.csv --stations @stations.csv --events @events.csv --borehole 60 --duration 30");
        Run($"measure rf @{made}/records");
        Run($"measure borehole @{made}/records --periods @periods.csv");
    }

    [Fact]
    public void ReceiversAndSnapshotsMustMakeFileNames()
    {
        temp.Write("rock.csv", "thickness_m,vp_m_s,vs_m_s,density_kg_m3\n0,2000,1000,2000\n");
        foreach (string name in Names.SkipLast(2))
        {
            CliRun.Of("simulate", Simulation(name, "cut"), "--dry-run").IsRefused("cannot name a file");
            CliRun.Of("simulate", Simulation("site", name), "--dry-run").IsRefused("cannot name a file");
        }

        Simulation("京都", "-断面");
        string written = Run("simulate @simulate.toml", showsNames: false);
        Assert.Contains("-断面", temp.Read($"{written}/-断面.xdmf"), StringComparison.Ordinal);
        Run($"measure spectrum @{written}/wavefield.h5 --frequencies 2,3", showsNames: false);

        string Simulation(string receiver, string snapshot) => temp.Write("simulate.toml", $$"""
            grid = { spacing_m = 20, motion = "sh", north_m = [0, 400], depth_m = 200 }
            time = { duration_s = 1, sample_s = 0.02, max_frequency_hz = 4 }
            medium = { layers = "rock.csv" }
            receiver = [{ name = {{Quoted(receiver)}}, north_m = 300, depth_m = 0 }]
            output = { traces = ["csv", "sac", "mseed"], snapshot = [{ name = {{Quoted(snapshot)}}, every_s = 0.2 }] }
            [[source]]
            north_m = 100
            depth_m = 100
            force_n_per_m = { east = 1e9 }
            wavelet = { shape = "ricker", frequency_hz = 2 }
            """);
    }

    private static string Cell(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Quoted(string name) => JsonValue.Create(name).ToJsonString();

    /// <summary>The cells as a spreadsheet sees them, for which a comment is a row like any other.</summary>
    private static IEnumerable<string[]> Rows(string text)
    {
        string[] lines = text.Split('\n');
        using var parser = new TextFieldParser(new StringReader(string.Join('\n', lines.Where(line => line is not ['#', ..]))));
        parser.SetDelimiters(",");
        while (parser.ReadFields() is { } row)
        {
            yield return row;
        }

        foreach (string comment in lines.Where(line => line is ['#', ..]))
        {
            yield return comment.Split(',', ';', '\t');
        }
    }

    private static IEnumerable<string> Links(IH5Group group) =>
        group.Children().SelectMany(child => child is IH5Group inner ? Links(inner).Append(child.Name) : [child.Name]);

    private static void HoldsNoFormula(string table) => Assert.DoesNotContain(Rows(table).SelectMany(row => row), cell =>
        cell is ['=' or '+' or '-' or '@', ..] && !double.TryParse(cell, CultureInfo.InvariantCulture, out _));

    [GeneratedRegex(@"[<>:""\\|?*]|[. ]$|^(CON|PRN|AUX|NUL|COM\d|LPT\d)(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex InvalidOnWindows();

    private void Table(string file, string header, Func<string, int, string> row) =>
        temp.Write(file, string.Join('\n', [header, .. Names.Select(Cell).Select(row).Where(line => line.Length > 0), ""]));

    private void Job(string file, string start, Func<string, int, string> table) =>
        temp.Write(file, start + string.Concat(Names.Select(Quoted).Select(table)));

    /// <summary>Runs a command in which @ leads the files of the folder, checks its output, and gives that folder.</summary>
    private string Run(string command, bool showsNames = true)
    {
        string written = $"runs/{++runs}/out", root = Path.GetFullPath(temp.PathOf(written));
        string[] before = Directory.GetFiles(temp.Root, "*", SearchOption.AllDirectories);
        IEnumerable<string> words = command.Split(' ').Select(word => word[0] == '@' ? temp.PathOf(word[1..]) : word);
        CliRun.Of([.. words, "--out", root]).Succeeds();
        foreach (string file in Directory.GetFiles(temp.Root, "*", SearchOption.AllDirectories).Except(before))
        {
            Assert.StartsWith(root + Path.DirectorySeparatorChar, file, StringComparison.Ordinal);
            Assert.DoesNotContain(file[(root.Length + 1)..].Split(Path.DirectorySeparatorChar), InvalidOnWindows().IsMatch);
            switch (Path.GetExtension(file))
            {
                case ".html":
                    string page = File.ReadAllText(file);
                    Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
                    Assert.True(!showsNames || page.Contains(WebUtility.HtmlEncode(Markup), StringComparison.Ordinal), command);
                    break;
                case ".csv":
                    HoldsNoFormula(File.ReadAllText(file));
                    break;
                case ".h5":
                    using (var stored = H5File.OpenRead(file))
                    {
                        Assert.All(Links(stored), link => Assert.Matches("^[^/.][^/]*$", link));
                    }

                    break;
                case ".xdmf":
                    Assert.Equal("Xdmf", XDocument.Load(file).Root!.Name);
                    break;
            }
        }

        return written;
    }
}
