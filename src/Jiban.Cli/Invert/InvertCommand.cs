using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Jobs;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Inversion;

namespace Jiban.Cli.Invert;

/// <summary>jiban invert: finds the layered model that fits a job's data.</summary>
internal static class InvertCommand
{
    public static Command Create() => JobCommand.Create(
        "invert", "Find the layered model that fits measurements.", Run,
        "jiban invert job.toml --out out");

    private static void Run(Invocation run, string path)
    {
        (InversionJob job, JsonObject settings, CheckpointTable checkpoint) = InvertJobFile.Read(path, run.Warn);
        IProgress<InversionProgress> progress = run.Progress.For<InversionProgress>(now => (
            (double)now.Generation / now.Generations,
            $"{(now.IsSampling ? "posterior step" : "generation")} {now.Generation} of {now.Generations}, "
            + $"misfit {now.Misfit:G4}"));
        if (JobCommand.Compute(
            run, checkpoint, (device, context) => Inverter.Run(device, job, context, progress, run.Cancellation))
            is not var (result, folder, elapsedS, resumedStep))
        {
            return;
        }

        run.Note($"misfit {result.Best.Misfit:G4} after {result.Evaluations:N0} models in {ProgressLine.Duration(elapsedS)}");

        foreach (string doubt in InversionReport.Doubts(result))
        {
            run.Warn(doubt);
        }

        InversionTables.Write(folder, result);
        Report report = InversionReport.Build(folder, result);
        var summary = new JsonObject
        {
            ["misfit"] = result.Best.Misfit,
            ["evaluations"] = result.Evaluations,
            ["elapsed_s"] = elapsedS,
            ["resumed_from_step"] = resumedStep,
            ["sites"] = new JsonArray([.. job.Sites.Zip(result.Best.Models, (site, model) => new JsonObject
            {
                ["name"] = site.Name,
                ["vs30_m_s"] = model.Vs30MS,
                ["half_space_depth_m"] = model.HalfSpaceDepthM,
            })]),
        };
        if (result.Posterior is { } posterior)
        {
            var output = new PosteriorOutput(posterior, result.Best);
            output.Write(folder);
            output.AddTo(report);
            summary["posterior"] = output.Summary();
        }

        report.Write(run, settings);
        run.Finish(folder, summary, settings, job.Search.Seed);
    }
}
