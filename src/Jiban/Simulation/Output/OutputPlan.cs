using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Simulation.Output;

/// <summary>What a run records, and at which points and times.</summary>
internal sealed class OutputPlan
{
    /// <summary>The name of the file that describes the maps, which no series may take.</summary>
    public const string MapsName = "surface-maps";

    private const int DefaultSnapshots = 50;

    /// <summary>A point of a snapshot costs some twenty cell updates, so this many to each keep the cost near 2 %.</summary>
    private const double UpdatesPerPoint = 1000;

    /// <summary>A default section may always have this many points, which still make a fair picture.</summary>
    private const double PointsAlwaysAllowed = 10_000;

    private readonly SimulationJob job;
    private readonly WaveGrid grid;
    private readonly double stepS;
    private readonly int steps;

    /// <exception cref="InputException">The job asks for something that cannot be recorded.</exception>
    public OutputPlan(SimulationJob job, WaveGrid grid, double stepS, int steps)
    {
        (this.job, this.grid, this.stepS, this.steps) = (job, grid, stepS, steps);
        OutputChecks.Check(job);
        Components = [.. Enumerable.Range(0, 3).Where(component => grid.Has(Velocities[component]))];
        int decimation = job.Decimation ?? 1;
        Surface = Series(new() { Name = "surface", DepthM = (0, 0), IntervalS = job.SnapshotS, Decimation = decimation }, true);
        SnapshotSeries[] asked = [.. job.SnapshotBoxes.Select(box => Series(box))];
        Default = job.SnapshotS == 0 ? null : grid.Is3D ? Surface : DefaultSection();
        Snapshots = Default is null ? asked : [Default, .. asked];
        DerivedRows = job.Quantity == GroundMotion.Velocity || Snapshots.Count == 0 ? null : RowsRead();
    }

    public static IReadOnlyList<string> ComponentNames { get; } = ["north", "east", "up"];

    public static IReadOnlyList<Component> Velocities { get; } = [Component.Vx, Component.Vy, Component.Vz];

    /// <summary>The components that the run has, as places in <see cref="ComponentNames"/>.</summary>
    public IReadOnlyList<int> Components { get; }

    public bool HasVertical => grid.Has(Component.Vz);

    /// <summary>The points of the maps. In 3D it is also the default series.</summary>
    public SnapshotSeries Surface { get; }

    /// <summary>The series that <see cref="SimulationJob.SnapshotS"/> sets; null if that is 0.</summary>
    public SnapshotSeries? Default { get; }

    public IReadOnlyList<SnapshotSeries> Snapshots { get; }

    /// <summary>The rows on which displacement or acceleration is kept for snapshots, if it is.</summary>
    public (int Top, int Bottom)? DerivedRows { get; }

    public IEnumerable<string> Warnings => job.ResponsePeriodsS.Where(periodS => periodS * job.MaxFrequencyHz < 1 - 1e-9).Take(1)
        .Select(periodS => $"the response at {periodS} s lies above max_frequency_hz, where the motion is missing or wrong: "
            + $"keep periods_s at {1 / job.MaxFrequencyHz:G3} or more");

    /// <summary>The values that a run writes, over all its traces, snapshots and maps.</summary>
    public double ValuesWritten(int samples) =>
        Components.Count * ((double)job.Receivers.Count * samples + Snapshots.Sum(series => (double)series.Count * series.Points))
        + Surface.Points * (2.0 + 2 * (Components.Count + 1) * job.ResponsePeriodsS.Count)
        + 6.0 * Snapshots.Append(Surface).Distinct().Sum(series => series.Points);

