using Jiban.Cli;
using Jiban.Tests.Support;

namespace Jiban.Tests.Runs;

/// <summary>Real processes are killed, signalled and starved of disk.</summary>
public class InterruptionTests
{
    [Fact]
    public void ARunKilledAtAnyMomentResumesToTheSameFiles()
    {
        var random = new Random(8);
        (int duringCheckpoint, int resumed) = (0, 0);
        for (int moment = 0; moment < 20; moment++)
        {
            // Most of the time goes into checkpoints in one job, and into steps in the other.
            using var job = new SmallSimulation(everySteps: moment % 2 == 0 ? 4 : 31);
            (int serial, int delayMs) = (random.Next(2, moment % 2 == 0 ? 50 : 8), moment % 2 * random.Next(20));
            Func<bool> hasCome = moment switch
            {
                0 => () => Directory.Exists(job.Checkpoint),
                1 => () => job.LastBegun() > 0,
                17 => () => File.Exists(job.Folder.PathOf("out/.jiban-new/wavefield.h5")),
                18 => () => File.Exists(job.Folder.PathOf("out/.jiban-new/report.html")),
                19 => () => File.Exists(job.Folder.PathOf("out/.jiban-new/peak-velocity.png")),
                _ => () => job.LastBegun() >= serial,
            };
            using (var process = new CliProcess([.. CliProcess.Jiban, .. job.Args()]))
            {
                process.WaitUntil(hasCome);
                Thread.Sleep(delayMs);
                process.Kill();
                process.End();
            }

            if (job.IsFinished)
            {
                job.HasTheUnbrokenResults();
            }

            long step = (long?)job.Manifest?["step"] ?? 0;
            duringCheckpoint += job.LastBegun() > ((int?)job.Manifest?["serial"] ?? 0) ? 1 : 0;
            resumed += step > 0 ? 1 : 0;
            CliRun.Of(job.Args("--resume", "--force")).Succeeds();
            job.HasTheUnbrokenResults();
            Assert.Equal(step, (long)job.Summary["resumed_from_step"]);
            Assert.False(Directory.Exists(job.Checkpoint));
        }

        TestContext.Current.TestOutputHelper.WriteLine($"{resumed} resumed; {duringCheckpoint} were killed within a checkpoint");
        Assert.InRange(duringCheckpoint, 2, 20);
        Assert.InRange(resumed, 15, 20);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("INT")]
    public void ASignalWritesACheckpointAndASecondRunIsKeptOut(string signal)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux's signals");
        using var job = new SmallSimulation(everySteps: 1);

        // A shell's background jobs inherit an ignored SIGINT.
        using var process = new CliProcess(["env", "--default-signal=INT", .. CliProcess.Jiban, .. job.Args()]);
        process.WaitUntil(() => job.LastBegun() >= 2);
        process.Signal("STOP");
        CliRun.Of(job.Args("--resume")).IsRefused("another run is writing there");
        process.Signal(signal);
        process.Signal("CONT");
        CliRun stopped = process.End();

