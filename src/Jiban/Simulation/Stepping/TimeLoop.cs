using System.Diagnostics;
using Jiban.Compute;
using Jiban.Simulation.Output;

namespace Jiban.Simulation.Stepping;

/// <summary>
/// Runs a plan. Step n takes stress to time (n + ½) Δt, with the sources at n Δt, and velocity to (n + 1) Δt.
/// Steps go in batches; within one, nothing but a snapshot passes between host and device.
/// </summary>
internal static class TimeLoop
{
    public const int BatchSteps = 64;

    /// <summary>Cell updates after which a device is awaited, so that a large grid reports and stops promptly.</summary>
    private const long UpdatesPerReport = 200_000_000;

    public static SimulationResult Run(
        SimulationPlan plan,
        Device device,
        IReadOnlyList<WavefieldSink> sinks,
        IProgress<SimulationProgress>? progress,
        CancellationToken cancellation)
    {
        using var buffers = new BufferSet(device);
        var waves = new Propagator(buffers, plan);
        Drive[] drives = Drive.Of(plan);
        double fieldUnit = Drive.FieldUnit(drives);
        Array.ForEach(drives, drive => drive.Load(buffers, waves.Fields, fieldUnit));
        var watch = new StabilityWatch(plan);
        int done = 0;
        void CheckStable() => watch.Check(waves, done * plan.TimeStepS);

        var recorders = new Recorders(buffers, plan, waves.Fields, new ResultWriter(plan, sinks, fieldUnit), CheckStable);
        long stepsPerReport = Math.Clamp(UpdatesPerReport / plan.Cells, 1, BatchSteps);
        var clock = Stopwatch.StartNew();
        LeadIn(drives, waves, cancellation);
        while (done < plan.Steps)
        {
            cancellation.ThrowIfCancellationRequested();
            int step = done++, inBatch = step % BatchSteps;
            if (inBatch == 0)
            {
                Array.ForEach(drives, drive => drive.Prepare(step));
            }

            Array.ForEach(drives, drive => drive.AddStress(inBatch));
            waves.Step();
            Array.ForEach(drives, drive => drive.AddVelocity(inBatch));
            recorders.Record(step);
            if (done % BatchSteps == 0)
            {
                waves.ApplyFriction();
            }

            if (done % BatchSteps == 0 || done == plan.Steps)
            {
                CheckStable();
                recorders.EndBatch(inBatch + 1);
            }

            if (progress is not null && (done % stepsPerReport == 0 || done == plan.Steps))
            {
                device.Synchronize();
                progress.Report(new SimulationProgress(done, plan.Steps, plan.Cells, clock.Elapsed) { Energy = watch.Energy });
            }
        }

        TimeSpan elapsed = clock.Elapsed;
        recorders.Finish();
        return new SimulationResult(elapsed, (double)plan.Cells * plan.Steps / elapsed.TotalSeconds, buffers.Bytes)
        {
            Warnings = watch.Absorber.Warning is { } warning ? [warning] : [],
        };
    }

    /// <summary>Takes the steps before time 0, which nothing records.</summary>
    private static void LeadIn(Drive[] drives, Propagator waves, CancellationToken cancellation)
    {
        for (int step = -drives.Max(drive => drive.LeadSteps); step < 0; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Drive[] acting = Array.FindAll(drives, drive => step >= -drive.LeadSteps);
            Array.ForEach(acting, drive => drive.Prepare(step));
            Array.ForEach(acting, drive => drive.AddStress(0));
            waves.Step();
            Array.ForEach(acting, drive => drive.AddVelocity(0));
        }
    }
}
