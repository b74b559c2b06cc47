using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Measurement;
using Jiban.Measurement.Boreholes;

namespace Jiban.Cli.Measure;

/// <summary>jiban measure borehole: the S travel time above a borehole sensor, and its change.</summary>
internal sealed class BoreholeCommand
{
    private readonly RecordOptions records = new();
    private readonly SensorPairOptions sensors = new();
    private readonly PeriodOptions periods = new();
    private readonly Option<(double Low, double High)> band = Options.Band("--band", "Corners of the band in Hz", "1:13");
    private readonly Option<(double Low, double High)> lags =
        Options.Band("--lags", "Lags in s between which the peak is sought", "0:3");

    private readonly Option<double> waterLevel =
        Options.Positive("--water-level", "Share of the borehole's mean power that is added to it", "SHARE", 0.01);

    private readonly Option<int> seed = Options.Seed("Seeds the bootstrap");

    public static Command Create()
    {
        var borehole = new BoreholeCommand();
        var command =
            new Command("borehole", "S travel time from a borehole sensor to the surface, and its change, by deconvolution.")
        {
            borehole.band, borehole.lags, borehole.waterLevel, borehole.seed,
        };
        borehole.sensors.AddTo(command);
        borehole.periods.AddTo(command);
        borehole.records.AddTo(command);
        return command.WithOutput().Runs(
            borehole.Run,
            "jiban measure borehole IBRH17 --band 0.5:5 --periods 2011-03-11 --out lag");
    }

    private void Run(Invocation run)
    {
        BoreholeSettings settings = Settings(run);
        run.Judged([band, lags], settings.Check);
        OutputFolder folder = run.OpenOutput();
        BoreholeResult result =
            BoreholeDeconvolution.Measure(records.Read(run), settings, SensorPairOptions.Progress(run), run.Cancellation);
        sensors.Check(run, result.Stations.Count, result.Rejected,
            "a deconvolution needs a station's surface and borehole records of one event");
        foreach (string warning in result.Warnings)
        {
            run.Warn(warning);
        }

        var report = new Report(folder, "Borehole deconvolution");
        report.Table("Stations", ["Station", "Records", "Lag (s)", "σ (s)"], result.Stations.Select(object?[] (station) =>
            [station.Station, station.Stack.Records, station.Stack.LagS, station.Stack.LagSigmaS]));
        var stations = new JsonArray();
        foreach (BoreholeStation station in result.Stations)
        {
            double? depthM = sensors.DepthM(run) ?? station.DepthM;
            var output = new BoreholeOutput(station, settings, depthM);
            output.Write(folder, StationFolder.Prefix(folder, station.Station, result.Stations.Count), report);
            stations.Add((JsonNode)output.Summary());
            run.Note($"{station.Station}: lag {station.Stack.LagS:F4} s; records: {station.Stack.Records}");
            if (depthM is null)
            {
                run.Warn($"{station.Station}: the sensor's depth is unknown, so there is no travel-time.csv; give --depth");
            }
        }

        Rejections.Write(run, folder, report, result.Rejected);
        StackedTrace? only = result.Stations is [var one] ? one.Stack : null;
        var summary = new JsonObject
        {
            ["lag_s"] = only?.LagS,
            ["lag_sigma_s"] = only?.LagSigmaS,
            ["stations"] = stations,
            ["rejected"] = result.Rejected.Count,
        };
        JsonObject resolved = Resolved(run, settings);
        report.Write(run, resolved);
        run.Finish(folder, summary, resolved, settings.Seed);
    }

    private BoreholeSettings Settings(Invocation run)
    {
        IReadOnlyList<Period> all = periods.Read(run);
        return new BoreholeSettings
        {
            BandHz = run.Get(band),
            LagsS = run.Get(lags),
            Component = sensors.Component(run),
            WaterLevel = run.Get(waterLevel),
            Periods = all.Count > 0 ? all : [new Period("all", DateTime.MinValue, DateTime.MaxValue)],
            ReferencePeriod = periods.Reference(run, all),
            Seed = run.Get(seed),
        };
    }

    private JsonObject Resolved(Invocation run, BoreholeSettings settings) => new()
    {
        ["band_hz"] = Json.From(settings.BandHz),
        ["lags_s"] = Json.From(settings.LagsS),
        ["component"] = Json.From(settings.Component),
        ["water_level"] = settings.WaterLevel,
        ["depth_m"] = sensors.DepthM(run),
        ["reference_period"] = (settings.ReferencePeriod ?? settings.Periods[0]).Name,
        ["periods"] = new JsonArray([.. settings.Periods.Select(period => new JsonObject
        {
            ["name"] = period.Name,
            ["start_utc"] = PeriodOptions.Text(period.StartUtc),
            ["end_utc"] = PeriodOptions.Text(period.EndUtc),
        })]),
    };
}
