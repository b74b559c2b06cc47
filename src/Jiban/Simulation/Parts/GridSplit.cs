using Jiban.Kernels.Lanes;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Parts;

/// <summary>
/// A grid cut along x and y into a box of columns for each rank. Cuts fall between whole blocks, and before even rows, of every
/// level: each cell then keeps its lane and its parity, and computes what it would in one process.
/// </summary>
internal sealed class GridSplit
{
    /// <summary>
    /// What a cut costs the parts beside it, in cells along x and y; and what a cell in a side of the absorber costs.
    /// </summary>
    private const double CutX = 24, CutY = 2, SideCost = 1.6;

    private readonly WaveGrid grid;
    private readonly int[] cutsX, cutsY;

    /// <summary>Chooses the cheapest cuts. A grid too small for so many ranks leaves the last ones empty.</summary>
    public GridSplit(WaveGrid grid, int ranks)
    {
        (this.grid, Ranks, int scale) = (grid, ranks, grid.Levels[^1].Scale);
        (int unitX, int unitY) = (Block.Size * scale, grid.Is3D ? 2 * scale : grid.Y.Cells);
        static double Longest(int[] cuts, double cutCost) =>
            cuts.Zip(cuts.Skip(1), (from, to) => to - from).Max() + cutCost * Math.Min(cuts.Length - 2, 2);

        (cutsX, cutsY) = Enumerable.Range(1, Math.Min(ranks, Units(grid.X, unitX)))
            .Select(across => (
                X: Cuts(grid.X, unitX, across), Y: Cuts(grid.Y, unitY, Math.Min(ranks / across, Units(grid.Y, unitY)))))
            .MaxBy(cuts => (
                cuts.X.Length + cuts.Y.Length > 4 ? 1 : 0, -Longest(cuts.X, CutX) * Longest(cuts.Y, CutY * scale)));
    }

    public int Ranks { get; }

    /// <summary>How many parts there are along each axis.</summary>
    public (int X, int Y) Counts => (cutsX.Length - 1, cutsY.Length - 1);

    public IEnumerable<GridPart> Parts => Enumerable.Range(0, Ranks).Select(rank => this[rank]);

    public GridPart this[int rank] => new(grid, this, rank);

    /// <summary>The columns of a level that a rank computes.</summary>
    public CellBox Own(int rank, GridLevel level)
    {
        (int y, int x) = Math.DivRem(rank, Counts.X);
        int Cut(int[] cuts, int i, GridAxis axis) => i == cuts.Length - 1 ? axis.Cells : cuts[i] / level.Scale;
        return y < Counts.Y
            ? new(Cut(cutsX, x, level.X), Cut(cutsX, x + 1, level.X), Cut(cutsY, y, level.Y), Cut(cutsY, y + 1, level.Y))
            : default;
    }

    private static int Units(GridAxis axis, int unit) => (axis.Cells + unit - 1) / unit;

    private static int[] Cuts(GridAxis axis, int unit, int parts)
    {
        double sideBefore = SideCost * axis.Before, all = sideBefore + axis.Nodes + SideCost * axis.After;
        var cuts = new int[parts + 1];
        for (int i = 1; i < parts; i++)
        {
            double work = all * i / parts - sideBefore, inRegion = Math.Clamp(work, 0, axis.Nodes);
            int nearest = (int)Math.Round((axis.Before + inRegion + (work - inRegion) / SideCost) / unit);
            cuts[i] = unit * Math.Clamp(nearest, cuts[i - 1] / unit + 1, Units(axis, unit) - (parts - i));
        }

        cuts[parts] = axis.Cells;
        return cuts;
    }
}
