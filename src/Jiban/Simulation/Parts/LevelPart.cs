using Jiban.Compute;
using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Scheme;
using Jiban.Simulation.Stepping;

namespace Jiban.Simulation.Parts;

/// <summary>
/// One rank's columns of a level, and where they lie in each field's buffer. x is contiguous. Around them is a margin, which
/// holds copies of the neighbours' cells, or zeros beyond the grid. Cells are counted as in the whole level.
/// </summary>
internal sealed class LevelPart
{
    /// <summary>How far a difference reaches.</summary>
    public const int Halo = 2;

    private readonly long start, planeLength;

    public LevelPart(WaveGrid grid, GridLevel level, GridSplit split, int rank, long start)
    {
        (Level, Own, this.start) = (level, split.Own(rank, level), start);
        Reach = grid.Levels.Count == 1 ? PointStencil.Points / 2 : Junction.Points / 2 * grid.Levels[1].Scale / level.Scale;

        // Sources are added in patches of several lines, which may begin at the last line that is read.
        MarginY = !grid.Is3D ? 0 : split.Counts.Y == 1 ? Halo : Reach + SourcePart.Lines - 1;

        // Without neighbours along x, one block of zeros serves as the margin of two rows.
        StrideY = Own.Width + (split.Counts.X == 1 ? 1 : 2) * Block.Size;
        planeLength = (long)StrideY * (Own.Height + 2 * MarginY);
        var all = new CellBox(0, level.X.Cells, 0, level.Y.Cells);
        (Reached, Stored) = (Own.Grown(Reach, Reach).Within(all), Own.Grown(Block.Size, MarginY).Within(all));
    }

    public GridLevel Level { get; }

    /// <summary>The columns that it computes.</summary>
    public CellBox Own { get; }

    /// <summary>How far beyond those a receiver, or the junction, reads.</summary>
    public int Reach { get; }

    /// <summary>The columns that it reads.</summary>
    public CellBox Reached { get; }

    /// <summary>The columns of the level that it has room for, in whole blocks.</summary>
    public CellBox Stored { get; }

    public int MarginY { get; }

    public int StrideY { get; }

    public int StrideZ => (int)planeLength;

    public long Cells => Own.Columns * Level.Rows;

    /// <summary>Where the next level may begin.</summary>
    public long End => start + planeLength * (Level.Rows + Halo) + Block.Size;

    /// <summary>Where a cell lies in a field's buffer; rows are counted from the surface.</summary>
    public int Index(int x, int y, int row) =>
        (int)start + Block.Size + (x - Own.X0) + (y - Own.Y0 + MarginY) * StrideY + (row - Level.FirstRow) * StrideZ;

    public Extent ExtentOf(CellBox box) => new(box.Width, box.Height, Level.Rows);

    /// <summary>Its own columns less so many on each side that faces a neighbour.</summary>
    public CellBox Inset(int x, int y) => CellBox.Of(
        Own.X0 + (Own.X0 > 0 ? x : 0), Own.X1 - (Own.X1 < Level.X.Cells ? x : 0),
        Own.Y0 + (Own.Y0 > 0 ? y : 0), Own.Y1 - (Own.Y1 < Level.Y.Cells ? y : 0));
}
