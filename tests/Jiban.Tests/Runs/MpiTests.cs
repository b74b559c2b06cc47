using Jiban.Compute.Ranks;
using Jiban.Tests.Support;

namespace Jiban.Tests.Runs;

/// <summary>Real launchers and libraries, under Debian's names. Messages use shared memory, and set-up loopback.</summary>
[Collection(Pocl.Collection)]
public class MpiTests
{
    private const string OpenMpi = "mpirun.openmpi", Mpich = "mpirun.mpich";

    private static readonly string[] Local =
    [
        "OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1", "OMPI_MCA_rmaps_base_oversubscribe=1",
        "OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self,vader", "OMPI_MCA_oob_tcp_if_include=lo", "OMPI_MCA_plm=isolated",
        "UCX_TLS=self,posix", "POCL_EXTRA_BUILD_FLAGS=-D__generic=__global",
    ];

    [Theory]
    [InlineData(OpenMpi, Mpich)]
    [InlineData(Mpich, OpenMpi)]
    public void ASimulationStoppedUnderOneMpiResumesOnOtherRanksUnderTheOther(string first, string second)
    {
        using var job = new SmallSimulation(everySteps: 2);
        string[] resume = Launch(second, 3, job.Args("--resume"));
        using (var process = new CliProcess(Launch(first, 2, job.Args()), Local))
        {
            process.WaitUntil(() => job.LastBegun() >= 10);
            process.Signal("TERM");
            Assert.False(job.IsFinished, process.End().Error);
        }

        job.Folder.Write("job.toml", job.Folder.Read("job.toml").Replace("every_steps = 2", "every_steps = 90"));
        CliProcess.Run(resume, Local).Succeeds();
        job.HasTheUnbrokenResults();
        Assert.Equal((3, true), ((int)job.Summary["ranks"], (long)job.Summary["resumed_from_step"] > 0));
    }

    [Theory]
    [InlineData(OpenMpi)]
    [InlineData(Mpich)]
    public void AnInversionIsTheSameOnThreeRanks(string launcher)
    {
        using var folder = new TempFolder();
        string job = SmallJobs.Write(folder, "invert");
        CliProcess.Run(Launch(launcher, 3, "invert", job, "--out", folder.PathOf("three"), "--device", "cpu"), Local).Succeeds();
        CliRun.Of("invert", job, "--out", folder.PathOf("one"), "--device", "cpu").Succeeds();

        Assert.Equal(folder.Read("one/best.csv"), folder.Read("three/best.csv"));
        Assert.Equal(
            File.ReadAllBytes(folder.PathOf("one/posterior.h5")), File.ReadAllBytes(folder.PathOf("three/posterior.h5")));
        Assert.Contains("\"ranks\": 3", folder.Read("three/summary.json"));
    }

    [Fact]
    public void TwoRanksOnPoclGiveTheResultOfOne()
    {
        string device;
        using (Jiban.Compute.Device pocl = Pocl.Open())
        {
            device = pocl.Id;
        }

        using SmallSimulation one = new(everySteps: 0), two = new(everySteps: 100);
        string[] both = Launch(OpenMpi, 2, two.Args("--device", device));
        CliRun.Of(one.Args("--device", device)).Succeeds();
        CliProcess.Run(both, Local).Succeeds();

        Assert.Equal((device, 2), ((string)two.Summary["device"], (int)two.Summary["ranks"]));
        Assert.Equal(one.Results(), two.Results());
    }

    [Theory]
    [InlineData(OpenMpi, 0)]
    [InlineData(OpenMpi, 2)]
    [InlineData(Mpich, 1)]
    public void AnErrorOnOneRankEndsAllWithOneMessage(string launcher, int rank)
    {
        // That rank alone is given a job file which does not exist.
        using var job = new SmallSimulation(everySteps: 0);
        string script = $"job=$0; [ \"$OMPI_COMM_WORLD_RANK$PMI_RANK\" = {rank} ] && job=absent.toml; exec \"$@\" \"$job\"";
        string[] args = job.Args();
        CliRun run = CliProcess.Run(
            [.. Start(launcher, 3), "sh", "-c", script, args[1], .. CliProcess.Jiban, args[0], .. args[2..]], Local);

        run.IsRefused("absent.toml");
        Assert.Single(run.Error.Split('\n'), line => line.StartsWith("error:", StringComparison.Ordinal));
        Assert.False(job.IsFinished);
    }

