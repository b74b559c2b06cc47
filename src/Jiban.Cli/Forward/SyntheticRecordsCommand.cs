using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Formats.Metadata;
using Jiban.Forward;
using Jiban.Records;

namespace Jiban.Cli.Forward;

/// <summary>jiban forward records.</summary>
internal sealed class SyntheticRecordsCommand
{
    private static readonly SyntheticRecordSettings Usual = new();

    private readonly ModelArgument model = new();
    private readonly Option<string>
        stations = Options.RequiredPath("--stations", "Latitudes and longitudes, under the models' names", "FILE"),
        events = Options.RequiredPath("--events", "Origin times, epicentres and depths", "FILE");

    private readonly Option<string?> crust =
        Options.Text("--crust", "Layers from the top of the bedrock down [default: each site's half-space]", "MODEL");

    private readonly Option<double>
        rate = Options.Between("--rate", "Samples per second", "HZ", (1, 10_000), Usual.RateHz),
        duration = Options.Positive("--duration", "Length of each record in s, from about 10 s before P", "S", Usual.DurationS),
        noise = Options.Between(
            "--noise", "White noise, in percent of P's first amplitude on rock", "PERCENT", (0, 1e6), Usual.NoisePercent);

    private readonly Option<double?> borehole =
        Options.Length("--borehole", "Depth in m of a second sensor under each site [default: none]");

    private readonly Option<int> seed = Options.Seed("One seed gives one set of records");

    public static Command Create()
    {
        var made = new SyntheticRecordsCommand();
        var command = new Command("records", "Synthetic three-component records of earthquakes at layered sites, as SAC files.")
        {
            made.stations, made.events, made.crust, made.rate, made.duration, made.noise, made.borehole, made.seed,
        };
        return made.model.AddTo(command).WithDevice().WithOutput(holds: SacFiles.Holds).Runs(
            made.Run,
            "jiban forward records sites.csv --stations stations.csv --events events.csv --out made");
    }

    private void Run(Invocation run)
    {
        var settings = new SyntheticRecordSettings
        {
            Crust = run.Get(crust) is { } path ? LayeredModelFile.Read(path, run.Warn) : null,
            RateHz = run.Get(rate),
            DurationS = run.Get(duration),
            NoisePercent = run.Get(noise),
            BoreholeDepthM = run.Get(borehole),
            Seed = run.Get(seed),
        };
        var resolved = new JsonObject
        {
            ["stations"] = run.Get(stations),
            ["events"] = run.Get(events),
            ["crust"] = run.Get(crust),
            ["rate_hz"] = settings.RateHz,
            ["duration_s"] = settings.DurationS,
            ["noise_percent"] = settings.NoisePercent,
            ["borehole_m"] = settings.BoreholeDepthM,
        };
        (string Station, GeoPoint, LayeredModel)[] sites = Sites(run, model.Read(run, resolved));
        IReadOnlyList<Earthquake> sources = EventFile.Read([run.Get(events)], run.Warn).Events;
        int count = sources.Count > 0
            ? (settings.BoreholeDepthM is null ? 3 : 6) * sites.Length * sources.Count
            : throw new InputException($"{run.Get(events)}: it has no events");
        using Device device = run.OpenDevice();
        IEnumerable<Trace> traces =
            run.Judged([rate, duration], () => SyntheticRecords.Make(device, sites, sources, settings, run.Cancellation));
        OutputFolder folder = run.OpenOutput();
        foreach ((int i, Trace trace) in traces.Index())
        {
            string sensor = trace.DepthM is null ? trace.Id.Station : $"{trace.Id.Station}.{trace.Id.Location}";
            SacFiles.Write(run, folder, $"{sensor}.{trace.Event?.OriginUtc:yyyyMMdd'T'HHmmss}.{trace.Id.Channel}", trace);
            run.Progress.Report((i + 1.0) / count, $"file {i + 1} of {count}");
        }

        run.Finish(folder, new JsonObject { ["sites"] = sites.Length, ["events"] = sources.Count }, resolved, settings.Seed);
    }

    /// <summary>Each model at the station of its name; a lone model without a name lies under every station.</summary>
    private (string, GeoPoint, LayeredModel)[] Sites(Invocation run, IReadOnlyList<(string? Name, LayeredModel Model)> models)
    {
        string path = run.Get(stations);
        ChannelInfo[] placed = [.. StationFile.Read([path], run.Warn).Channels
            .Where(info => info.Position is not null).DistinctBy(info => info.Station)];
        return placed.Length == 0 ? throw new InputException($"{path}: no station has a latitude and a longitude")
            : models is [(null, var only)] ? [.. placed.Select(info => Site(info.Station, only))]
            : [.. models.Select(entry => Site(entry.Name ?? "", entry.Model))];

        (string, GeoPoint, LayeredModel) Site(string name, LayeredModel layers) => (
            SacFiles.Code(name),
            Array.Find(placed, info => info.Station == name)?.Position
                ?? throw new InputException($"{path}: there is no latitude and longitude for the model '{name}'"),
            layers);
    }
}
