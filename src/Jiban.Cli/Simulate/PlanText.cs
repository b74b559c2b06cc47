using Jiban.Formats.Hdf5;
using Jiban.Simulation;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;
using Jiban.Simulation.Stepping;

namespace Jiban.Cli.Simulate;

/// <summary>A simulation's plan in labelled lines, for the terminal and the report.</summary>
internal static class PlanText
{
    public static (string Label, string Value)[] Of(SimulationPlan plan, GridSplit split)
    {
        WaveGrid grid = plan.Grid;
        Band band = plan.Job.Band;
        return
        [
            .. grid.Levels.Select(level => (
                level.Scale == 1 ? "grid" : "coarse",
                $"{level.X.Cells} x {(grid.Is3D ? $"{level.Y.Cells} x " : "")}{level.Rows} = {level.Cells:N0} cells of "
                + $"{level.SpacingM:G6} m "
                + (level.Scale == 1
                    ? $"(north x {(grid.Is3D ? "east x " : "")}depth, with the absorber)"
                    : $"below {level.FirstRow * grid.SpacingM:G6} m"))),
            ("memory", $"{Size(plan.MemoryBytes)}, {plan.MemoryBytes / plan.Cells} bytes per cell"),
            .. split.Ranks > 1 ? Describe(plan, split) : [],
            ("time step", $"{plan.TimeStepS:G4} s, {plan.Steps} steps"),
            ("work", $"{(double)plan.Cells * plan.Steps / 1e6:N0} million cell updates"),
            ("resolution", $"{plan.CellsPerWavelength:F1} cells per wavelength at {band.HighHz} Hz"),
            ("Q", plan.Mechanisms == 0
                ? "none (elastic)"
                : $"{plan.Mechanisms} mechanisms, within {100 * plan.QError:F1} % from {band.LowHz:G4} to {band.HighHz} Hz"),
            ("sources", SourceTables.Describe(plan)),
            .. plan.SnapshotSeries.Select(series => ("snapshots", Describe(series))),
            ("output", $"{plan.Job.Quantity.ToString().ToLowerInvariant()}; {plan.Job.Receivers.Count} x "
                + $"{plan.Output.Components.Count} traces of {plan.SampleCount} samples; "
                + $"{Size(sizeof(float) * plan.Output.ValuesWritten(plan.SampleCount))} in wavefield.h5"),
        ];
    }

    public static IEnumerable<string> Warnings(GridSplit split) =>
        split.Counts.X * split.Counts.Y is var parts && parts < split.Ranks
            ? [$"this grid is best cut into {parts} parts, so {split.Ranks - parts} of the {split.Ranks} ranks stay idle"]
            : [];

    private static (string, string)[] Describe(SimulationPlan plan, GridSplit split)
    {
        GridPart[] parts = [.. split.Parts];
        (long Values, int Messages)[] sent = Array.ConvertAll(parts, HaloNeed.SentEachStep);
        return
        [
            ("ranks", $"{split.Counts.X} x {split.Counts.Y} parts (north x east), each of up to "
                + $"{parts.Max(part => part.Cells):N0} cells and {Size(parts.Max(part => MemoryEstimate.Of(plan, part).Bytes))}"),
            ("halos", $"a rank sends up to {sizeof(float) * sent.Max(one => one.Values) / 1e6:G3} MB in "
                + $"{sent.Max(one => one.Messages)} messages each step"),
        ];
    }

    private static string Describe(SnapshotSeries series)
    {
        (string Name, int Length)[] axes = WavefieldLayout.Axes(series);
        return $"{series.Name}: {series.Count} of {string.Join(" x ", axes.Select(axis => axis.Length))} points "
            + $"({string.Join(" x ", axes.Select(axis => axis.Name))}), every {series.IntervalS:G3} s";
    }

    private static string Size(double bytes) => bytes < 1e9 ? $"{bytes / 1e6:F1} MB" : $"{bytes / 1e9:F1} GB";
}
