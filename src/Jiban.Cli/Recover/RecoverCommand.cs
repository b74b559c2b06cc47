using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Jobs;
using Jiban.Cli.Output;
using Jiban.Compute;
using Jiban.Inversion.Recovery;
using Jiban.Runs;

namespace Jiban.Cli.Recover;

/// <summary>jiban recover: inverts noisy synthetic data, and scores the answers against the models that made them.</summary>
internal static class RecoverCommand
{
    public static Command Create()
    {
        var job = new Argument<string>("JOB") { Description = "The job file; `jiban init recover` writes one" };
        return new Command("recover", "Test how well known models are recovered from noisy synthetic data.") { job }
            .WithOutput()
            .WithDevice()
            .WithRanksAndCheckpoints()
            .Runs(run => Run(run, run.Get(job)));
    }

    private static void Run(Invocation run, string path)
    {
        (RecoveryJob job, JsonObject settings, CheckpointTable checkpoint) = RecoverJobFile.Read(path, run.Warn);
        using Device device = run.OpenDevice();
        RunContext context = run.OpenRun(checkpoint);
        var clock = Stopwatch.StartNew();
        IProgress<RecoveryProgress> progress =
            run.Progress.For<RecoveryProgress>(now => (now.Fraction, $"variant {now.Variant}, {now.Evaluations:N0} models"));
        RecoveryResult result;
        try
        {
            result = RecoveryExperiment.Run(device, job, context, progress, run.Cancellation);
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }

        if (!run.Ranks.IsRoot)
        {
            return;
        }

        OutputFolder folder = run.OpenOutput();
        double elapsedS = clock.Elapsed.TotalSeconds;
        run.Note($"{result.Evaluations:N0} models in {ProgressLine.Duration(elapsedS)}");
        foreach (VariantScore score in VariantScore.All(result))
        {
            run.Note($"{score.Name}: median Vs error {score.VsErrorPercent:G3} %");
        }

        RecoveryTables.Write(folder, result);
        SyntheticFiles.Write(folder, result);
        RecoveryReport.Build(folder, result).Write(run, settings);
        var summary = new JsonObject
        {
            ["evaluations"] = result.Evaluations,
            ["elapsed_s"] = elapsedS,
            ["resumed_from_step"] = context.ResumedStep,
            ["variants"] = new JsonArray([.. VariantScore.All(result).Select(score => score.ToJson())]),
        };
        run.Finish(folder, summary, settings, job.NoiseSeed);
    }
}
