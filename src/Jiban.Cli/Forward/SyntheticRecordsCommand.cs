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
        stations = new("--stations") { Description = "Positions, under the models' names", HelpName = "FILE", Required = true },
        events = new("--events") { Description = "Origin times, epicentres and depths", HelpName = "FILE", Required = true };

    private readonly Option<string?> crust = new("--crust")
    {
        Description = "Layers from the top of the bedrock down [default: each site's half-space]",
        HelpName = "MODEL",
    };

    private readonly Option<double?>
        rate = Number("--rate", "Samples per second", "HZ", Usual.RateHz),
        duration = Number("--duration", "Length of each record, from about 10 s before P", "S", Usual.DurationS),
        noise = Number("--noise", "White noise, against the P wave's first amplitude on rock", "PERCENT", Usual.NoisePercent);

    private readonly Option<double?> borehole = Options.Parsed<double?>(
        "--borehole", "Depth in m of a second sensor under each site [default: none]", "M", text => Options.Positive(text));

    private readonly Option<int> seed = new("--seed")
    {
        Description = "One seed gives one set of records",
        HelpName = "N",
        DefaultValueFactory = _ => Usual.Seed,
    };

    public static Command Create()
    {
        var made = new SyntheticRecordsCommand();
        var command = new Command("records", "Synthetic three-component records of earthquakes at layered sites, as SAC files.")
        {
            made.stations, made.events, made.crust, made.rate, made.duration, made.noise, made.borehole, made.seed,
        };
        return made.model.AddTo(command).WithDevice().WithOutput().Runs(made.Run);
    }

    private static Option<double?> Number(string name, string description, string valueName, double usual) =>
        Options.Parsed<double?>(name, $"{description} [default: {usual}]", valueName, text => Options.Number(text));

    private void Run(Invocation run)
    {
        var settings = new SyntheticRecordSettings
        {
            Crust = run.Get(crust) is { } path ? LayeredModelFile.Read(path, run.Warn) : null,
            RateHz = run.Get(rate) ?? Usual.RateHz,
            DurationS = run.Get(duration) ?? Usual.DurationS,
            NoisePercent = run.Get(noise) ?? Usual.NoisePercent,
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
        IEnumerable<Trace> traces = SyntheticRecords.Make(device, sites, sources, settings, run.Cancellation);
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
