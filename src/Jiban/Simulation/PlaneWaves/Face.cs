using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;
using Jiban.Simulation.Stepping;

namespace Jiban.Simulation.PlaneWaves;

/// <summary>
/// Rows of one level whose differences reach across the window's edge. What a node i needs is the sum over the nodes j
/// that it reads of L_ij (W_i − W_j) u_j. That splits into a sum over rows, which is the same in every column and is
/// tabulated, and a sum over neighbouring columns, which differ only in their delay.
/// </summary>
internal abstract class Face(TotalFieldBox box, WaveGrid grid, GridLevel level, int firstRow, int rows)
{
    public GridLevel Level => level;

    public int FirstRow => firstRow;

    public int Rows => rows;

    /// <summary>The terms of the equations that reach across.</summary>
    public IEnumerable<Coupling> Couplings => Coupling.All.Where(c => grid.Has(c.Target) && grid.Has(c.Source) && Crosses(c));

    /// <summary>Roughly how many taps one of those terms has in all columns.</summary>
    public long TapsPerCoupling => this is Floor
        ? (long)level.X.Cells * level.Y.Cells
        : (long)(8 * ReachCells * ReachCells) * (grid.Is3D ? level.X.Cells + level.Y.Cells : level.Y.Cells);

    protected TotalFieldBox Box => box;

    protected WaveGrid Grid => grid;

    public static Face[] Of(TotalFieldBox box, WaveGrid grid) =>
    [
        .. grid.Levels.Select(level => new Sides(box, grid, level)),
        new Floor(box, grid),
        .. grid.Z.Junction is null ? [] : grid.Levels.Select(level => new Seam(box, grid, level)),
    ];

    /// <summary>The rows that a row reads, with their weights.</summary>
    public (int Row, double Weight)[] RowTaps(Coupling coupling, int row, ColumnResponse column) =>
        grid.LevelOf(row, coupling.Target.IsHalfInZ()) == level ? [.. OwnRowTaps(coupling, row, column)] : [];

    /// <summary>The columns that a column reads, with their weights.</summary>
    public abstract IEnumerable<(double XM, double YM, double Weight)> ColumnTaps(Coupling coupling, int x, int y);

    /// <summary>Those of some columns that may have taps.</summary>
    public IEnumerable<(int X, int Y)> Columns(CellBox among)
    {
        double reachM = (ReachCells + 1) * grid.Levels[^1].SpacingM;
        double Inward((double Min, double Max) range, double atM) => Math.Min(atM - range.Min, range.Max - atM);
        return from y in Enumerable.Range(among.Y0, among.Height)
               let inwardY = grid.Is3D ? Inward(box.YM, level.Y.CoordinateM(y)) : double.PositiveInfinity
               from x in Enumerable.Range(among.X0, among.Width)
               let inward = Math.Min(inwardY, Inward(box.XM, level.X.CoordinateM(x)))
               where inward > -reachM && (inward < reachM || this is Floor)
               select (x, y);
    }

    /// <summary>How many cells of the coarsest level a column's taps reach.</summary>
    protected abstract double ReachCells { get; }

    protected abstract bool Crosses(Coupling coupling);

    protected abstract IEnumerable<(int Row, double Weight)> OwnRowTaps(Coupling coupling, int row, ColumnResponse column);

    public (double X, double Y) PlaceM(Component component, int x, int y) =>
        (level.X.CoordinateM(x + (component.IsHalfInX() ? 0.5 : 0)),
            level.Y.CoordinateM(y + (component.IsHalfInY() && grid.Is3D ? 0.5 : 0)));

    protected int Window(double xM, double yM) => box.AtX(xM) * box.AtY(yM);

