using Jiban.Compute;
using Jiban.Compute.Ranks;
using Jiban.Runs;
using Jiban.Simulation.Output;
using Jiban.Simulation.Parts;
using Jiban.Simulation.PlaneWaves;
using Jiban.Simulation.Scheme;
using Jiban.Simulation.Stepping;

namespace Jiban.Simulation;

/// <summary>
/// A checked job with its grid and time step chosen, ready to run. Making one is quick and takes little memory.
/// The scheme is a velocity-stress staggered grid, of fourth order in space and second in time.
/// </summary>
public sealed class SimulationPlan
{
    /// <summary>The time step as a share of the stability limit.</summary>
    private const double StepShare = 0.97;

    /// <summary>
    /// The most cells that the slowest wave may cross in a step. SH runs would be stable at twice this, but the error of
    /// time stepping would then be several times that of the grid.
    /// </summary>
    private const double SlowestCourant = 0.3;

    private readonly long[] distinctBlocks;

    /// <summary>Checks a job and plans it.</summary>
    /// <exception cref="InputException">The job cannot be run; the message says why.</exception>
    public SimulationPlan(SimulationJob job)
        : this(job, StepShare)
    {
    }

    internal SimulationPlan(SimulationJob job, double stepShare, bool mayAlternate = true)
    {
        job = job with { Sources = [.. job.Sources], Receivers = [.. job.Receivers] };
        job = job with { SnapshotBoxes = [.. job.SnapshotBoxes], ResponsePeriodsS = [.. job.ResponsePeriodsS] };
        job.Check();
        Job = job = job with { Region = GridDesign.Of(job) };
        bool hasPlaneWave = job.Sources.Any(source => source is PlaneWaveSource);
        Grid = new WaveGrid(job.Region, hasPlaneWave ? TotalFieldBox.ClearCells : 1);
        Material = job.Medium.Discretise(Grid, job.Band);
        Points = [.. job.Sources.SelectMany(source => source.Points(Material))];
        MomentNm = FiniteFault.TotalMomentNm(Points.OfType<MomentSource>());

        // Leapfrog is stable while ω Δt ≤ 2.
        TimeStepS = stepShare * Math.Min(2 / Material.HighestOmega, SlowestCourant * Grid.SpacingM / Material.SlowestMS);
        Memory = new MemoryVariables(Material.Attenuation, TimeStepS, mayAlternate && !hasPlaneWave);
        double steps = Math.Floor(job.DurationS / TimeStepS * (1 + 1e-9)) + Resampler.Lookahead;
        double samples = Math.Floor(job.DurationS / job.SampleS * (1 + 1e-10)) + 1;
        if (!(Math.Max(steps, samples) < 1e9))
        {
            throw new InputException(
                $"duration_s {job.DurationS} takes {steps:G3} time steps and {samples:G3} samples; the limit of each is 1e9");
        }

        if (job.SampleS < TimeStepS / 1000)
        {
            throw new InputException($"sample_s {job.SampleS} is over 1000 times finer than the time step, {TimeStepS:G3} s");
        }

        (Steps, SampleCount) = ((int)steps, (int)samples);
        Absorber = new AbsorbingLayer(Grid, Material, job.MaxFrequencyHz, TimeStepS);
        Output = new OutputPlan(job, Grid, TimeStepS, Steps);
        PlaneWaves = [.. job.Sources.OfType<PlaneWaveSource>().Select(source => new IncidentWave(source, this))];
        distinctBlocks = [.. Grid.Levels.Select(Material.DistinctBlocks)];
        MemoryBytes = MemoryEstimate.Of(this, GridPart.Whole(Grid)).Bytes;
        Warnings = [.. PlanWarnings.Of(this), .. PlaneWaves.SelectMany(wave => wave.Warnings()), .. Output.Warnings];
    }

    /// <summary>The job, with its grid designed if it gave no spacing.</summary>
    public SimulationJob Job { get; }

    /// <summary>The cells that each step updates, absorbing ones included.</summary>
    public long Cells => Grid.Cells;

    /// <summary>The solver's time step in s.</summary>
    public double TimeStepS { get; }

    /// <summary>The number of time steps.</summary>
    public int Steps { get; }

    /// <summary>Samples in each trace, from time 0 to the job's duration.</summary>
    public int SampleCount { get; }

    /// <summary>The number of default snapshots: those of the surface, or in 2D of the section.</summary>
    public int SnapshotCount => Output.Default?.Count ?? 0;

    /// <summary>Time between them in s, a whole number of steps.</summary>
    public double SnapshotS => Output.Default?.IntervalS ?? 0;

