using System.Text.Json.Nodes;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Gmpe;
using Jiban.Formats.Text;
using Jiban.Gmpe;

namespace Jiban.Cli.Gmpe;

/// <summary>The tables, report and summary of a fit.</summary>
internal static class FitOutput
{
    public static Report Write(OutputFolder folder, RegressionResult result, EquationBasis basis)
    {
        folder.WriteText(EquationFile.EquationName, writer => EquationFile.Write(writer, result.Equations, basis));
        folder.WriteText("residuals.csv", writer => WriteResiduals(writer, result));
        Report report = new Report(folder, "Ground-motion equations")
            .Result("Events", $"{Events(result)}").Result("Records", $"{Records(result)}")
            .Result("Equations", $"{result.Equations.Count}");
        report.Table(
            "log10 y = c + a M + g log10 r + b r, with r = √(d² + h²)",
            ["Measure", "c", "a", "g", "b (1/km)", "h (km)", "σ between", "σ within", "σ total"],
            result.Equations.Select(object?[] (one) =>
            [
                one.Name, one.Constant, one.MagnitudeSlope, one.LogDistanceSlope, one.DistanceSlopePerKm, one.HKm,
                one.SigmaBetween, one.SigmaWithin, one.SigmaTotal,
            ]));
        if (result.Alphas.Count > 0)
        {
            folder.WriteText(EquationFile.AlphaName, writer => EquationFile.WriteAlphas(writer, result.Alphas));
            report.Table(
                "AVRS = α1 √(RVRS² + PGV²) = α2 RVRS", ["Period (s)", "α1", "α2", "σ about α1", "σ about α2"],
                result.Alphas.Select(object?[] (one) => [one.PeriodS, one.Alpha1, one.Alpha2, one.Alpha1Sigma, one.Alpha2Sigma]));
        }

        FitFigures.AddTo(report, result);
        return report;
    }

    /// <summary>A lone equation's coefficients also stand at the top.</summary>
    public static JsonObject Summary(RegressionResult result)
    {
        JsonObject summary = result.Fits is [var only] ? Describe(only) : [];
        (summary["events"], summary["records"]) = (Events(result), Records(result));
        summary["equations"] = new JsonArray([.. result.Fits.Select(Describe)]);
        summary["alphas"] = new JsonArray([.. result.Alphas.Select(one =>
            new JsonObject { ["period_s"] = one.PeriodS, ["alpha1"] = one.Alpha1, ["alpha2"] = one.Alpha2 })]);
        return summary;
    }

    private static int Events(RegressionResult result) =>
        result.Fits.SelectMany(fit => fit.Records).DistinctBy(one => one.Event).Count();

    private static int Records(RegressionResult result) => result.Fits.Max(fit => fit.Records.Count());

    private static JsonObject Describe(EquationFit fit) => new()
    {
        ["measure"] = fit.Equation.Measure,
        ["period_s"] = fit.Equation.PeriodS,
        ["h_km"] = fit.Equation.HKm,
        ["constant"] = fit.Equation.Constant,
        ["magnitude_slope"] = fit.Equation.MagnitudeSlope,
        ["log_distance_slope"] = fit.Equation.LogDistanceSlope,
        ["distance_slope_per_km"] = fit.Equation.DistanceSlopePerKm,
        ["sigma_between"] = fit.Equation.SigmaBetween,
        ["sigma_within"] = fit.Equation.SigmaWithin,
        ["sigma_total"] = fit.Equation.SigmaTotal,
        ["events"] = fit.Events.Count(one => one.IsUsed),
        ["records"] = fit.Records.Count(),
    };

    private static void WriteResiduals(TextWriter writer, RegressionResult result)
    {
        var csv = new TableWriter(
            writer, "event", "station", "measure", "period_s", "magnitude", "distance_km", "total_log10", "between_log10",
            "within_log10", "used");
        foreach (EquationFit fit in result.Fits)
        {
            foreach (EventFit quake in fit.Events)
            {
                double between = fit.Residual(quake);
                foreach (Observation one in quake.Records)
                {
                    csv.Text(one.Event).Text(one.Station).Text(one.Measure).Row(
                        one.PeriodS ?? double.NaN, one.Magnitude, one.DistanceKm, fit.Residual(one), between,
                        quake.Records.Length > 1 ? fit.Residual(one) - between : double.NaN, quake.IsUsed ? 1 : 0);
                }
            }
        }
    }
}