    /// <summary>The values that maps and snapshots keep on a device, and the most in one buffer.</summary>
    public (long Values, long Longest) Memory(GridPart part, bool isFlat)
    {
        long map = new SurfaceMap(part, Surface).Length, periods = job.ResponsePeriodsS.Count;
        long Held(SnapshotSeries series) => part.PointsHeld(series.NorthM, series.EastM).Columns;
        long upward = PointStencil.Points * (map + Snapshots.Where(series => series.DepthM[0] == 0).Sum(Held));
        long[] frames = [.. Snapshots.Select(series => Components.Count * series.DepthM.Count * Held(series))];
        long values = 2 * map + (isFlat ? 0 : upward) + frames.Sum() + (long)Components.Count * DerivedRange(part).Length
            + (periods > 0 ? (6 + (ResponseSlots.States + ResponseSlots.Peaks) * periods) * map : 0);
        return (values, frames.Append(ResponseSlots.Peaks * periods * map).Max());
    }

    /// <summary>The stretch of a field's buffer that holds <see cref="DerivedRows"/>, with their margins.</summary>
    public (int First, int Length) DerivedRange(GridPart part)
    {
        if (DerivedRows is not (int top, int bottom))
        {
            return default;
        }

        static int PlaneStart(LevelPart level, int row) => level.Index(level.Own.X0, level.Own.Y0 - level.MarginY, row);
        int first = PlaneStart(part.Of(grid.LevelOf(top, half: false)), top) - Block.Size;
        return (first, PlaneStart(part.Of(grid.LevelOf(bottom, half: true)), bottom + 1) - first);
    }

    /// <summary>A position along the grid's own axes.</summary>
    public Position ToGrid(Position position)
    {
        (double x, double y) = grid.Frame.ToGrid(position.NorthM, position.EastM);
        return new Position(x, y, position.DepthM);
    }

    private SnapshotSeries DefaultSection()
    {
        var box = new SnapshotBox { Name = "section", IntervalS = job.SnapshotS };
        SnapshotSeries whole = Series(box);
        double allowed = Math.Max(PointsAlwaysAllowed, (double)grid.Cells * steps / UpdatesPerPoint / whole.Count);
        return Series(box with { Decimation = job.Decimation ?? (int)Math.Ceiling(Math.Sqrt(whole.Points / allowed)) });
    }

    private SnapshotSeries Series(SnapshotBox box, bool isSurface = false)
    {
        int stepsApart = Math.Max(1, (int)Math.Round((box.IntervalS ?? job.DurationS / DefaultSnapshots) / stepS));
        var down = new GridAxis(0, grid.SpacingM, 0, (int)(grid.DepthM / grid.SpacingM + 1e-9) + 1, 0);
        return new SnapshotSeries
        {
            Name = box.Name,
            NorthM = Points(grid.X, box.NorthM, box.Decimation),
            EastM = Points(grid.Y, box.EastM, grid.Is3D ? box.Decimation : 1),
            DepthM = Points(down, box.DepthM, box.Decimation),
            Count = steps / stepsApart,
            IsSurface = isSurface,
            Decimation = box.Decimation,
            StepsApart = stepsApart,
            StepS = stepS,
            LagSteps = job.Quantity == GroundMotion.Velocity ? 0 : 0.5,
        };
    }

    /// <summary>Every so many nodes of a range. One that holds none, such as a cut between two, gives its middle.</summary>
    private static double[] Points(GridAxis axis, (double Min, double Max)? range, int decimation)
    {
        if (range is not (double min, double max))
        {
            return Nodes(axis.Before, axis.Before + axis.Nodes - 1);
        }

        (int first, int last) = ((int)Math.Ceiling(axis.Place(min) - 1e-9), (int)Math.Floor(axis.Place(max) + 1e-9));
        return first <= last ? Nodes(first, last) : [(min + max) / 2];

        double[] Nodes(int from, int to) =>
            [.. Enumerable.Range(0, (to - from) / decimation + 1).Select(node => axis.CoordinateM(from + node * decimation))];
    }

    /// <summary>From the top row that any snapshot's stencil can reach to the bottom one.</summary>
    private (int Top, int Bottom) RowsRead()
    {
        int Row(double depthM) => (int)grid.Z.RowAt(depthM / grid.SpacingM);
        int top = Math.Max(0, Row(Snapshots.Min(series => series.DepthM[0])) - PointStencil.Points);
        return (top, Row(Snapshots.Max(series => series.DepthM[^1])) + PointStencil.Points);
    }
}
