using Jiban.Formats.Checkpoints;

namespace Jiban.Cli.Jobs;

/// <summary>The [checkpoint] table of a job, and what a checkpoint must remember of the rest.</summary>
internal sealed class CheckpointTable
{
    public const string Key = "checkpoint";

    private readonly JobTable file;

    /// <param name="file">The job file's top level, which may still be read afterwards.</param>
    public CheckpointTable(JobTable file)
    {
        this.file = file;
        JobTable table = file.OptionalTable(Key, "every_steps", "every_s");
        EverySteps = table.Has("every_steps") ? table.Integer("every_steps") : null;
        EveryS = table.Has("every_s") && EverySteps != 0 ? table.Positive("every_s") : null;
    }

    /// <summary>0 turns checkpoints off.</summary>
    public int? EverySteps { get; }

    public double? EveryS { get; }

    /// <summary>Every setting but this table's, which may change from one leg of a run to the next.</summary>
    public Dictionary<string, string> Settings() => RunIdentity.Flatten(file.Settings)
        .Where(setting => !setting.Key.StartsWith($"{Key}.", StringComparison.Ordinal)).ToDictionary();

    public Dictionary<string, string> InputHashes() =>
        file.Inputs.ToDictionary(input => input.Key, input => RunIdentity.HashOf(input.Value));
}
