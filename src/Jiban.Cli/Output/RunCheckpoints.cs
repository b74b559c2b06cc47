using Jiban.Cli.Jobs;
using Jiban.Formats.Checkpoints;

namespace Jiban.Cli.Output;

/// <summary>Decides what becomes of the checkpoint that an output folder already holds.</summary>
internal static class RunCheckpoints
{
    private const int MostChangesShown = 8;

    /// <summary>Collective. Null if the job turns checkpoints off and none is resumed.</summary>
    /// <exception cref="InputException">The checkpoint to resume is of another job, or cannot be read.</exception>
    public static CheckpointFolder? Open(Invocation run, string output, CheckpointTable job, bool resumes, bool forces)
    {
        string path = Path.Combine(output, CheckpointFolder.Name);
        bool isKept = resumes || job.EverySteps != 0;
        var identity = new RunIdentity(
            run.CommandName, App.Version, run.DeviceId?.Split(':')[0] ?? "", job.Settings(),
            run.Ranks.IsRoot && isKept ? job.InputHashes() : []);
        CheckpointManifest? manifest = null;
        if (run.Ranks.IsRoot)
        {
            manifest = resumes ? Checked(run, path, identity) : null;
            if (manifest is null)
            {
                Clear(run, path, forces);
            }
        }

        // The others look only once the root has settled what the folder holds.
        if (run.Ranks.Broadcast([manifest is not null])[0])
        {
            manifest ??= CheckpointManifest.Read(path)
                ?? throw new InputException($"cannot see {path}: --out must be a folder that all machines share");
        }

        CheckpointFolder? folder = manifest is null && job.EverySteps == 0 ? null : new(path, run.Ranks, identity, manifest)
        {
            EverySteps = job.EverySteps == 0 ? int.MaxValue : job.EverySteps,
            EveryS = job.EveryS,
        };
        run.Ranks.Broadcast<byte>([]);
        return folder;
    }

    private static CheckpointManifest? Checked(Invocation run, string path, RunIdentity identity)
    {
        if (CheckpointManifest.Read(path) is not { Run: var earlier } manifest)
        {
            run.Note("there is no checkpoint to resume, so the run starts from the beginning");
            return null;
        }

        if (identity.ChangesSince(earlier).ToArray() is [_, ..] changes)
        {
            throw new InputException(
                $"{path} cannot be resumed, since the job is not the same: {string.Join("; ", changes.Take(MostChangesShown))}"
                + (changes.Length > MostChangesShown ? $"; and {changes.Length - MostChangesShown} more" : "")
                + ". Undo that, or run without --resume to start again");
        }

        if ((earlier.Version, earlier.Device) != (identity.Version, identity.Device))
        {
            run.Warn($"the checkpoint is from Jiban {earlier.Version} on {earlier.Device}, and goes on with {identity.Version} "
                + $"on {identity.Device}, so the result may differ slightly from an unbroken run's");
        }

        run.Note($"resuming from step {manifest.Step}");
        return manifest;
    }

    /// <summary>A forgotten --resume must not cost hours, so a checkpoint is set aside unless --force lets it go.</summary>
    private static void Clear(Invocation run, string path, bool forces)
    {
        if (forces || !CheckpointFolder.Stands(path))
        {
            CheckpointFolder.Remove(path);
            return;
        }

        string kept = Staging.BackupName(path);
        Directory.Move(path, kept);
        run.Warn($"the run starts again, since --resume was not given. The earlier checkpoint is now {kept}; "
            + $"to go on from it, give it back the name {CheckpointFolder.Name} and add --resume");
    }
}
