using System.Runtime.CompilerServices;
using Jiban.Kernels;
using Jiban.Kernels.Lanes;

namespace Jiban.Compute.Cpu;

/// <summary>
/// Runs two kernels in one pass through memory. A thread takes its tile a strip at a time, and the second kernel follows
/// the first as closely as their reach allows, so it finds its input still in cache. The seams between tiles, which need
/// both sides, come last.
/// </summary>
internal sealed class FusedSweep<TFirst, TSecond, T>(TFirst first, TSecond second, Extent extent, Reach reach)
    where TFirst : struct, IRowKernel
    where TSecond : struct, IRowKernel
    where T : struct, ILane<T>
{
    /// <summary>Points in a strip's x–y plane. Some forty planes of different fields are in use at once.</summary>
    private const int PlanePoints = 16384;

    /// <summary>The least width of a tile, of which four rows are seam; and of a strip.</summary>
    private const int LeastTileRows = 18, LeastStripRows = 4;

    private TFirst first = first;
    private TSecond second = second;

    public void Run(ThreadTeam team)
    {
        int wanted = team.Size == 1 ? 1 : 2 * team.Size;
        int partsY = Math.Clamp(extent.Y / (reach.Y == 0 ? 1 : LeastTileRows), 1, wanted);
        int partsZ = Math.Clamp(extent.Z / Math.Max(LeastTileRows, 2 * reach.EndRows), 1, (wanted + partsY - 1) / partsY);
        Tile TileAt(int index)
        {
            (int z, int y) = Math.DivRem(index, partsY);
            (int y0, int y1) = (Tiling.Cut(extent.Y, y, partsY), Tiling.Cut(extent.Y, y + 1, partsY));
            (int z0, int z1) = (Tiling.Cut(extent.Z, z, partsZ), Tiling.Cut(extent.Z, z + 1, partsZ));
            return new Tile(0, extent.X, y0, y1, z0, z1);
        }

        team.For(partsY * partsZ, index => Sweep(TileAt(index)));
        team.For(partsY * partsZ > 1 ? partsY * partsZ : 0, index => Mend(TileAt(index)));
    }

    [MethodImpl(Compile.Optimize)]
    private void Rows<TKernel>(ref TKernel kernel, int fromY, int toY, int z)
        where TKernel : struct, IRowKernel
    {
        for (int y = fromY; y < toY; y++)
        {
            kernel.Run<T>(0, extent.X, y, z);
        }
    }

    /// <summary>The part of a tile that needs no other.</summary>
    private Tile Core(Tile tile) => tile with
    {
        Y0 = tile.Y0 == 0 ? 0 : tile.Y0 + reach.Y,
        Y1 = tile.Y1 == extent.Y ? tile.Y1 : tile.Y1 - reach.Y,
        Z0 = tile.Z0 == 0 ? 0 : tile.Z0 + reach.Z,
        Z1 = tile.Z1 == extent.Z ? tile.Z1 : tile.Z1 - reach.Z,
    };

    /// <summary>The last plane that the first kernel must have done before the second may do a plane.</summary>
    private int Needs(int z) =>
        Math.Min(extent.Z - 1, z >= extent.Z - reach.EndRows ? extent.Z : Math.Max(z + reach.Z, reach.EndRows - 1));

    private void Sweep(Tile tile)
    {
        Tile core = Core(tile);
        int rows = Math.Max(LeastStripRows, PlanePoints / extent.X);
        for (int fromY = tile.Y0; fromY < tile.Y1; fromY += rows)
        {
            int toY = Math.Min(fromY + rows, tile.Y1);
            (int lagFrom, int lagTo) = (Math.Max(fromY - reach.Y, core.Y0), toY == tile.Y1 ? core.Y1 : toY - reach.Y);
            for (int z = tile.Z0, lagZ = core.Z0; z < tile.Z1; z++)
            {
                Rows(ref first, fromY, toY, z);
                for (; lagZ < core.Z1 && Needs(lagZ) <= z; lagZ++)
                {
                    Rows(ref second, lagFrom, lagTo, lagZ);
                }
            }
        }
    }

    private void Mend(Tile tile)
    {
        Tile core = Core(tile);
        for (int z = tile.Z0; z < tile.Z1; z++)
        {
            bool isSeam = z < core.Z0 || z >= core.Z1;
            Rows(ref second, tile.Y0, isSeam ? core.Y1 : core.Y0, z);
            Rows(ref second, core.Y1, tile.Y1, z);
        }
    }
}
