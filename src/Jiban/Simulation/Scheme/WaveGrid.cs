using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;

namespace Jiban.Simulation.Scheme;

/// <summary>The shape of the grid: one level, or a fine one over a coarse one.</summary>
internal sealed class WaveGrid
{
    /// <summary>Ten damped cells, and a clear one so that stencils on the region's edge see little damping.</summary>
    public const int AbsorberCells = 11;

    /// <summary>The same, in coarse cells, at the sides of a two-level grid, where each costs three fine ones too.</summary>
    public const int CoarseAbsorberCells = 9;

    private const double MostCells = 1e12, MostAlongAxis = 1e6, MostRows = 1e5;

    /// <param name="region">The box of ground.</param>
    /// <param name="clearCells">Undamped cells of the coarsest level between the region and the absorber.</param>
    /// <exception cref="InputException">The grid is too large for any machine, or has no room for its levels.</exception>
    public WaveGrid(Region region, int clearCells = 1)
    {
        (SpacingM, DepthM, Motion, Frame) = (region.SpacingM, region.DepthM, region.Motion, new Frame(region.RotationDeg));
        double north = NodesOver(region.NorthM.Max - region.NorthM.Min, SpacingM);
        double east = Is3D ? NodesOver(region.EastM.Max - region.EastM.Min, SpacingM) : region.Sections;
        double down = NodesOver(DepthM, SpacingM);
        if (north * east * down > MostCells || Math.Max(north, east) > MostAlongAxis || down > MostRows)
        {
            throw new InputException(
                $"the grid has {north:G6} x {east:G6} x {down:G6} nodes and needs at least {north * east * down * 12e-9:G3} GB "
                + $"of memory; the limits are {MostCells:G1} nodes, {MostAlongAxis:G1} along a side and {MostRows:G1} down: "
                + "raise spacing_m or shrink the region");
        }

        ClearCells = clearCells;
        int margin = clearCells - 1;
        Z = Vertical(region, AbsorberCells + margin);
        int side = Z.Junction is null ? AbsorberCells + margin : VerticalGrid.Ratio * (CoarseAbsorberCells + margin);

        // Rows are whole blocks long, and the absorber takes up the slack.
        int slack = Block.Pad((int)north + 2 * side) - (int)north;
        X = new GridAxis(region.NorthM.Min, SpacingM, slack / 2, (int)north, slack - slack / 2);
        Y = Is3D ? new GridAxis(region.EastM.Min, SpacingM, side, (int)east, side) : new GridAxis(0, 1, 0, (int)east, 0);
        var fine = new GridLevel(X, Y, 0, Z.Junction + 1 ?? Z.Rows, 1);
        Levels = Z.Junction is { } j
            ? [fine, new(Coarse(X, Block.Size), Is3D ? Coarse(Y, 1) : Y, j, Z.Rows - j, VerticalGrid.Ratio)]
            : [fine];
    }

    public Motion Motion { get; }

    public bool Is3D => Motion == Motion.ThreeD;

    public Frame Frame { get; }

    /// <summary>The spacing of the finest level, to which <see cref="X"/> and <see cref="Y"/> belong too.</summary>
    public double SpacingM { get; }

    /// <summary>The depth that was asked for; the last node of the region may lie deeper.</summary>
    public double DepthM { get; }

    /// <summary>Undamped cells of the coarsest level between the region and the absorber, at least.</summary>
    public int ClearCells { get; }

    public GridAxis X { get; }

    public GridAxis Y { get; }

    public VerticalGrid Z { get; }

    /// <summary>From the top. Both have the junction's row; the node of it that a level does not own holds a copy.</summary>
    public IReadOnlyList<GridLevel> Levels { get; }

    public long Cells => Levels.Sum(level => level.Cells);

    /// <summary>The fields that the motion has.</summary>
    public IEnumerable<Component> Components => Enum.GetValues<Component>().Where(Has);

    public bool Has(Component component) => Motion switch
    {
        Motion.PSv => component is Component.Vx or Component.Vz or Component.Sxx or Component.Szz or Component.Sxz,
        Motion.Sh => component is Component.Vy or Component.Sxy or Component.Syz,
        _ => true,
    };

    public GridLevel LevelOf(int row, bool half) => Levels[Z.IsCoarse(row, half) ? 1 : 0];

    private static double NodesOver(double lengthM, double spacingM) => Math.Ceiling(lengthM / spacingM - 1e-9) + 1;

    /// <summary>The axis of the coarse level, which reaches at least as far as the fine one's.</summary>
    private static GridAxis Coarse(GridAxis fine, int multiple)
    {
        const int Ratio = VerticalGrid.Ratio;
        int before = fine.Before / Ratio, nodes = (fine.Before + fine.Nodes + Ratio - 2) / Ratio + 1 - before;
        int cells = (fine.Cells + Ratio * multiple - 1) / (Ratio * multiple) * multiple;
        return new GridAxis(fine.CoordinateM(Ratio * before), Ratio * fine.SpacingM, before, nodes, cells - before - nodes);
    }

    private static VerticalGrid Vertical(Region region, int after)
    {
        int RowsOver(double lengthM, double spacingM) => Math.Max((int)NodesOver(lengthM, spacingM), Closure.Taps);
        if (region.CoarseBelowM is not { } coarseM)
        {
            return new VerticalGrid(RowsOver(region.DepthM, region.SpacingM), after);
        }

        int junction = (int)NodesOver(coarseM, region.SpacingM) - 1;
        if (junction < VerticalGrid.LeastJunction)
        {
            throw new InputException(
                $"coarse_below_m is {coarseM}, but the fine level needs {VerticalGrid.LeastJunction} cells: "
                + $"make it {VerticalGrid.LeastJunction * region.SpacingM:G6} or more");
        }

        int coarseRows = RowsOver(region.DepthM - junction * region.SpacingM, VerticalGrid.Ratio * region.SpacingM);
        return new VerticalGrid(junction + coarseRows, after, junction);
    }
}
