using System.Text.Json.Nodes;
using Jiban.Cli.Jobs;
using Jiban.Cli.Simulate;
using Jiban.Simulation;
using Jiban.Simulation.Sensitivity;

namespace Jiban.Cli.Sensitivity;

/// <summary>A sensitivity job file: that of simulate, with [sensitivity] in place of [output].</summary>
internal static class SensitivityJobFile
{
    private const int UsualRealizations = 10;

    public static (SensitivityPlan Plan, JsonObject Settings, CheckpointTable Checkpoint) Read(string path, Action<string> warn)
    {
        JobTable file = JobTable.Load(path, [.. SimulateJobFile.Tables, "sensitivity", CheckpointTable.Key]);
        JobTable grid = GridTable.Open(file);
        SimulationJob simulation = SimulateJobFile.ReadJob(file, grid, warn);
        JobTable table =
            file.Table("sensitivity", "split_depth_m", "change_percent", "band_hz", "lags_s", "realizations", "component");
        var job = new SensitivityJob
        {
            Simulation = simulation,
            SplitDepthsM = table.Numbers("split_depth_m"),
            ChangePercent = table.Number("change_percent", -3),
            BandHz = table.Pair("band_hz"),
            LagsS = table.Pairs("lags_s"),
            Realizations = table.Integer("realizations", file.Has("medium", "random") ? UsualRealizations : 1, least: 1),
            Component = table.Has("component") ? table.Choice<MotionComponent>("component") : null,
        };
        var checkpoint = new CheckpointTable(file);
        file.RefuseUnread();

        // The simulation's faults are not those of [sensitivity], so they are found first.
        file.Locate(() => new SimulationPlan(simulation));
        SensitivityPlan plan = table.Locate(() => new SensitivityPlan(job));
        GridTable.Record(grid, plan.OneRun);
        table.Record("component", job.Measured);
        return (plan, file.Settings, checkpoint);
    }
}
