using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Cli.Commands;
using Jiban.Cli.Jobs;
using Jiban.Cli.Output;

namespace Jiban.Cli.Basin;

/// <summary>jiban basin match: ranks the ways of grouping strata into velocity layers.</summary>
internal static class MatchCommand
{
    public static Command Create() => JobCommand.Create(
        "match", "Rank every grouping of strata into velocity layers by its fit to sites' curves.", Run,
        "jiban basin match job.toml --out matched");

    private static void Run(Invocation run, string path)
    {
        (MatchJob job, JsonObject settings, CheckpointTable checkpoint) = MatchJobFile.Read(path, run.Warn);
        IProgress<double> progress = run.Progress.For<double>(done => (done, "fitting groupings"));
        if (JobCommand.Compute(
            run, checkpoint, (device, context) => LayerMatching.Run(device, job, context, progress, run.Cancellation))
            is not var (result, folder, elapsedS, resumedStep))
        {
            return;
        }

        run.Note($"{result.Ranking.Count:N0} groupings, {result.Evaluations:N0} models in {ProgressLine.Duration(elapsedS)}");
        foreach ((int index, Grouping grouping) in result.Ranking.Take(3).Index())
        {
            run.Note($"{index + 1}. score {grouping.Score:F3}: layers start at {MatchReport.Starts(grouping)}");
        }

        result.Warnings.ToList().ForEach(run.Warn);
        Grouping best = result.Ranking[0];
        MatchOutput.WriteTables(folder, job, result);
        MatchReport.Build(folder, job, result).Write(run, settings);
        var summary = new JsonObject
        {
            ["first_strata"] = new JsonArray([.. best.Layers.Select(layer => JsonValue.Create(layer.FirstStratum))]),
            ["vs_m_s"] = new JsonArray([.. best.Layers.Select(layer => JsonValue.Create(layer.Solid.VsMS))]),
            ["score"] = best.Score,
            ["groupings"] = result.Ranking.Count,
            ["evaluations"] = result.Evaluations,
            ["elapsed_s"] = elapsedS,
            ["resumed_from_step"] = resumedStep,
            ["sites"] = new JsonArray([.. job.Sites.Select((site, i) => new JsonObject
            {
                ["name"] = site.Name,
                ["held_out"] = site.IsHeldOut,
                ["misfit"] = best.Misfits[i],
                ["least_misfit"] = result.Ranking.Min(grouping => grouping.Misfits[i]),
                ["half_space_depth_m"] = result.Models[i].HalfSpaceDepthM,
            })]),
        };
        run.Finish(folder, summary, settings, job.Seed);
    }
}
