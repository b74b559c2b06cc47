using System.Text.Json.Nodes;
using Jiban.Formats;
using Jiban.Formats.Records;
using Jiban.Tests.Support;

namespace Jiban.Tests.Runs;

/// <summary>Checkpoints of released versions still resume. Another machine wrote them, so results agree to rounding.</summary>
public sealed class StoredCheckpointTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ASimulationResumes()
    {
        double[] Trace(string results) =>
            [.. RecordFile.Read([folder.PathOf($"{results}/traces/a.csv")]).SelectMany(trace => trace.Samples.ToArray())];

        RunBothWays("simulate", step: 150);
        (double[] whole, double[] resumed) = (Trace("whole"), Trace("."));
        Assert.Equal(whole.Length, resumed.Length);
        Assert.InRange(whole.Zip(resumed, (a, b) => Math.Abs(a - b)).Max() / whole.Max(Math.Abs), 0, 1e-4);
    }

    [Fact]
    public void AnInversionResumes()
    {
        RunBothWays("invert", step: 10);
        var whole = LayeredModelFile.Read(folder.PathOf("whole/best.csv")).Layers;
        Assert.All(
            LayeredModelFile.Read(folder.PathOf("best.csv")).Layers.Zip(whole),
            pair => Assert.Equal(pair.Second.VsMS, pair.First.VsMS, 1e-3 * pair.Second.VsMS));
    }

    private void RunBothWays(string command, int step)
    {
        folder.CopyFrom(Repository.PathOf($"tests/Jiban.Tests/Fixtures/checkpoint-v1/{command}"));
        string[] args = [command, folder.PathOf("job.toml"), "--device", "cpu", "--threads", "1", "--out"];
        CliRun.Of([.. args, folder.Root, "--resume"]).Succeeds();
        Assert.Equal(step, (int)JsonNode.Parse(folder.Read("summary.json"))["resumed_from_step"]);
        CliRun.Of([.. args, folder.PathOf("whole")]).Succeeds();
    }
}
