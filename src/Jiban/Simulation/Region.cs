using Jiban.Simulation.Scheme;

namespace Jiban.Simulation;

/// <summary>The box of ground that is simulated, and its grid. Absorbing layers are added outside it.</summary>
public sealed record Region
{
    /// <summary>
    /// Distance between grid nodes in m. If it is left at 0, the plan designs the grid, <see cref="CoarseBelowM"/> too,
    /// from the medium and the top frequency.
    /// </summary>
    public double SpacingM { get; init; }

    /// <summary>Southern and northern edge in m; on a rotated grid, the edges along its first axis.</summary>
    public required (double Min, double Max) NorthM { get; init; }

    /// <summary>Western and eastern edge in m; on a rotated grid, the edges along its second axis. Not used in 2D.</summary>
    public (double Min, double Max) EastM { get; init; }

    /// <summary>Depth of the bottom in m.</summary>
    public required double DepthM { get; init; }

    /// <summary>3D, or one of the 2D motions.</summary>
    public Motion Motion { get; init; }

    /// <summary>
    /// Azimuth of the grid's first axis, clockwise from north, about the origin. Media, sources, receivers and the
    /// components of results keep to true north and east. 3D only.
    /// </summary>
    public double RotationDeg { get; init; }

    /// <summary>The depth in m below which the grid is three times coarser, rounded up to a node; uniform if null.</summary>
    public double? CoarseBelowM { get; init; }

    /// <summary>
    /// How many independent 2D sections run as one batch. If several, a position's east is its section's number.
    /// </summary>
    internal int Sections { get; init; } = 1;

    internal void Check()
    {
        if (SpacingM != 0)
        {
            Require.Positive(SpacingM, "spacing_m");
        }

        Require.Positive(DepthM, "the grid's depth_m");
        CheckRises(NorthM, "north_m");
        if (Motion == Motion.ThreeD)
        {
            CheckRises(EastM, "east_m");
        }

        Require.Finite(EastM.Max - EastM.Min, "the width of the grid's east_m");
        if (Require.Finite(RotationDeg, "rotation_deg") != 0 && Motion != Motion.ThreeD)
        {
            throw new InputException("rotation_deg turns a 3D grid; for a 2D run, give the medium a section along that line");
        }

        if (CoarseBelowM is { } coarseM && !(coarseM > 0 && coarseM < DepthM))
        {
            throw new InputException($"coarse_below_m is {coarseM}, but must lie between 0 and the grid's depth_m, {DepthM}");
        }
    }

    internal void CheckHolds(Position position, string what)
    {
        (double x, double y) = new Frame(RotationDeg).ToGrid(position.NorthM, position.EastM);
        string turned = RotationDeg == 0 ? "" : " along the rotated grid";
        Check(x, NorthM, "north_m" + turned);
        Check(y, Motion == Motion.ThreeD ? EastM : (0, Sections - 1), "east_m" + turned);
        Check(position.DepthM, (0, DepthM), "depth_m");

        void Check(double value, (double Min, double Max) range, string key)
        {
            double slack = RotationDeg == 0 ? 0 : 1e-9 * (range.Max - range.Min);
            if (!(value >= range.Min - slack && value <= range.Max + slack))
            {
                throw new InputException(
                    $"{what} is outside the grid: its {key} is {value}, not from {range.Min} to {range.Max}");
            }
        }
    }

    private static void CheckRises((double Min, double Max) range, string key)
    {
        if (!double.IsFinite(range.Max - range.Min) || range.Min >= range.Max)
        {
            throw new InputException(
                $"the grid's {key} is [{range.Min}, {range.Max}], but must rise from one edge to the other");
        }
    }
}
