using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Reflection;
using Jiban.Cli.Commands;
using Jiban.Cli.Jobs;
using Jiban.Cli.Simulate;
using Jiban.Compute.Ranks;

namespace Jiban.Cli;

/// <summary>The jiban command, from arguments to exit status. It keeps no state, so runs may share a process.</summary>
internal static class App
{
    public const int Done = 0, Failed = 1, BadInput = 2, Interrupted = 130;

    public static string Version =>
        typeof(App).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>Every rank calls this, and only the root speaks.</summary>
    public static int Run(
        string[] args, TextWriter output, TextWriter error, bool errorIsTerminal, RankGroup ranks, CancellationToken cancellation)
    {
        ParseResult parsed = Parse(args);
        var run = new Invocation(
            parsed, ranks.IsRoot ? output : TextWriter.Null, ranks.IsRoot ? error : TextWriter.Null, errorIsTerminal, ranks,
            cancellation);
        (int Status, string Message) end = (Done, "");
        try
        {
            using (run)
            {
                if (ranks.IsRoot || run.Ranks == ranks)
                {
                    Dispatch(parsed, run, idleRanks: ranks.Count - run.Ranks.Count);
                }
            }

            output.Flush();
        }
        catch (Exception thrown)
        {
            end = Explain(thrown);
            run.Progress.Clear();
        }

        return ranks.End(end.Status, end.Message, message => error.WriteLine(run.Checkpoints?.SavedStep is { } step
            ? $"{message}\n--resume goes on from the checkpoint of step {step}"
            : message));
    }

    /// <summary>The command that the arguments name, or with none the whole tree.</summary>
    public static Command Root(string[] args) =>
        new Command("jiban", "Wave simulation and site inversion for engineering seismology.")
        {
            new HelpOption(),
            new Option<bool>("--version") { Description = "Show the version", Action = new VersionAction() },
        }.With(
            args,
            ("init", InitCommand.Create),
            ("devices", DevicesCommand.Create),
            ("convert", ConvertCommand.Create),
            ("forward", () => Forward.ForwardCommand.Create(args is ["forward", ..] ? args[1..] : [])),
            ("measure", Measure.MeasureCommand.Create),
            ("invert", Invert.InvertCommand.Create),
            ("recover", Recover.RecoverCommand.Create),
            ("basin", Basin.BasinCommand.Create),
            ("records", Records.RecordsCommand.Create),
            ("simulate", SimulateCommand.Create),
            ("sensitivity", Sensitivity.SensitivityCommand.Create),
            ("gmpe", Gmpe.GmpeCommand.Create));

    // Without the replacer, a file name that starts with @ is not taken for a file of arguments.
    public static ParseResult Parse(string[] args) =>
        Root(args).Parse(args.Length > 0 ? args : ["--help"], new() { ResponseFileTokenReplacer = null });

    /// <summary>Whether the arguments name a command's work, and are all known to it.</summary>
    public static bool IsRunnable(ParseResult parsed) =>
        parsed is { Errors.Count: 0, Action: CommandWork } && UnknownOption(parsed) is null;

    private static void Dispatch(ParseResult parsed, Invocation run, int idleRanks)
    {
        if (parsed.Action is HelpAction)
        {
            Help.Write(parsed, run.Out);
        }
        else if (parsed.Action is VersionAction)
        {
            parsed.Invoke(new InvocationConfiguration { Output = run.Out, EnableDefaultExceptionHandler = false });
        }
        else if (IsRunnable(parsed) && parsed.Action is CommandWork work)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (idleRanks > 0)
            {
                run.Warn($"{run.CommandName} runs as one process, so the other {idleRanks} stay idle");
            }

            work.Run(run);
            run.Progress.Clear();
        }
        else
        {
            throw new InputException($"{UsageFault(parsed)}\nSee `{$"jiban {run.CommandName}".Trim()} --help`.");
        }
    }

    private static string UsageFault(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [[not '-', ..] token, ..])
        {
            return $"unknown command '{token}', {Spelling.Suggest(token, [.. command.Subcommands.Select(sub => sub.Name)])}";
        }

        if (UnknownOption(parsed) is { } unknown)
        {
            string[] valid = [.. command.Options.Select(option => option.Name).Union(["--help"])];
            return $"unknown option '{unknown}', {Spelling.Suggest(unknown, valid)}";
        }

        return command.Subcommands.Count > 0
            ? $"a command is needed: {string.Join(", ", command.Subcommands.Select(sub => sub.Name))}"
            : string.Join("\n", parsed.Errors.Select(fault => fault.Message));
    }

    /// <summary>Left to itself, the parser takes a misspelt option for a file name.</summary>
    private static string? UnknownOption(ParseResult parsed) => parsed.Tokens
        .TakeWhile(token => token.Type != TokenType.DoubleDash)
        .FirstOrDefault(token => token.Type == TokenType.Argument && token.Value is ['-', '-', ..])?.Value;

    /// <summary>Only a defect in Jiban itself shows a stack trace.</summary>
    private static (int Status, string Message) Explain(Exception thrown) => thrown switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        OperationCanceledException => (Interrupted, "interrupted"),
        RankFailedException failure => (failure.Status, failure.Message),
        InputException => (BadInput, $"error: {thrown.Message}"),
        OutOfMemoryException => (Failed, "error: out of memory"),
        IOException or UnauthorizedAccessException or NotFiniteNumberException => (Failed, $"error: {thrown.Message}"),
        _ when thrown.GetType().Namespace?.Split('.')[0] == nameof(Jiban) => (Failed, $"error: {thrown.Message}"),
        _ => (Failed, $"internal error, please report it: {thrown}"),
    };

    private sealed class VersionAction : System.CommandLine.Invocation.SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(Version);
            return Done;
        }
    }
}
