using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Jobs;
using Jiban.Cli.Output;
using Jiban.Compute;
using Jiban.Runs;
using Jiban.Simulation.Sensitivity;

namespace Jiban.Cli.Sensitivity;

/// <summary>jiban sensitivity: the share of a coda's apparent velocity change that comes from above a depth.</summary>
internal static class SensitivityCommand
{
    public static Command Create()
    {
        Argument<string> job = JobCommand.Job("sensitivity");
        Option<bool> dryRun = JobCommand.DryRun();
        return new Command("sensitivity", "Find how much of a coda's velocity change comes from above a depth.") { job, dryRun }
            .WithOutput(required: false)
            .WithDevice()
            .WithRanksAndCheckpoints()
            .Runs(
                run => Run(run, run.Get(job), run.Get(dryRun)),
                "jiban sensitivity job.toml --out out",
                "jiban sensitivity job.toml --dry-run");
    }

    private static void Run(Invocation run, string path, bool isDryRun)
    {
        (SensitivityPlan plan, JsonObject settings, CheckpointTable checkpoint) = SensitivityJobFile.Read(path, run.Warn);
        using Device device = run.OpenDevice();
        plan.OneRun.Warnings.ToList().ForEach(run.Warn);
        int batch = plan.BatchOn(device);
        (isDryRun ? run.Out.WriteLine : (Action<string>)run.Note)(
            $"{plan.Runs} runs of {plan.OneRun.Cells:N0} cells and {plan.OneRun.Steps} steps, {batch} at a time; "
            + $"{plan.OneRun.CellsPerWavelength:F1} cells per wavelength");
        if (isDryRun)
        {
            return;
        }

        RunContext context = run.OpenRun(checkpoint);
        var clock = Stopwatch.StartNew();
        IProgress<double> progress = run.Progress.For<double>(done => (done, $"{(int)(done * plan.Runs)} of {plan.Runs} runs"));
        if (plan.Run(device, batch, context, progress, run.Cancellation) is not { } result)
        {
            return;
        }

        OutputFolder folder = run.OpenOutput();
        double elapsedS = clock.Elapsed.TotalSeconds;
        result.Warnings.ToList().ForEach(run.Warn);
        foreach (SensitivityEstimate one in result.Estimates)
        {
            run.Note($"above {one.SplitDepthM} m, lags {SensitivityOutput.Window(one)}: alpha {SensitivityOutput.Alpha(one)}, "
                + $"a {one.APercent:F2} %, b {one.BPercent:F2} %");
        }

        SensitivityOutput.WriteTables(folder, result);
        SensitivityOutput.ToReport(folder, plan.Job, result).Write(run, settings);
        JsonObject summary = SensitivityOutput.ToJson(result.Estimates[0]);
        summary["estimates"] = new JsonArray([.. result.Estimates.Select(SensitivityOutput.ToJson)]);
        summary["realizations"] = plan.Job.Realizations;
        summary["runs"] = plan.Runs;
        summary["runs_per_batch"] = batch;
        summary["elapsed_s"] = elapsedS;
        summary["resumed_from_step"] = context.ResumedStep;
        run.Finish(folder, summary, settings, result.Estimates[0].Media[0].Seed);
    }
}
