using Jiban.Compute;
using Jiban.Kernels.Lanes;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Output;

/// <summary>
/// A rank's nodes of the surface's maps: every so many of the region's. A device keeps whole rows of cells, absorber and all,
/// so that its kernels run on vectors.
/// </summary>
internal sealed class SurfaceMap
{
    public SurfaceMap(GridPart part, SnapshotSeries surface)
    {
        (WaveGrid grid, CellBox own) = (part.Grid, part.Levels[0].Own);
        int[] allX = Cells(grid.X, surface.NorthM), allY = Cells(grid.Y, surface.EastM);
        (X, Y) = (Array.FindAll(allX, x => x >= own.X0 && x < own.X1), Array.FindAll(allY, y => y >= own.Y0 && y < own.Y1));
        int firstRow = allY.Count(y => y < own.Y0);
        Rows = CellBox.Of(own.X0, own.X1, firstRow, firstRow + Y.Length);
    }

    /// <summary>Cell indices along x.</summary>
    public int[] X { get; }

    /// <summary>Cell indices along y.</summary>
    public int[] Y { get; }

    /// <summary>What a device keeps: cells along x, and rows of the whole map along y.</summary>
    public CellBox Rows { get; }

    public Extent Extent => new(Rows.Width, Rows.Height);

    /// <summary>Values in one map on a device.</summary>
    public int Length => (int)Rows.Columns;

    /// <summary>The place in a device's map of a cell along x, in one of this rank's rows.</summary>
    public int Point(int x, int row) => x - Rows.X0 + row * Rows.Width;

    /// <summary>The square roots of a device's blocked maps at the nodes, by slot, x and y, the last fastest.</summary>
    public float[] Roots(ReadOnlySpan<float> squares, int slots)
    {
        float[] roots = new float[slots * X.Length * Y.Length];
        int count = 0;
        for (int slot = 0; slot < slots; slot++)
        {
            foreach (int x in X)
            {
                for (int row = 0; row < Y.Length; row++)
                {
                    roots[count++] = MathF.Sqrt(squares[Block.Origin(Point(x, row), slots) + slot * Block.Size]);
                }
            }
        }

        return roots;
    }

    private static int[] Cells(GridAxis axis, IReadOnlyList<double> nodesM) =>
        [.. nodesM.Select(atM => (int)Math.Round(axis.Place(atM)))];
}
