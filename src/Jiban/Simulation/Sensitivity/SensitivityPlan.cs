using Jiban.Compute;
using Jiban.Compute.Cpu;
using Jiban.Runs;
using Jiban.Simulation.Perturbations;

namespace Jiban.Simulation.Sensitivity;

/// <summary>
/// A checked job, ready to run. Each medium is simulated as it is, then changed above each split, then below it; stretching
/// gives the apparent changes a and b, and α = a / (a + b). Runs of a 2D job go to the device in batches, side by side.
/// </summary>
public sealed class SensitivityPlan
{
    /// <summary>Cells that give each processor thread enough work between barriers. More would only overflow its cache.</summary>
    private const long CellsPerThread = 12_000;

    /// <summary>Cells that give every thread of a large GPU many to work on.</summary>
    private const long CellsPerGpu = 16_000_000;

    /// <summary>The share of a device's memory that a batch may take.</summary>
    private const double MemoryShare = 0.5;

    private readonly Medium background;
    private readonly Perturbation perturbation;
    private readonly SpeedChange?[] changes;

    /// <summary>Checks a job and plans it.</summary>
    /// <exception cref="InputException">The job cannot be run; the message says why.</exception>
    public SensitivityPlan(SensitivityJob job)
    {
        Job = job = job with { SplitDepthsM = [.. job.SplitDepthsM], LagsS = [.. job.LagsS] };
        job.Simulation.Check();
        job.Check();
        (background, Perturbation given) = PerturbedMedium.Split(job.Simulation.Medium);
        if (given.Fluctuations.Count == 0 && job.Realizations > 1)
        {
            throw new InputException($"realizations is {job.Realizations}, but the medium is not random, so all would be alike");
        }

        changes = job.Changes();
        perturbation = given with { VariantFactor = 1 + job.ChangePercent / 100 };
        OneRun = new SimulationPlan(
            job.Simulation with { Medium = new PerturbedMedium(background, perturbation), SnapshotS = 0 });
    }

    /// <summary>The job.</summary>
    public SensitivityJob Job { get; }

    /// <summary>The simulations in all: for each medium, one and two more for each split.</summary>
    public int Runs => Job.Realizations * changes.Length;

    /// <summary>The plan of the first, unchanged run. Its grid, time step and warnings are those of every run.</summary>
    public SimulationPlan OneRun { get; }

    /// <summary>Runs the job. The result does not depend on how the runs are batched.</summary>
    /// <param name="device">Where to compute.</param>
    /// <param name="progress">Is told the share of the work that is done.</param>
    /// <param name="cancellation">Stops the work between time steps.</param>
    /// <exception cref="InputException">One run does not fit on the device, or the receiver does not move.</exception>
    /// <exception cref="UnstableSimulationException">A wavefield blew up.</exception>
    public SensitivityResult Run(Device device, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Run(device, BatchOn(device), RunContext.Plain, progress, cancellation)!;

    /// <summary>Collective. The same over ranks and with checkpoints; null on all but the root.</summary>
    internal SensitivityResult? Run(
        Device device, int batch, RunContext context, IProgress<double>? progress, CancellationToken cancellation)
    {
        MediumRuns[] media = new SharedRuns(this, context).Run(device, batch, progress, cancellation);
        return context.Ranks.IsRoot ? new(Job, media) : null;
    }

    /// <summary>Batches of equal size leave no small one for the end.</summary>
    internal static int EvenBatch(int runs, int most)
    {
        int batches = (runs + most - 1) / most;
        return (runs + batches - 1) / batches;
    }

    /// <summary>How many runs go to a device at once.</summary>
    /// <exception cref="InputException">Not even one fits.</exception>
    internal int BatchOn(Device device)
    {
        OneRun.CheckFits(device);
        if (OneRun.Grid.Is3D || !OneRun.Job.Sources.All(source => source is ForceSource or MomentSource))
        {
            return 1;
        }

        long wanted = (device is CpuDevice ? CellsPerThread * device.Team.Size : CellsPerGpu) / OneRun.Cells;
        int most = (int)Math.Clamp(Math.Min(wanted, MemoryShare * device.MemoryBytes / OneRun.MemoryBytes), 1, Runs);
        return EvenBatch(Runs, most);
    }

    /// <summary>The seed with which a simulation has a medium; null if the medium is not random.</summary>
    internal int? SeedOf(int medium) => perturbation.Fluctuations is [var first, ..] ? unchecked(first.Seed + medium) : null;

    /// <summary>Gives the traces [run][sample] of one batch. None depends on which others are run with it.</summary>
    /// <param name="device">Where to compute.</param>
    /// <param name="runs">Rising numbers, as <see cref="SharedRuns"/> counts them.</param>
    /// <param name="fields">The random fields of earlier batches.</param>
    /// <param name="report">Is told the share of the batch that is done.</param>
    /// <param name="cancellation">Stops the work between time steps.</param>
    internal float[] Simulate(Device device, int[] runs, FieldCache fields, Action<double> report, CancellationToken cancellation)
    {
        Variant[] variants = [.. runs.Select(run => new Variant(run / changes.Length, changes[run % changes.Length]))];
        fields.ForgetBefore(variants[0].SeedShift);
        var plan = new SimulationPlan(BatchOf(perturbation with { Variants = variants, Fields = fields }));
        var traces = new Traces(variants.Length, plan.SampleCount, Job.Measured);
        plan.Run(device, [traces], new Share(report, plan.Steps), cancellation);
        return traces.OfRuns;
    }

    private SimulationJob BatchOf(Perturbation batch)
    {
        SimulationJob job = OneRun.Job with { Medium = new PerturbedMedium(background, batch) };
        IEnumerable<int> sections = Enumerable.Range(0, batch.Variants.Count);
        return batch.Variants.Count == 1 ? job : job with
        {
            Region = job.Region with { Sections = batch.Variants.Count },
            Sources = [.. sections.SelectMany(_ => job.Sources, (section, source) => InSection(source, section))],
            Receivers = [.. sections.Select(i => new Receiver($"run{i}", job.Receivers[0].Position with { EastM = i }))],
        };
    }

    private static Source InSection(Source source, int section)
    {
        Position position = source.Position with { EastM = section };
        return source is ForceSource force
            ? new ForceSource(position, force.ForceN, source.Wavelet)
            : new MomentSource(position, ((MomentSource)source).Tensor, source.Wavelet);
    }

    /// <summary>Keeps one component of each run's receiver.</summary>
    private sealed class Traces(int runs, int samples, MotionComponent component) : WavefieldSink
    {
        public float[] OfRuns { get; } = new float[runs * samples];

        public override void WriteTraces(int firstSample, ReadOnlySpan<float> velocityMS)
        {
            for (int i = 0; i < velocityMS.Length / 3; i++)
            {
                OfRuns[i % runs * samples + firstSample + i / runs] = velocityMS[3 * i + (int)component];
            }
        }
    }

    /// <summary>Reports the share of a batch's steps that are done.</summary>
    private sealed class Share(Action<double> report, int steps) : IProgress<SimulationProgress>
    {
        public void Report(SimulationProgress value) => report((double)value.StepsDone / steps);
    }
}
