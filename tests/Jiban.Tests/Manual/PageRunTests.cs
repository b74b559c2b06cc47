using Jiban.Formats;
using Jiban.Tests.Support;

namespace Jiban.Tests.Manual;

/// <summary>Follows each page of the manual, on synthetic files under the names that it uses.</summary>
[Collection(nameof(Stock))]
public sealed class PageRunTests(Stock stock) : IDisposable
{
    private readonly TempFolder home = new();

    public void Dispose() => home.Dispose();

    /// <param name="name">The page.</param>
    /// <param name="inputs">
    /// NAME=SOURCE for each file: a part of the stock, or the page's own block as in toml:0. A lone NAME is the stock's.
    /// </param>
    /// <param name="leftOut">Commands that hold one of these words are only parsed, by <see cref="PageTests"/>.</param>
    [Theory]
    [InlineData("docs/invert.md", "")]
    [InlineData("docs/recover.md", "")]
    [InlineData("docs/basin/matching.md", "")]
    [InlineData("docs/forward.md", "model.csv sites.csv=model.csv stations.csv events.csv crust.csv array.csv "
        + "run/traces/sensor.csv=run/traces/far.csv")]
    [InlineData("docs/measure/array.md", "records=noise/records stations.csv=array.csv UT.STN*.miniseed=noise/records/*Z.sac "
        + "job.toml=toml:0")]
    [InlineData("docs/measure/hvsr.md", "survey/*=noise/records/A0* A01.mseed/*=noise/records/A0* A01.hv=hv/curve.hv")]
    [InlineData("docs/measure/ratio.md", "IBRH17=well/records records=quakes/records")]
    [InlineData("docs/measure/borehole.md", "IBRH17=well/records small_strain=well/records job.toml=toml:0 vs.csv=csv:0")]
    [InlineData("docs/measure/rf.md", "records=quakes/records stations.csv events.csv crust.csv")]
    [InlineData("docs/measure/dvv.md", "records=hours/records borehole/periods.csv=periods.csv")]
    [InlineData("docs/measure/response.md", "AOM0081801241951.*=quakes/records/KTP.201101* out/basin=run")]
    [InlineData("docs/measure/spectrum.md", "AOM0081801241951.*=quakes/records/KTP.201101* out=run")]
    [InlineData("docs/basin/kriging.md", "depths.csv=points.csv sites.csv=targets.csv logs.csv")]
    [InlineData("docs/basin/models.md",
        "out/strata=strata out/match/layers.csv=layers.csv out/invert=profiles sites.csv=places.csv")]
    [InlineData("docs/gmpe.md", "knet=quakes/records local=quakes/records existing.csv=csv:0 out=run", "runs/m5")]
    [InlineData("docs/models.md", "report.txt=model.csv best.csv=model.csv vs-only.csv=vs.csv", "43806")]
    [InlineData("docs/records.md", "downloads=well/records event.tar.gz")]
    public void ItsCommandsRun(string name, string inputs, params string[] leftOut)
    {
        var page = new Page(name);
        foreach (string[] pair in inputs.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(input => input.Split('=')))
        {
            if (pair[^1].Split(':') is [string language, [char index]])
            {
                home.Write(pair[0], page.Blocks(language)[index - '0']);
            }
            else
            {
                stock.Copy(pair[^1], home, pair[0]);
            }
        }

        Run(page.Commands.Where(line => !line.Args.Intersect(leftOut).Any()));
        RunPython(page);
    }

    /// <summary>Their simulations take half a minute or more, so they stop at the plan.</summary>
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/simulate.md")]
    [InlineData("docs/sensitivity.md")]
    public void ItsCommandsRunUpToASimulationsPlan(string name)
    {
        Copy("models/quickstart");
        Run(new Page(name).Commands.Select(line =>
            line.Args[0] is "simulate" or "sensitivity" ? line with { Args = [.. line.Args.Union(["--dry-run"])] } : line));
    }

    [Fact]
    public void TheValleyRuns()
    {
        Copy("models/valley");
        Run(new Page("models/valley/README.md").Commands);
    }

