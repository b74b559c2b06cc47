using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Formats.Gmpe;
using Jiban.Formats.Hdf5;
using Jiban.Formats.Models;
using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Tests.Support;
using PureHDF;

namespace Jiban.Tests.Formats;

/// <summary>Files of released formats still open, and those of later versions are refused by name.</summary>
public sealed class StoredFormatTests : IDisposable
{
    /// <summary>The simulation's motion at 1 s, from its CSV trace.</summary>
    private const double NorthMS = 0.0126623958349, UpMS = 0.0291472543031;

    private const string Site = "thickness_m,vp_m_s,vs_m_s,density_kg_m3\n20,1500,200,1800\n0,2500,800,2100\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("wavefield-v1/wavefield.h5", UpMS)]
    [InlineData("records-v1/records.h5", UpMS)]
    [InlineData("csv-record-v1/a.csv", UpMS)]
    [InlineData("summary-v1/simulate/traces/a.csv", UpMS)]
    [InlineData("seed-note-v1/a.mseed", NorthMS)]
    public void RecordsOpen(string name, double lastChannelMS)
    {
        Trace trace = RecordFile.Read([Fixture(name)], Assert.Fail).Last();
        Assert.Equal(("a", Motion.Velocity, 21), (trace.Id.Station, trace.Motion, trace.Samples.Length));
        Assert.Equal(10, trace.RateHz, 1e-9);
        Assert.Equal(lastChannelMS, trace.Samples.Span[10] * trace.Scale, 1e-12);
    }

    [Fact]
    public void ModelsOpen()
    {
        Assert.Equal(
            new Solid(1500, 750, 2000),
            VolumeModelFile.Read(Fixture("volume-v1/volume.h5"), Assert.Fail).ProfileAt(500, 250).At(150));
        var strata = StrataFile.Read(Fixture("strata-v1/strata.h5"));
        Assert.Equal(["clay", "rock"], strata.Names);
        Assert.Equal(14, strata.TopsM[1][2], 1e-3);
        BasinModel basin = BasinModelFile.Read(Fixture("basin-v1/basin.h5"), Assert.Fail);
        Assert.Equal(new GeoPoint(35, 139), basin.Map.Origin);
        Assert.Equal([(16, 200), (0, 800)], Summary(basin.ProfileAt(200, 0)));
    }

    [Fact]
    public void EquationsOpen()
    {
        // They were fitted to PGV, RVRS and AVRS of 3, 4 and 5 times 10^(M − 6) / distance.
        var equation = EquationFile.Read(Fixture("equation-v1"), Assert.Fail).Equations[0];
        Assert.Equal(
            ("avrs", 2, 1, -1), (equation.Measure, equation.PeriodS, equation.MagnitudeSlope, equation.LogDistanceSlope));
        Assert.Equal(Math.Log10(5e-6), equation.Constant, 1e-10);
        var alphas = Assert.Single(EquationFile.ReadAlphas(Fixture("alpha-v1"), Assert.Fail));
        Assert.Equal((2, 1, 1.25), (alphas.PeriodS, alphas.Alpha1, alphas.Alpha2));
    }

    [Fact]
    public void ResultTablesOpen()
    {
        static string Result(string name) => Fixture($"summary-v1/{name}");
        Assert.Equal([(22, 200), (0, 915)], Summary(LayeredModelFile.Read(Result("invert/best.csv"))));
        Assert.Equal(448.502591663, CurveFile.ReadDispersion(Result("dispersion/dispersion.csv")).Values[1]);
        Assert.Equal(19.9083294803, EllipticityFile.Read(Result("hvsr/curve.csv")).Values[1]);
        Assert.Equal(5, PeriodChangeFile.Read(Result("dvv/periods.csv"))[1].Percent);
        Assert.Equal(-5, CsvRows.Of(File.ReadAllText(Result("dvv/dvv.csv")))[1].Number("dvv_percent"));
        Assert.Equal(["clay", "rock"], VelocityLayerTable.Read(Result("match/layers.csv")).Select(layer => layer.FirstStratum));

        string function = Fixture("receiver-function-v1/A.csv");
        Assert.Equal(0.101056188575, BodyWaveFile.ReadReceiverFunction(function, Assert.Fail).Values[1]);
        Assert.Equal([0.5, 1, 8, 10], ReceiverFunctionTable.ReadProcessing(function).BandHz);

        Copy("summary-v1/simulate");
        SimulationFolder simulation = SimulationFolder.Read(Copy("wavefield-v1/wavefield.h5"));
        Assert.Equal(3.93, simulation.Magnitude, 0.01);
        Assert.Equal(1200, simulation.Receivers["a"].NorthM);
    }

