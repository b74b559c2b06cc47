using System.Diagnostics;
using Jiban.Compute;
using Jiban.Runs;
using Jiban.Simulation.Output;
using Jiban.Simulation.Parts;

namespace Jiban.Simulation.Stepping;

/// <summary>
/// Runs a rank's share of a plan. Step n takes stress to time (n + ½) Δt, with the sources at n Δt, and velocity to (n + 1) Δt.
/// Steps go in batches; within one, nothing but a snapshot or a halo passes between host and device.
/// </summary>
internal sealed class TimeLoop
{
    public const int BatchSteps = 64;

    /// <summary>Cell updates after which a device is awaited, so that a large grid reports and stops promptly.</summary>
    private const long UpdatesPerReport = 200_000_000;

    private readonly Subdomain domain;
    private readonly SimulationPlan plan;
    private readonly Propagator waves;
    private readonly Drive[] drives;
    private readonly StabilityWatch watch;
    private readonly Recorders recorders;
    private int done;

    private TimeLoop(Subdomain domain, IReadOnlyList<WavefieldSink> sinks)
    {
        (this.domain, plan, waves) = (domain, domain.Plan, new Propagator(domain));
        drives = Drive.Of(plan, domain.Part);
        double fieldUnit = Drive.FieldUnit(drives);
        Array.ForEach(drives, drive => drive.Load(domain, fieldUnit));
        watch = new StabilityWatch(plan);
        recorders = new Recorders(domain, new ResultWriter(plan, sinks, fieldUnit), CheckStable);
    }

    /// <summary>Collective. Only the root's sinks are given results; a resumed run gives those after its checkpoint.</summary>
    public static SimulationResult Run(
        SimulationPlan plan, Device device, RunContext context, IReadOnlyList<WavefieldSink> sinks,
        IProgress<SimulationProgress>? progress, CancellationToken cancellation)
    {
        using var buffers = new BufferSet(device);
        return new TimeLoop(new Subdomain(buffers, plan, context.Ranks), context.Ranks.IsRoot ? sinks : [])
            .Run(context, progress, cancellation);
    }

    private SimulationResult Run(RunContext context, IProgress<SimulationProgress>? progress, CancellationToken cancellation)
    {
        long stepsPerReport = Math.Clamp(UpdatesPerReport * domain.Ranks.Count / plan.Cells, 1, BatchSteps);
        int first = done = (int)context.ResumedStep;
        Action<IStateWriter> save = Save;
        if (first > 0)
        {
            Restore(context.ResumedParts);
        }

        var clock = Stopwatch.StartNew();
        if (first == 0)
        {
            LeadIn(cancellation);
        }

        while (done < plan.Steps)
        {
            Step(isFirst: done == first);
            bool reports = done % stepsPerReport == 0 || done == plan.Steps;
            if (reports && progress is not null)
            {
                domain.Device.Synchronize();
                progress.Report(
                    new SimulationProgress(first, done, plan.Steps, plan.Cells, clock.Elapsed) { Energy = watch.Energy });
            }

            if (done < plan.Steps)
            {
                context.Pause(done, confers: reports, save, cancellation);
            }
        }

        TimeSpan elapsed = clock.Elapsed;
        recorders.Finish();
        long[] bytes = domain.Ranks.AllGather(domain.Buffers.Bytes);
        return new SimulationResult(elapsed, (double)plan.Cells * (plan.Steps - first) / elapsed.TotalSeconds, bytes.Sum())
        {
            MostBytesOnARank = bytes.Max(),
            Warnings = watch.Absorber.Warning is { } warning ? [warning] : [],
        };
    }

    private void Step(bool isFirst)
    {
        int step = done++, inBatch = step % BatchSteps;
        if (inBatch == 0 || isFirst)
        {
            Array.ForEach(drives, drive => drive.Prepare(step - inBatch));
        }

        Advance(drives, inBatch);
        recorders.Record(step);
        if (done % BatchSteps == 0)
        {
            waves.ApplyFriction();
        }

        if (done % BatchSteps == 0 || done == plan.Steps)
        {
            CheckStable();
            recorders.Drain();
        }
    }

    private void Advance(Drive[] acting, int inBatch)
    {
        Array.ForEach(acting, drive => drive.AddStress(inBatch));
        waves.Step();
        Array.ForEach(acting, drive => drive.AddVelocity(inBatch));
    }

    /// <summary>Takes the steps before time 0, which nothing records.</summary>
    private void LeadIn(CancellationToken cancellation)
    {
        for (int step = -drives.Max(drive => drive.LeadSteps); step < 0; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Drive[] acting = Array.FindAll(drives, drive => step >= -drive.LeadSteps);
            Array.ForEach(acting, drive => drive.Prepare(step));
            Advance(acting, 0);
        }
    }

    private void CheckStable() => watch.Check(waves, done * plan.TimeStepS);

    private void Save(IStateWriter writer)
    {
        recorders.Save(writer);
        watch.Save(writer);
        domain.State.ForEach(array => array.Save(writer));
    }

    private void Restore(IReadOnlyList<IStateReader> parts)
    {
        recorders.Restore(parts[0]);
        watch.Restore(parts[0]);
        waves.SetAbsorber(watch.Absorber.Reinforcements);
        domain.State.ForEach(array => array.Restore(parts));
    }
}
