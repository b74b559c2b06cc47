using Jiban.Cli;
using Jiban.Compute;
using Jiban.Tests.Support;

namespace Jiban.Tests.Compute;

/// <summary>ILGPU's real CUDA back end, over a stand-in for the driver that runs no kernel.</summary>
public sealed class CudaDriverTests : IDisposable
{
    private const string IsChild = "JIBAN_TEST_HAS_FAKE_CUDA";

    private readonly FakeCuda cuda = new();

    public void Dispose() => cuda.Dispose();

    [Theory]
    [InlineData("", "cuda:0,yes,yes,\"Fake card 0, 1 GiB\"")]
    [InlineData("stale", "the NVIDIA driver cannot start (driver mismatch)")]
    public void TheDriverIsFoundByItsVersionedName(string mode, string expected) =>
        Assert.Contains(expected, Run(mode, "devices").Succeeds().Out);

    [Theory]
    [InlineData("launch", "out of resources")]
    [InlineData("fault", "illegal address")]
    public void ADriversErrorIsOneLine(string mode, string cause)
    {
        CliRun run = Run(mode, "devices", "--verify", "--device", "cuda:1");
        Assert.Equal(App.Failed, run.Status);
        Assert.Matches($"^error: cuda:1 .*{cause}", run.Error.TrimEnd().Split('\n')[^1]);
    }

    /// <summary>A process loads its driver once, so this test starts itself again with the stand-in.</summary>
    [Fact]
    public void ADeviceMayPassFromThreadToThread()
    {
        if (Environment.GetEnvironmentVariable(IsChild) is null)
        {
            string test = $"{typeof(CudaDriverTests).FullName}.{nameof(ADeviceMayPassFromThreadToThread)}";
            CliRun child = CliProcess.Run(
                [CliProcess.Jiban[0], typeof(CudaDriverTests).Assembly.Location, "-method", test], cuda.Variable, $"{IsChild}=1");
            Assert.True(child.Status == 0 && child.Out.Contains("Total: 1,"), child.Out);
            return;
        }

        using Device device = Device.Open("cuda");
        using DeviceBuffer<float> buffer = device.Allocate<float>(3);
        OnANewThread(() => buffer.Upload([7], offset: 1));
        OnANewThread(() => Assert.Equal([0, 7, 0], buffer.ToArray()));
    }

    private static void OnANewThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).Wait();

    private CliRun Run(string mode, params string[] args) =>
        CliProcess.Run([.. CliProcess.Jiban, .. args], cuda.Variable, $"FAKE_CUDA={mode}");
}