    [Fact]
    public void APosteriorKeepsItsLayout()
    {
        folder.Write("site.csv", Site);
        folder.Write("times.csv", "depth_m,time_s,sigma_s\n10,0.05,0.001\n20,0.1,0.001\n60,0.15,0.001\n");
        string job = folder.Write("job.toml", """
            model = { start = "site.csv", thickness_percent = 50, vs_percent = 30 }
            search = { trials = 2, generations = 40 }
            data = [{ kind = "travel-time", file = "times.csv" }]
            posterior = { steps = 8 }
            """);
        CliRun.Of("invert", job, "--out", folder.PathOf("out"), "--device", "cpu").Succeeds();
        Assert.Subset(Layout(folder.PathOf("out/posterior.h5")), Layout(Fixture("posterior-v1/posterior.h5")));

        static HashSet<string> Layout(string path)
        {
            using var file = H5File.OpenRead(path);
            return
            [
                $"{file.Attribute("format").Read<string>()} {file.Attribute("format_version").Read<int>()}",
                .. file.Attributes().Select(one => $"{one.Name} {one.Type.Class} {one.Type.Size}"),
                .. file.Children().OfType<IH5Dataset>().Select(set =>
                    $"{set.Name} {set.Type.Class} {set.Type.Size} {set.Space.Rank} "
                    + string.Join(' ', set.Attributes().Select(one => $"{one.Name}={one.Read<string>()}").Order())),
            ];
        }
    }

    [Fact]
    public void AListOfResultsClearsThemAndALaterOneIsRefused()
    {
        string list = Copy("files-v1/.jiban-files"), old = folder.Write("traces/a.csv", "old");
        string site = folder.Write("mine.csv", Site);
        CliRun Run() => CliRun.Of("forward", "site", site, "--out", folder.Root, "--force");
        Run().Succeeds();
        Assert.Equal((false, true), (File.Exists(old), File.Exists(site)));

        Replace(list, "format_version 1", "format_version 2");
        Run().IsRefused(Refusal(list, "jiban-files"));
        Assert.True(File.Exists(folder.PathOf("summary.json")));
    }

    [Theory]
    [InlineData("jiban-wavefield")]
    [InlineData("jiban-records")]
    [InlineData("jiban-basin")]
    [InlineData("jiban-volume")]
    [InlineData("jiban-strata")]
    public void LaterHdf5IsRefusedWhateverElseItHolds(string format)
    {
        string path = folder.PathOf("later.h5");
        new H5File { Attributes = { ["format"] = format, ["format_version"] = 2L } }.Write(path);
        Func<object>[] readers = format switch
        {
            "jiban-basin" => [() => BasinModelFile.Read(path)],
            "jiban-volume" => [() => VolumeModelFile.Read(path), () => VolumeModelFile.Open(path, null)],
            "jiban-strata" => [() => StrataFile.Read(path)],
            "jiban-records" => [() => Records(path), () => Records(folder.Root)],
            _ => [() => Records(path), () => SimulationFolder.Read(path), () => SimulationFolder.MaxFrequencyHz(path)],
        };
        Assert.All(readers, read => Assert.StartsWith(Refusal(path, format), Assert.Throws<InputException>(read).Message));
    }

