using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Compute;
using Jiban.Formats.Checkpoints;
using Jiban.Runs;
using Jiban.Simulation;
using Jiban.Simulation.Parts;

namespace Jiban.Cli.Simulate;

/// <summary>jiban simulate: runs a job file, streaming its results into a folder.</summary>
internal static class SimulateCommand
{
    private const int MostRanks = 4096;

    public static Command Create()
    {
        Argument<string> job = JobCommand.Job("simulate");
        Option<bool> dryRun = JobCommand.DryRun();
        Option<double?> memory = Options.Positive(
            "--memory", "With --dry-run: check the job against this many GB [default: the device's memory]", "GB");
        Option<int?> ranks = Options.Parsed<int?>(
            "--ranks", "With --dry-run: plan the job for so many ranks [default: the launcher's]", "N",
            text => Options.WholeNumber(text, 1, MostRanks));
        return new Command("simulate", "Simulate seismic waves in 2D or 3D by finite differences.") { job, dryRun, memory, ranks }
            .WithOutput(required: false)
            .WithRanksAndCheckpoints()
            .WithDevice()
            .Runs(
                run => Run(run, run.Get(job), run.Get(dryRun), run.Get(memory), run.Get(ranks)),
                "jiban simulate job.toml --out out",
                "jiban simulate job.toml --dry-run");
    }

    private static void Run(Invocation run, string path, bool isDryRun, double? memoryGb, int? ranks)
    {
        if (!isDryRun && (memoryGb is not null || ranks is not null))
        {
            throw new InputException(memoryGb is null
                ? "--ranks only plans a job, so it needs --dry-run; to use several ranks, start jiban with mpirun or srun"
                : "--memory checks a job for another machine, so it needs --dry-run");
        }

        SimulateJobFile job = SimulateJobFile.Read(path, run.Warn);
        SimulationPlan plan = job.Plan;
        using Device device = run.OpenDevice();
        var split = new GridSplit(plan.Grid, ranks ?? run.Ranks.Count);
        (string Label, string Value)[] description = run.Ranks.IsRoot ? PlanText.Of(plan, split) : [];
        foreach ((string label, string value) in description)
        {
            // The plan is a dry run's result, and otherwise a note.
            (isDryRun ? run.Out.WriteLine : (Action<string>)run.Note)($"{label + ":",-12}{value}");
        }

        run.Out.Flush();
        plan.Warnings.Concat(PlanText.Warnings(split)).ToList().ForEach(run.Warn);
        if (memoryGb is null && ranks is null)
        {
            plan.CheckFits(device, run.Ranks);
        }
        else
        {
            split.Parts.ToList().ForEach(part => plan.CheckFits(part, 1e9 * memoryGb ?? double.PositiveInfinity, "--memory"));
        }

        if (isDryRun)
        {
            return;
        }

        RunContext context = run.OpenRun(job.Checkpoints);
        if (!run.Ranks.IsRoot)
        {
            plan.Run(device, context, [], null, run.Cancellation);
            return;
        }

        OutputFolder folder = run.OpenOutput();
        var figures = new SimulationFigures(plan);
        SimulationResult result = Stream(run, job, device, context, figures);
        result.Warnings.ToList().ForEach(run.Warn);
        run.Note($"{plan.Steps - context.ResumedStep} steps in {ProgressLine.Duration(result.Elapsed.TotalSeconds)}, "
            + Speed(result.CellsPerSecond));
        figures.ToReport(folder, description).Write(run, job.Settings);
        run.Finish(folder, Summarise(plan, result, context.ResumedStep), job.Settings);
    }

    private static SimulationResult Stream(
        Invocation run, SimulateJobFile job, Device device, RunContext context, SimulationFigures figures)
    {
        SimulationPlan plan = job.Plan;
        IProgress<SimulationProgress> progress = run.Progress.For<SimulationProgress>(now =>
            ((double)now.StepsDone / plan.Steps, $"step {now.StepsDone} of {plan.Steps}, {Speed(now.CellsPerSecond)}"));
        using var files = new ResultFiles(run.OpenOutput(), plan, job.Output.TraceFormats, run.Warn);
        List<WavefieldSink> sinks = [.. files.Sinks, .. figures.Sinks];
        if (run.Checkpoints is { } checkpoints)
        {
            sinks.Add(SimulationLogs.Open(checkpoints, plan, sinks));
        }

        SimulationResult result = plan.Run(device, context, sinks, progress, run.Cancellation);
        files.Commit();
        return result;
    }

    private static JsonObject Summarise(SimulationPlan plan, SimulationResult result, long resumedStep) => new()
    {
        ["cells"] = plan.Cells,
        ["steps"] = plan.Steps,
        ["resumed_from_step"] = resumedStep,
        ["time_step_s"] = plan.TimeStepS,
        ["cells_per_wavelength"] = plan.CellsPerWavelength,
        ["q_error_percent"] = 100 * plan.QError,
        [plan.Grid.Is3D ? "moment_nm" : "moment_nm_per_m"] = plan.MomentNm,
        ["magnitude"] = plan.Grid.Is3D && plan.MomentNm > 0 ? Magnitude.FromMoment(plan.MomentNm) : null,
        ["memory_bytes"] = result.DeviceBytes,
        ["memory_bytes_per_rank"] = result.MostBytesOnARank,
        ["elapsed_s"] = result.Elapsed.TotalSeconds,
        ["cells_per_s"] = result.CellsPerSecond,
    };

    private static string Speed(double cellsPerSecond) => $"{cellsPerSecond / 1e6:F0} M cells/s";
}
