using Jiban.Cli.Figures;
using Jiban.Cli.Reports;
using Jiban.Gmpe;
using MathNet.Numerics;

namespace Jiban.Cli.Gmpe;

/// <summary>The figures of a fit.</summary>
internal static class FitFigures
{
    private const int MostRows = 9, MagnitudeBins = 3;

    /// <summary>A distance of 0 is drawn here, on the logarithmic axis.</summary>
    private const double NearestKm = 0.1;

    public static Pen Guide { get; } = Pen.Black with { Width = 1 };

    public static string Label(string measure, double? periodS = null) =>
        Measures.Name(measure, periodS) + (Measures.IsVelocity(measure) ? " (m/s)" : " (in its own unit)");

    public static void AddTo(Report report, RegressionResult result)
    {
        EquationFit[] shown = [.. result.Fits.GroupBy(fit => fit.Equation.Measure).SelectMany(Chosen).Take(MostRows)];
        string which = shown.Length < result.Fits.Count ? " Some periods are drawn; residuals.csv has all." : "";
        report.Figure("fit.png", $"Records, and the medians at the mean magnitude of each group.{which}",
            new Figure([.. shown.Select(Attenuation)])
            {
                Columns = Math.Min(shown.Length, 2),
                PanelHeight = shown.Length == 1 ? 480 : 320,
            });
        report.Figure("residuals.png", $"log10(observed / median) of each event, and of records about their event, ± σ.{which}",
            new Figure([.. shown.SelectMany(Residuals)]) { Columns = 2, PanelHeight = 280 });
        Equation[][] spectra = [.. result.Equations.Where(one => one.PeriodS is not null).GroupBy(one => one.Measure)
            .Select(same => same.ToArray()).Where(same => same.Length > 1)];
        if (spectra.Length > 0)
        {
            report.Figure("coefficients.png", "Fitted coefficients and sigmas against period.", Coefficients(spectra));
        }

        if (result.Alphas.Count > 0)
        {
            report.Figure("alpha.png", "The factors that give AVRS, and how single records scatter about them.", Alphas(result));
        }
    }

    /// <summary>The ends and middle of a spectrum; of RVRS, which is much like AVRS, only the middle.</summary>
    private static IEnumerable<EquationFit> Chosen(IGrouping<string, EquationFit> same)
    {
        EquationFit[] fits = [.. same];
        EquationFit middle = fits[fits.Length / 2];
        return same.Key == Measures.Rvrs ? [middle] : new[] { fits[0], middle, fits[^1] }.Distinct();
    }

    private static Panel Attenuation(EquationFit fit)
    {
        Equation equation = fit.Equation;
        var panel = new Panel(Axis.Log("Distance (km)"), Axis.Log(Label(equation.Measure, equation.PeriodS)));
        (double low, double high) = equation.Magnitudes;
        foreach ((int index, IGrouping<int, Observation> bin) in fit.Records.OrderBy(one => one.Magnitude)
            .GroupBy(one => (int)((one.Magnitude - low) / (high - low + 1e-6) * MagnitudeBins)).Index())
        {
            (double least, double most) = (bin.First().Magnitude, bin.Last().Magnitude);
            double magnitude = bin.Average(one => one.Magnitude);
            double[] distancesKm = Generate.LogSpaced(
                60, Math.Log10(Math.Max(equation.DistancesKm.Low, NearestKm)), Math.Log10(equation.DistancesKm.High));
            panel.Points(
                bin.Select(Drawn), bin.Select(one => one.Value), least == most ? $"M {least:G3}" : $"M {least:G3}–{most:G3}",
                Pen.Series(index) with { Opacity = 0.7 });
            panel.Line(
                distancesKm, distancesKm.Select(km => Math.Pow(10, equation.Log10Median(magnitude, km))), pen: Pen.Series(index));
        }

        return panel;
    }

    private static double Drawn(Observation one) => one.DistanceKm > 0 ? one.DistanceKm : NearestKm;

