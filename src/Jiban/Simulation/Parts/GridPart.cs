using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Parts;

/// <summary>One rank's part of the grid. One buffer for each field holds both of its levels.</summary>
internal sealed class GridPart
{
    public GridPart(WaveGrid grid, GridSplit split, int rank)
    {
        (Grid, Split, Rank) = (grid, split, rank);
        var fine = new LevelPart(grid, grid.Levels[0], split, rank, start: 0);
        Levels = grid.Levels is [_, var coarse] ? [fine, new(grid, coarse, split, rank, fine.End)] : [fine];
    }

    public WaveGrid Grid { get; }

    public GridSplit Split { get; }

    public int Rank { get; }

    public IReadOnlyList<LevelPart> Levels { get; }

    public long Cells => Levels.Sum(level => level.Cells);

    public long FieldLength => Levels[^1].End;

    public static GridPart Whole(WaveGrid grid) => new GridSplit(grid, 1)[0];

    public LevelPart Of(GridLevel level) => Levels[level.Scale == 1 ? 0 : 1];

    /// <summary>Where a node lies in its field's buffer.</summary>
    public int Index(NodeWeight node) => Of(Grid.LevelOf(node.Z, node.Component.IsHalfInZ())).Index(node.X, node.Y, node.Z);

    /// <summary>Whether a point lies in this part, or within so many fine cells of it. Each lies in just one part.</summary>
    public bool Holds(Position position, int margin = 0)
    {
        (double xM, double yM) = Grid.Frame.ToGrid(position.NorthM, position.EastM);
        return Levels[0].Own.Grown(margin, margin).Contains(CellAt(Grid.X, xM), CellAt(Grid.Y, yM));
    }

    /// <summary>Which of the points on two rising axes lie in this part, by their places on those.</summary>
    public CellBox PointsHeld(IReadOnlyList<double> xM, IReadOnlyList<double> yM)
    {
        CellBox own = Levels[0].Own;
        static int Before(int cell, GridAxis axis, IReadOnlyList<double> pointsM) =>
            pointsM.Count(atM => CellAt(axis, atM) < cell);
        return CellBox.Of(
            Before(own.X0, Grid.X, xM), Before(own.X1, Grid.X, xM), Before(own.Y0, Grid.Y, yM), Before(own.Y1, Grid.Y, yM));
    }

    private static int CellAt(GridAxis axis, double atM) => Math.Clamp((int)(axis.Place(atM) + 1e-6), 0, axis.Cells - 1);
}