    /// <summary>Every series of snapshots: the default one if there is one, and then those of the job's boxes.</summary>
    public IReadOnlyList<SnapshotSeries> SnapshotSeries => Output.Snapshots;

    /// <summary>North coordinates of the points of the surface's snapshots and maps, in m.</summary>
    public IReadOnlyList<double> SurfaceNorthM => Output.Surface.NorthM;

    /// <summary>East coordinates of the points of the surface's snapshots and maps, in m.</summary>
    public IReadOnlyList<double> SurfaceEastM => Output.Surface.EastM;

    /// <summary>The memory that the run takes on its device, closely estimated.</summary>
    public long MemoryBytes { get; }

    /// <summary>Cells in the shortest S wavelength at the job's top frequency. Six or more are wanted.</summary>
    public double CellsPerWavelength => GridDesign.CellsPerWavelength(Material, Job.MaxFrequencyHz);

    /// <summary>The largest relative error of 1/Q over the job's band; 0 in an elastic medium.</summary>
    public double QError => Material.QError;

    /// <summary>The sum of the scalar moments of all point sources and subfaults, in N m; in 2D, per metre.</summary>
    public double MomentNm { get; }

    /// <summary>Reasons to doubt the result, each with its remedy.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal WaveGrid Grid { get; }

    internal GridMaterial Material { get; }

    /// <summary>Every point source, subfaults included.</summary>
    internal IReadOnlyList<Source> Points { get; }

    internal AbsorbingLayer Absorber { get; }

    internal IReadOnlyList<IncidentWave> PlaneWaves { get; }

    internal OutputPlan Output { get; }

    internal MemoryVariables Memory { get; }

    internal int Mechanisms => Material.Attenuation.Mechanisms.Count;

    /// <summary>Refuses a device on which the run cannot fit. Running does this too.</summary>
    /// <exception cref="InputException">The run needs more memory than the device has, or can index.</exception>
    public void CheckFits(Device device) => CheckFits(device, RankGroup.Alone);

    /// <summary>The same for a rank's part, on a device that it may share with others.</summary>
    internal void CheckFits(Device device, RankGroup ranks) => CheckFits(
        new GridSplit(Grid, ranks.Count)[ranks.Index],
        (double)device.MemoryBytes / device.Sharers,
        device.Sharers > 1 ? $"each of the {device.Sharers} ranks on {device.Id}" : device.Id);

    /// <summary>The same for a device that is not at hand.</summary>
    internal void CheckFits(GridPart part, double availableBytes, string holder)
    {
        const string Remedy =
            "raise spacing_m (doubling it needs an eighth of the memory), shrink the region, or spread it over more ranks";
        (long bytes, long longestBuffer) = MemoryEstimate.Of(this, part);
        string cells = $"{(part.Split.Ranks == 1 ? "the grid" : $"rank {part.Rank}")}'s {part.Cells:N0} cells";
        if (bytes > availableBytes)
        {
            throw new InputException(
                $"{cells} need {bytes / 1e9:G3} GB of memory, but {holder} has {availableBytes / 1e9:G3} GB: {Remedy}");
        }

        if (longestBuffer > Array.MaxLength)
        {
            throw new InputException(
                $"{cells} need {longestBuffer:N0} values in one block of memory, beyond the 2^31 that can be indexed: {Remedy}");
        }
    }

    /// <summary>Runs the simulation, in memory that does not grow with its length.</summary>
    /// <param name="device">Where to compute.</param>
    /// <param name="sinks">Each is given every result as it appears.</param>
    /// <param name="progress">Told every so many steps.</param>
    /// <param name="cancellation">Stops the run between steps.</param>
    /// <exception cref="InputException">The run does not fit on the device.</exception>
    /// <exception cref="UnstableSimulationException">The wavefield blew up.</exception>
    public SimulationResult Run(
        Device device,
        IReadOnlyList<WavefieldSink> sinks,
        IProgress<SimulationProgress>? progress = null,
        CancellationToken cancellation = default) => Run(device, RunContext.Plain, sinks, progress, cancellation);

    /// <summary>The same over several ranks, or with checkpoints.</summary>
    internal SimulationResult Run(
        Device device, RunContext context, IReadOnlyList<WavefieldSink> sinks, IProgress<SimulationProgress>? progress,
        CancellationToken cancellation)
    {
        CheckFits(device, context.Ranks);
        return TimeLoop.Run(this, device, context, sinks, progress, cancellation);
    }

    internal long DistinctBlocks(GridLevel level) => distinctBlocks[level.Scale == 1 ? 0 : 1];
}
