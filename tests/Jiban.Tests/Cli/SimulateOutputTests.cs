using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Jiban.Cli.Output;
using Jiban.Cli.Simulate;
using Jiban.Compute;
using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Simulation;
using Jiban.Tests.Support;
using PureHDF;
using SkiaSharp;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Tests.Cli;

public sealed partial class SimulateOutputTests : IDisposable
{
    private const string Job = """
        [grid]
        spacing_m = 100
        north_m = [0, 1200]
        motion = "p-sv"
        depth_m = 1000
        [time]
        duration_s = 8
        sample_s = 0.013
        max_frequency_hz = 1.25
        [medium]
        layers = "model.csv"
        [[source]]
        north_m = 300
        depth_m = 620
        force_n_per_m = { north = 1e9 }
        wavelet = { shape = "ricker", frequency_hz = 0.5 }
        [[receiver]]
        name = "long-name-1"
        north_m = 900
        [[receiver]]
        name = "long-name-2"
        north_m = 1100
        [[receiver]]
        name = "観測点"
        north_m = 900
        depth_m = 700
        [output]
        quantity = "velocity"
        traces = ["csv", "sac", "mseed"]
        periods_s = [1, 2]
        [[output.snapshot]]
        name = "box"
        depth_m = [100, 650]
        every_s = 2
        """;

