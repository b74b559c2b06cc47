using Jiban.Kernels.Lanes;

namespace Jiban.Compute.Cpu;

/// <summary>A box of points; upper bounds are exclusive.</summary>
internal readonly record struct Tile(int X0, int X1, int Y0, int Y1, int Z0, int Z1);

/// <summary>Cuts a launch into tiles: enough to balance the threads, and narrow enough in y to stay in cache.</summary>
internal readonly struct Tiling
{
    // A stencil reads a few x–y planes of each of a dozen fields again as z advances; this keeps them in the last cache.
    private const int PlanePoints = 32768;

    private readonly Extent extent;
    private readonly Extent parts;

    public Tiling(Extent extent, int threads)
    {
        this.extent = extent;

        // A plain batch has points of uneven cost and no neighbours, so it gains from finer tiles than a grid does.
        int wanted = threads == 1 ? 1 : threads * (extent.Z == 1 ? 32 : 4);
        int y = extent.Z == 1 ? 1 : Math.Min(extent.Y, Ceiling((long)extent.X * extent.Y, PlanePoints));
        int z = Math.Min(extent.Z, Ceiling(wanted, y));
        y = Math.Min(extent.Y, Math.Max(y, Ceiling(wanted, z)));
        parts = new Extent(Math.Min(Ceiling(extent.X, Block.Size), Ceiling(wanted, y * z)), y, z);
    }

    public int Count => (int)parts.Points;

    public Tile this[int index]
    {
        get
        {
            int x = index % parts.X, y = index / parts.X % parts.Y, z = index / parts.X / parts.Y;
            int blocks = Ceiling(extent.X, Block.Size);
            return new Tile(
                Cut(blocks, x, parts.X) * Block.Size,
                Math.Min(extent.X, Cut(blocks, x + 1, parts.X) * Block.Size),
                Cut(extent.Y, y, parts.Y),
                Cut(extent.Y, y + 1, parts.Y),
                Cut(extent.Z, z, parts.Z),
                Cut(extent.Z, z + 1, parts.Z));
        }
    }

    /// <summary>Where a part begins, of so many near-equal ones.</summary>
    public static int Cut(int length, int part, int count) => (int)((long)length * part / count);

    private static int Ceiling(long dividend, int divisor) => (int)((dividend + divisor - 1) / divisor);
}
