using Jiban.Compute.Ranks;

namespace Jiban.Runs;

/// <summary>The ranks that share a long run, and where it keeps its checkpoints, if it does.</summary>
internal sealed record RunContext(RankGroup Ranks, ICheckpointStore? Store)
{
    /// <summary>One process, and no checkpoints.</summary>
    public static RunContext Plain { get; } = new(RankGroup.Alone, null);

    public long ResumedStep => Store?.ResumedStep ?? 0;

    public IReadOnlyList<IStateReader> ResumedParts => Store?.ResumedParts ?? [];

    /// <summary>Collective, between two steps. Writes a checkpoint if one is due, or if any rank has been told to stop.</summary>
    /// <param name="step">The steps done, counted over the whole run.</param>
    /// <param name="confers">
    /// Whether to look at the clock and the token, which makes ranks wait for each other. It must be the same on all.
    /// </param>
    /// <param name="write">Writes this rank's state; it may make collective calls.</param>
    /// <param name="cancellation">Stops the run here, on every rank.</param>
    /// <param name="taken">The steps since the last pause. A checkpoint that fell due at any of them is written now.</param>
    public void Pause(long step, bool confers, Action<IStateWriter> write, CancellationToken cancellation, int taken = 1)
    {
        (bool Stops, bool IsDue)[] votes = confers || Ranks.Count == 1
            ? Ranks.AllGather((cancellation.IsCancellationRequested, Ranks.IsRoot && Store is { IsDueNow: true }))
            : [];
        bool stops = Array.Exists(votes, vote => vote.Stops);
        bool isDue = Array.Exists(votes, vote => vote.IsDue);
        for (int back = 0; back < taken && Store is not null; back++)
        {
            isDue |= Store.IsDueAt(step - back);
        }

        if (Store is not null && (stops || isDue))
        {
            Store.Save(step, write);
        }

        if (stops)
        {
            throw new OperationCanceledException(cancellation);
        }
    }
}
