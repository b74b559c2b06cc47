using System.Text.Json.Nodes;
using Jiban.Cli;
using Jiban.Tests.Support;

namespace Jiban.Tests.Runs;

public class SearchResumeTests
{
    [Theory]
    [InlineData("invert")]
    [InlineData("recover")]
    [InlineData("match")]
    [InlineData("sensitivity")]
    public void ACommandStoppedOnOneRankResumesOnOthersToTheSameFiles(string kind)
    {
        using var folder = new TempFolder();
        string job = SmallJobs.Write(folder, kind), text = folder.Read("job.toml"), input = folder.Read("input.csv");
        string[] command = kind == "match" ? ["basin", kind] : [kind];
        string[] Args(string output) => [.. command, job, "--out", folder.PathOf(output), "--device", "cpu", "--threads", "1"];
        string[] resume = [.. Args("broken"), "--resume"];
        CliRun.Of(Args("whole")).Succeeds();

        Assert.All(StopOnLastRank(3, Args("broken")), status => Assert.Equal(App.Interrupted, status));
        Assert.All(StopOnLastRank(2, resume), status => Assert.Equal(App.Interrupted, status));
        Assert.False(File.Exists(folder.PathOf("broken/summary.json")));
        long step = (long)JsonNode.Parse(folder.Read("broken/jiban-checkpoint/checkpoint.json"))["step"];
        Assert.True(step > 0);

        folder.Write("job.toml", text.Replace("seed = 1", "seed = 2"));
        ThreadRanks.Cli(2, resume).IsRefused("seed was 1 and is now 2");
        folder.Write("job.toml", text + "\n[checkpoint]\nevery_steps = 7\n");
        folder.Write("input.csv", input.Replace("1700", "1710").Replace("480", "470"));
        CliRun.Of(resume).IsRefused("input.csv has changed");
        folder.Write("input.csv", input);

        ThreadRanks.Cli(4, resume).Succeeds();
        Assert.Equal(Files(folder.PathOf("whole")), Files(folder.PathOf("broken")));
        Assert.Equal(step, (long)JsonNode.Parse(folder.Read("broken/summary.json"))["resumed_from_step"]);
        Assert.Equal(Results(folder.Read("whole/summary.json")), Results(folder.Read("broken/summary.json")));
    }

    /// <summary>
    /// The signal comes once the last rank has started, and before the root goes on, so the ranks stop when they first confer.
    /// </summary>
    private static int[] StopOnLastRank(int count, string[] args)
    {
        using var signal = new CancellationTokenSource();
        return ThreadRanks.Run(count, ranks =>
        {
            using var error = new Tripwire(signal);
            CancellationToken token = ranks.Index == count - 1 ? signal.Token : TestContext.Current.CancellationToken;
            return App.Run(args, TextWriter.Null, error, errorIsTerminal: false, ranks, token);
        });
    }

    /// <summary>All but the summary and the report, which give times and settings.</summary>
    private static (string Name, string Content)[] Files(string root) =>
    [
        .. from path in Directory.GetFiles(root, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
           where Path.GetFileName(path) is not ("summary.json" or "report.html")
           select (Path.GetRelativePath(root, path), Convert.ToBase64String(File.ReadAllBytes(path))),
    ];

    private static string[] Results(string summary) =>
    [
        .. from pair in JsonNode.Parse(summary).AsObject()
           where pair.Key is not ("elapsed_s" or "ranks" or "resumed_from_step" or "settings")
           select $"{pair.Key}: {pair.Value}",
    ];

    /// <summary>Signals when the root names its device, which it does only after hearing from every rank.</summary>
    private sealed class Tripwire(CancellationTokenSource signal) : StringWriter
    {
        public override void WriteLine(string value)
        {
            if (value.StartsWith("device:", StringComparison.Ordinal))
            {
                signal.Cancel();
            }
        }
    }
}
