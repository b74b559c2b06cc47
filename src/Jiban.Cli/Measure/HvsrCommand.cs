using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats;
using Jiban.Measurement.Hv;
using Jiban.Signals;

namespace Jiban.Cli.Measure;

/// <summary>jiban measure hvsr: the H/V ratio of ambient vibration at each station.</summary>
internal sealed class HvsrCommand
{
    private static readonly HvsrSettings Usual = new();

    private readonly RecordOptions records = new();

    private readonly Option<double> window = Options.Positive("--window", "Length of each window in s", "S", Usual.WindowS);
    private readonly Option<double[]> frequencies = Options.Frequencies("0.1:50:200");
    private readonly Option<string> horizontals =
        Options.Choice("--horizontals", "How the two horizontals are combined", "geometric-mean", "squared-average");

    private readonly Option<double> coefficient =
        Options.Positive("--b", "Konno-Ohmachi coefficient; a smaller one smooths more", "B", 40);

    private readonly Option<(double Low, double High)?>
        staLta = Options.OptionalBand("--sta-lta", "Reject windows whose STA/LTA leaves this range, as 0.2:2.5 [default: off]"),
        peakRange = Options.OptionalBand("--peak-range", "Seek peaks only between these frequencies in Hz [default: all]");

    private readonly Option<double?> peakSigmas = Options.Positive(
        "--peak-sigmas", "Reject windows whose peak is N sigmas from the others'; 2 is usual [default: off]", "N");

    private readonly Option<string?> compare =
        Options.Text("--compare", "A curve to draw over the result: Geopsy's .hv, or a table [default: none]", "FILE");

    public static Command Create()
    {
        var hvsr = new HvsrCommand();
        var command = new Command("hvsr", "H/V spectral ratio of ambient vibration, with its peak and the SESAME criteria.")
        {
            hvsr.window, hvsr.frequencies, hvsr.horizontals, hvsr.coefficient, hvsr.staLta, hvsr.peakSigmas, hvsr.peakRange,
            hvsr.compare,
        };
        hvsr.records.AddTo(command);
        return command.WithOutput().Runs(
            hvsr.Run,
            "jiban measure hvsr A01.mseed --sta-lta 0.2:2.5 --peak-range 0.3:10 --out hv");
    }

    private void Run(Invocation run)
    {
        HvsrSettings settings = Settings(run);
        run.Judged([staLta, peakSigmas, peakRange], settings.Check);
        (string, MeasuredCurve)? other =
            run.Get(compare) is { } path ? (Path.GetFileName(path), EllipticityFile.Read(path, run.Warn)) : null;
        OutputFolder folder = run.OpenOutput();
        HvsrResult result = Hvsr.Measure(records.Read(run), settings, run.Cancellation);
        if (result.Curves.Count == 0)
        {
            Rejections.Warn(run, result.Rejected);
            throw new InputException("no window of three sound components is left, so there is no H/V ratio"
                + (result.Rejected is [var first, ..] ? $"; {first.What}: {first.Why}" : ""));
        }

        foreach (HvsrCurve curve in result.Curves)
        {
            Remark(run, curve, settings);
        }

        var report = new Report(folder, "H/V spectral ratio");
        JsonObject summary = HvsrOutput.Write(folder, report, result.Curves, other);
        Rejections.Write(run, folder, report, result.Rejected);
        var resolved = new JsonObject
        {
            ["window_s"] = settings.WindowS,
            ["horizontals"] = Json.From(settings.Horizontals),
            ["smoothing"] = settings.Smoothing.ToString(),
            ["sta_lta"] = Json.From(settings.StaLta),
            ["peak_sigmas"] = settings.PeakSigmas,
            ["peak_range_hz"] = Json.From(settings.PeakRangeHz),
            ["frequencies_hz"] = Json.From(settings.FrequenciesHz),
        };
        report.Write(run, resolved);
        run.Finish(folder, summary, resolved);
    }

    private HvsrSettings Settings(Invocation run) => new()
    {
        WindowS = run.Get(window),
        FrequenciesHz = run.Has(frequencies) ? run.Get(frequencies) : Usual.FrequenciesHz,
        Horizontals = run.Get(horizontals) == "squared-average" ? HorizontalMean.SquaredAverage : HorizontalMean.GeometricMean,
        Smoothing = Smoothing.KonnoOhmachi(run.Get(coefficient)),
        StaLta = run.Get(staLta),
        PeakSigmas = run.Get(peakSigmas),
        PeakRangeHz = run.Get(peakRange),
    };

    private void Remark(Invocation run, HvsrCurve curve, HvsrSettings settings)
    {
        run.Note($"{curve.Name}: {HvsrOutput.Verdict(curve)}");
        if (run.Has(frequencies) && run.Get(frequencies).Distinct().Count() > curve.FrequenciesHz.Count)
        {
            run.Warn($"{curve.Name}: only the frequencies from {curve.FrequenciesHz[0]:G4} to {curve.FrequenciesHz[^1]:G4} Hz "
                + "lie between one cycle in a window and the Nyquist frequency");
        }

        if (settings.StaLta is null && curve.WindowsWithTransients > 0)
        {
            run.Warn($"{curve.Name}: {curve.WindowsWithTransients} of {curve.Windows.Count} windows hold a strong transient; "
                + $"--sta-lta 0:{Hvsr.StrongTransient} would reject them");
        }
    }
}
