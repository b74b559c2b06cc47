using System.Text.Json.Nodes;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;
using Jiban.Simulation.Sensitivity;

namespace Jiban.Cli.Sensitivity;

/// <summary>The tables, figures and report of jiban sensitivity.</summary>
internal static class SensitivityOutput
{
    public static string Window(SensitivityEstimate estimate) => $"{estimate.LagsS.From} to {estimate.LagsS.To} s";

    public static string Alpha(SensitivityEstimate estimate) =>
        estimate.Media.Count > 1 ? $"{estimate.Alpha:F3} ± {estimate.AlphaSigma:F3}" : $"{estimate.Alpha:F3}";

    public static JsonObject ToJson(SensitivityEstimate estimate) => new()
    {
        ["split_depth_m"] = estimate.SplitDepthM,
        ["lags_s"] = Json.From(estimate.LagsS),
        ["alpha"] = Json.From(estimate.Alpha),
        ["alpha_sigma"] = Json.From(estimate.AlphaSigma),
        ["a_percent"] = estimate.APercent,
        ["b_percent"] = estimate.BPercent,
    };

    public static void WriteTables(OutputFolder folder, SensitivityResult result)
    {
        string[] place = ["split_depth_m", "lag_from_s", "lag_to_s"];
        folder.WriteText("alpha.csv", writer =>
        {
            var csv = new TableWriter(writer, [.. place, "alpha", "alpha_sigma", "a_percent", "b_percent"]);
            foreach (SensitivityEstimate one in result.Estimates)
            {
                csv.Row(one.SplitDepthM, one.LagsS.From, one.LagsS.To, one.Alpha, one.AlphaSigma, one.APercent, one.BPercent);
            }
        });
        folder.WriteText("media.csv", writer =>
        {
            var csv = new TableWriter(writer, [.. place, "seed", "alpha", "a_percent", "b_percent", "a_cc", "b_cc"]);
            foreach (SensitivityEstimate one in result.Estimates)
            {
                foreach (MediumSensitivity medium in one.Media)
                {
                    csv.Row(
                        one.SplitDepthM, one.LagsS.From, one.LagsS.To, medium.Seed ?? double.NaN,
                        medium.Alpha, medium.APercent, medium.BPercent, medium.ACorrelation, medium.BCorrelation);
                }
            }
        });
    }

    public static Report ToReport(OutputFolder folder, SensitivityJob job, SensitivityResult result)
    {
        SensitivityEstimate first = result.Estimates[0];
        return new Report(folder, "Sensitivity of the coda to depth")
            .Result($"α above {first.SplitDepthM} m, lags {Window(first)}", Alpha(first))
            .Result("Apparent change, a (from above) + b (from below)",
                $"{first.APercent + first.BPercent:F2} %, for a change of {job.ChangePercent} %")
            .Result("Media", $"{first.Media.Count}")
            .Figure(
                "alpha.png",
                "α, as the mean ± the standard deviation between media.",
                job.SplitDepthsM.Count > 1 ? DrawDepths(result) : DrawWindows(result))
            .Figure(
                "codas.png",
                "The first medium's filtered traces over the first window, times lag, with either part changed.",
                DrawCodas(job, result))
            .Table(
                "Means over media",
                ["Split (m)", "Lags", "α", "σ between media", "a (%)", "b (%)", "a + b (%)"],
                result.Estimates.Select(object?[] (one) =>
                [
                    one.SplitDepthM, Window(one), Math.Round(one.Alpha, 3), Math.Round(one.AlphaSigma, 3),
                    Math.Round(one.APercent, 3), Math.Round(one.BPercent, 3), Math.Round(one.APercent + one.BPercent, 3),
                ]));
    }

    private static Figure DrawWindows(SensitivityResult result)
    {
        IReadOnlyList<SensitivityEstimate> all = result.Estimates;
        (int Place, double Alpha)[] media = [.. all.SelectMany((one, i) => one.Media.Select(medium => (i + 1, medium.Alpha)))];
        return new Figure(new Panel(Axis.Named("Lags", [.. all.Select(Window)]), Axis.Linear($"α above {all[0].SplitDepthM} m"))
            .Points(media.Select(one => one.Place - 0.1), media.Select(one => one.Alpha), "Each medium", Pen.Faint)
            .Points(
                all.Select((_, i) => i + 1.0), all.Select(one => one.Alpha), "Mean", Pen.Blue,
                all.Select(one => one.AlphaSigma)));
    }

    private static Figure DrawDepths(SensitivityResult result)
    {
        var panel = new Panel(Axis.Linear("α, the share from above the split"), Axis.Depth("Depth of the split (m)"));
        foreach ((int index, var window) in result.Estimates.OrderBy(one => one.SplitDepthM).GroupBy(Window).Index())
        {
            double[] depthsM = [.. window.Select(one => one.SplitDepthM)], alphas = [.. window.Select(one => one.Alpha)];
            Pen pen = Pen.Series(index);
            if (window.First().Media.Count > 1)
            {
                panel.BandAlongY(
                    depthsM, window.Select(one => one.Alpha - one.AlphaSigma), window.Select(one => one.Alpha + one.AlphaSigma),
                    pen: pen);
            }

            panel.Line(alphas, depthsM, $"Lags {window.Key}", pen).Points(alphas, depthsM, pen: pen);
        }

        return new Figure(panel);
    }

    private static Figure DrawCodas(SensitivityJob job, SensitivityResult result)
    {
        double sampleS = job.Simulation.SampleS;
        (double from, double to) = job.LagsS[0];
        int[] samples = [.. Enumerable.Range((int)(from / sampleS), (int)((to - from) / sampleS) + 1)];
        double[] lagsS = Array.ConvertAll(samples, i => i * sampleS);
        double[][] gained = Array.ConvertAll(result.FirstCodas, coda => Array.ConvertAll(samples, i => i * coda[i]));
        double peak = gained[0].Max(Math.Abs);
        Panel Draw(int run, string side, Pen pen) => new Panel(Axis.Linear("Lag (s)"), Axis.Linear("Motion × lag, scaled"))
            .Line(lagsS, gained[0].Select(value => value / peak), "Unchanged", Pen.Black with { Width = 1 })
            .Line(lagsS, gained[run].Select(value => value / peak), $"{job.ChangePercent} % {side} {job.SplitDepthsM[0]} m", pen);

        return new Figure(Draw(1, "above", Pen.Vermilion), Draw(2, "below", Pen.Blue)) { PanelHeight = 240 };
    }
}