    /// <summary>Horizontal differences across the four sides.</summary>
    private sealed class Sides(TotalFieldBox box, WaveGrid grid, GridLevel level)
        : Face(box, grid, level, level.FirstRow, Math.Min(level.Rows, box.LastRow + 1 - level.FirstRow))
    {
        private static readonly (double Cells, double Weight)[] Difference =
            [(-1.5, 1.0 / 24), (-0.5, -9.0 / 8), (0.5, 9.0 / 8), (1.5, -1.0 / 24)];

        protected override double ReachCells => 1.5;

        public override IEnumerable<(double XM, double YM, double Weight)> ColumnTaps(Coupling coupling, int x, int y)
        {
            (double xM, double yM) = PlaceM(coupling.Target, x, y);
            foreach ((double cells, double weight) in Difference)
            {
                double byM = cells * Level.SpacingM;
                (double X, double Y) from = coupling.Axis == Coupling.X ? (xM + byM, yM) : (xM, yM + byM);
                yield return (from.X, from.Y, weight / Level.SpacingM * (Window(xM, yM) - Window(from.X, from.Y)));
            }
        }

        protected override bool Crosses(Coupling coupling) =>
            coupling.Axis == Coupling.X || (coupling.Axis == Coupling.Y && Grid.Is3D);

        protected override IEnumerable<(int, double)> OwnRowTaps(Coupling coupling, int row, ColumnResponse column) => [(row, 1)];
    }

    /// <summary>Vertical differences across the bottom.</summary>
    private sealed class Floor(TotalFieldBox box, WaveGrid grid) : Face(box, grid, grid.Levels[^1], box.LastRow - 1, 4)
    {
        protected override double ReachCells => 0;

        public override IEnumerable<(double XM, double YM, double Weight)> ColumnTaps(Coupling coupling, int x, int y)
        {
            (double xM, double yM) = PlaceM(coupling.Target, x, y);
            return [(xM, yM, Window(xM, yM))];
        }

        protected override bool Crosses(Coupling coupling) => coupling.Axis == Coupling.Z;

        protected override IEnumerable<(int, double)> OwnRowTaps(Coupling coupling, int row, ColumnResponse column) =>
            column.VerticalTaps(coupling.Target, row).Select(tap => (tap.Row, tap.PerM * (Box.AtRow(row) - Box.AtRow(tap.Row))));
    }

    /// <summary>Vertical differences from one level into the other, whose horizontal filters reach across the sides.</summary>
    private sealed class Seam : Face
    {
        private readonly bool isFine;
        private readonly ILookup<int, (double AtM, double Weight)>[] alongX, alongY;

        public Seam(TotalFieldBox box, WaveGrid grid, GridLevel level)
            : base(box, grid, level, grid.Levels[1].FirstRow, level.Scale == 1 ? 1 : Closure.Rows)
        {
            isFine = level.Scale == 1;
            (GridLevel fine, GridLevel coarse) = (grid.Levels[0], grid.Levels[1]);
            alongX = [Filter(fine.X, coarse.X, half: false), Filter(fine.X, coarse.X, half: true)];
            alongY = grid.Is3D ? [Filter(fine.Y, coarse.Y, half: false), Filter(fine.Y, coarse.Y, half: true)] : [];
        }

        protected override double ReachCells => Junction.Points / 2;

        public override IEnumerable<(double XM, double YM, double Weight)> ColumnTaps(Coupling coupling, int x, int y)
        {
            (double xM, double yM) = PlaceM(coupling.Target, x, y);
            return from tapY in Grid.Is3D ? alongY[coupling.Target.IsHalfInY() ? 1 : 0][y] : [(AtM: yM, Weight: 1.0)]
                   from tapX in alongX[coupling.Target.IsHalfInX() ? 1 : 0][x]
                   select (tapX.AtM, tapY.AtM, tapX.Weight * tapY.Weight * (Window(xM, yM) - Window(tapX.AtM, tapY.AtM)));
        }

        protected override bool Crosses(Coupling coupling) =>
            coupling.Axis == Coupling.Z && coupling.Target.IsHalfInZ() != isFine;

        protected override IEnumerable<(int, double)> OwnRowTaps(Coupling coupling, int row, ColumnResponse column) =>
            column.VerticalTaps(coupling.Target, row).Where(tap => Grid.LevelOf(tap.Row, coupling.Source.IsHalfInZ()) != Level);

        private ILookup<int, (double AtM, double Weight)> Filter(GridAxis fine, GridAxis coarse, bool half) =>
            Junction.Interpolation(fine, coarse, half).ToLookup(
                tap => isFine ? tap.Fine : tap.Coarse,
                tap => isFine
                    ? (coarse.CoordinateM(tap.Coarse + (half ? 0.5 : 0)), tap.Weight)
                    : (fine.CoordinateM(tap.Fine + (half ? 0.5 : 0)), tap.Weight / VerticalGrid.Ratio));
    }
}
