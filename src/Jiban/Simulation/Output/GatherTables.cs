using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Output;

/// <summary>The stencils of a series of snapshots, laid out for <see cref="GatherKernel{TField}"/>.</summary>
internal sealed class GatherTables
{
    private readonly SimulationPlan plan;
    private readonly GridPart part;
    private readonly double[] northM, eastM;
    private readonly Dictionary<(GridLevel Level, bool IsX, bool IsHalf), int> firstStencils = [];

    /// <param name="domain">The rank.</param>
    /// <param name="series">The points.</param>
    /// <param name="held">Those of them that the rank holds.</param>
    /// <param name="firstIndex">The index on the grid of the first value in the buffers that are read.</param>
    public GatherTables(Subdomain domain, SnapshotSeries series, CellBox held, int firstIndex)
    {
        (plan, part) = (domain.Plan, domain.Part);
        (northM, eastM) = ([.. series.NorthM.Take(held.X0..held.X1)], [.. series.EastM.Take(held.Y0..held.Y1)]);
        foreach (double depthM in series.DepthM)
        {
            foreach (Component component in OutputPlan.Velocities)
            {
                foreach ((int row, int weight, int stride) in plan.Grid.Has(component) ? Weigh(component, depthM) : [])
                {
                    GridLevel level = plan.Grid.LevelOf(row, component.IsHalfInZ());
                    Rows.AddRange(
                        part.Of(level).Index(0, 0, row) - firstIndex, Stencils(level, isX: true, component.IsHalfInX()),
                        Stencils(level, isX: false, component.IsHalfInY()), weight, stride);
                }

                RowStarts.Add(Rows.Count / GatherRow.Length);
            }
        }
    }

    public List<int> RowStarts { get; } = [0];

    public List<int> Rows { get; } = [];

    public List<float> RowWeights { get; } = [];

    public List<int> TapStarts { get; } = [0];

    public List<int> TapOffsets { get; } = [];

    public List<float> TapWeights { get; } = [];

    /// <summary>A point on a node reads that node alone, though rounding leaves the others some weight.</summary>
    private static bool Counts((int Index, double Weight) tap) => Math.Abs(tap.Weight) > 1e-9;

    /// <summary>
    /// The rows that a depth reads, each with the place and stride of its weights. They are a receiver's, except that below
    /// the surface they follow the kink at a boundary only if all columns have it.
    /// </summary>
    private List<(int Row, int Weight, int Stride)> Weigh(Component component, double depthM)
    {
        int first = RowWeights.Count;
        if (!plan.Material.IsFlat && depthM == 0 && component == Component.Vz)
        {
            RowWeights.AddRange(eastM.SelectMany(y => northM.SelectMany(x => SurfaceRecorder.Upward(plan, x, y))));
            return [.. Enumerable.Range(0, PointStencil.Points).Select(row => (row, first + row, PointStencil.Points))];
        }

        double boundary = plan.Material.IsFlat ? plan.Material.NearestBoundary(new(0, 0, depthM)) : double.PositiveInfinity;
        (int Index, double Weight)[] rows = [.. PointStencil.Vertical(plan.Grid, component, depthM, boundary).Where(Counts)];
        RowWeights.AddRange(rows.Select(row => (float)row.Weight));
        return [.. rows.Select((row, i) => (row.Index, first + i, 0))];
    }

    /// <summary>The number of the first point's stencil along an axis; the other points' follow it.</summary>
    private int Stencils(GridLevel level, bool isX, bool isHalf)
    {
        if (firstStencils.TryAdd((level, isX, isHalf), TapStarts.Count - 1))
        {
            foreach (double pointM in isX ? northM : eastM)
            {
                double place = (isX ? level.X : level.Y).Place(pointM) - (isHalf && (isX || plan.Grid.Is3D) ? 0.5 : 0);
                foreach ((int index, double weight) in PointStencil.Centred(place).Where(Counts))
                {
                    TapOffsets.Add(isX ? index : index * part.Of(level).StrideY);
                    TapWeights.Add((float)weight);
                }

                TapStarts.Add(TapOffsets.Count);
            }
        }

        return firstStencils[(level, isX, isHalf)];
    }
}
