using System.CommandLine;
using System.CommandLine.Parsing;

namespace Jiban.Cli.Commands;

/// <summary>
/// The options that commands share. A command is built as
/// <c>new Command(name, help) { job }.WithDevice().WithOutput().Runs(run => ..., "jiban name job.toml --out out")</c>.
/// </summary>
internal static partial class Options
{
    public const string Out = "--out", Force = "--force", Device = "--device", Threads = "--threads", Resume = "--resume";
    private const string ListForms = "1,2,5 or log-spaced MIN:MAX:COUNT";
    private const int MostThreads = 4096;

    /// <summary>Sets the command's work, which reports failure by throwing, and the examples of its help.</summary>
    public static Command Runs(this Command command, Action<Invocation> work, params string[] examples)
    {
        command.Action = new CommandWork(work, examples);
        return command;
    }

    /// <summary>Adds --out and --force, for <see cref="Invocation.OpenOutput"/>.</summary>
    public static Command WithOutput(
        this Command command, bool required = true, string holds = "tables, figures, report.html and summary.json")
    {
        command.Add(new Option<string?>(Out)
        {
            Description = $"Folder for {holds}{(required ? "" : " [default: none]")}",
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
            Description = "cpu, cuda[:N] or opencl[:N]; auto takes a GPU, else the CPU",
            HelpName = "DEVICE",
            DefaultValueFactory = _ => "auto",
        });
        command.Add(Parsed<int?>(Threads, "CPU threads [default: all cores]", "N", text => WholeNumber(text, 1, MostThreads)));
        return command;
    }

    /// <summary>Text, such as a name or a path.</summary>
    public static Option<string?> Text(string name, string description, string valueName) =>
        new(name) { Description = description, HelpName = valueName };

    /// <summary>A path that must be given.</summary>
    public static Option<string> RequiredPath(string name, string description, string valueName) =>
        new(name) { Description = description, HelpName = valueName, Required = true };

    /// <summary>The frequencies of a forward model, which must be given.</summary>
    public static Option<double[]> Frequencies() => Defaulted(
        "--frequencies", $"Frequencies in Hz: {ListForms}", "LIST", null, text => ParseList(text, LeastHz, MostHz, LongestList));

    /// <summary>The frequencies of a measurement.</summary>
    public static Option<double[]> Frequencies(string fallback) =>
        List("--frequencies", "Frequencies in Hz", fallback, LeastHz, MostHz);

    /// <summary>Numbers in a range, at each of which every record is measured.</summary>
    public static Option<double[]> List(string name, string description, string fallback, double least, double most) =>
        Defaulted(
            name, $"{description}: {ListForms}", "LIST", fallback, text => ParseList(text, least, most));

    /// <summary>A number above 0.</summary>
    public static Option<double> Positive(string name, string description, string unit, double fallback) =>
        Defaulted(name, description, unit, $"{fallback}", Positive);

    /// <summary>A number above 0, or null if it is not given. The description says what holds then.</summary>
    public static Option<double?> Positive(string name, string description, string unit) =>
        Parsed<double?>(name, description, unit, text => Positive(text));

    /// <summary>A length in m above 0, or null if it is not given.</summary>
    public static Option<double?> Length(string name, string description) =>
        Parsed<double?>(name, description, "M", text => OnEarth(Positive(text)));

    /// <summary>A number in a closed range.</summary>
    public static Option<double> Between(
        string name, string description, string unit, (double Least, double Most) range, double fallback) =>
        Defaulted(name, description, unit, $"{fallback}", text => Between(text, range.Least, range.Most));

    public static Option<int> Count(string name, string description, int most, int fallback) =>
        Defaulted(name, description, "N", $"{fallback}", text => WholeNumber(text, 1, most));

    public static Option<int> Seed(string description) =>
        Defaulted("--seed", description, "N", "1", text => WholeNumber(text, int.MinValue, int.MaxValue));

    /// <summary>LOW:HIGH. Required unless there is a fallback.</summary>
    public static Option<(double Low, double High)> Band(string name, string description, string? fallback = null) =>
        Defaulted(name, description, "LOW:HIGH", fallback, ParseBand);

    /// <summary>LOW:HIGH, or null if it is not given. The description says what holds then.</summary>
    public static Option<(double Low, double High)?> OptionalBand(string name, string description) =>
        Parsed<(double, double)?>(name, description, "LOW:HIGH", text => ParseBand(text));

    /// <summary>The --band of a receiver function.</summary>
    public static Option<Signals.PassBand> WholeBand() =>
        Defaulted("--band", "Frequencies in Hz that pass whole", "LOW:HIGH", "1:10", text =>
        {
            (double lowHz, double highHz) = ParseBand(text);
            return new Signals.PassBand(lowHz, highHz);
        });

    /// <summary>One of some names in any letter case, the first by default.</summary>
    public static Option<string> Choice(string name, string description, params string[] names) =>
        Defaulted(name, $"{description}: {string.Join(", ", names[..^1])} or {names[^1]}", "NAME", names[0], text =>
            Array.Find(names, valid => valid.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(Jobs.Spelling.Suggest(text, names)));

    /// <summary>An option with one value, whose parser refuses by throwing <see cref="InputException"/>.</summary>
    public static Option<T> Parsed<T>(string name, string description, string valueName, Func<string, T> parse) =>
        new Option<T>(name).Takes(description, valueName, parse);

    /// <summary>The same with a default, written as a user would. It is required if there is none.</summary>
    public static Option<T> Defaulted<T>(
        string name, string description, string valueName, string? fallback, Func<string, T> parse) =>
        fallback is null
            ? new Option<T>(name) { Required = true }.Takes(description, valueName, parse)
            : new OptionWithDefault<T>(name) { DefaultValueFactory = _ => parse(fallback) }
                .Takes($"{description} [default: {fallback}]", valueName, parse);

    /// <summary>Runs a library call that judges several values together, and blames the options that were given.</summary>
    public static T Judged<T>(this Invocation run, Option[] options, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (InputException fault) when (Array.Exists(options, run.Has))
        {
            throw new InputException(
                $"{string.Join(", ", options.Where(run.Has).Select(one => one.Name))}: {fault.Message}", fault);
        }
    }

    public static void Judged(this Invocation run, Option[] options, Action check) => run.Judged(options, () =>
    {
        check();
        return true;
    });

    private static Option<T> Takes<T>(this Option<T> option, string description, string valueName, Func<string, T> parse)
    {
        (option.Description, option.HelpName, option.Arity) = (description, valueName, ArgumentArity.ExactlyOne);
        option.CustomParser = result => Attempt(result, option.Name, parse);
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
}
