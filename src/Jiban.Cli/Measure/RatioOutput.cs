using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;
using Jiban.Measurement.Ratios;

namespace Jiban.Cli.Measure;

/// <summary>The tables and figure of one station's spectral ratio.</summary>
internal sealed class RatioOutput(StationRatio station, string? reference, double? depthM, ModelRatio[] theories)
{
    // An inversion divides by sigma, and synthetic events may agree exactly.
    private const double LeastSigmaLn = 0.01;
    private const int MostEventsDrawn = 100;

    private readonly int[] order = [.. Enumerable.Range(0, station.FrequenciesHz.Count).OrderBy(i => station.FrequenciesHz[i])];

    private bool HasSigma => station.SigmaLn.Any(double.IsFinite);

    public void Write(OutputFolder folder, string prefix, Report report)
    {
        folder.WriteText($"{prefix}ratio.csv", WriteRatio);
        folder.WriteText($"{prefix}curves.csv", WriteCurves);
        folder.WriteText($"{prefix}windows.csv", WriteWindows);
        Figure figure = theories.Length > 0
            ? new Figure(Ratios(), Profiles()) { Columns = 2 }
            : new Figure(Ratios());
        report.Figure($"{prefix}ratio.png",
            $"{station.Station}: each event's ratio where it stands above the noise, and their mean.", figure);
        if (theories.Length > 0)
        {
            report.Table(
                $"Models at {station.Station}", ["Model", "Vs30 (m/s)", "RMS of ln(observed / predicted)"],
                theories.Select(object?[] (theory) => [theory.Name, theory.Model.Vs30MS, MisfitLn(theory)]));
        }
    }

    public JsonObject Summary() => new()
    {
        ["name"] = station.Station,
        ["events"] = station.Events.Count,
        ["depth_m"] = depthM,
        ["peak_hz"] = station.Peak.FrequencyHz,
        ["peak_ratio"] = station.Peak.Amplitude,
        ["models"] = new JsonArray([.. theories.Select(theory => new JsonObject
        {
            ["name"] = theory.Name,
            ["misfit_ln"] = MisfitLn(theory),
            ["vs30_m_s"] = theory.Model.Vs30MS,
            ["travel_time_s"] = theory.Model.STravelTimeS(depthM ?? theory.Model.HalfSpaceDepthM),
        })]),
    };

    private double MisfitLn(ModelRatio theory) => Math.Sqrt(station.Mean
        .Zip(theory.Amplitudes, (observed, predicted) => Math.Log(observed / predicted))
        .Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average(residual => residual * residual));

    /// <summary>Only the columns that invert reads, which takes sigma/amplitude as the sigma of the logarithm.</summary>
    private void WriteRatio(TextWriter writer)
    {
        int columns = HasSigma ? 3 : 2;
        string[] names = ["frequency_hz", "amplitude", "sigma"];
        var csv = new TableWriter(writer, names.AsSpan(0, columns));
        foreach ((int i, double mean) in station.Mean.Index())
        {
            double[] row = [station.FrequenciesHz[i], mean, mean * Math.Max(station.SigmaLn[i], LeastSigmaLn)];
            csv.Row(row.AsSpan(0, columns));
        }
    }

    private void WriteCurves(TextWriter writer)
    {
        string[] names =
            ["frequency_hz", "mean", "sigma_ln", "events", .. theories.Select(one => one.Name),
                .. station.Events.Select(one => one.Name)];
        var csv = new TableWriter(writer, names);
        foreach ((int i, double hz) in station.FrequenciesHz.Index())
        {
            csv.Row([
                hz, station.Mean[i], station.SigmaLn[i], station.EventCounts[i],
                .. theories.Select(one => one.Amplitudes[i]), .. station.Events.Select(one => one.Ratios[i])]);
        }
    }

    private void WriteWindows(TextWriter writer)
    {
        var csv = new TableWriter(writer, "record", "start_utc", "onset", "length_s", "noise_s", "frequencies_kept");
        foreach (EventRatio one in station.Events)
        {
            csv.Text(one.Name).Text(PeriodOptions.Text(one.StartUtc)).Text(one.Onset)
                .Row(one.LengthS, one.NoiseS, one.Ratios.Count(double.IsFinite));
        }
    }

    private Panel Ratios()
    {
        double[] hz = Ordered(station.FrequenciesHz), mean = Ordered(station.Mean), sigmas = Ordered(station.SigmaLn);
        var panel = new Panel(
            Axis.Log("Frequency (Hz)"), Axis.Log(reference is null ? "Surface / borehole" : $"{station.Station} / {reference}"),
            station.Station);
        foreach (EventRatio one in station.Events.Take(MostEventsDrawn))
        {
            panel.Line(hz, Ordered(one.Ratios), $"Events ({station.Events.Count})", Pen.Faint);
        }

        if (HasSigma)
        {
            panel.Line(hz, mean.Zip(sigmas, (value, sigma) => value * Math.Exp(-sigma)), "± σ",
                Pen.Black with { IsDashed = true, Width = 1 });
            panel.Line(hz, mean.Zip(sigmas, (value, sigma) => value * Math.Exp(sigma)), "± σ",
                Pen.Black with { IsDashed = true, Width = 1 });
        }

        panel.Curve(hz, mean, "Mean", Pen.Black);
        foreach ((int index, ModelRatio theory) in theories.Index())
        {
            panel.Curve(hz, Ordered(theory.Amplitudes), theory.Name, Pen.Series(index));
        }

        return panel;
    }

    private Panel Profiles()
    {
        double bottomM = Math.Max(1, 1.15 * (depthM ?? theories.Max(theory => theory.Model.HalfSpaceDepthM)));
        var panel = new Panel(Axis.Linear("Vs (m/s)") with { Min = 0 }, Axis.Depth() with { Max = bottomM }, "Models");
        foreach ((int index, ModelRatio theory) in theories.Index())
        {
            (double[] speeds, double[] depthsM) = Staircase.Of(theory.Model, layer => layer.VsMS, bottomM);
            panel.Line(speeds, depthsM, $"{theory.Name}, Vs30 {theory.Model.Vs30MS:F0} m/s", Pen.Series(index));
        }

        return depthM is { } sensorM
            ? panel.Marker(theories[0].Model.At(sensorM).VsMS, sensorM, "Sensor", pen: Pen.Black)
            : panel;
    }

    private double[] Ordered(IReadOnlyList<double> values) => Array.ConvertAll(order, i => values[i]);
}