    [Fact]
    public void TheMatchingJobLoads()
    {
        stock.Copy("strata", home, "strata");
        stock.Copy("match/north.csv", home, "a.csv");
        string job = home.Write("job.toml", new Page("docs/basin/matching.md").Blocks("toml")[0]);
        Assert.Equal("A", Assert.Single(Jiban.Cli.Basin.MatchJobFile.Read(job, _ => { }).Job.Sites).Name);
    }

    [Fact]
    public void TheOutputTableGivesWhatItsPageReads()
    {
        var page = new Page("docs/simulate/output.md");
        stock.Copy("crust.csv", home, "crust.csv");
        home.Write("job.toml", Stock.Simulation + page.Blocks("toml")[0]);
        Run([.. ShellLine.Of("jiban simulate job.toml --out out"), .. page.Commands]);
        RunPython(page);
    }

    [Fact]
    public void TheVolumeWrittenInPythonIsRead()
    {
        RunPython(new Page("docs/simulate/media.md"));
        home.Write(
            "job.toml", Stock.Simulation.Replace("layers = \"crust.csv\"", "volume = \"volume.h5\"", StringComparison.Ordinal));
        Run(ShellLine.Of("jiban simulate job.toml --dry-run"));
    }

    [Fact]
    public void TheTutorialFindsTheTruthAndShakesIt()
    {
        var page = new Page("docs/tutorial.md");
        Run(page.Commands);
        var truth = LayeredModelFile.ReadPopulation(home.PathOf("tutorial/synthetic/truth.csv")).ToDictionary();
        var found = LayeredModelFile.ReadPopulation(home.PathOf("tutorial/out/invert/best.csv"));
        Assert.Equal(5, found.Count);
        Assert.All(found, site =>
        {
            Assert.InRange(site.Model.HalfSpaceDepthM / truth[site.Name].HalfSpaceDepthM, 0.97, 1.03);
            Assert.All(
                site.Model.Layers.Zip(truth[site.Name].Layers),
                pair => Assert.InRange(pair.First.VsMS / pair.Second.VsMS, 0.97, 1.03));
        });
        Assert.InRange(CsvRows.Of(home.Read("tutorial/out/hv/peaks.csv"))[0].Number("f0_hz"), 0.88, 0.96);
        var pgvMS = CsvRows.Of(home.Read("tutorial/out/response/peaks.csv"))
            .ToDictionary(row => row["id"], row => row.Number("pgv_m_s"));
        Assert.InRange(pgvMS[".ROCK..E"], 0.095, 0.105);
        Assert.InRange(pgvMS[".CENTRE..E"], 0.19, 0.23);
        var peak = CsvRows.Of(home.Read("tutorial/out/amplification/ratio.csv")).MaxBy(row => row.Number("amplitude"));
        Assert.InRange(peak.Number("amplitude"), 4.5, 4.9);
        Assert.InRange(peak.Number("frequency_hz"), 0.95, 1.1);
        Assert.Contains("CENTRE 0.2", RunPython(page, "tutorial"));
    }

    private void Copy(string folder)
    {
        foreach (string file in Directory.GetFiles(Repository.PathOf(folder), "*", SearchOption.AllDirectories))
        {
            home.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        }
    }

    private void Run(IEnumerable<ShellLine> lines)
    {
        Assert.NotEmpty(lines);
        HashSet<string> written = [];
        foreach (ShellLine line in lines)
        {
            // Where a page shows two ways to one result, the second replaces the first.
            bool repeats = line.Args is [.., "--out", string target] && !written.Add(target);
            CliRun run = (repeats ? line with { Args = [.. line.Args, "--force"] } : line)
                .Run(home.Root, TestContext.Current.CancellationToken);
            Assert.True(run.Status == 0, $"{line}\n{run.Error}");
        }
    }

    private string RunPython(Page page, string folder = ".") =>
        string.Concat(page.Blocks("python").Select(script => H5py.Run(home, $"import os\nos.chdir('{folder}')\n{script}")));
}
