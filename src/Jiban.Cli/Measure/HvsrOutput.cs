using System.Text.Json.Nodes;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats;
using Jiban.Formats.Text;
using Jiban.Measurement.Hv;

namespace Jiban.Cli.Measure;

/// <summary>The tables and figures of measure hvsr.</summary>
internal static class HvsrOutput
{
    /// <summary>One station's files go in the folder itself, and each of several in its own. Gives the summary.</summary>
    public static JsonObject Write(
        OutputFolder folder, Report report, IReadOnlyList<HvsrCurve> curves, (string Name, MeasuredCurve Curve)? other)
    {
        folder.WriteText("peaks.csv", writer => WritePeaks(writer, curves));
        foreach (HvsrCurve curve in curves)
        {
            string prefix = StationFolder.Prefix(folder, curve.Name, curves.Count);
            folder.WriteText($"{prefix}curve.csv", writer => WriteCurve(writer, curve));
            folder.WriteText($"{prefix}curve.hv", writer => EllipticityFile.WriteGeopsy(writer, curve));
            report.Result(curve.Name, Verdict(curve))
                .Figure($"{prefix}hvsr.png", $"{curve.Name}: each window, the lognormal mean and the peak.", Draw(curve, other))
                .Table($"{curve.Name}: SESAME criteria", ["Criterion", "Value", "Must be", "Met"], Criteria(curve.Sesame));
        }

        JsonObject summary = curves is [var only] ? Summary(only) : [];
        summary["stations"] = new JsonArray([.. curves.Select(Summary)]);
        return summary;
    }

    public static string Verdict(HvsrCurve curve) => double.IsNaN(curve.F0Hz)
        ? $"no peak in {curve.Windows.Count} windows"
        : $"f0 {curve.F0Hz:G3} Hz, H/V {curve.PeakAmplitude:G3}, from {curve.Windows.Count} windows; by SESAME the curve is "
            + $"{(curve.Sesame.IsReliable ? "" : "not ")}reliable and the peak is {(curve.Sesame.IsClear ? "" : "not ")}clear";

    private static void WriteCurve(TextWriter writer, HvsrCurve curve)
    {
        var csv = new TableWriter(writer, "frequency_hz", "mean", "low", "high");
        (double[] low, double[] high) = (curve.Bound(-1), curve.Bound(1));
        for (int i = 0; i < low.Length; i++)
        {
            csv.Row(curve.FrequenciesHz[i], curve.Mean[i], low[i], high[i]);
        }
    }

    private static void WritePeaks(TextWriter writer, IReadOnlyList<HvsrCurve> curves)
    {
        var csv = new TableWriter(
            writer, "station", "f0_hz", "amplitude", "window_f0_hz", "window_f0_sigma_ln", "windows", "reliable", "clear");
        foreach (HvsrCurve curve in curves)
        {
            csv.Text(curve.Name).Row(
                curve.F0Hz, curve.PeakAmplitude, curve.WindowF0Hz, curve.WindowF0SigmaLn, curve.Windows.Count,
                curve.Sesame.IsReliable ? 1 : 0, curve.Sesame.IsClear ? 1 : 0);
        }
    }

    private static JsonObject Summary(HvsrCurve curve) => new()
    {
        ["station"] = curve.Name,
        ["f0_hz"] = curve.F0Hz,
        ["amplitude"] = curve.PeakAmplitude,
        ["window_f0_hz"] = curve.WindowF0Hz,
        ["window_f0_sigma_ln"] = curve.WindowF0SigmaLn,
        ["windows"] = curve.Windows.Count,
        ["reliable"] = curve.Sesame.IsReliable,
        ["clear"] = curve.Sesame.IsClear,
        ["sesame_reliability"] = Json.From(curve.Sesame.Reliability.Select(test => test.IsMet)),
        ["sesame_clarity"] = Json.From(curve.Sesame.Clarity.Select(test => test.IsMet)),
    };

    private static IEnumerable<object?[]> Criteria(Sesame sesame) =>
        from kind in new[] { (Name: "Reliability", Tests: sesame.Reliability), (Name: "Clarity", Tests: sesame.Clarity) }
        from test in kind.Tests.Index()
        select new object?[]
        {
            $"{kind.Name} {test.Index + 1}: {test.Item.Name}", test.Item.Value,
            $"{(test.Item.MustExceed ? ">" : "<")} {test.Item.Limit:G3}", test.Item.IsMet ? "yes" : "no",
        };

    private static Figure Draw(HvsrCurve curve, (string Name, MeasuredCurve Curve)? other)
    {
        // The axis follows the mean and its peak, which one wild window would otherwise flatten.
        IReadOnlyList<double> hz = curve.FrequenciesHz;
        double abovePeak = curve.PeakIndex < 0 ? 0 : 1.5 * curve.Bound(1)[curve.PeakIndex];
        double top = 1.1 * curve.Mean.Append(abovePeak).Where(double.IsFinite).DefaultIfEmpty(1).Max();
        Axis frequency = Axis.Log("Frequency (Hz)") with { Min = hz[0], Max = hz[^1] };
        var panel = new Panel(frequency, Axis.Linear("H/V") with { Min = 0, Max = top }, curve.Name);
        foreach (double[] ratio in curve.RejectedWindows)
        {
            panel.Line(hz, ratio, "Rejected windows", Pen.Orange with { Width = 1, Opacity = 0.35 });
        }

        foreach (IReadOnlyList<double> ratio in curve.Windows)
        {
            panel.Line(hz, ratio, "Windows", Pen.Faint);
        }

        if (curve.WindowF0SigmaLn > 0)
        {
            double factor = Math.Exp(curve.WindowF0SigmaLn);
            (double low, double high) = (curve.WindowF0Hz / factor, curve.WindowF0Hz * factor);
            panel.BandAlongY([0, top], [low, low], [high, high], "Windows' peaks ±1σ", Pen.Vermilion);
        }

        panel.Line(hz, curve.Mean, "Mean", Pen.Black with { Width = 2.5f });
        if (curve.Windows.Count > 1)
        {
            Pen dashed = Pen.Black with { IsDashed = true };
            panel.Line(hz, curve.Bound(-1), "±1σ", dashed).Line(hz, curve.Bound(1), pen: dashed);
        }

        if (other is { } overlay)
        {
            panel.Line(
                overlay.Curve.Abscissae, overlay.Curve.Values.Select(Math.Abs), overlay.Name, Pen.Sky with { Width = 1.5f });
        }

        if (double.IsFinite(curve.F0Hz))
        {
            panel.Marker(
                curve.F0Hz, curve.PeakAmplitude, label: $"f0 = {curve.F0Hz:G3} Hz", shape: ScottPlot.MarkerShape.FilledDiamond);
        }

        return new Figure(panel);
    }
}
