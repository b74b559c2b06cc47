using System.Diagnostics;
using Jiban.Compute.Ranks;
using Jiban.Runs;

namespace Jiban.Formats.Checkpoints;

/// <summary>
/// A run's checkpoints, in a folder that all ranks see. New parts get new names, and the manifest turns to them only once all are
/// on the disk, so the run may be killed at any instant.
/// </summary>
internal sealed class CheckpointFolder : ICheckpointStore, IDisposable
{
    public const string Name = "jiban-checkpoint";

    /// <summary>By default checkpoints are at least a minute apart, and take at most 2 % of the time.</summary>
    private const double LeastApartS = 60, LeastWorkPerCost = 50;

    private const string Parts = "*-rank-*.state";

    /// <summary>The manifest is first, so that a half-removed checkpoint is none.</summary>
    private static readonly string[] OwnFiles =
        [CheckpointManifest.Name, CheckpointManifest.PendingName, Parts, "traces-*.f32", "snapshots-*.f32"];

    private readonly string path;
    private readonly RankGroup ranks;
    private readonly RunIdentity run;
    private readonly CheckpointManifest? resumed;
    private readonly Dictionary<string, ResultLog> logs = [];
    private readonly Stopwatch sinceLast = Stopwatch.StartNew();
    private double lastCostS;
    private int serial;

    /// <param name="path">The folder, which is made when first needed.</param>
    /// <param name="ranks">The ranks of this run.</param>
    /// <param name="run">The job; only the root's is used.</param>
    /// <param name="resumed">The folder's manifest, to go on from it; null if it has none.</param>
    public CheckpointFolder(string path, RankGroup ranks, RunIdentity run, CheckpointManifest? resumed)
    {
        (this.path, this.ranks, this.run, this.resumed) = (path, ranks, run, resumed);
        (serial, SavedStep) = (resumed?.Serial ?? 0, resumed?.Step);
        ResumedParts = [.. Enumerable.Range(0, resumed?.Ranks ?? 0).Select(rank => new CheckpointPart(PartPath(serial, rank)))];
        RemoveOtherParts();
    }

    /// <summary>Steps between checkpoints, in place of the clock.</summary>
    public int? EverySteps { get; init; }

    public double? EveryS { get; init; }

    /// <summary>The step of the checkpoint that stands, if one does.</summary>
    public long? SavedStep { get; private set; }

    public long ResumedStep => resumed?.Step ?? 0;

    public IReadOnlyList<IStateReader> ResumedParts { get; }

    public bool IsDueNow => sinceLast.Elapsed.TotalSeconds
        >= (EveryS ?? (EverySteps is null ? Math.Max(LeastApartS, LeastWorkPerCost * lastCostS) : double.PositiveInfinity));

    public bool IsDueAt(long step) => step % EverySteps == 0;

    /// <summary>Whether a folder holds a finished checkpoint.</summary>
    public static bool Stands(string path) => File.Exists(Path.Combine(path, CheckpointManifest.Name));

    /// <summary>Removes a checkpoint's files, and its folder unless that is a link or holds anything else.</summary>
    public static void Remove(string path)
    {
        if (!Directory.Exists(path))
        {
            return;
        }

        foreach (string pattern in OwnFiles)
        {
            Array.ForEach(Directory.GetFiles(path, pattern), File.Delete);
        }

        if (new DirectoryInfo(path).LinkTarget is null && !Directory.EnumerateFileSystemEntries(path).Any())
        {
            Directory.Delete(path);
        }
    }

    /// <summary>Opens a log on the root, cut back to where it was at the resumed checkpoint.</summary>
    public ResultLog Log(string name)
    {
        LogMark? mark = resumed is null ? null
            : resumed.Logs.GetValueOrDefault(name) ?? throw CheckpointManifest.Damaged(path, $"it does not list {name}");
        Directory.CreateDirectory(path);
        return logs[name] = new ResultLog(Path.Combine(path, name), mark);
    }

    public void Save(long step, Action<IStateWriter> write)
    {
        sinceLast.Restart();
        Directory.CreateDirectory(path);
        CheckpointPart.Write(PartPath(serial + 1, ranks.Index), write);
        long[][] lengths = ranks.Gather([new FileInfo(PartPath(serial + 1, ranks.Index)).Length]);
        if (ranks.IsRoot)
        {
            Commit(step, [.. lengths.Select(length => length[0])]);
        }

        (serial, SavedStep) = (serial + 1, step);
        RemoveOtherParts();
        ranks.Broadcast<byte>([]);
        lastCostS = sinceLast.Elapsed.TotalSeconds;
        sinceLast.Restart();
    }

    /// <summary>Removes the checkpoint, once the results are finished.</summary>
    public void Discard()
    {
        SavedStep = null;
        Dispose();
    }

    /// <summary>Leaves the last checkpoint, and nothing of a later one that failed.</summary>
    public void Dispose()
    {
        foreach (ResultLog log in logs.Values)
        {
            log.Dispose();
        }

        if (ranks.IsRoot && SavedStep is null)
        {
            Remove(path);
        }

        RemoveOtherParts();
    }

    private string PartPath(int number, int rank) => Path.Combine(path, $"{number}-rank-{rank}.state");

    private void Commit(long step, long[] lengths)
    {
        foreach ((int rank, long length) in lengths.Index())
        {
            using FileStream? part = File.Exists(PartPath(serial + 1, rank)) ? File.OpenRead(PartPath(serial + 1, rank)) : null;
            if (part?.Length != length)
            {
                throw new IOException(
                    $"rank 0 cannot see what rank {rank} wrote in {path}: choose an --out that all machines share, "
                    + "or set every_steps = 0 in [checkpoint]");
            }
        }

        new CheckpointManifest
        {
            Step = step,
            Ranks = ranks.Count,
            Serial = serial + 1,
            Logs = logs.ToDictionary(log => log.Key, log => log.Value.Mark()),
            Run = run,
        }.Write(path);
        Disk.FlushFolder(Path.GetDirectoryName(path)!);
    }

    private void RemoveOtherParts()
    {
        foreach (string part in ranks.IsRoot && Directory.Exists(path) ? Directory.GetFiles(path, Parts) : [])
        {
            if (!Path.GetFileName(part).StartsWith($"{serial}-", StringComparison.Ordinal))
            {
                File.Delete(part);
            }
        }
    }
}
