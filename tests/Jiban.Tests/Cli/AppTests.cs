using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Tests.Support;

namespace Jiban.Tests.Cli;

public class AppTests
{
    [Fact]
    public void HelpAndVersionGoToStandardOutput()
    {
        Assert.Contains("init", CliRun.Of().Succeeds().Out);
        Assert.Contains("KIND", CliRun.Of("init", "--help").Succeeds().Out);
        Assert.Equal(App.Version, CliRun.Of("--version").Succeeds().Out.Trim());
    }

    [Fact]
    public void BadUsageExitsWithTwo()
    {
        CliRun.Of("inti").IsRefused("did you mean `init`");
        CliRun.Of("init").IsRefused("KIND", "jiban init --help");
        CliRun.Of("init", "x", "--hlep").IsRefused("unknown option '--hlep'");
        CliRun.Of("init", "nothing").IsRefused("unknown kind 'nothing'");
    }

    [Fact]
    public void AnInterruptedRunExitsWith130() =>
        Assert.Equal(130, CliRun.Until(["init", "x"], new CancellationToken(true)).Status);

    [Fact]
    public void InitCopiesEachQuickStartAndNeverOverwrites()
    {
        string quickStart = Repository.PathOf("models/quickstart");
        string[] kinds = [.. Directory.GetDirectories(quickStart).Select(Path.GetFileName)];
        Assert.Equal(kinds.Append("tutorial").Order(), InitCommand.Kinds());
        foreach (string kind in kinds)
        {
            using var temp = new TempFolder();
            Assert.Matches($"^jiban (basin )?{kind} ", CliRun.Of("init", kind, temp.Root).Succeeds().Out);
            Assert.Equal(File.ReadAllText(Path.Combine(quickStart, kind, "job.toml")), temp.Read("job.toml"));
            temp.Write("job.toml", "edited");
            CliRun.Of("init", kind, temp.Root).IsRefused("already exists");
            Assert.Equal("edited", temp.Read("job.toml"));
        }
    }

    [Fact]
    public void ListsAndBandsParse()
    {
        Assert.Equal([5, 1, 2.5], Options.ParseList("5,1, 2.5"));
        Assert.Equal([0.1, 1, 10], Options.ParseList("0.1:10:3"), (a, b) => Math.Abs(a - b) < 1e-15);
        Assert.Equal((-1, 2), Options.ParseBand("-1:2"));
    }

    [Theory]
    [InlineData("--list 1,,2")]
    [InlineData("--list 0,1")]
    [InlineData("--list 1:10")]
    [InlineData("--list 10:1:5")]
    [InlineData("--list 1:10:2000000000")]
    [InlineData("--list nan")]
    [InlineData("--band 2:1")]
    [InlineData("--threads 0")]
    public void BadOptionValuesNameTheOption(string line)
    {
        Command command = new Command("x") { Options.List("--list", "", "1", 0.1, 10), Options.Band("--band", "", "1:2") }
            .WithDevice();
        Assert.StartsWith(line.Split(' ')[0], Assert.Single(command.Parse(line).Errors).Message);
    }

    [Fact]
    public void TheSummaryHoldsTheCommonKeysResultsWarningsAndSettings()
    {
        using var temp = new TempFolder();
        ParseResult parsed = new Command("jiban") { new Command("invert").WithOutput() }.Parse(["invert", "--out", temp.Root]);
        using var run = new Invocation(
            parsed, TextWriter.Null, TextWriter.Null, false, Jiban.Compute.Ranks.RankGroup.Alone, CancellationToken.None);
        run.Warn("careful");
        JsonObject results = new() { ["misfit"] = 0.25, ["lost"] = double.NaN, ["cells"] = 5 };
        run.Finish(run.OpenOutput(), results, new() { ["trials"] = 2 }, seed: 7);
        string expected = $$$"""
            {"format_version":1,"version":"{{{App.Version}}}","command":"invert","device":null,"ranks":1,"seed":7,
            "misfit":0.25,"lost":null,"cells":5,"warnings":["careful"],"settings":{"trials":2}}
            """;
        Assert.Equal(expected.ReplaceLineEndings(""), JsonNode.Parse(temp.Read("summary.json")).ToJsonString());
    }

    [Fact]
    public void TheChosenDeviceIsAnnouncedAndAMalformedOneIsBadInput()
    {
        using var error = new StringWriter();
        Open("--device cpu --threads 1").Dispose();
        Assert.StartsWith("device: ", error.ToString());
        Assert.Throws<InputException>(() => Open("--device abacus"));

        IDisposable Open(string line) =>
            new Invocation(new Command("x").WithDevice().Parse(line), TextWriter.Null, error, false,
                Jiban.Compute.Ranks.RankGroup.Alone, default).OpenDevice();
    }

    [Fact]
    public void ProgressInALogIsALineEveryFewSecondsWithTheTimeLeft()
    {
        using var log = new StringWriter { NewLine = "\n" };
        var clock = new SteppedClock();
        var progress = new ProgressLine(log, isTerminal: false, clock);
        for (; clock.Seconds <= 10; clock.Seconds++)
        {
            progress.Report(clock.Seconds / 100.0, "stepping");
        }

        Assert.Equal("  5 %  stepping, 1 min 35 s left\n 10 %  stepping, 1 min 30 s left\n", log.ToString());
    }

    private sealed class SteppedClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
