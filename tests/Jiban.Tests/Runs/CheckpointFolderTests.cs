using Jiban.Tests.Support;

namespace Jiban.Tests.Runs;

/// <summary>What becomes of a stored checkpoint, and of a user's files beside it.</summary>
public sealed class CheckpointFolderTests : IDisposable
{
    private const string Manifest = "jiban-checkpoint/checkpoint.json";

    private readonly TempFolder folder = new();

    public CheckpointFolderTests() => folder.CopyFrom(Repository.PathOf("tests/Jiban.Tests/Fixtures/checkpoint-v1/simulate"));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--resume")]
    [InlineData("--force")]
    public void AUsersFilesInTheCheckpointsFolderAreKept(string flag)
    {
        folder.Write("jiban-checkpoint/my.state", "mine");
        Simulate(flag).Succeeds();
        Assert.Equal(["my.state"], Directory.GetFiles(folder.PathOf("jiban-checkpoint")).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("\"ranks\": 1", "\"ranks\": -1")]
    [InlineData("\"ranks\": 1", "\"ranks\": 2000000000")]
    [InlineData("\"step\": 150", "\"step\": -150")]
    [InlineData("\"bytes\": 348", "\"bytes\": -348")]
    [InlineData("snapshots-section", "snapshots-sectioo")]
    [InlineData("\"settings\"", "\"settingt\"")]
    public void ADamagedManifestIsRefusedAndKept(string old, string damaged)
    {
        string whole = folder.Read(Manifest);
        folder.Write(Manifest, whole.Replace(old, damaged));
        Simulate("--resume").IsRefused("the checkpoint is damaged");
        folder.Write(Manifest, whole);
        Assert.Contains("resuming from step 150", Simulate("--resume").Succeeds().Error);
    }

    [Fact]
    public void AStoppedForcedRunIsToldToResumeWithForce()
    {
        folder.Write("summary.json", "{}");
        Simulate("--resume").IsRefused("give both --resume and --force");
    }

    private CliRun Simulate(string flag) =>
        CliRun.Of("simulate", folder.PathOf("job.toml"), "--device", "cpu", "--threads", "1", "--out", folder.Root, flag);
}
