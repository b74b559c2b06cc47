using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Measurement.Ratios;

namespace Jiban.Cli.Measure;

/// <summary>jiban measure ratio: surface over borehole, or sediment over rock.</summary>
internal sealed class RatioCommand
{
    private readonly RecordOptions records = new();
    private readonly SensorPairOptions sensors = new();
    private readonly Option<double[]> frequencies = Options.Frequencies("0.2:20:101");

    private readonly Option<string> window =
        Options.Choice("--window", "The S waves, or all that two records share", "s", "whole");
    private readonly SmoothingOptions smoothing = new();
    private readonly Option<double?> length = Options.Positive("--length", "Length of the S window in s [default: 40.96]", "S");

    private readonly Option<double> signalToNoise =
        Options.Defaulted(
            "--snr", "Least signal-to-noise ratio at a frequency; 0 for no screen", "RATIO", "3", Options.NotNegative);

    private readonly Option<string?> reference = new("--reference")
    {
        Description = "The station, or buried receiver, that divides all others [default: each station's borehole sensor]",
        HelpName = "STATION",
    };

    private readonly Option<bool> allDepths = new("--all-depths")
    {
        Description = "Divide buried sensors too: by the reference, or else by the deepest of their station",
    };

    private readonly Option<string[]> models = new("--model")
    {
        Description = "A layered model, or one for each station, whose SH theory is drawn with the ratio; may be repeated "
            + "[default: none]",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        var ratio = new RatioCommand();
        var command = new Command("ratio", "Spectral ratios: surface over borehole, or stations over a reference station.")
        {
            ratio.reference, ratio.frequencies, ratio.window, ratio.length, ratio.signalToNoise, ratio.models, ratio.allDepths,
        };
        ratio.smoothing.AddTo(command);
        ratio.sensors.AddTo(command);
        ratio.records.AddTo(command);
        return command.WithOutput().Runs(
            ratio.Run,
            "jiban measure ratio IBRH17 --out ratio",
            "jiban measure ratio records --reference KTP --length 20 --out ratio");
    }

    private void Run(Invocation run)
    {
        RatioSettings settings = Settings(run);
        run.Judged([length], settings.Check);
        var theory = new RatioTheory(run, run.Get(models), settings);
        records.CheckResolved(run, settings.FrequenciesHz.Max(), "ratios at higher --frequencies mean nothing");
        OutputFolder folder = run.OpenOutput();
        RatioResult result =
            SpectralRatio.Measure(records.Read(run), settings, SensorPairOptions.Progress(run), run.Cancellation);
        sensors.Check(run, result.Stations.Count, result.Rejected,
            "a ratio needs a station's surface and borehole records of one event, or two stations' with --reference STATION");
        bool hasBuriedReference = settings.ReferenceStation is not null && result.Stations.Any(one => one.DepthM is not null);
        if (run.Get(models).Length > 0 && (settings.AllDepths || hasBuriedReference))
        {
            throw new InputException("--model has no theory for --all-depths or a buried --reference; see `forward sh --within`");
        }

        string? divisor = settings.ReferenceStation ?? (settings.AllDepths ? "deepest sensor" : null);
        foreach (string warning in result.Warnings)
        {
            run.Warn(warning);
        }

        RatioOutput[] outputs = [.. result.Stations.Select(station =>
        {
            double? depthM = sensors.DepthM(run) ?? station.DepthM;
            return new RatioOutput(station, divisor, depthM, theory.For(station, depthM));
        })];
        var report = new Report(folder, "Spectral ratio");
        report.Table("Stations", ["Station", "Events", "Peak (Hz)", "Peak ratio"], result.Stations.Select(object?[] (station) =>
            [station.Station, station.Events.Count, station.Peak.FrequencyHz, station.Peak.Amplitude]));
        if (outputs.Length > 1)
        {
            RatioOverview.Write(folder, report, result.Stations, divisor ?? "borehole");
        }

        foreach ((RatioOutput output, StationRatio station) in outputs.Zip(result.Stations))
        {
            output.Write(folder, StationFolder.Prefix(folder, station.Station, outputs.Length), report);
            (double hz, double peak) = station.Peak;
            run.Note($"{station.Station}: peak {peak:G3} at {hz:G3} Hz; events: {station.Events.Count}");
        }

        Rejections.Write(run, folder, report, result.Rejected);
        JsonObject resolved = Resolved(run, settings);
        report.Write(run, resolved);
        var stations = new JsonArray([.. outputs.Select(output => output.Summary())]);
        run.Finish(folder, new JsonObject { ["stations"] = stations, ["rejected"] = result.Rejected.Count }, resolved);
    }

    private RatioSettings Settings(Invocation run)
    {
        if (run.Get(reference) is not null && sensors.DepthM(run) is not null)
        {
            throw new InputException("--depth has no effect with --reference, which compares surface records");
        }

        var usual = new RatioSettings { FrequenciesHz = run.Get(frequencies) };
        return usual with
        {
            ReferenceStation = run.Get(reference),
            AllDepths = run.Get(allDepths),
            Component = sensors.Component(run),
            LeastSignalToNoise = run.Get(signalToNoise),
            WindowLengthS = run.Get(window) == "s" ? run.Get(length) ?? usual.WindowLengthS
                : run.Get(length) is null ? null : throw new InputException("--length has no effect with --window whole"),
            Smoothing = smoothing.Get(run),
        };
    }

    private JsonObject Resolved(Invocation run, RatioSettings settings) => new()
    {
        ["reference"] = settings.ReferenceStation,
        ["all_depths"] = settings.AllDepths,
        ["component"] = Json.From(settings.Component),
        ["window"] = run.Get(window),
        ["length_s"] = settings.WindowLengthS,
        ["smoothing"] = settings.Smoothing.ToString(),
        ["snr"] = settings.LeastSignalToNoise,
        ["depth_m"] = sensors.DepthM(run),
        ["models"] = Json.From(run.Get(models)),
        ["frequencies_hz"] = Json.From(settings.FrequenciesHz),
    };
}
