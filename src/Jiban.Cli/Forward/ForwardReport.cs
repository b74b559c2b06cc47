using Jiban.Cli.Figures;
using Jiban.Cli.Reports;

namespace Jiban.Cli.Forward;

/// <summary>The figure of a forward command, or its table where there is nothing to draw.</summary>
internal static class ForwardReport
{
    private const int MostModelsDrawn = 200, MostModelsNamed = 7, MostRowsShown = 200;

    public static Report Fill(Report report, string name, string caption, ForwardResult result, string?[] names)
    {
        if (result.Plots.Count == 0)
        {
            object?[][] rows = [.. Rows(result, names).Take(MostRowsShown + 1)];
            string heading = rows.Length > MostRowsShown ? $"The first {MostRowsShown} rows of {name}.csv" : "Results";
            return report.Table(heading, Array.ConvertAll(result.Header(names), Heading), rows.Take(MostRowsShown));
        }

        if (result.Curves is [[var only]] && result.Plots[0] is { PeakName: { } peakName } first)
        {
            (double at, double peak) = result.Column(only, first.XColumn).Zip(result.Column(only, first.YColumn))
                .MaxBy(point => Math.Abs(point.Second));
            if (double.IsFinite(peak))
            {
                report.Result(peakName, $"{Digits.Of(Math.Abs(peak))} at {Digits.Of(at)} Hz, of the frequencies asked for");
            }
        }

        int count = Math.Min(names.Length, MostModelsDrawn);
        int[] drawn = [.. Enumerable.Range(0, count).Select(i => (int)((long)i * names.Length / count))];
        string sample = count < names.Length ? $" {count} of the {names.Length:N0} models are drawn, evenly spaced." : "";
        var figure = new Figure([.. result.Plots.Select(plot => Draw(plot, result, drawn, names))])
        {
            PanelHeight = result.Plots.Count == 1 ? 440 : 340,
        };
        return report.Figure($"{name}.png", caption + sample, figure);
    }

    /// <summary>
    /// Colour tells a model's curves apart; where each has only one, it tells a few models apart. On a logarithmic axis, the
    /// size of negative values is dashed.
    /// </summary>
    private static Panel Draw(ForwardPlot plot, ForwardResult result, int[] drawn, string?[] names)
    {
        var panel = new Panel(plot.X, plot.Y);
        bool byModel = drawn.Length is > 1 and <= MostModelsNamed && result.Curves[0].Length == 1;
        foreach (int model in drawn)
        {
            foreach ((int index, ForwardCurve curve) in result.Curves[model].Index())
            {
                Pen pen = Pen.Series(byModel ? model : index);
                string? legend = byModel ? $"Model {names[model]}" : curve.Legend;
                if (drawn.Length > MostModelsNamed)
                {
                    panel.Line([], [], legend, pen); // a legend entry in full colour
                    pen = pen with { Width = 1, Opacity = Math.Clamp(20.0 / drawn.Length, 0.15, 0.6) };
                }

                (IReadOnlyList<double> xs, IReadOnlyList<double> ys) =
                    (result.Column(curve, plot.XColumn), result.Column(curve, plot.YColumn));
                panel.Curve(xs, ys, legend, pen);
                if (plot.Y.IsLog && ys.Any(value => value < 0))
                {
                    panel.Curve(xs, ys.Select(value => -value), pen: pen with { IsDashed = true });
                }
            }
        }

        return panel;
    }

    private static string Heading(string column) => column switch
    {
        "model" => "Model",
        "vs30_m_s" => "Vs30 (m/s)",
        "half_space_depth_m" => "Depth of the half-space (m)",
        "s_travel_time_s" => "S travel time (s)",
        "fundamental_hz" => "Fundamental frequency (Hz)",
        "predominant_hz" => "Predominant frequency (Hz)",
        "peak_amplitude" => "Peak amplification",
        "ps_p_s" => "PS-P (s)",
        "ps_p_ray_s" => "PS-P by rays (s)",
        _ => column,
    };

    private static IEnumerable<object?[]> Rows(ForwardResult result, string?[] names) =>
        from entry in result.Labelled(names)
        from row in Enumerable.Range(0, entry.Curve.Values[0].Count)
        select (object?[])[.. entry.Labels, .. entry.Curve.Values.Select(column => (object)column[row])];
}
