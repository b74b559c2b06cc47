using System.Text.Json.Nodes;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Gmpe;
using Jiban.Formats.Text;
using Jiban.Gmpe;
using Jiban.Measurement.Response;

namespace Jiban.Cli.Gmpe;

/// <summary>The medians for every pair of a magnitude and a distance, by each route.</summary>
internal sealed class PredictionOutput
{
    private const int MostPanels = 6, MostCases = 100_000, MostInReport = 200;

    private readonly Case[] cases;
    private readonly string measure;

    public PredictionOutput(
        Invocation run, Predictor[] predictors, double[] magnitudes, double[] distancesKm, double[]? periodsS,
        EquationBasis basis)
    {
        measure = (long)magnitudes.Length * distancesKm.Length <= MostCases
            ? predictors[0].Measure
            : throw new InputException($"--magnitude and --distance make more than {MostCases} pairs");
        foreach (Predictor predictor in predictors)
        {
            Check(run, predictor, periodsS, basis);
        }

        cases = [.. from magnitude in magnitudes
            from distanceKm in distancesKm
            from predictor in predictors
            select new Case(predictor, magnitude, distanceKm, periodsS ?? predictor.PeriodsS)];
        if (Array.Find(cases, one => !one.Points.All(point => double.IsFinite(point.Median))) is { } endless)
        {
            throw new InputException($"the equation has no finite value for {endless.Name}; at distance 0 it needs an h above 0");
        }

        if (Array.FindAll(cases, one => !one.IsInRange) is [var first, ..] outside)
        {
            int others = outside.DistinctBy(one => one.Name).Count() - 1;
            run.Warn($"{first.Name}{(others > 0 ? $" (and {others} more)" : "")} is outside {Range(first.Predictor)}");
        }
    }

    public static string Range(Predictor predictor) =>
        $"the equation's range, M {predictor.Magnitudes.Low:G4} to {predictor.Magnitudes.High:G4} and "
        + $"{predictor.DistancesKm.Low:G5} to {predictor.DistancesKm.High:G5} km";

    public void WriteTable(TextWriter writer)
    {
        var csv = new TableWriter(
            writer, "magnitude", "distance_km", "route", "period_s", Measures.IsVelocity(measure) ? $"{measure}_m_s" : "value",
            "sigma_log10", "long_period_class", "in_range");
        foreach (Case one in cases)
        {
            foreach ((double? periodS, double median) in one.Points)
            {
                csv.Number(one.Magnitude).Number(one.DistanceKm).Text(one.Route).Number(periodS ?? double.NaN)
                    .Row(median, one.Predictor.Sigma(periodS), one.Class ?? double.NaN, one.IsInRange ? 1 : 0);
            }
        }
    }

    public void Write(OutputFolder folder, Report report, JsonObject summary)
    {
        folder.WriteText("prediction.csv", WriteTable);
        bool hasPeriods = cases[0].Predictor.PeriodsS.Count > 0;
        Panel[] panels = hasPeriods ? [.. cases.GroupBy(one => one.Name).Take(MostPanels).Select(Spectra)] : [Attenuation()];
        int count = hasPeriods ? cases.DistinctBy(one => one.Name).Count() : cases.DistinctBy(one => one.Magnitude).Count();
        string which = count > MostPanels ? $", for the first {MostPanels} {(hasPeriods ? "cases" : "magnitudes")}" : "";
        report.Figure(
            "prediction.png",
            hasPeriods ? $"Median spectra{which}. A shaded band is ± σ of the first route." : $"Medians against distance{which}.",
            new Figure(panels) { Columns = Math.Min(panels.Length, 2), PanelHeight = panels.Length == 1 ? 480 : 340 });
        report.Table(
            cases.Length > MostInReport ? $"Peaks (the first {MostInReport})" : "Peaks",
            ["Magnitude", "Distance (km)", "Route", FitFigures.Label(measure), "Period (s)", "Long-period class", "In range"],
            cases.Take(MostInReport).Select(object?[] (one) =>
            [
                one.Magnitude, one.DistanceKm, one.Route, one.Peak.Median, one.Peak.PeriodS, one.Class,
                one.IsInRange ? "yes" : "no",
            ]));
        summary["predictions"] = new JsonArray([.. cases.Select(one => new JsonObject
        {
            ["magnitude"] = one.Magnitude,
            ["distance_km"] = one.DistanceKm,
            ["route"] = one.Route,
            [Measures.IsVelocity(measure) ? "peak_m_s" : "peak"] = one.Peak.Median,
            ["peak_period_s"] = one.Peak.PeriodS,
            ["long_period_class"] = one.Class,
            ["in_range"] = one.IsInRange,
        })]);
    }

