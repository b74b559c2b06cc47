using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Inversion.Recovery;

namespace Jiban.Cli.Recover;

/// <summary>The report of a recovery experiment.</summary>
internal static class RecoveryReport
{
    public static Report Build(OutputFolder folder, RecoveryResult result)
    {
        RecoveryOutcome[][] variants = [.. result.ByVariant];
        int truths = result.Job.Truths.Count;
        string cut = truths > RecoveryFigures.MostModels ? $" Only the first {RecoveryFigures.MostModels} models are drawn." : "";
        Report report = new Report(folder, "Recovery from synthetic data")
            .Result(result.Job.IsTogether ? "Sites inverted together" : "True models", $"{truths}")
            .Result("Models evaluated", $"{result.Evaluations:N0}")
            .Table(
                "Median absolute errors over all models and trials",
                ["Variant", "Mean Vs (%)", "Bedrock depth (m)", "Vs30 (%)"],
                VariantScore.All(result).Select(object?[] (score) =>
                    [score.Name, Rounded(score.VsErrorPercent), Rounded(score.BedrockErrorM), Rounded(score.Vs30ErrorPercent)]))
            .Table(
                "Median over trials of the mean Vs error (%)",
                ["True model", .. result.Job.Variants.Select(variant => variant.Name)],
                result.Job.Truths.Select(object?[] (truth, model) =>
                    [truth.Name, .. variants.Select(outcomes => Rounded(outcomes[model].VsErrorsPercent.Median))]))
            .Figure(
                "errors.png",
                $"The Vs error averaged over depth: least, median (dot) and greatest of the trials.{cut}",
                RecoveryFigures.Errors(result));
        if (result.Outcomes.Any(outcome => outcome.Trials.Count > 1))
        {
            report.Figure(
                "distributions.png",
                $"Trials in each of {Spread.Bins} equal bins between a variant's least and greatest error.{cut}",
                RecoveryFigures.Distributions(result));
        }

        if (result.Job.IsTogether)
        {
            report.Figure(
                "bedrock.png", "Each site's depth to bedrock in the trial of least misfit.", RecoveryFigures.Bedrock(result));
            Array.ForEach(variants, sites => AddVelocities(report, sites));
        }

        foreach (RecoveryOutcome[] outcomes in variants)
        {
            string name = outcomes[0].Variant.Name;
            report.Figure(
                $"profiles/{folder.SafeName(name)}.png",
                $"True and recovered profiles of variant {name}.{cut}",
                RecoveryFigures.Profiles(outcomes));
        }

        return report;
    }

    private static void AddVelocities(Report report, RecoveryOutcome[] sites)
    {
        (int trial, RecoveredModel best) = sites[0].Trials.Index().MinBy(pair => pair.Item.Misfit);
        report.Table(
            $"Shared speeds of {sites[0].Variant.Name}, at misfit {best.Misfit:G3} (the truth has {sites[0].TrueMisfit:G3})",
            ["Layer", "True Vs (m/s)", "Vs (m/s)", "Error (%)", "True Vp (m/s)", "Vp (m/s)", "Error (%)"],
            SharedVelocity.Of(sites, trial).Select(object?[] (row) => [row.Layer, .. row.Values.Select(Rounded)]));
    }

    private static object Rounded(double value) => Math.Round(value, 2);
}
