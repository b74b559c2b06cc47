using Jiban.Compute;
using Jiban.Compute.Ranks;
using Jiban.Runs;
using Jiban.Simulation.Perturbations;

namespace Jiban.Simulation.Sensitivity;

/// <summary>
/// Deals a job's simulations out to the ranks. After every batch the root collects their traces, and stretches each medium that
/// is then whole. A run's number is medium × changes + change, in the order of <see cref="SensitivityJob.Changes"/>. A step is
/// as many runs as one medium has.
/// </summary>
/// <remarks>
/// The root's part of a checkpoint holds runs (int32, the numbers of the finished runs) and traces (float32 [run][sample], in
/// m/s, in that order). The other parts are empty.
/// </remarks>
internal sealed class SharedRuns(SensitivityPlan plan, RunContext context)
{
    private readonly RankGroup ranks = context.Ranks;
    private readonly int changes = plan.Runs / plan.Job.Realizations, samples = plan.OneRun.SampleCount;
    private readonly List<int> finished = [];

    /// <summary>By run, and by medium; filled on the root alone.</summary>
    private readonly float[]?[] traces = new float[plan.Runs][];
    private readonly MediumRuns?[] media = new MediumRuns[plan.Job.Realizations];

    /// <summary>Collective. Gives the root every medium, and the other ranks none.</summary>
    /// <param name="device">This rank's.</param>
    /// <param name="batch">The most runs that it takes at once.</param>
    /// <param name="progress">Is told the share of all ranks' work that is done.</param>
    /// <param name="cancellation">Gives up the batch under way, and stops once the finished runs are stored.</param>
    public MediumRuns[] Run(Device device, int batch, IProgress<double>? progress, CancellationToken cancellation)
    {
        if (context.ResumedParts is [var root, ..])
        {
            int[] runs = root.Read<int>("runs");
            Take(runs, ranks.IsRoot ? Stepper.OfLength(root.Read<float>("traces"), (long)runs.Length * samples, "traces") : []);
        }

        // Neighbouring runs share a random field, so each rank takes a stretch of those that are left.
        int[] left = [.. Enumerable.Range(0, plan.Runs).Except(finished)];
        int[][][] batches = [.. ranks.AllGather(batch).Select((most, rank) => Batches(left, rank, most))];
        var fields = new FieldCache();
        for (int turn = 0; turn < batches.Max(ofRank => ofRank.Length); turn++)
        {
            (int before, int together) = (finished.Count, batches.Sum(ofRank => ofRank.ElementAtOrDefault(turn)?.Length ?? 0));
            int[] own = batches[ranks.Index].ElementAtOrDefault(turn) ?? [];
            float[] found = [];
            try
            {
                found = own is [] ? [] : plan.Simulate(
                    device, own, fields, done => progress?.Report((before + together * done) / plan.Runs), cancellation);
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // The pause below stops every rank.
                own = [];
            }

            Take(ranks.AllGather(own), [.. ranks.Gather(found).SelectMany(ofRank => ofRank)]);
            int step = finished.Count / changes;
            context.Pause(step, confers: true, Save, cancellation, taken: step - before / changes);
        }

        return [.. media.OfType<MediumRuns>()];
    }

    private int[][] Batches(int[] runs, int rank, int most)
    {
        (int first, int count) = ranks.Share(runs.Length, rank);
        return count == 0 ? [] : [.. runs.Skip(first).Take(count).Chunk(SensitivityPlan.EvenBatch(count, most))];
    }

    private void Take(int[] runs, float[] found)
    {
        finished.AddRange(runs);
        foreach ((int row, int run) in (ranks.IsRoot ? runs : []).Index())
        {
            traces[run] = found[(row * samples)..((row + 1) * samples)];
            int medium = run / changes;
            float[][] known = [.. traces.Skip(medium * changes).Take(changes).OfType<float[]>()];
            if (known.Length == changes)
            {
                media[medium] = new MediumRuns(
                    plan.Job, plan.SeedOf(medium), [.. known.Select(trace => Array.ConvertAll(trace, value => (double)value))],
                    keepsCodas: medium == 0);
            }
        }
    }

    private void Save(IStateWriter state)
    {
        if (ranks.IsRoot)
        {
            state.Write<int>("runs", [.. finished]);
            state.Write<float>("traces", [.. finished.SelectMany(run => traces[run]!)]);
        }
    }
}
