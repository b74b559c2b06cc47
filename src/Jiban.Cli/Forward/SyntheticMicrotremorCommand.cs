using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Formats.Metadata;
using Jiban.Forward;
using Jiban.Records;

namespace Jiban.Cli.Forward;

/// <summary>jiban forward microtremor.</summary>
internal sealed class SyntheticMicrotremorCommand
{
    private readonly ModelArgument model = new();
    private readonly Option<string> stations = Options.RequiredPath("--stations", "A table of station,north_m,east_m", "TABLE");

    private readonly Option<double>
        minutes = Options.Positive("--minutes", "Length of the records in minutes", "MINUTES", 30),
        rate = Options.Between("--rate", "Samples per second", "HZ", (0.1, 10_000), 50),
        noise = Options.Between("--noise", "White noise, in percent of the waves' root mean square", "PERCENT", (0, 1000), 5);

    private readonly Option<int> seed = Options.Seed("One seed gives one set of records");

    public static Command Create()
    {
        var made = new SyntheticMicrotremorCommand();
        var command = new Command("microtremor", "Synthetic ambient vibration at an array on flat layers, as SAC files.")
        {
            made.stations, made.minutes, made.rate, made.noise, made.seed,
        };
        return made.model.AddTo(command).WithDevice().WithOutput(holds: SacFiles.Holds).Runs(
            made.Run,
            "jiban forward microtremor model.csv --stations array.csv --minutes 20 --out made");
    }

    private void Run(Invocation run)
    {
        var field = new SyntheticMicrotremor(60 * run.Get(minutes), run.Get(rate), run.Get(noise), run.Get(seed));
        if (field.DurationS * field.RateHz is < 2 or > SyntheticMicrotremor.MostSamples)
        {
            throw new InputException($"--minutes and --rate must give from 2 to {SyntheticMicrotremor.MostSamples:N0} samples");
        }

        var settings = new JsonObject
        {
            ["stations"] = run.Get(stations),
            ["minutes"] = run.Get(minutes),
            ["rate_hz"] = field.RateHz,
            ["noise_percent"] = field.NoisePercent,
        };
        LayeredModel layers = model.Read(run, settings) is [var only]
            ? only.Model
            : throw new InputException($"{settings["model"]}: it holds several models; `jiban convert --model NAME` picks one");
        (string, double, double)[] sensors = [.. StationFile.Read([run.Get(stations)], run.Warn).Channels
            .Where(info => info.LocalPosition is not null).DistinctBy(info => info.Station)
            .Select(info => (SacFiles.Code(info.Station), info.LocalPosition!.Value.NorthM, info.LocalPosition.Value.EastM))];
        if (sensors.Length == 0)
        {
            throw new InputException($"{run.Get(stations)}: no station has north_m and east_m");
        }

        using Device device = run.OpenDevice(isSmall: true);
        OutputFolder folder = run.OpenOutput();
        foreach ((int i, Trace trace) in field.Make(device, layers, sensors, run.Cancellation).Index())
        {
            SacFiles.Write(run, folder, $"{trace.Id.Station}.{trace.Id.Channel}", trace);
            run.Progress.Report((i + 1.0) / (3 * sensors.Length), $"file {i + 1} of {3 * sensors.Length}");
        }

        run.Finish(folder, new JsonObject { ["stations"] = sensors.Length }, settings, field.Seed);
    }
}
