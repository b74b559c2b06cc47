using Jiban.Cli.Figures;
using Jiban.Cli.Reports;
using Jiban.Earth;
using Jiban.Inversion;

namespace Jiban.Cli.Invert;

/// <summary>The figures of an inversion.</summary>
internal static class InversionFigures
{
    /// <summary>In one figure.</summary>
    public const int MostPanels = 12;

    private const int MostTrialsDrawn = 64, MostDots = 60;

    /// <summary>The file of a figure that runs over several pages, counted from 0.</summary>
    public static string PageName(string stem, int page) => page == 0 ? $"{stem}.png" : $"{stem}-{page + 1}.png";

    /// <summary>Draws every curve beside its prediction.</summary>
    public static void AddFits(Report report, IEnumerable<Fit> all, string caption)
    {
        foreach ((int page, Fit[] fits) in all.Where(fit => fit.Predicted.Count > 1).Chunk(MostPanels).Index())
        {
            report.Figure(PageName("fit", page), caption, new Figure([.. fits.Select(Fit)])
            {
                Columns = fits.Length > 4 ? 3 : Math.Min(fits.Length, 2),
                PanelHeight = fits.Length switch { 1 => 440, <= 4 => 360, _ => 280 },
            });
        }
    }

    public static Figure Profiles(InversionResult result)
    {
        Trial[] trials = Drawn(result);
        double bottomM = Math.Max(1, 1.25 * trials.Max(trial => trial.Models[0].HalfSpaceDepthM));
        return new Figure(Profile("Vs (m/s)", layer => layer.VsMS), Profile("Vp (m/s)", layer => layer.VpMS)) { Columns = 2 };

        Panel Profile(string label, Func<Layer, double> value)
        {
            var panel = new Panel(Axis.Linear(label) with { Min = 0 }, Axis.Depth() with { Max = bottomM });
            foreach ((int rank, Trial trial) in trials.Index().Reverse())
            {
                (double[] values, double[] depthsM) = Staircase.Of(trial.Models[0], value, bottomM);
                panel.Line(values, depthsM, LegendOf(rank), rank == 0 ? Pen.Vermilion : Pen.Faint);
            }

            return panel;
        }
    }

    /// <summary>The depth of each layer's base, site by site.</summary>
    public static Figure Boundaries(IReadOnlyList<Site> sites, IReadOnlyList<LayeredModel> models)
    {
        var panel = new Panel(Axis.Named("Site", [.. sites.Select(site => site.Name)]), Axis.Depth());
        double[] edges = [.. Enumerable.Range(1, sites.Count).SelectMany(site => new[] { site - 0.5, site + 0.5 })];
        for (int index = 0; index < models[0].Layers.Count - 1; index++)
        {
            // Sites share their speeds, unless logs set them.
            string speeds = Digits.Range(models.Select(model => model.Layers[index].VsMS));
            panel.Band(edges, Depths(index), Depths(index + 1), $"Layer {index + 1}, Vs {speeds} m/s", Pen.Series(index));
            panel.Line(edges, Depths(index + 1), pen: Pen.Series(index));
        }

        return new Figure(panel) { Width = sites.Count > 12 ? Figure.PageWidth : null };

        IEnumerable<double> Depths(int layers) =>
            models.SelectMany(model => Enumerable.Repeat(model.Layers.Take(layers).Sum(layer => layer.ThicknessM), 2));
    }

    public static Figure Convergence(InversionResult result)
    {
        var panel = new Panel(Axis.Count("Generation"), Axis.Log("Misfit"));
        foreach ((int rank, Trial trial) in Drawn(result).Index().Reverse())
        {
            IEnumerable<double> generations = Enumerable.Range(1, trial.History.Count).Select(number => (double)number);
            panel.Curve(generations, trial.History, LegendOf(rank), rank == 0 ? Pen.Vermilion : Pen.Faint);
        }

        if (result.Plan.Settings.Polish)
        {
            panel.Points(Drawn(result).Select(trial => (double)trial.History.Count),
                Drawn(result).Select(trial => trial.Misfit), "After the polish", Pen.Blue);
        }

        return new Figure(panel) { PanelHeight = 380 };
    }

    private static Trial[] Drawn(InversionResult result) =>
        [.. result.Trials.OrderBy(trial => trial.Misfit).Take(MostTrialsDrawn)];

    private static string? LegendOf(int rank) => rank switch { 0 => "Best trial", 1 => "Other trials", _ => null };

    private static Axis AxisOf(string column, Observation data) => column switch
    {
        "frequency_hz" => Axis.Log("Frequency (Hz)"),
        "velocity_m_s" =>
            Axis.Linear(data is DispersionObservation { IsGroup: true } ? "Group velocity (m/s)" : "Phase velocity (m/s)"),
        "time_s" => Axis.Linear("Time (s)"),
        "depth_m" => Axis.Linear("Depth (m)"),
        "amplitude" => Axis.Log("Amplification"),
        "ellipticity" => Axis.Log("H/V"),
        "rf" => Axis.Linear("Receiver function"),
        _ => Axis.Linear(column),
    };

    private static Panel Fit(Fit fit)
    {
        Observation data = fit.Observation;
        int[] order = [.. Enumerable.Range(0, data.Values.Count).OrderBy(i => data.Abscissae[i])];
        var panel = new Panel(
            AxisOf(data.Columns.Abscissa, data), AxisOf(data.Columns.Value, data),
            $"{InversionReport.Name(fit)}: misfit {Digits.Of(fit.Misfit)}");
        double[] x = [.. order.Select(i => data.Abscissae[i])];
        if (order.Length <= MostDots)
        {
            panel.Points(data.Abscissae, data.Values, data.Sigmas is null ? "Observed" : "Observed ± σ", Pen.Black, data.Sigmas);
        }
        else
        {
            if (data.Sigmas is not null)
            {
                panel.Band(x, order.Select(i => Edge(i, -1)), order.Select(i => Edge(i, 1)), "± σ", Pen.Faint);
            }

            panel.Line(x, order.Select(i => data.Values[i]), "Observed", Pen.Black);
        }

        return panel.Curve(x, order.Select(i => fit.Predicted[i]), "Best model", Pen.Vermilion);

        double Edge(int i, int side) => data.IsLogarithmic
            ? data.Values[i] * Math.Exp(side * data.Sigmas![i] / data.Values[i])
            : data.Values[i] + side * data.Sigmas![i];
    }
}
