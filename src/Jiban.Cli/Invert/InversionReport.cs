using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Inversion;

namespace Jiban.Cli.Invert;

/// <summary>The report of an inversion.</summary>
internal static class InversionReport
{
    private const int MostBoundsNamed = 12;

    public static Report Build(OutputFolder folder, InversionResult result)
    {
        (IReadOnlyList<Site> sites, Trial best) = (result.Problem.Job.Sites, result.Best);
        int agreeing = result.Trials.Count(trial => trial.Misfit <= 1.05 * best.Misfit);
        Report report = new Report(folder, "Inversion")
            .Result("Misfit", Digits.Of(best.Misfit))
            .Result("Models evaluated", $"{result.Evaluations:N0}")
            .Result("Trials within 5 % of the best misfit", $"{agreeing} of {result.Trials.Count}");
        InversionFigures.AddFits(report, result.Fits, "The data, and what the best model predicts.");
        if (sites.Count == 1)
        {
            const string Caption =
                "The best model of each trial. Their spread shows how the search converged; it is not an uncertainty.";
            report.Result("Vs30", $"{best.Models[0].Vs30MS:F0} m/s")
                .Result("Depth of the half-space", $"{Digits.Of(best.Models[0].HalfSpaceDepthM)} m")
                .Figure("profiles.png", Caption, InversionFigures.Profiles(result));
        }
        else
        {
            report.Result("Vs30", $"{Digits.Range(best.Models.Select(model => model.Vs30MS))} m/s")
                .Result("Depth of the half-space", $"{Digits.Range(best.Models.Select(model => model.HalfSpaceDepthM))} m")
                .Figure("profiles.png", "The layer boundaries under each site.", InversionFigures.Boundaries(sites, best.Models))
                .Table(
                    "Sites", ["Site", "Vs30 (m/s)", "Depth of the half-space (m)"],
                    sites.Zip(best.Models, object?[] (site, model) => [site.Name, model.Vs30MS, model.HalfSpaceDepthM]));
        }

        LayerTable.AddTo(report, "Best model", "Site", [.. sites.Select(string? (site) => site.Name).Zip(best.Models)]);
        return report
            .Table("Fit", ["Data", "Points", "Weight", "Misfit", "Observed", "Predicted", "Unit"], result.Fits.Select(FitRow))
            .Figure("convergence.png", "The least misfit of each trial up to each generation.",
                InversionFigures.Convergence(result));
    }

    /// <summary>What a user should look at before trusting the result.</summary>
    public static IEnumerable<string> Doubts(InversionResult result)
    {
        string[] bounds = [.. result.OnBounds.Select(end => Describe(result.Problem.Job, end.Unknown, end.IsUpper))];
        if (bounds.Length > 0)
        {
            yield return "the best model sits on a bound, which may be too narrow: "
                + string.Join("; ", bounds.Take(MostBoundsNamed))
                + (bounds.Length > MostBoundsNamed ? $"; and {bounds.Length - MostBoundsNamed} more" : "");
        }

        foreach (Fit fit in result.Fits.Where(fit => fit.Predicted.Any(double.IsNaN)))
        {
            yield return $"the best model has no {Name(fit)} "
                + $"at {fit.Predicted.Count(double.IsNaN)} of {fit.Predicted.Count} points";
        }

        if (result.Posterior is not { } posterior)
        {
            yield break;
        }

        if (!(posterior.RHat <= Posterior.GreatestRHat))
        {
            yield return "the posterior's chains have not converged "
                + $"(split R-hat {posterior.RHat:F2}, above {Posterior.GreatestRHat}), "
                + "so its bands are unreliable; raise steps in [posterior]";
        }

        if (result.Fits.FirstOrDefault(fit => fit.Misfit > 2) is { } poor)
        {
            yield return $"{Name(poor)} misfits by {poor.Misfit:F1} sigma, so the posterior's bands are too narrow; "
                + "check its sigmas and the layering";
        }
    }

    public static string Name(Fit fit) => $"{fit.Site.Name} {fit.Observation.Label}".Trim();

    private static string Describe(InversionJob job, Unknown unknown, bool isUpper) =>
        $"{(unknown.Site is { } site ? job.Sites[site].Name : "")} layer {unknown.Layer + 1} {unknown.Key} = ".TrimStart()
        + $"{(isUpper ? unknown.Bounds.High : unknown.Bounds.Low):G5}";

    // A single number has no figure, so its values are shown here.
    private static object?[] FitRow(Fit fit) =>
    [
        Name(fit), fit.Predicted.Count, fit.Observation.Weight, fit.Misfit,
        fit.Observation.Values is [var observed] ? observed : null, fit.Predicted is [var predicted] ? predicted : null,
        fit.Predicted.Count > 1 ? null : fit.Observation.Columns.Value switch
        {
            "peak_hz" => "Hz",
            "time_s" => "s",
            "velocity_m_s" => "m/s",
            _ => null,
        },
    ];
}