        Assert.Equal((App.Interrupted, false), (stopped.Status, job.IsFinished));
        Assert.Contains($"--resume goes on from the checkpoint of step {job.Manifest["step"]}", stopped.Error);
        job.Folder.Write("job.toml", job.Folder.Read("job.toml").Replace("every_steps = 1", "every_s = 600"));
        ThreadRanks.Cli(2, job.Args("--resume")).Succeeds();
        job.HasTheUnbrokenResults();
    }

    [Fact]
    public void AChangedJobOrADamagedCheckpointIsRefusedAndNothingIsLost()
    {
        using var job = new SmallSimulation(everySteps: 20);
        using (var process = new CliProcess([.. CliProcess.Jiban, .. job.Args()]))
        {
            process.WaitUntil(() => job.LastBegun() >= 3);
            process.Kill();
            process.End();
        }

        void IsRefusedAfter(string name, Func<byte[], byte[]> change, string phrase)
        {
            byte[] before = File.ReadAllBytes(job.Folder.PathOf(name));
            job.Folder.Write(name, change(before));
            CliRun.Of(job.Args("--resume")).IsRefused(phrase);
            job.Folder.Write(name, before);
        }

        static Func<byte[], byte[]> Replacing(string old, string text) => bytes =>
            System.Text.Encoding.UTF8.GetBytes(System.Text.Encoding.UTF8.GetString(bytes).Replace(old, text));

        string part = $"out/jiban-checkpoint/{job.Manifest["serial"]}-rank-0.state";
        IsRefusedAfter("job.toml", Replacing("dip_deg = 60", "dip_deg = 61"), "source.1.dip_deg was 60 and is now 61");
        IsRefusedAfter("model.csv", Replacing("700", "710"), "the file model.csv has changed");
        IsRefusedAfter(part, bytes => bytes[..^9], "the checkpoint is damaged");
        IsRefusedAfter(part, bytes => [.. bytes.Select((one, i) => i == bytes.Length / 2 ? (byte)~one : one)], "has changed");
        IsRefusedAfter(
            "out/jiban-checkpoint/checkpoint.json", Replacing("\"format_version\": 1", "\"format_version\": 2"),
            "it is jiban-checkpoint version 2");
        CliRun.Of(job.Args("--resume")).Succeeds();
        job.HasTheUnbrokenResults();
    }

    /// <summary>The disk is a small file system in a private name space, with room for results and some checkpoints.</summary>
    [Theory]
    [InlineData(0.5, false)]
    [InlineData(1.5, true)]
    [InlineData(2.02, true)]
    public void AFullDiskLeavesTheEarlierResultsAndTheLastCheckpoint(double roomInCheckpoints, bool leavesOne)
    {
        using var job = new SmallSimulation(everySteps: 20);
        string[] Mounted(string script, long bytes) =>
            ["unshare", "-rm", "sh", "-c", $"mount -t tmpfs -o size={bytes} none \"$0\" && {script}", job.Out];
        Directory.CreateDirectory(job.Out);
        Assert.SkipUnless(
            CliProcess.IsOnPath("unshare") && CliProcess.Run(Mounted("true", 4096)).Status == 0,
            "needs Linux, and leave to mount a file system in a user name space");

        long partBytes = 0;
        using (var process = new CliProcess([.. CliProcess.Jiban, .. job.Args()]))
        {
            process.WaitUntil(() => job.LastBegun() >= 2);
            process.Signal("TERM");
            process.End();
            partBytes = new FileInfo(Assert.Single(Directory.GetFiles(job.Checkpoint, "*.state"))).Length;
        }

        CliRun.Of(job.Args("--resume")).Succeeds();
        long earlierBytes = Directory.GetFiles(job.Out, "*", SearchOption.AllDirectories)
            .Sum(path => new FileInfo(path).Length + 2048);
        string summary = job.Folder.Read("out/summary.json");
        Directory.Move(job.Out, $"{job.Out}.earlier");
        Directory.CreateDirectory(job.Out);
        CliRun full = CliProcess.Run(
        [
            .. Mounted(
                "cp -a \"$0.earlier/.\" \"$0\" && { \"$@\"; status=$?; cp -a \"$0\" \"$0.left\"; exit $status; }",
                earlierBytes + (long)(roomInCheckpoints * partBytes)),
            .. CliProcess.Jiban, .. job.Args("--force"),
        ]);
        Directory.Delete(job.Out);
        Directory.Move($"{job.Out}.left", job.Out);

        Assert.True(full.Status == App.Failed, full.Error);
        Assert.Contains("error: No space left on device", full.Error);
        Assert.Equal(summary, job.Folder.Read("out/summary.json"));
        job.HasTheUnbrokenResults();
        Assert.Equal(leavesOne, job.Manifest is not null);
        CliRun.Of(job.Args("--resume", "--force")).Succeeds();
        Assert.Equal(leavesOne, (long)job.Summary["resumed_from_step"] > 0);
        job.HasTheUnbrokenResults();
    }
}