    [Theory]
    [InlineData(Mpich, "libabsent.so", "no MPI library can be loaded (libabsent.so)")]
    [InlineData(OpenMpi, "libmpich.so.12", "libmpich.so.12 sees 1, so it is another MPI")]
    public void WithoutTheLaunchersLibraryNothingIsRun(string launcher, string library, string message)
    {
        using var job = new SmallSimulation(everySteps: 0);
        Start(Mpich, 1);
        CliProcess.Run(Launch(launcher, 2, job.Args()), [.. Local, $"JIBAN_MPI={library}"]).IsRefused(message);
        Assert.False(Directory.Exists(job.Out));
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("SLURM_NTASKS=8 SLURM_PROCID=0", null)]
    [InlineData("OMPI_COMM_WORLD_SIZE=1", null)]
    [InlineData("PMI_SIZE=4 JIBAN_MPI=none", null)]
    [InlineData("SLURM_STEP_NUM_TASKS=8 SLURM_PROCID=3", "8 3 libmpi.so.40")]
    [InlineData("SLURM_STEP_NUM_TASKS=2 PMI_SIZE=8 PMI_RANK=5", "8 5 libmpi.so.12")]
    [InlineData("SLURM_STEP_NUM_TASKS=2 OMPI_COMM_WORLD_SIZE=6 OMPI_COMM_WORLD_RANK=1", "6 1 libmpi.so.40")]
    public void TheLauncherIsKnownByItsVariables(string variables, string? expected)
    {
        var set = variables.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(one => one.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);
        Launcher found = Launcher.Find(set.GetValueOrDefault);
        Assert.Equal(expected, found is null ? null : $"{found.Size} {found.Rank} {found.Libraries[0]}");
    }

    /// <summary>The machine has two cards of 1 GiB, which the job does not fit, so the refusal says who shares them.</summary>
    [Theory]
    [InlineData(2, "", false)]
    [InlineData(4, "", true)]
    [InlineData(2, "FAKE_CUDA_CARD=$PMI_RANK", false)]
    [InlineData(2, "FAKE_CUDA_CARD=1", true)]
    public void RanksTakeGpusInTurnAndShareOnlyTheMemoryOfOneCard(int ranks, string mask, bool isShared)
    {
        using var cuda = new FakeCuda();
        using var job = new SmallSimulation(everySteps: 0);
        job.Folder.Write("job.toml", job.Folder.Read("job.toml").Replace("3600]", "200000]").Replace("800]", "200000]"));
        string[] masked = ["sh", "-c", $"{mask} exec \"$@\"", "sh", .. CliProcess.Jiban, .. job.Args("--device", "cuda")];
        CliRun run = CliProcess.Run([.. Start(Mpich, ranks), .. masked], [.. Local, cuda.Variable]);

        run.IsRefused("cuda:");
        Assert.Equal(isShared, run.Error.Contains("each of the 2 ranks on cuda:"));
    }

    [Fact]
    public void SrunWithoutAnMpiPluginIsToldOfOne()
    {
        Start(Mpich, 1);
        CliProcess.Run([.. CliProcess.Jiban, "--version"], [.. Local, "SLURM_STEP_NUM_TASKS=2", "JIBAN_MPI=libmpich.so.12"])
            .IsRefused("--mpi=pmix");
    }

    private static string[] Launch(string launcher, int ranks, params string[] args) =>
        [.. Start(launcher, ranks), .. CliProcess.Jiban, .. args];

    private static string[] Start(string name, int ranks)
    {
        Assert.SkipUnless(CliProcess.IsOnPath(name), $"needs {name} (the packages openmpi-bin and mpich)");
        return [name, .. name == Mpich ? (string[])["-launcher", "fork", "-localhost", "127.0.0.1"] : [], "-n", $"{ranks}"];
    }
}
