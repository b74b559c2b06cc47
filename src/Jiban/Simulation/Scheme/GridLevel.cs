using Jiban.Kernels.Lanes;

namespace Jiban.Simulation.Scheme;

/// <summary>One horizontal axis of a level: the region's nodes, with absorbing cells before and after them.</summary>
/// <param name="StartM">Coordinate of the region's first node, on the grid's own axis.</param>
/// <param name="SpacingM">Distance between nodes.</param>
/// <param name="Before">Cells before the region, which is also the index of its first node.</param>
/// <param name="Nodes">Nodes in the region.</param>
/// <param name="After">Cells after the region.</param>
internal readonly record struct GridAxis(double StartM, double SpacingM, int Before, int Nodes, int After)
{
    public int Cells => Before + Nodes + After;

    /// <summary>A coordinate as a fractional cell index.</summary>
    public double Place(double coordinateM) => Before + (coordinateM - StartM) / SpacingM;

    /// <summary>The coordinate of a fractional cell index; whole nodes lie at whole numbers.</summary>
    public double CoordinateM(double place) => StartM + (place - Before) * SpacingM;
}

/// <summary>A box of equal cells.</summary>
/// <param name="X">Along north, unless the grid is rotated.</param>
/// <param name="Y">Along east; in 2D, the sections.</param>
/// <param name="FirstRow">The row of the <see cref="VerticalGrid"/> that is this level's first.</param>
/// <param name="Rows">Its rows.</param>
/// <param name="Scale">Its spacing in cells of the finest level. Cell 0 of every level lies at the same place.</param>
internal sealed record GridLevel(GridAxis X, GridAxis Y, int FirstRow, int Rows, int Scale)
{
    public string Name => Scale == 1 ? "fine" : "coarse";

    public double SpacingM => X.SpacingM;

    public long Cells => (long)X.Cells * Y.Cells * Rows;

    public int BlocksPerRow => X.Cells / Block.Size;
}
