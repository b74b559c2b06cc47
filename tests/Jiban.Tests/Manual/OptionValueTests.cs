using System.CommandLine;
using Jiban.Cli;
using Jiban.Cli.Commands;
using Jiban.Tests.Support;

namespace Jiban.Tests.Manual;

/// <summary>Gives every option of every command values that no one could mean.</summary>
[Collection(nameof(Stock))]
public sealed class OptionValueTests(Stock stock)
{
    /// <summary>A sound call of each command, without --out.</summary>
    private static readonly string[] Sound =
    [
        "devices",
        "convert vs.csv --vp kitsunezaki --density nafe-drake",
        "forward dispersion model.csv --frequencies 1,5",
        "forward ellipticity model.csv --frequencies 1,5",
        "forward sh model.csv --frequencies 1,5",
        "forward rv model.csv --frequencies 1,5 --incidence 30",
        "forward rf model.csv",
        "forward site model.csv",
        "forward records model.csv --stations well.csv --events events.csv --rate 10",
        "forward microtremor model.csv --stations one.csv --minutes 1",
        "forward noise run/traces/far.csv --hours 0.1",
        "measure ratio well/records",
        "measure borehole well/records",
        "measure hvsr noise/records --select A0",
        "measure array noise/records --stations array.csv --frequencies 3,5",
        "measure dvv hours/records --band 1:3 --lags 2:10",
        "measure dvv-depth --shallow periods.csv --apparent periods.csv --alpha 0.2:0.4",
        "measure rf well/records",
        "measure response run --periods 2",
        "measure spectrum run --frequencies 0.5",
        "invert invert/job.toml",
        "recover recover/job.toml",
        "basin krige points.csv --spacing 200",
        "basin strata logs.csv --spacing 250",
        "basin match match/job.toml",
        "basin build profiles/* --sites places.csv",
        "basin profile basin --at 0,0",
        "basin section basin --spacing 500",
        "records info run",
        "records convert run",
        "simulate simulation.toml --dry-run",
        "sensitivity sensitivity/job.toml --dry-run",
        "gmpe fit quakes/records --periods 1",
        "gmpe predict fit --observed quakes/records",
    ];

    public static TheoryData<string> Calls => [.. Sound];

    [Fact]
    public void EveryCommandWithAValueIsTried() => Assert.All(
        CommandTree.Leaves.Where(one => Valued(one.Command).Any()),
        one => Assert.Contains(Sound, call => $"{call} ".StartsWith($"{one.Name} ", StringComparison.Ordinal)));

    [Theory]
    [MemberData(nameof(Calls))]
    public void AnImpossibleValueIsRefusedByName(string call)
    {
        string[] args = call.Split(' ');
        Command command = App.Parse(args).CommandResult.Command;
        using var output = new TempFolder();
        string[] tail =
            command.Options.Any(option => option is { Name: "--out", Required: true }) ? ["--out", output.Root, "--force"] : [];
        List<string> faults = [];
        foreach (Option option in Valued(command))
        {
            int at = Array.IndexOf(args, option.Name);
            string[] others = at < 0 ? args : [.. args[..at], .. args[(at + 2)..]];
            foreach (string value in Impossible(option))
            {
                CliRun run = Run([.. others, option.Name, value, .. tail]);
                string error = ErrorOf(run);
                bool isQuoted = IsText(option) && error.Contains(value);
                if (run.Status != App.BadInput || !(error.Contains(option.Name) || isQuoted))
                {
                    faults.Add($"{option.Name} '{value}': exit status {run.Status}, {error}");
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("measure borehole well/records --lags 0:55", "these lags need 110 s")]
    [InlineData("measure dvv hours/records --band 1:3 --lags 2:100 --window 60", "--lags, --window: the lags reach 100 s")]
    [InlineData("measure rf well/records --window 0:200", "the window reaches outside the record")]
    [InlineData("measure hvsr noise/records --window 5000", "shorter than a window of 5000 s")]
    [InlineData("measure hvsr noise/records --frequencies 1:10:1000000", "from 2 to 10000")]
    [InlineData("measure spectrum run --band 100:200", "--band passes nothing")]
    [InlineData("forward microtremor model.csv --stations one.csv --minutes 1e6", "--minutes and --rate")]
    [InlineData("forward microtremor model.csv --stations stations.csv", "no station has north_m and east_m")]
    public void AValueThatDoesNotSuitTheInputIsRefusedWithItsCause(string call, string cause)
    {
        using var output = new TempFolder();
        CliRun run = Run([.. call.Split(' '), "--out", output.Root]);
        run.IsRefused();
        Assert.Contains(cause, ErrorOf(run));
    }

    [Theory]
    [InlineData("gmpe predict fit --magnitude 6 --distance 50 --stations x.csv", "--stations has no effect")]
    [InlineData("measure rf well/records --lags 0:8", "--lags reach past the 3 s of --window")]
    public void AValueThatIsOfNoUseDrawsAWarning(string call, string warning)
    {
        using var output = new TempFolder();
        Assert.Contains($"warning: {warning}", Run([.. call.Split(' '), "--out", output.Root]).Succeeds().Error);
    }

    [Theory]
    [InlineData("2011-03-01")]
    [InlineData("2011-03")]
    [InlineData("1 Mar 2011")]
    [InlineData("2011-03-01 09:00 JST")]
    public void ADateMayBeSpeltAsInATable(string text) =>
        Assert.Equal(new DateTime(2011, 3, 1, 0, 0, 0, DateTimeKind.Utc), PeriodOptions.Utc(text));

    /// <summary>What follows the warnings.</summary>
    private static string ErrorOf(CliRun run) => run.Error[Math.Max(0, run.Error.IndexOf("error:", StringComparison.Ordinal))..];

    private static IEnumerable<Option> Valued(Command command) =>
        command.Options.Where(option => option.ValueType != typeof(bool) && option.Name is not ("--out" or "--depths-label"));

    /// <summary>A wrong name or path is known by its text, in place of the option's.</summary>
    private static bool IsText(Option option) => option.ValueType == typeof(string) || option.ValueType == typeof(string[]);

    private static string[] Impossible(Option option) => option switch
    {
        { Name: "--seed" or "--magnitude-slope" } => ["NaN", "1e999", ""],
        { Name: "--north" or "--east" } => ["NaN:1", "2:1", "5", "0:1e20"],
        { Name: "--magnitude" } => ["NaN", "-99", "99"],
        { HelpName: "LOW:HIGH" } => ["NaN:1", "2:1", "1:1", "5", "1:1e300", "1:Infinity", "-2:-1000"],
        { HelpName: "LIST" } => ["NaN", "-1", "1,,2", "5:1:3", "1:5:2000000000", "1e20"],
        { HelpName: "M" } => ["NaN", "-1", "1e9", "1e-300", ""],
        { HelpName: "N" or "0,1,2" } => ["NaN", "-1", "99999999999e99", ""],
        { HelpName: "PLACE" or "LAT,LON" } => ["NaN,0", "5", "1e300,0"],
        { HelpName: "RELATION" } => ["NaN", "-1", "Infinity"],
        _ when IsText(option) => ["NaN"],
        _ => ["NaN", "-1", "Infinity", "1e300", "1e-300", ""],
    };

    private CliRun Run(string[] args) => new ShellLine(args, null, "").Run(stock.Root, TestContext.Current.CancellationToken);
}
