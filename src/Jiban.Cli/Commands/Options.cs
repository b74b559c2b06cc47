using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Jiban.Cli.Commands;

/// <summary>
/// The options that commands share. A command is built as
/// <c>new Command(name, help) { job }.WithDevice().WithOutput().Runs(run => ...)</c>.
/// </summary>
internal static class Options
{
    public const string Out = "--out", Force = "--force", Device = "--device", Threads = "--threads", Resume = "--resume";
    private const int MostThreads = 4096, LongestList = 1_000_000;

    /// <summary>Sets the command's work, which reports failure by throwing.</summary>
    public static Command Runs(this Command command, Action<Invocation> work)
    {
        command.Action = new CommandWork(work);
        return command;
    }

    /// <summary>Adds --out and --force, for <see cref="Invocation.OpenOutput"/>.</summary>
    public static Command WithOutput(this Command command, bool required = true)
    {
        command.Add(new Option<string?>(Out)
        {
            Description = "Folder for tables, figures, report.html and summary.json",
            HelpName = "DIR",
            Required = required,
        });
        command.Add(new Option<bool>(Force) { Description = "Replace finished results in that folder" });
        return command;
    }

    /// <summary>Adds --resume, and lets every rank run the command; see <see cref="Invocation.OpenRun"/>.</summary>
    public static Command WithRanksAndCheckpoints(this Command command)
    {
        command.Add(new Option<bool>(Resume) { Description = "Go on from the checkpoint in --out, if there is one" });
        return command;
    }

    /// <summary>Adds --device and --threads, for <see cref="Invocation.OpenDevice"/>.</summary>
    public static Command WithDevice(this Command command)
    {
        command.Add(new Option<string>(Device)
        {
            Description = "Where to compute; auto takes a GPU, else the CPU",
            HelpName = "auto|cpu|cuda[:N]|opencl[:N]",
            DefaultValueFactory = _ => "auto",
        });
        command.Add(Parsed<int?>(Threads, "CPU threads [default: all cores]", "N", text => WholeNumber(text, 1, MostThreads)));
        return command;
    }

    /// <summary>Numbers above 0 as 1,2,5 or, log-spaced, as MIN:MAX:COUNT. Required unless there is a fallback.</summary>
    public static Option<double[]> List(string name, string description, string? fallback = null) =>
        new ListOption(name, fallback)
        {
            Description = $"{description}: 1,2,5 or log-spaced MIN:MAX:COUNT{(fallback is null ? "" : $" [default: {fallback}]")}",
            HelpName = "LIST",
            Arity = ArgumentArity.ExactlyOne,
            Required = fallback is null,
            CustomParser = result => Attempt(result, name, ParseList),
        };

    /// <summary>A number above 0.</summary>
    public static Option<double> Positive(string name, string description, string unit, double fallback) =>
        Parsed(name, description, unit, Positive).Or($"{fallback}", Positive);

    /// <summary>A number in a closed range.</summary>
    public static Option<double> Between(string name, string description, string unit, double least, double most, double fallback) =>
        Parsed(name, description, unit, text => Between(text, least, most)).Or($"{fallback}", Number);

    public static Option<int> Seed(string description) =>
        Parsed("--seed", description, "N", text => WholeNumber(text, int.MinValue, int.MaxValue)).Or("1", _ => 1);

    /// <summary>LOW:HIGH. Required unless there is a fallback.</summary>
    public static Option<(double Low, double High)> Band(string name, string description, string? fallback = null) =>
        Parsed(name, description, "LOW:HIGH", ParseBand).Or(fallback, ParseBand);

    /// <summary>One of some names in any letter case, the first by default.</summary>
    public static Option<string> Choice(string name, string description, params string[] names)
    {
        return Parsed(name, description, string.Join('|', names), Parse).Or(names[0], Parse);

        string Parse(string text) => Array.Find(names, valid => valid.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(Jobs.Spelling.Suggest(text, names));
    }

    /// <summary>An option with one value, whose parser refuses by throwing <see cref="InputException"/>.</summary>
    public static Option<T> Parsed<T>(string name, string description, string valueName, Func<string, T> parse) => new(name)
    {
        Description = description,
        HelpName = valueName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result => Attempt(result, name, parse),
    };

    public static double[] ParseList(string text)
    {
        if (text.Split(':') is not [string min, string max, string count])
        {
            return text.Contains(':', StringComparison.Ordinal)
                ? throw new InputException("write a list as 1,2,5 or MIN:MAX:COUNT")
                : Array.ConvertAll(text.Split(','), Positive);
        }

        (double first, double last, int length) = (Positive(min), Positive(max), WholeNumber(count, 2, LongestList));
        double[] values = first < last ? new double[length] : throw new InputException("MIN must be below MAX");
        for (int i = 0; i < length; i++)
        {
            values[i] = i == length - 1 ? last : first * Math.Pow(last / first, i / (length - 1.0));
        }

        return values;
    }

    public static (double Low, double High) ParseBand(string text) =>
        text.Split(':') is [string low, string high] && Number(low) < Number(high)
            ? (Number(low), Number(high))
            : throw new InputException("write a band as LOW:HIGH, with LOW below HIGH");

    private static Option<T> Or<T>(this Option<T> option, string? fallback, Func<string, T> parse)
    {
        option.Required = fallback is null;
        if (fallback is not null)
        {
            option.DefaultValueFactory = _ => parse(fallback);
        }

        return option;
    }

    private static T? Attempt<T>(ArgumentResult result, string name, Func<string, T> parse)
    {
        string text = result.Tokens[^1].Value;
        try
        {
            return parse(text);
        }
        catch (InputException fault)
        {
            result.AddError($"{name} {Formats.Text.Table.Quote(text)}: {fault.Message}");
            return default;
        }
    }

    public static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new InputException($"'{text}' is not a number");

    public static double Positive(string text) =>
        Number(text) is > 0 and double value ? value : throw new InputException($"{text} must be above 0");

    public static double Between(string text, double least, double most) => Number(text) is var value && value >= least && value <= most
        ? value
        : throw new InputException($"{text} must be from {least} to {most}");

    public static int WholeNumber(string text, int least, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : throw new InputException($"'{text}' is not a whole number from {least} to {most}");
}
