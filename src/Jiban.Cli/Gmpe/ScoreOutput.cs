using System.Text.Json.Nodes;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;
using Jiban.Gmpe;
using MathNet.Numerics.Statistics;

namespace Jiban.Cli.Gmpe;

/// <summary>How each route fares against observed records.</summary>
internal sealed class ScoreOutput
{
    private readonly PredictionScore[] scores;

    public ScoreOutput(Invocation run, Predictor[] predictors, List<Observation> observations)
    {
        scores = Array.ConvertAll(predictors, predictor => new PredictionScore(predictor, observations));
        foreach (PredictionScore score in scores)
        {
            Observation[] records = [.. score.Compared.Select(pair => pair.Observed).DistinctBy(one => one.Record)];
            if (records.Count(one => !score.Predictor.Covers(one.Magnitude, one.DistanceKm)) is > 0 and int outside)
            {
                run.Warn($"{outside} of {records.Length} records are outside {PredictionOutput.Range(score.Predictor)}");
            }

            if (score.Uncompared > 0)
            {
                run.Warn($"{score.Uncompared} observed values lie where route {Route(score)} gives none, and are not scored");
            }
        }
    }

    public void WriteTable(TextWriter writer)
    {
        var csv = new TableWriter(writer, "route", "period_s", "records", "bias_log10", "sigma_log10", "rms_log10");
        foreach (PredictionScore score in scores)
        {
            foreach ((double? periodS, int records, double bias, double sigma, double rms) in score.Periods)
            {
                csv.Text(Route(score)).Row(periodS ?? double.NaN, records, bias, sigma, rms);
            }
        }
    }

    public void Write(OutputFolder folder, Report report, JsonObject summary)
    {
        folder.WriteText("score.csv", WriteTable);
        folder.WriteText("residuals.csv", WriteResiduals);
        if (scores.Any(score => score.Classes.Count > 0))
        {
            folder.WriteText("classes.csv", WriteClasses);
        }

        report.Figure("score.png", "Observed against predicted. A positive bias means that the equation is too low.",
            scores[0].Predictor.PeriodsS.Count > 0
                ? new Figure(Scatter(), Bias()) { Columns = 2, PanelHeight = 400 }
                : new(Scatter()));
        report.Table(
            "log10(observed / predicted)", ["Route", "Values", "Bias", "RMS", "Class right (%)"],
            scores.Select(object?[] (one) =>
            [
                Route(one), one.Compared.Count, Math.Round(Residuals(one).Mean(), 3), Residuals(one).RootMeanSquare(),
                ClassPercent(one),
            ]));
        summary["scores"] = new JsonArray([.. scores.Select(one => new JsonObject
        {
            ["route"] = Route(one),
            ["values"] = one.Compared.Count,
            ["bias_log10"] = Residuals(one).Mean(),
            ["rms_log10"] = Residuals(one).RootMeanSquare(),
            ["class_right_percent"] = ClassPercent(one),
        })]);
    }

    private static string Route(PredictionScore score) => Json.NameOf(score.Predictor.Route);

    private static IEnumerable<double> Residuals(PredictionScore score) => score.Compared.Select(PredictionScore.Residual);

    private static double ClassPercent(PredictionScore score) =>
        100.0 * score.Classes.Count(one => one.Observed == one.Predicted) / score.Classes.Count;

    private void WriteResiduals(TextWriter writer)
    {
        string unit = Measures.IsVelocity(scores[0].Predictor.Measure) ? "_m_s" : "";
        var csv = new TableWriter(
            writer, "route", "event", "station", "magnitude", "distance_km", "period_s", $"observed{unit}", $"predicted{unit}",
            "residual_log10");
        foreach (PredictionScore score in scores)
        {
            foreach ((Observation one, double median) in score.Compared)
            {
                csv.Text(Route(score)).Text(one.Event).Text(one.Station).Row(
                    one.Magnitude, one.DistanceKm, one.PeriodS ?? double.NaN, one.Value, median,
                    PredictionScore.Residual((one, median)));
            }
        }
    }

    private void WriteClasses(TextWriter writer)
    {
        var csv = new TableWriter(writer, "route", "event", "station", "distance_km", "observed_class", "predicted_class");
        foreach (PredictionScore score in scores)
        {
            foreach ((Observation one, int observed, int predicted) in score.Classes)
            {
                csv.Text(Route(score)).Text(one.Event).Text(one.Station).Row(one.DistanceKm, observed, predicted);
            }
        }
    }

    private Panel Scatter()
    {
        string label = FitFigures.Label(scores[0].Predictor.Measure);
        var panel = new Panel(Axis.Log($"Predicted {label}"), Axis.Log($"Observed {label}"));
        foreach ((int index, PredictionScore score) in scores.Index())
        {
            panel.Points(
                score.Compared.Select(pair => pair.Median), score.Compared.Select(pair => pair.Observed.Value), Route(score),
                Pen.Series(index) with { Opacity = 0.5 });
        }

        double[] all =
            [.. scores.SelectMany(score => score.Compared).SelectMany(pair => new[] { pair.Median, pair.Observed.Value })];
        return panel.Line([all.Min(), all.Max()], [all.Min(), all.Max()], pen: FitFigures.Guide);
    }

    private Panel Bias()
    {
        var panel = new Panel(Axis.Log("Period (s)"), Axis.Linear("Bias, log10(observed / predicted)"));
        var first = scores[0].Periods;
        double[] periodsS = [.. first.Select(one => one.PeriodS!.Value)];
        panel.Band(
            periodsS, first.Select(one => one.Bias - one.Sigma), first.Select(one => one.Bias + one.Sigma), "± σ", Pen.Series(0));
        panel.Line([periodsS[0], periodsS[^1]], [0, 0], pen: FitFigures.Guide);
        foreach ((int index, PredictionScore score) in scores.Index())
        {
            panel.Curve(
                score.Periods.Select(one => one.PeriodS!.Value), score.Periods.Select(one => one.Bias),
                Route(score), Pen.Series(index));
        }

        return panel;
    }
}
