using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Jiban.Tests.Support;

namespace Jiban.Tests.Runs;

/// <summary>A synthetic simulation of a second or so with every kind of output, and what an unbroken run of it gives.</summary>
internal sealed class SmallSimulation : IDisposable
{
    private const string Text = """
        grid = { spacing_m = 100, north_m = [0, 3600], east_m = [0, 800], depth_m = 700 }
        time = { duration_s = 5, sample_s = 0.04, max_frequency_hz = 1 }
        medium = { layers = "model.csv", q_reference_hz = 1 }
        receiver = [{ name = "a", north_m = 3100, east_m = 600, depth_m = 0 }]
        [output]
        quantity = "displacement"
        periods_s = [2]
        snapshot_s = 0.5
        snapshot = [{ name = "line", east_m = 350, every_s = 0.7 }]
        [[source]]
        north_m = 1700
        east_m = 400
        depth_m = 450
        moment_nm = 1e15
        strike_deg = 20
        dip_deg = 60
        rake_deg = 70
        wavelet = { shape = "gaussian", sigma_s = 0.4, center_s = 2 }

        """;

    private static readonly Lazy<string[]> Unbroken = new(() =>
    {
        using var job = new SmallSimulation(everySteps: 0);
        CliRun.Of(job.Args()).Succeeds();
        return job.Results();
    });

    public SmallSimulation(int everySteps)
    {
        Folder.Write(
            "model.csv", "thickness_m,vp_m_s,vs_m_s,density_kg_m3,qp,qs\n250,1800,700,1800,60,30\n0,3000,1400,2100,200,100\n");
        Folder.Write("job.toml", $"{Text}[checkpoint]\nevery_steps = {everySteps}\n");
    }

    public TempFolder Folder { get; } = new();

    public string Out => Folder.PathOf("out");

    public string Checkpoint => Folder.PathOf("out/jiban-checkpoint");

    public bool IsFinished => File.Exists(Folder.PathOf("out/summary.json"));

    public JsonNode Summary => JsonNode.Parse(Folder.Read("out/summary.json"));

    /// <summary>Null if no checkpoint stands.</summary>
    public JsonNode Manifest => File.Exists(Path.Combine(Checkpoint, "checkpoint.json"))
        ? JsonNode.Parse(File.ReadAllText(Path.Combine(Checkpoint, "checkpoint.json")))
        : null;

    /// <summary>The number of the newest checkpoint that has been begun, or 0.</summary>
    public int LastBegun()
    {
        try
        {
            return Directory.GetFiles(Checkpoint, "*.state")
                .Select(path => int.Parse(Path.GetFileName(path).Split('-')[0], provider: null)).DefaultIfEmpty().Max();
        }
        catch (DirectoryNotFoundException)
        {
            return 0;
        }
    }

    public string[] Args(params string[] more) =>
    [
        "simulate", Folder.PathOf("job.toml"), "--out", Out, "--threads", "1",
        .. more.Contains("--device") ? more : [.. more, "--device", "cpu"],
    ];

    /// <summary>A hash of each result but the summary and the report, which give times.</summary>
    public string[] Results() =>
    [
        .. from path in Directory.GetFiles(Out, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
           let name = Path.GetRelativePath(Out, path)
           where name is not ("summary.json" or "report.html") && !name.StartsWith("jiban-checkpoint", StringComparison.Ordinal)
           select $"{name} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}",
    ];

    public void HasTheUnbrokenResults()
    {
        Assert.True(IsFinished);
        Assert.Equal(Unbroken.Value, Results());
    }

    public void Dispose() => Folder.Dispose();
}