    private static void Check(Invocation run, Predictor predictor, double[]? periodsS, EquationBasis basis)
    {
        (double low, double high) = predictor.PeriodsS is [_, ..] own ? (own[0], own[^1]) : (double.NaN, double.NaN);
        if (Array.FindAll(periodsS ?? [], one => !Reaches(one)) is [double beyond, ..])
        {
            throw new InputException(predictor.PeriodsS.Count == 0
                ? $"--periods: {Measures.Name(predictor.Measure)} has no period"
                : $"--periods: {beyond:G6} s is beyond route {Json.NameOf(predictor.Route)}, which has {low:G6} to {high:G6} s");
        }

        if (predictor.Magnitudes.High == double.PositiveInfinity || predictor.DistancesKm.High == double.PositiveInfinity)
        {
            run.Warn("the equation gives no max_magnitude or no max_distance_km, so its range cannot be checked in full");
        }

        if (predictor.Measure == Measures.Avrs && LongPeriodScale.PeriodsS.Any(Reaches))
        {
            if (!LongPeriodScale.PeriodsS.All(Reaches))
            {
                run.Warn($"the long-period class needs 1.6 to 7.8 s; from {low:G4} to {high:G4} s alone it may be too low");
            }

            if (basis.DampingPercent is not (null or 5) || basis.Component?.ToLowerInvariant() is not (null or "vector"))
            {
                run.Warn("the long-period class is defined for the horizontal vector at 5 % damping, unlike this equation");
            }
        }

        bool Reaches(double periodS) => periodS > low * (1 - 1e-6) && periodS < high * (1 + 1e-6);
    }

    private Panel Spectra(IGrouping<string, Case> same)
    {
        var panel = new Panel(Axis.Log("Period (s)"), Axis.Log(FitFigures.Label(measure)), same.Key);
        Case first = same.First();
        (double? PeriodS, double Median)[] points = [.. first.Points.Order()];
        panel.Band([.. points.Select(point => point.PeriodS!.Value)], Shifted(-1), Shifted(1), pen: Pen.Series(0));
        foreach ((int index, Case one) in same.Index())
        {
            panel.Curve(
                one.Points.Select(point => point.PeriodS!.Value), one.Points.Select(point => point.Median),
                one.Class is null ? one.Route : $"{one.Route}: class {one.Class}", Pen.Series(index));
        }

        return panel;

        IEnumerable<double> Shifted(int sign) =>
            points.Select(point => point.Median * Math.Pow(10, sign * first.Predictor.Sigma(point.PeriodS)));
    }

    private Panel Attenuation()
    {
        var panel = new Panel(Axis.Log("Distance (km)"), Axis.Log(FitFigures.Label(measure)));
        foreach ((int index, IGrouping<double, Case> same) in cases.GroupBy(one => one.Magnitude).Take(MostPanels).Index())
        {
            panel.Curve(
                same.Select(one => one.DistanceKm), same.Select(one => one.Peak.Median), $"M {same.Key}", Pen.Series(index));
        }

        return panel;
    }

    private sealed class Case(Predictor predictor, double magnitude, double distanceKm, IReadOnlyList<double> periodsS)
    {
        public Predictor Predictor => predictor;

        public double Magnitude => magnitude;

        public double DistanceKm => distanceKm;

        public string Name => $"M {magnitude:G6} at {distanceKm:G6} km";

        public string Route => Json.NameOf(predictor.Route);

        public bool IsInRange => predictor.Covers(magnitude, distanceKm);

        public int? Class => field ??= predictor.LongPeriodClass(magnitude, distanceKm);

        public (double? PeriodS, double Median)[] Points => field ??=
            [.. periodsS.Cast<double?>().DefaultIfEmpty().Select(one => (one, predictor.Median(magnitude, distanceKm, one)))];

        public (double? PeriodS, double Median) Peak => Points.MaxBy(point => point.Median);
    }
}
