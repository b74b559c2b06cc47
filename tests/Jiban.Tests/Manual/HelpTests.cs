using System.CommandLine;
using System.Text.RegularExpressions;
using Jiban.Cli.Commands;
using Jiban.Tests.Support;

namespace Jiban.Tests.Manual;

public partial class HelpTests
{
    private static readonly Dictionary<string, string> UnitWords = new()
    {
        ["S"] = @"\bs\b",
        ["M"] = @"\bm\b",
        ["KM"] = @"\bkm\b",
        ["M/S"] = "m/s",
        ["P"] = "s/m",
        ["HZ"] = "Hz|per second",
        ["DEG"] = "[Dd]egrees",
        ["PERCENT"] = "percent",
        ["GB"] = "GB",
    };

    [Fact]
    public void EveryCommandDescribesItselfAndShowsAnExampleThatParses() => Assert.All(CommandTree.All, one =>
    {
        string help = CliRun.Of([.. one.Name.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--help"]).Succeeds().Out;
        Assert.All<Symbol>(
            [one.Command, .. one.Command.Arguments, .. one.Command.Options], symbol => Assert.NotEmpty(symbol.Description ?? ""));
        Assert.NotEmpty(Help.Examples(one.Command));
        Assert.All(Help.Examples(one.Command), example =>
        {
            Assert.Contains($"  {example}", help);
            Assert.StartsWith($"jiban {one.Name}", example);
            Assert.Null(ShellLine.Of(example).Single().Fault());
        });
    });

    [Fact]
    public void EveryValueHasItsUnitAndOneDefaultOrIsRequired() => Assert.All(CommandTree.Leaves, one =>
    {
        Option[] valued = [.. one.Command.Options.Where(option => option.ValueType != typeof(bool))];
        string help = CliRun.Of([.. one.Name.Split(' '), "--help"]).Succeeds().Out;
        Assert.Equal(valued.Count(option => !option.Required), Regex.Count(help.Split("Options:")[1], @"\[default:"));
        Assert.All(valued, option =>
        {
            Assert.NotEmpty(option.HelpName ?? "");
            Assert.Matches(UnitWords.GetValueOrDefault(option.HelpName, ""), option.Description);
        });
    });

    [Fact]
    public void ADefaultIsShownAsItIsWritten() =>
        Assert.Matches(@"\[default:\s+-0.5:2.5\]", CliRun.Of("forward", "rf", "-h").Out);

    /// <summary>A row gives a command's arguments, its own options, and the names of the groups that it shares.</summary>
    [Fact]
    public void TheReferenceListsEveryCommandWithItsArgumentsAndOptions()
    {
        string[][] rows = [.. new Page("docs/commands.md").Text.Split('\n').Select(line => line.Split(" | "))];
        var groups = rows.Where(row => row[0].StartsWith("| *", StringComparison.Ordinal))
            .ToDictionary(row => row[0].Trim('|', ' '), row => OptionNames(row[1]));
        var listed = rows.Where(row => row[0].StartsWith("| [`", StringComparison.Ordinal)).ToDictionary(
            row => row[0].Split('`')[1],
            row => OptionNames(row[2])
                .Concat(groups.Where(group => row[2].Contains(group.Key)).SelectMany(group => group.Value)));
        var actual = CommandTree.Leaves.ToDictionary(
            one => string.Join(' ', [one.Name, .. one.Command.Arguments.Select(Usage)]),
            one => one.Command.Options.Select(option => option.Name));
        Assert.Equal(actual.Keys.Order(), listed.Keys.Order());
        Assert.All(actual, one => Assert.Equal(string.Join(' ', one.Value.Order()), string.Join(' ', listed[one.Key].Order())));

        static string[] OptionNames(string cell) => [.. OptionName().Matches(cell).Select(match => match.Value)];

        static string Usage(Argument argument) => argument.Arity switch
        {
            { MinimumNumberOfValues: 0 } => $"[{argument.Name}]",
            { MaximumNumberOfValues: > 1 } => $"{argument.Name}...",
            _ => argument.Name,
        };
    }

    [GeneratedRegex("--[a-z][a-z-]*")]
    private static partial Regex OptionName();
}
