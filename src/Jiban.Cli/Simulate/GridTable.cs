using Jiban.Cli.Jobs;
using Jiban.Simulation;

namespace Jiban.Cli.Simulate;

/// <summary>The [grid] table of a job.</summary>
internal static class GridTable
{
    public static JobTable Open(JobTable file) =>
        file.Table("grid", "spacing_m", "north_m", "east_m", "depth_m", "motion", "rotation_deg", "coarse_below_m", "origin");

    public static Region Read(JobTable grid)
    {
        Motion motion = grid.Choice("motion", ["3d", "p-sv", "sh"], "3d") switch
        {
            "p-sv" => Motion.PSv,
            "sh" => Motion.Sh,
            _ => Motion.ThreeD,
        };
        var region = new Region
        {
            Motion = motion,
            SpacingM = grid.Has("spacing_m") ? grid.Positive("spacing_m", least: double.Epsilon) : 0,
            NorthM = grid.Pair("north_m"),
            EastM = motion == Motion.ThreeD ? grid.Pair("east_m") : default,
            DepthM = grid.Positive("depth_m"),
            RotationDeg = grid.Has("rotation_deg") ? grid.Number("rotation_deg") : 0,
            CoarseBelowM = grid.Has("coarse_below_m") ? grid.Positive("coarse_below_m") : null,
        };
        return grid.Locate(() =>
        {
            region.Check();
            return region;
        });
    }

    /// <summary>Notes the grid that the plan settled on.</summary>
    public static void Record(JobTable grid, SimulationPlan plan)
    {
        grid.Record("spacing_m", plan.Grid.SpacingM);
        if (plan.Grid.Z.Junction is { } row)
        {
            grid.Record("coarse_below_m", row * plan.Grid.SpacingM);
        }
    }
}
