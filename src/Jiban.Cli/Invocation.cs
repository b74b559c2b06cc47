using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Jobs;
using Jiban.Cli.Output;
using Jiban.Compute;
using Jiban.Compute.Ranks;
using Jiban.Formats;
using Jiban.Formats.Checkpoints;
using Jiban.Runs;

namespace Jiban.Cli;

/// <summary>One run of a command: its arguments, streams, warnings and device.</summary>
internal sealed class Invocation(
    ParseResult parsed, TextWriter output, TextWriter error, bool errorIsTerminal, RankGroup ranks,
    CancellationToken cancellation) : IDisposable
{
    private readonly List<string> warnings = [];
    private readonly HashSet<string> warned = [];
    private OutputFolder? opened;

    /// <summary>The ranks that share the work: this one alone, unless the command can be spread.</summary>
    public RankGroup Ranks { get; } =
        parsed.CommandResult.Command.Options.Any(option => option.Name == Options.Resume) ? ranks : RankGroup.Alone;

    /// <summary>Null until <see cref="OpenRun"/>, and if the job turns them off.</summary>
    public CheckpointFolder? Checkpoints { get; private set; }

    /// <summary>Standard output, for results alone.</summary>
    public TextWriter Out => output;

    public CancellationToken Cancellation => cancellation;

    public ProgressLine Progress { get; } = new(error, errorIsTerminal, TimeProvider.System);

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Such as "cpu" or "cuda:0"; null until <see cref="OpenDevice"/>.</summary>
    public string? DeviceId { get; private set; }

    /// <summary>The metadata that records were given, for the summary; null if the command reads no records.</summary>
    public JsonObject? Metadata { get; set; }

    /// <summary>Such as "forward dispersion".</summary>
    public string CommandName
    {
        get
        {
            string name = "";
            for (CommandResult level = parsed.CommandResult; level.Parent is CommandResult above; level = above)
            {
                name = $"{level.Command.Name} {name}";
            }

            return name.Trim();
        }
    }

    private string OutputPath =>
        parsed.GetValue<string?>(Options.Out) ?? throw new InputException("--out DIR is needed, to say where the results go");

    /// <summary>Whether --out was given.</summary>
    public bool HasOutput => parsed.GetValue<string?>(Options.Out) is not null;

    public T Get<T>(Option<T> option) => parsed.GetValue(option)!;

    /// <summary>Whether an option was written, rather than left to its default.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>A list; null if it was not given, where the parser would make it empty.</summary>
    public T[]? Given<T>(Option<T[]?> option) => parsed.GetValue(option) is [_, ..] values ? values : null;

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Prints a line on standard error.</summary>
    public void Note(string message)
    {
        Progress.Clear();
        error.WriteLine(message);
    }

    /// <summary>Prints a warning and keeps it for the summary and the report.</summary>
    public void Warn(string message)
    {
        lock (warnings)
        {
            if (warned.Add(message))
            {
                warnings.Add(message);
                Note($"warning: {message}");
            }
        }
    }

    /// <summary>Collective. Opens the device that --device and --threads ask for, and says which it is.</summary>
    /// <param name="isSmall">Whether the CPU would finish before a GPU had started; auto then looks for none.</param>
    public Device OpenDevice(bool isSmall = false)
    {
        string name = parsed.GetRequiredValue<string>(Options.Device);
        Device device;
        try
        {
            device = Device.Open(isSmall && name == "auto" ? "cpu" : name, parsed.GetValue<int?>(Options.Threads), Ranks);
        }
        catch (DeviceException missing)
        {
            throw new InputException(missing.Message, missing);
        }

        DeviceId = device.Id;
        Note($"device: {device.Description}{(Ranks.Count > 1 ? $" (rank 0 of {Ranks.Count})" : "")}");
        return device;
    }

    /// <summary>The folder that --out and --force ask for. Call it before the work starts, and on the root alone.</summary>
    public OutputFolder OpenOutput() => opened ??= new(OutputPath, parsed.GetValue<bool>(Options.Force), Warn);

    /// <summary>Collective, after <see cref="OpenDevice"/>. Opens the output on the root, and the checkpoints in it.</summary>
    public RunContext OpenRun(CheckpointTable job)
    {
        Checkpoints = RunCheckpoints.Open(
            this, Ranks.IsRoot ? OpenOutput().Root : OutputPath, job, parsed.GetValue<bool>(Options.Resume),
            parsed.GetValue<bool>(Options.Force));
        return new RunContext(Ranks, Checkpoints);
    }

    /// <summary>Writes summary.json, after every other file, and says where the results are.</summary>
    /// <param name="folder">The run's folder.</param>
    /// <param name="results">The command's results, which become top-level keys.</param>
    /// <param name="settings">Every resolved setting.</param>
    /// <param name="seed">The seed, if the run drew random numbers.</param>
    public void Finish(OutputFolder folder, JsonObject results, JsonObject settings, long? seed = null)
    {
        var summary = new JsonObject
        {
            [StoredFormat.VersionKey] = StoredFormat.Summary.Version,
            ["version"] = App.Version,
            ["command"] = CommandName,
            ["device"] = DeviceId,
            ["ranks"] = Ranks.Count,
            ["seed"] = seed,
        };
        foreach ((string key, JsonNode? value) in results)
        {
            summary.Add(key, Json.From(value));
        }

        summary.Add("warnings", Json.From(warnings));
        summary.Add("settings", Json.From(settings));
        if (Metadata is not null)
        {
            summary.Add("metadata", Json.From(Metadata));
        }

        folder.Finish(summary, isDurable: Checkpoints?.SavedStep is not null);
        Checkpoints?.Discard();
        Note($"results: {folder.Root}");
    }

    public void Dispose()
    {
        using (opened)
        {
            Checkpoints?.Dispose();
        }
    }
}
