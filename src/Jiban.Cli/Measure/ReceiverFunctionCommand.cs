using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats;
using Jiban.Measurement.ReceiverFunctions;
using Jiban.Signals;

namespace Jiban.Cli.Measure;

/// <summary>jiban measure rf.</summary>
internal sealed class ReceiverFunctionCommand
{
    private static readonly ReceiverFunctionSettings Usual = new();

    private readonly RecordOptions records = new();
    private readonly Option<PassBand> band = Options.WholeBand();
    private readonly Option<(double Low, double High)>
        window = Options.Band("--window", "Times in s from the P onset to cut out", "0:3"),
        lags = Options.Band("--lags", "First and last time in s of the result", "-0.5:2.5");

    private readonly Option<double>
        taper = Options.Defaulted(
            "--taper", "Length in s of the cosine taper at the window's end", "S", $"{Usual.TaperS}", Options.NotNegative),
        waterLevel = Options.Between(
            "--water-level", "Least divisor, as a share of the vertical's greatest power", "SHARE", (0, 1), Usual.WaterLevel),
        tolerance = Options.Positive(
            "--tolerance", "Peaks are dropped until all are within this many s of their mean", "S", Usual.ToleranceS),
        snr = Options.Defaulted(
            "--snr", "Least signal-to-noise ratio of the P wave", "RATIO", $"{Usual.LeastSignalToNoise}", Options.NotNegative);

    private readonly Option<string> spectrum =
        Options.Choice("--spectrum", "What is kept of the spectral ratio", "phase-only", "amplitude");

    private readonly Option<(double Low, double High)?> peakWindow = Options.OptionalBand(
        "--peak-window", "Times in s between which PS-P is sought [default: from after direct P to the taper]");

    private readonly Option<bool> repick = new("--repick") { Description = "Pick every P onset by AIC, even where one is given" };
    private readonly Option<string?> crust = new("--crust")
    {
        Description = "Layers from the top of the bedrock down, for each event's slowness and incidence [default: none]",
        HelpName = "MODEL",
    };

    public static Command Create()
    {
        var rf = new ReceiverFunctionCommand();
        var command = new Command("rf", "Receiver functions and PS-P times from records of earthquakes.")
        {
            rf.band, rf.window, rf.taper, rf.spectrum, rf.waterLevel, rf.lags, rf.peakWindow, rf.tolerance, rf.snr,
            rf.repick, rf.crust,
        };
        rf.records.AddTo(command);
        return command.WithOutput().Runs(
            rf.Run,
            "jiban measure rf records --stations stations.csv --events events.csv --crust crust.csv --out rf");
    }

    private static IEnumerable<string> Doubts(StationReceiverFunction station, ReceiverFunctionSettings settings)
    {
        if (double.IsNaN(station.PsPS))
        {
            yield return "no conversion stands out after the direct P wave, so it has no PS-P time";
        }
        else if (Math.Abs(station.PsPS - station.StackPeakS) > settings.PulseS)
        {
            yield return $"the events that agree peak at {station.PsPS:F2} s, but the stack at {station.StackPeakS:F2} s; "
                + "--peak-window chooses between arrivals";
        }
        else if (settings.PeakWindowS is null && station.PsPS < settings.PulseS)
        {
            yield return $"the peak at {station.PsPS:F3} s merges with the direct P wave, as on rock or under thin soil; "
                + "for a deeper conversion, start --peak-window later";
        }
        else if (station.Events.Count > 1 && station.Events.Count(one => !one.IsOutlier) == 1)
        {
            yield return "no two events agree within --tolerance, so the PS-P time is that of one";
        }

        if (settings.PeakWindowS is null && !double.IsNaN(station.LaterPeakS))
        {
            yield return $"the stack peaks higher at {station.LaterPeakS:F2} s, after the search ends at "
                + $"{settings.SearchS.To:G3} s; if that is the conversion, lengthen --window and --lags";
        }

        if (station.Events.Count(one => one.MayHoldS) is > 0 and int near)
        {
            yield return $"{near} of {station.Events.Count} events are so near that S may arrive within --window; "
                + "shorten it, or give S picks to leave them out";
        }

        if (settings.Crust is not null && station.Events.Count(one => double.IsNaN(one.SlownessSM)) is > 0 and int count)
        {
            yield return $"{count} of {station.Events.Count} events have no focal depth, and so no slowness";
        }
    }

    private void Run(Invocation run)
    {
        ReceiverFunctionSettings settings = Settings(run);
        run.Judged([band, window, taper, lags, peakWindow], settings.Lags);
        double lengthS = settings.WindowS.To - settings.WindowS.From;
        if (run.Has(lags) && Math.Max(settings.LagsS.To, -settings.LagsS.From) > lengthS)
        {
            run.Warn($"--lags reach past the {lengthS:G4} s of --window, where the result holds no information");
        }

        OutputFolder folder = run.OpenOutput();
        ReceiverFunctionResult result = ReceiverFunction.Measure(records.Read(run), settings, run.Cancellation);
        foreach (StationReceiverFunction station in result.Stations)
        {
            Doubts(station, settings).ToList().ForEach(doubt => run.Warn($"{station.Station}: {doubt}"));
        }

        var output = new ReceiverFunctionOutput(folder, result, settings);
        output.WriteTables();
        Report report = output.Report();
        Rejections.Write(run, folder, report, result.Rejected);
        JsonObject resolved = Describe(run, settings);
        report.Write(run, resolved);
        run.Finish(folder, output.Summary(), resolved);
        output.WriteStations(run.Out);
    }

    private ReceiverFunctionSettings Settings(Invocation run) => new()
    {
        Band = run.Get(band),
        WindowS = run.Get(window),
        TaperS = run.Get(taper),
        IsPhaseOnly = run.Get(spectrum) == "phase-only",
        WaterLevel = !run.Has(waterLevel) || run.Get(spectrum) == "amplitude"
            ? run.Get(waterLevel)
            : throw new InputException("--water-level has no effect without --spectrum amplitude"),
        LagsS = run.Get(lags),
        PeakWindowS = run.Get(peakWindow),
        ToleranceS = run.Get(tolerance),
        LeastSignalToNoise = run.Get(snr),
        IgnoresPicks = run.Get(repick),
        Crust = run.Get(crust) is { } path ? LayeredModelFile.Read(path, run.Warn) : null,
    };

    private JsonObject Describe(Invocation run, ReceiverFunctionSettings settings) => new()
    {
        ["band_hz"] = Json.From((settings.Band.LowHz, settings.Band.HighHz)),
        ["window_s"] = Json.From(settings.WindowS),
        ["taper_s"] = settings.TaperS,
        ["spectrum"] = run.Get(spectrum),
        ["water_level"] = settings.IsPhaseOnly ? null : settings.WaterLevel,
        ["lags_s"] = Json.From(settings.LagsS),
        ["peak_window_s"] = Json.From(settings.SearchS),
        ["tolerance_s"] = settings.ToleranceS,
        ["snr"] = settings.LeastSignalToNoise,
        ["repick"] = settings.IgnoresPicks,
        ["crust"] = run.Get(crust),
    };
}
