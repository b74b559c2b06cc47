using Jiban.Compute.Ranks;
using Jiban.Runs;
using Jiban.Simulation.Parts;

namespace Jiban.Simulation.Output;

/// <summary>Everything that watches the wavefield and hands results to the sinks. All but restoring is collective.</summary>
internal sealed class Recorders
{
    private readonly SimulationPlan plan;
    private readonly RankGroup ranks;
    private readonly ResultWriter writer;
    private readonly Action checkStable;
    private readonly TraceRecorder traces;
    private readonly SurfaceRecorder surface;
    private readonly DerivedField? derived;
    private readonly SnapshotRecorder[] snapshots;

    /// <param name="domain">The rank's wavefield.</param>
    /// <param name="writer">The way to the sinks.</param>
    /// <param name="checkStable">Collective. Throws, with the cause, if the run has blown up.</param>
    public Recorders(Subdomain domain, ResultWriter writer, Action checkStable)
    {
        (plan, ranks, this.writer, this.checkStable) = (domain.Plan, domain.Ranks, writer, checkStable);
        traces = new TraceRecorder(domain);
        surface = new SurfaceRecorder(domain);
        derived = plan.Output.DerivedRows is (int top, int bottom) ? new DerivedField(domain, top, bottom) : null;
        snapshots = [.. plan.SnapshotSeries.Select(series =>
            new SnapshotRecorder(domain, series, derived?.Fields ?? domain.Fields, derived?.First ?? 0))];
    }

    /// <summary>Looks at the field after a step, counted from 0.</summary>
    public void Record(int step)
    {
        int done = step + 1;
        traces.Record();
        surface.Record(done);
        if (IsSnapshotDue(done))
        {
            derived?.Complete();
            TakeSnapshots(done);
        }

        derived?.Advance(isReadNext: IsSnapshotDue(done + 1));
    }

    /// <summary>Hands on what the traces have gathered, at least once in each batch of steps.</summary>
    public void Drain() => traces.Drain(writer);

    /// <summary>After this, the sinks have had every result so far.</summary>
    public void Save(IStateWriter state)
    {
        Drain();
        traces.Save(state);
    }

    public void Restore(IStateReader state) => traces.Restore(state);

    public void Finish() => surface.Finish(plan.Steps, writer);

    private bool IsSnapshotDue(int steps)
    {
        bool isDue = false;
        for (int series = 0; series < snapshots.Length; series++)
        {
            isDue |= plan.SnapshotSeries[series].DueAfter(steps) is not null;
        }

        return isDue;
    }

    private void TakeSnapshots(int steps)
    {
        for (int series = 0; series < snapshots.Length; series++)
        {
            if (plan.SnapshotSeries[series].DueAfter(steps) is { } index)
            {
                if (ranks.AllGather(snapshots[series].Take()).Contains(false))
                {
                    checkStable();
                }

                writer.WriteFrame(series, index, snapshots[series].Collect());
            }
        }
    }
}
