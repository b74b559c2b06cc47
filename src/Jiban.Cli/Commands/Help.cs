using System.CommandLine;

namespace Jiban.Cli.Commands;

/// <summary>A command's help: the parser's own, with defaults as a user would write them, and then examples.</summary>
internal static class Help
{
    public static void Write(ParseResult parsed, TextWriter output)
    {
        Command command = parsed.CommandResult.Command;
        foreach (IStatesDefault option in command.Options.OfType<IStatesDefault>())
        {
            option.HideParsedDefault();
        }

        parsed.Invoke(new InvocationConfiguration { Output = output, EnableDefaultExceptionHandler = false });
        IReadOnlyList<string> examples = Examples(command);
        output.WriteLine(examples.Count > 1 ? "Examples:" : "Example:");
        foreach (string example in examples)
        {
            output.WriteLine($"  {example}");
        }
    }

    /// <summary>A group of commands shows the first example of each.</summary>
    public static IReadOnlyList<string> Examples(Command command) => command.Action is CommandWork work
        ? work.Examples
        : [.. command.Subcommands.SelectMany(child => Examples(child).Take(1))];
}

/// <summary>An option whose description gives its default, which the parser would print as (1, 10) or as 200 numbers.</summary>
internal interface IStatesDefault
{
    void HideParsedDefault();
}

internal sealed class OptionWithDefault<T>(string name) : Option<T>(name), IStatesDefault
{
    public void HideParsedDefault() => DefaultValueFactory = null;
}
