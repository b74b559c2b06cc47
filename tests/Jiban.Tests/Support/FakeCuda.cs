namespace Jiban.Tests.Support;

/// <summary>Builds FakeCuda.c under the one name that every NVIDIA driver has. Skips the test without Linux and gcc.</summary>
internal sealed class FakeCuda : IDisposable
{
    private readonly TempFolder folder;

    public FakeCuda()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && CliProcess.IsOnPath("gcc"), "needs Linux and gcc");
        folder = new TempFolder();
        string source = Repository.PathOf("tests/Jiban.Tests/Support/FakeCuda.c");
        CliProcess.Run(["gcc", "-shared", "-fPIC", source, "-o", folder.PathOf("libcuda.so.1")]).Succeeds();
    }

    /// <summary>The variable by which a process finds it.</summary>
    public string Variable => $"LD_LIBRARY_PATH={folder.Root}";

    public void Dispose() => folder.Dispose();
}