    [Theory]
    [InlineData("csv-record", "a.csv", "jiban_record_version: 1", "jiban_record_version: 2", "time_s")]
    [InlineData("seed-note", "a.mseed", "JIBAN1~", "JIBAN2~", "unit")]
    [InlineData("receiver-function", "A.csv", "format_version 1", "format_version 2", "time_s")]
    [InlineData("equation", "equation.csv", ",1\n", ",2\n", "constant")]
    [InlineData("alpha", "alpha.csv", ",1\n", ",2\n", "period_s")]
    public void ALaterTableOrNoteIsRefusedEvenWithOtherNames(string format, string name, string version, string later, string key)
    {
        string path = Copy($"{format}-v1/{name}");
        Replace(path, version, later);
        Replace(path, key, new string('x', key.Length));
        Func<object> read = format switch
        {
            "receiver-function" => () => BodyWaveFile.ReadReceiverFunction(path),
            "equation" => () => EquationFile.Read(path, null),
            "alpha" => () => EquationFile.ReadAlphas(path, null),
            _ => () => Records(folder.Root),
        };
        Assert.StartsWith(Refusal(path, $"jiban-{format}"), Assert.Throws<InputException>(read).Message);
    }

    [Theory]
    [InlineData("invert", "forward site @best.csv")]
    [InlineData("simulate", "records info @traces/a.csv")]
    [InlineData("simulate", "records info @")]
    [InlineData("dvv", "measure dvv-depth --shallow @periods.csv --apparent @periods.csv --alpha 0.2:0.4 --out @out")]
    public void CommandsRefuseTheTablesOfALaterSummary(string results, string command)
    {
        Copy($"summary-v1/{results}");
        RaiseSummary();
        CliRun.Of([.. command.Split(' ').Select(word => word is ['@', .. var name] ? folder.PathOf(name) : word)])
            .IsRefused(Refusal(folder.PathOf("summary.json"), "jiban-summary"));
    }

    [Fact]
    public void ALaterSummaryCoversItsOwnResultsAndNoOthers()
    {
        Copy("summary-v1/simulate");
        Copy("files-v1/.jiban-files");
        string wavefield = Copy("wavefield-v1/wavefield.h5");
        RaiseSummary();
        Assert.Contains("jiban-summary version 2", Assert.Throws<InputException>(() => SimulationFolder.Read(wavefield)).Message);
        Assert.Equal(2, LayeredModelFile.Read(folder.Write("mine.csv", Site)).Layers.Count);

        using var other = new TempFolder();
        ZipFile.CreateFromDirectory(folder.Root, other.PathOf("run.zip"));
        Assert.Contains("jiban-summary version 2", Assert.Throws<InputException>(() => Records(other.PathOf("run.zip"))).Message);
        other.Write("summary.json", """{ "format_version": 7, "program": "another" }""");
        Assert.Equal(2, LayeredModelFile.Read(other.Write("mine.csv", Site)).Layers.Count);
    }

    private static string Fixture(string name) => Repository.PathOf($"tests/Jiban.Tests/Fixtures/{name}");

    private static string Refusal(string path, string format) =>
        $"{path}: it is {format} version 2, but this Jiban reads up to version 1";

    private static List<Trace> Records(string path) => [.. RecordFile.Read([path])];

    private static IEnumerable<(double, double)> Summary(LayeredModel model) =>
        model.Layers.Select(layer => (Math.Round(layer.ThicknessM), Math.Round(layer.VsMS)));

    /// <summary>Latin-1 leaves every other byte as it is.</summary>
    private static void Replace(string path, string old, string text) =>
        File.WriteAllText(
            path, File.ReadAllText(path, Encoding.Latin1).Replace(old, text, StringComparison.Ordinal), Encoding.Latin1);

    private void RaiseSummary()
    {
        JsonNode summary = JsonNode.Parse(folder.Read("summary.json"));
        summary["format_version"] = 2;
        folder.Write("summary.json", summary.ToJsonString());
    }

    /// <summary>Puts a fixture, or all that a folder of them holds, in the test's folder.</summary>
    private string Copy(string name)
    {
        string source = Fixture(name);
        if (File.Exists(source))
        {
            return folder.Write(Path.GetFileName(source), File.ReadAllBytes(source));
        }

        folder.CopyFrom(source);
        return folder.Root;
    }
}