    private static Panel[] Residuals(EquationFit fit)
    {
        Equation equation = fit.Equation;
        (double Km, double Value)[] within = [.. from quake in fit.Events
            where quake.Records.Length > 1
            let term = fit.Residual(quake)
            from one in quake.Records
            select (Drawn(one), fit.Residual(one) - term)];
        var events =
            new Panel(Axis.Linear("Magnitude"), Around("Between events (log10)", fit.Events.Select(fit.Residual)), equation.Name);
        var records = new Panel(
            Axis.Log("Distance (km)"), Around("Within events (log10)", within.Select(one => one.Value)), equation.Name);
        Guides(events, [.. fit.Events.Select(one => one.Magnitude)], equation.SigmaBetween);
        Guides(records, [.. within.Select(one => one.Km)], equation.SigmaWithin);
        foreach (IGrouping<bool, EventFit> same in fit.Events.GroupBy(one => one.IsUsed))
        {
            events.Points(
                same.Select(one => one.Magnitude), same.Select(fit.Residual), same.Key ? null : "One record; left out",
                same.Key ? Pen.Blue : Pen.Faint);
        }

        records.Points(within.Select(one => one.Km), within.Select(one => one.Value), pen: Pen.Blue with { Opacity = 0.6 });
        return [events, records];

        static Axis Around(string label, IEnumerable<double> values)
        {
            double reach = Math.Max(0.1, 1.5 * values.Max(Math.Abs));
            return Axis.Linear(label) with { Min = -reach, Max = reach };
        }

        static void Guides(Panel panel, double[] xs, double? sigma)
        {
            foreach (double level in sigma is { } known ? [0, known, -known] : new double[1])
            {
                panel.Line([xs.Min(), xs.Max()], [level, level], pen: Guide with { IsDashed = level != 0 });
            }
        }
    }

    /// <summary>A coefficient that the form or the user fixes has no panel.</summary>
    private static Figure Coefficients(Equation[][] spectra)
    {
        (string Label, Func<Equation, double?> Value, double? Least)[] all =
        [
            ("Magnitude slope", one => one.MagnitudeSlope, null),
            ("Log-distance slope", one => one.LogDistanceSlope, null),
            ("Distance slope (1/km)", one => one.DistanceSlopePerKm, null),
            ("h (km)", one => one.HKm, 0),
            ("Between-event σ (log10)", one => one.SigmaBetween, 0),
            ("Within-event σ (log10)", one => one.SigmaWithin, 0),
        ];
        IEnumerable<Panel> varying =
            from term in all
            where spectra.SelectMany(same => same).DistinctBy(term.Value).Count() > 1
            select Plot(term.Label, term.Value, term.Least);
        return new Figure([Plot("Constant", one => one.Constant), .. varying]) { Columns = 2, PanelHeight = 280 };

        Panel Plot(string label, Func<Equation, double?> value, double? least = null)
        {
            var panel = new Panel(Axis.Log("Period (s)"), Axis.Linear(label) with { Min = least });
            foreach ((int index, Equation[] same) in spectra.Index())
            {
                panel.Curve(
                    same.Select(one => one.PeriodS!.Value), same.Select(one => value(one) ?? double.NaN),
                    Measures.Name(same[0].Measure), Pen.Series(index));
            }

            return panel;
        }
    }

    private static Figure Alphas(RegressionResult result)
    {
        return new Figure(
            Plot("α1 = AVRS / √(RVRS² + PGV²)", one => one.Alpha1, one => one.Alpha1Sigma),
            Plot("α2 = AVRS / RVRS", one => one.Alpha2, one => one.Alpha2Sigma))
        { Columns = 2, PanelHeight = 340 };

        Panel Plot(string label, Func<AlphaFactors, double?> alpha, Func<AlphaFactors, double?> sigma)
        {
            var panel = new Panel(Axis.Log("Period (s)"), Axis.Linear(label) with { Min = 0 });
            panel.Band([.. result.Alphas.Select(one => one.PeriodS)], Shifted(-1), Shifted(1), "± σ of records", Pen.Blue);
            return panel.Curve(
                result.Alphas.Select(one => one.PeriodS), result.Alphas.Select(one => alpha(one) ?? double.NaN), "From the fits",
                Pen.Blue);

            IEnumerable<double> Shifted(int sign) =>
                result.Alphas.Select(one => alpha(one) * Math.Pow(10, sign * (sigma(one) ?? double.NaN)) ?? double.NaN);
        }
    }
}