    private static readonly (string, string)[] To3D =
        [("motion = \"p-sv\"", "east_m = [-200, 300]\nrotation_deg = 5"), ("_per_m", ""), ("00\n[[r", "00\neast_m = 0\n[[r"),
        ("depth_m = 620", "depth_m = 620\neast_m = 0"), ("depth_m = 700", "depth_m = 700\neast_m = 0")];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("p-sv", GroundMotion.Velocity, "time_s,north_m_s,up_m_s")]
    [InlineData("p-sv", GroundMotion.Acceleration, "time_s,north_m_s2,up_m_s2")]
    [InlineData("sh", GroundMotion.Displacement, "time_s,east_m")]
    public void EveryFormatGivesTheSameLabelledTraces(string motion, GroundMotion quantity, string header)
    {
        Simulate(("p-sv", motion), ("north = ", motion == "sh" ? "east = " : "north = "), ("velocity", $"{quantity}")).Succeeds();
        Assert.StartsWith(header + "\n", folder.Read("out/traces/観測点.csv"), StringComparison.Ordinal);
        Trace[] stored = [.. RecordFile.Read([folder.PathOf("out/wavefield.h5")], Assert.Fail)];
        Assert.Equal(3 * header.Count(letter => letter == ','), stored.Length);
        Assert.All(["csv", "sac", "mseed"], format =>
        {
            Trace[] traces = [.. RecordFile.Read(Files(format), Assert.Fail)];
            Assert.Equal(stored.Length, traces.DistinctBy(trace => trace.Id).Count());
            Assert.All(stored.Zip(traces), pair =>
            {
                (Trace expected, Trace trace) = pair;
                Assert.Equal((quantity, quantity, expected.Id.Channel[0]), (expected.Motion, trace.Motion, trace.Id.Channel[^1]));
                Assert.Equal(1 / 0.013, trace.RateHz, 1e-4);
                double[] values = [.. trace.Samples.ToArray().Select(value => value * trace.Scale)];
                Assert.InRange(Simulation.Recording.Misfit(expected.Samples.ToArray(), values), 0, 1e-7);
            });
        });
        Assert.Empty(Directory.GetFiles(folder.Root, "*.partial", SearchOption.AllDirectories));
    }

    [Fact]
    public void MeasureTakesTheResultsUnedited()
    {
        Simulate(To3D).Succeeds();
        string[][] inputs = [[folder.PathOf("out/wavefield.h5")], Files("sac"), Files("mseed")];
        double[] responses = Array.ConvertAll(inputs, paths =>
        {
            string[] ratio = ["measure", "ratio", .. paths, "--out", folder.PathOf("ratio"), "--force"];
            Assert.Contains("events: 1", CliRun.Of(ratio).Succeeds().Error, StringComparison.Ordinal);
            string row = CliRun.Of(["measure", "response", .. paths, "--periods", "2"]).Succeeds().Out.Split('\n')[1];
            return double.Parse(row.Split(',')[4], CultureInfo.InvariantCulture);
        });
        Assert.All(responses, response => Assert.Equal(1, response / responses[0], 1e-5));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void XdmfFilesDescribeTheDatasetsAsTheyAre(bool is3D)
    {
        Simulate(is3D ? To3D : []).Succeeds();
        using var file = H5File.OpenRead(folder.PathOf("out/wavefield.h5"));
        foreach (string name in (string[])["box", "surface-maps", is3D ? "surface" : "section"])
        {
            XElement[] grids =
                [.. XDocument.Load(folder.PathOf($"out/{name}.xdmf")).Descendants("Topology").Select(e => e.Parent)];
            Assert.Equal(name switch { "box" => 4, "surface-maps" => 1, _ => grids.Length }, grids.Length);
            foreach (XElement grid in grids)
            {
                long points = Count(Dimensions(grid.Element("Topology")));
                Assert.Equal([points, 3], Shape(grid.Element("Geometry").Element("DataItem")));
                Assert.NotEmpty(grid.Elements("Attribute"));
                foreach (XElement slab in grid.Elements("Attribute").Elements())
                {
                    long[] shape = Shape(slab.Elements().Last());
                    long[][] startStrideCount = [.. Numbers(slab.Elements().First().Value).Chunk(shape.Length)];
                    Assert.Equal((points, points), (Count(Dimensions(slab)), Count(startStrideCount[2])));
                    Assert.All(shape.Index(), axis =>
                        Assert.InRange(startStrideCount[0][axis.Index] + startStrideCount[2][axis.Index], 1, axis.Item));
                }
            }
        }

        // The first point of the box is the region's corner, 100 m down.
        double[] corner = file.Dataset("snapshots/box/points_m").Read<double[]>()[..3];
        (double sin, double cos) = double.SinCosPi(5 / 180.0);
        Assert.Equal(is3D ? [-200 * cos, 200 * sin, -100] : [0, 0, -100], corner, (a, b) => Math.Abs(a - b) < 1e-9);

        long[] Shape(XElement item)
        {
            long[] shape = [.. file.Dataset(item.Value.Split(':')[1]).Space.Dimensions.Select(length => (long)length)];
            Assert.Equal(shape, Dimensions(item));
            return shape;
        }

        static long[] Numbers(string text) => [.. text.Split(' ').Select(word => long.Parse(word, CultureInfo.InvariantCulture))];
        static long[] Dimensions(XElement element) => Numbers(element.Attribute("Dimensions").Value);
        static long Count(long[] lengths) => lengths.Aggregate((a, b) => a * b);
    }

    [Fact]
    public void TheAnimationIsThinnedAndNeedsNoScript()
    {
        Simulate(("[0, 1200]", "[0, 90000]"), ("periods_s", "snapshot_s = 0.03\ndecimate = 1\nperiods_s")).Succeeds();
        string report = folder.Read("out/report.html");
        using SKBitmap strip = SKBitmap.Decode(Convert.FromBase64String(Strip().Match(report).Groups[1].Value));
        Assert.Equal((301, 0), (strip.Width, strip.Height % 4));
        Assert.InRange(strip.Height / 4, 30, 60);
        Assert.InRange(strip.Pixels.Distinct().Count(), 20, 48);
        Assert.DoesNotContain("<script", report, StringComparison.Ordinal);
    }

    [Fact]
    public void TheFilesDependOnTheCallsAlone()
    {
        SimulationPlan plan = SimulateJobFile.Read(Write(("velocity", "displacement")), Assert.Fail).Plan;
        var calls = new Calls();
        using (Device device = Device.Open("cpu"))
        {
            plan.Run(device, [calls], cancellation: TestContext.Current.CancellationToken);
        }

        using var again = new OutputFolder(folder.PathOf("again"), force: false);
        using (var files = new ResultFiles(again, plan, ["csv", "sac", "mseed"], _ => { }))
        {
            calls.Made.ForEach(call => files.Sinks.ToList().ForEach(call));
            files.Commit();
        }

        again.Finish([]);
        Simulate(("velocity", "displacement")).Succeeds();
        string[] names = [.. Directory.GetFiles(folder.PathOf("again"), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder.PathOf("again"), path))
            .Where(name => name[0] != '.' && name != "summary.json")];
        Assert.Equal(4 + 3 * 4, names.Length);
        Assert.All(names, name =>
            Assert.Equal(File.ReadAllBytes(folder.PathOf($"out/{name}")), File.ReadAllBytes(folder.PathOf($"again/{name}"))));
    }

    [Theory]
    [InlineData("periods_s", "decimate = 1000\nperiods_s")]
    [InlineData("periods_s", "snapshot_s = 8\nperiods_s")]
    [InlineData("depth_m = [100, 650]", "depth_m = 1000\nnorth_m = 1200")]
    [InlineData("depth_m = [100, 650]", "depth_m = [110, 120]")]
    public void SnapshotsMayShrinkToALineOrAPoint(string old, string edit)
    {
        Simulate((old, edit)).Succeeds();
        Assert.True(File.Exists(folder.PathOf("out/velocity-response.png")));
    }

    [Fact]
    public void APeriodOutsideTheBandDrawsAWarning() => Assert.Contains(
        "response at 0.5 s", CliRun.Of("simulate", Write(("[1, 2]", "[1, 0.5]")), "--dry-run").Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("\"velocity\"", "\"velocty\"", "velocity")]
    [InlineData("\"sac\"", "\"segy\"", "mseed")]
    [InlineData("[1, 2]", "[1, -2]", "periods_s")]
    [InlineData("[1, 2]", "[1, 1]", "twice")]
    [InlineData("[1, 2]", "[1]\ndamping_percent = 100", "damping_percent")]
    [InlineData("periods_s = [1, 2]", "damping_percent = 2", "no effect")]
    [InlineData("every_s = 2", "decimate = 0", "decimate")]
    [InlineData("every_s = 2", "every_s = 9", "every_s")]
    [InlineData("every_s = 2", "east_m = 0", "no east_m")]
    [InlineData("[100, 650]", "[100, 1001]", "snapshot \"box\" is outside")]
    [InlineData("\"box\"", "\"Section\"", "taken")]
    [InlineData("\"box\"", "\"a<b/c\"", "cannot name a file")]
    public void BadRequestsAreRefusedBeforeAnythingIsWritten(string old, string edit, string phrase)
    {
        Simulate((old, edit)).IsRefused("job.toml", phrase);
        Assert.False(Directory.Exists(folder.PathOf("out")));
    }

    [GeneratedRegex(@"url\(data:image/png;base64,([^)]*)\)")]
    private static partial Regex Strip();

    /// <summary>In the order of the receivers, and of north, east and up.</summary>
    private string[] Files(string format) => [.. Directory.GetFiles(folder.PathOf("out/traces"), $"*.{format}")
        .OrderBy(path => path.Replace(".N.", ".A.", StringComparison.Ordinal), StringComparer.Ordinal)];

    private string Write(params (string Old, string New)[] edits)
    {
        folder.Write("model.csv", "thickness_m,vp_m_s,vs_m_s,density_kg_m3\n230,2000,800,1900\n0,3500,2000,2500\n");
        return folder.Write(
            "job.toml", edits.Aggregate(Job, (text, edit) => text.Replace(edit.Old, edit.New, StringComparison.Ordinal)));
    }

    private CliRun Simulate(params (string Old, string New)[] edits) =>
        CliRun.Of("simulate", Write(edits), "--out", folder.PathOf("out"), "--device", "cpu");

    /// <summary>The calls of a 2D run, to be made again.</summary>
    private sealed class Calls : WavefieldSink
    {
        public List<Action<WavefieldSink>> Made { get; } = [];

        public override void WriteTraces(int firstSample, ReadOnlySpan<float> velocityMS) =>
            Keep(velocityMS, [], (sink, a, _) => sink.WriteTraces(firstSample, a));

        public override void WriteDerivedTraces(int firstSample, ReadOnlySpan<float> values) =>
            Keep(values, [], (sink, a, _) => sink.WriteDerivedTraces(firstSample, a));

        public override void WriteFrame(int series, int index, ReadOnlySpan<float> values) =>
            Keep(values, [], (sink, a, _) => sink.WriteFrame(series, index, a));

        public override void WriteResponse(int period, ReadOnlySpan<float> relativeMS, ReadOnlySpan<float> absoluteMS) =>
            Keep(relativeMS, absoluteMS, (sink, a, b) => sink.WriteResponse(period, a, b));

        public override void WritePeaks(ReadOnlySpan<float> horizontalMS, ReadOnlySpan<float> verticalMS) =>
            Keep(horizontalMS, verticalMS, (sink, a, b) => sink.WritePeaks(a, b));

        private void Keep(ReadOnlySpan<float> first, ReadOnlySpan<float> second, Action<WavefieldSink, float[], float[]> call)
        {
            (float[] a, float[] b) = (first.ToArray(), second.ToArray());
            Made.Add(sink => call(sink, a, b));
        }
    }
}
