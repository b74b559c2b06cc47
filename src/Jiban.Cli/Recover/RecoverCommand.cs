using System.CommandLine;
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
    public static Command Create() => JobCommand.Create(
        "recover", "Test how well known models are recovered from noisy synthetic data.", Run,
        "jiban recover job.toml --out out");

    private static void Run(Invocation run, string path)
    {
        (RecoveryJob job, JsonObject settings, CheckpointTable checkpoint) = RecoverJobFile.Read(path, run.Warn);
        IProgress<RecoveryProgress> progress =
            run.Progress.For<RecoveryProgress>(now => (now.Fraction, $"variant {now.Variant}, {now.Evaluations:N0} models"));
        if (JobCommand.Compute(run, checkpoint, Recover) is not var (result, folder, elapsedS, resumedStep))
        {
            return;
        }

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
            ["resumed_from_step"] = resumedStep,
            ["variants"] = new JsonArray([.. VariantScore.All(result).Select(score => score.ToJson())]),
        };
        run.Finish(folder, summary, settings, job.NoiseSeed);

        RecoveryResult Recover(Device device, RunContext context)
        {
            try
            {
                return RecoveryExperiment.Run(device, job, context, progress, run.Cancellation);
            }
            catch (InputException error)
            {
                throw new InputException($"{path}: {error.Message}", error);
            }
        }
    }
}
