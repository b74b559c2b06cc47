using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Jiban.Cli.Simulate;
using Jiban.Compute;
using Jiban.Tests.Simulation;
using Jiban.Tests.Support;

namespace Jiban.Tests.Cli;

[Collection(Pocl.Collection)]
public sealed class SimulateTests : IDisposable
{
    private const string Model =
        "thickness_m,vp_m_s,vs_m_s,density_kg_m3,qp,qs\n230,2000,800,1900,80,40\n0,3500,2000,2500,200,100\n";
    private const string Fault = "moment_nm = 1e15\nstrike_deg = 0\ndip_deg = 90\nrake_deg = 0";
    private const string Job = $$"""
        [grid]
        spacing_m = 100
        north_m = [0, 1200]
        east_m = [-300, 700]
        depth_m = 1000
        [time]
        duration_s = 4
        sample_s = 0.01
        max_frequency_hz = 1.25
        [medium]
        layers = "model.csv"
        q_reference_hz = 1
        [[source]]
        north_m = 300
        east_m = 100
        depth_m = 620
        {{Fault}}
        wavelet = { shape = "gaussian", sigma_s = 0.35 }
        [[receiver]]
        name = "a"
        north_m = 900
        east_m = 400
        [[receiver]]
        name = "観測点"
        north_m = 1200
        east_m = -300
        depth_m = 999
        [output]
        snapshot_s = 0.5
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AJobIsCheckedAgainstAnotherMachinesMemory()
    {
        using var folder = new TempFolder();
        CliRun.Of("init", "simulate", folder.Root).Succeeds();
        string job = folder.PathOf("job.toml");
        Assert.Contains("million cell updates", CliRun.Of("simulate", job, "--dry-run", "--memory", "64").Succeeds().Out);
        Assert.Equal(2, CliRun.Of("simulate", job, "--dry-run", "--memory", "0.001").Status);
        CliRun.Of("simulate", job, "--memory", "64", "--out", folder.PathOf("out")).IsRefused("needs --dry-run");
    }

    [Fact]
    public void AJobGivesTracesFiguresAndASummary()
    {
        CliRun run = Simulate().Succeeds();
        JsonNode summary = JsonNode.Parse(folder.Read("out/summary.json"));
        Recording expected = Recording.Of(SimulateJobFile.Read(folder.PathOf("job.toml"), Assert.Fail).Plan);

        Assert.Contains("6.2 cells deep", (string)Assert.Single(summary["warnings"].AsArray()), StringComparison.Ordinal);
        Assert.Equal((48 * 33 * 22, 0), ((int)summary["cells"], (int)summary["resumed_from_step"]));
        Assert.StartsWith("time_s,north_m_s,east_m_s,up_m_s\n0,", folder.Read("out/traces/a.csv"), StringComparison.Ordinal);
        Assert.Equal(4, Column("out/traces/a.csv", 0)[400]);
        Assert.InRange(Recording.Misfit(expected.Trace(1, 2), Column("out/traces/観測点.csv", 3)), 0, 1e-7);
        Assert.Equal(4, folder.Read("out/report.html").Split("<img").Length);
        Assert.Empty(Directory.GetFiles(folder.Root, "*.partial", SearchOption.AllDirectories));
    }

    [Fact]
    public void H5pyReadsTheWavefield()
    {
        const string Script = """
            import sys, h5py, numpy
            f = h5py.File(sys.argv[1] + "/wavefield.h5")
            csv = numpy.loadtxt(sys.argv[1] + "/traces/a.csv", delimiter=",", skiprows=1)
            traces, surface = f["traces"], f["surface"]
            assert numpy.allclose(traces["velocity_m_s"][:, 0], csv[:, 1:], atol=0)
            assert numpy.allclose(traces["time_s"], csv[:, 0])
            north, east = list(surface["north_m"]).index(900), list(surface["east_m"]).index(400)
            peak = numpy.hypot(csv[:, 1], csv[:, 2]).max()
            assert abs(surface["peak_horizontal_m_s"][north, east] / peak - 1) < 0.01
            up = numpy.interp(surface["time_s"], csv[:, 0], csv[:, 3])
            assert abs(surface["velocity_m_s"][:, 2, north, east] - up).max() < 0.02 * abs(up).max()
            print(f.attrs["format_version"], traces["name"].asstr()[1] == "\u89b3\u6e2c\u70b9", surface["velocity_m_s"].shape[1:])
            """;
        Assert.SkipUnless(Tool("/usr/bin/python3", "-c", "import h5py; print('ok')").Trim() == "ok", "h5py is not installed");
        Simulate().Succeeds();
        Assert.Equal("1 True (3, 13, 11)", Tool("/usr/bin/python3", "-c", Script, folder.PathOf("out")).Trim());
    }

    [Fact]
    public void H5dumpReadsTheWavefield()
    {
        Tool("h5dump", "--version");
        Simulate().Succeeds();
        string dump = Tool("h5dump", folder.PathOf("out/wavefield.h5"));
        Assert.All(
            ["( 401, 2, 3 )", "\"m/s\"", "peak_vertical_m_s"], part => Assert.Contains(part, dump, StringComparison.Ordinal));
        Assert.DoesNotContain("error", dump, StringComparison.Ordinal);
    }

    [Fact]
    public void AWholeJobOnPoclMatchesTheCpu()
    {
        using Device device = Pocl.Open();
        var plan = SimulateJobFile.Read(Write(), Assert.Fail).Plan;
        Recording cpu = Recording.Of(plan), pocl = Recording.Of(plan, device);
        Measured.Below(
            5e-4, Recording.Misfit([.. cpu.Motion(0), .. cpu.Motion(1)], [.. pocl.Motion(0), .. pocl.Motion(1)]), "PoCL");
    }

    [Fact]
    public void ATensorGivesWhatItsFaultGives()
    {
        Simulate().Succeeds();
        string fromFault = folder.Read("out/traces/a.csv");
        Simulate(Fault, "tensor_nm = { ne = 1e15 }").Succeeds();
        Assert.Equal(fromFault, folder.Read("out/traces/a.csv"));
    }

    [Fact]
    public void AJobNeedsNeitherReceiversNorSnapshots()
    {
        Simulate(Job[Job.IndexOf("[[receiver]]", StringComparison.Ordinal)..], "[output]\nsnapshot_s = 0").Succeeds();
        Assert.True(File.Exists(folder.PathOf("out/peak-velocity.png")) && File.Exists(folder.PathOf("out/wavefield.h5")));
    }

    [Fact]
    public void TheQuickStartPlansWithoutWarnings()
    {
        CliRun run = CliRun.Of("simulate", Repository.PathOf("models/quickstart/simulate/job.toml"), "--dry-run").Succeeds();
        Assert.All(
            ["grid:", "memory:", "time step:", "per wavelength"],
            part => Assert.Contains(part, run.Out, StringComparison.Ordinal));
        Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AFailedRunLeavesNoResults()
    {
        CliRun run = Simulate("1e15", "1e70");
        Assert.Equal(1, run.Status);
        Assert.Contains("size of the sources", run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(folder.PathOf("out")));
    }

    [Theory]
    [InlineData("sigma_s = 0.35", "sigma_s = 0.1", "the grid cannot carry")]
    [InlineData("max_frequency_hz = 1.25", "max_frequency_hz = 2", "4.0 cells per wavelength")]
    [InlineData("sigma_s = 0.35", "sigma_s = 0.35, center_s = 0", "under way at time 0")]
    [InlineData("sigma_s = 0.35", "sigma_s = 0.35, center_s = 9", "starts after the run ends")]
    [InlineData("sigma_s = 0.35", "sigma_s = 0.003", "aliases")]
    public void DoubtfulJobsDrawAWarning(string old, string edit, string phrase) =>
        Assert.Contains(phrase, CliRun.Of("simulate", Write(old, edit), "--dry-run").Succeeds().Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("spacing_m = 100", "spacing_m = 0.1", "memory")]
    [InlineData("spacing_m = 100", "spacing_m = 1e-300", "memory")]
    [InlineData("spacing_m = 100", "spacing_m = 1", "memory")]
    [InlineData("spacing_m", "spacng_m", "spacing_m")]
    [InlineData("gaussian", "gausian", "gaussian")]
    [InlineData("model.csv", "missing.csv", "missing.csv")]
    [InlineData("q_reference_hz = 1", "", "q_reference_hz")]
    [InlineData("north_m = 900", "north_m = 1201", "receiver \"a\" is outside")]
    [InlineData("depth_m = 620", "depth_m = -1", "source 1 is outside")]
    [InlineData("観測点", "A", "two receivers")]
    [InlineData("観測点", "../b", "\"../b\" cannot name a file")]
    [InlineData("観測点", "nul", "cannot name a file")]
    [InlineData("sample_s = 0.01", "sample_s = 0.5", "alias")]
    [InlineData("duration_s = 4", "duration_s = 1e12", "duration_s")]
    [InlineData("dip_deg = 90", "dip_deg = 91", "dip_deg")]
    [InlineData("dip_deg = 90", "tensor_nm = { nn = 1 }", "either tensor_nm")]
    [InlineData(Fault, "tensor_nm = { nn = 0 }", "moment tensor")]
    [InlineData("sigma_s = 0.35", "sigma_s = 0.35, frequency_hz = 1", "frequency_hz")]
    [InlineData("snapshot_s = 0.5", "snapshot_s = -1", "snapshot_s")]
    public void BadJobsAreRefusedBeforeAnythingIsWritten(string old, string edit, string phrase)
    {
        Simulate(old, edit).IsRefused(phrase);
        Assert.False(Directory.Exists(folder.PathOf("out")));
    }

    /// <summary>What a program prints on both streams. Skips the test if it is not installed.</summary>
    private static string Tool(string name, params string[] arguments)
    {
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo(name, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
            return process.StandardOutput.ReadToEnd() + process.StandardError.ReadToEnd();
        }
        catch (Win32Exception)
        {
            Assert.Skip($"{name} is not installed");
            throw;
        }
    }

    private string Write(string old = "[grid]", string edit = "[grid]")
    {
        folder.Write("model.csv", Model);
        return folder.Write("job.toml", Job.Replace(old, edit, StringComparison.Ordinal));
    }

    private CliRun Simulate(string old = "[grid]", string edit = "[grid]") =>
        CliRun.Of("simulate", Write(old, edit), "--out", folder.PathOf("out"), "--force", "--device", "cpu");

    private double[] Column(string name, int column) =>
        [.. File.ReadLines(folder.PathOf(name)).Skip(1)
            .Select(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture))];
}
