using System.CommandLine;
using System.IO.Enumeration;
using System.Text.Json.Nodes;
using Jiban.Cli.Output;
using Jiban.Formats.Hdf5;
using Jiban.Formats.Metadata;
using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Signals;

namespace Jiban.Cli.Commands;

/// <summary>The records that a command works on, and their metadata.</summary>
internal sealed class RecordOptions
{
    private const int MostListed = 30;

    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Records in any known format, or folders or archives of them",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> stations = new("--stations")
    {
        Description = "Positions, directions and responses: CSV, FDSN text, StationXML, SAC poles and zeros, a WIN channel "
            + "table, or a folder of them; may be repeated [default: from headers]",
        HelpName = "FILE",
    };

    private readonly Option<string[]> events = new("--events")
    {
        Description = "Events and picks: CSV, FDSN text or QuakeML; may be repeated [default: from headers]",
        HelpName = "FILE",
    };

    private readonly Option<bool> gainOnly = new("--gain-only") { Description = "Apply gains, but remove no pole-zero response" };

    private readonly Option<string> groundMotion = Options.Choice(
        "--ground-motion", "The motion to turn records into", "recorded", "displacement", "velocity", "acceleration");

    private readonly Option<PassBand?> preFilter = Options.Parsed<PassBand?>(
        "--pre-filter", "Band in Hz kept when removing a response, or its four corners [default: from the record]", "LOW:HIGH",
        ParseBand);

    private readonly Option<double> waterLevel = Options.Positive(
        "--response-water-level", "Floor of a response, in dB below its peak", "DB", new ResponseRemoval().WaterLevelDb);

    private readonly Option<string[]?> select = Options.Parsed<string[]?>(
        "--select", "Keep only these stations, receivers or channel ids; * and ? are wildcards [default: all]", "NAME,...",
        text => text.Split(',', StringSplitOptions.TrimEntries));

    private (Invocation Run, Inventory Stations, Catalogue Events, ResponseRemoval? Removal)? loaded;

    private Option[] All => [select, stations, events, gainOnly, groundMotion, preFilter, waterLevel];

    /// <summary>An option for the filter that records pass before they are measured.</summary>
    public static Option<PassBand?> BandOption() => Options.Parsed<PassBand?>(
        "--band", "Zero-phase band-pass in Hz, such as 0.1:1, or its four corners [default: none]", "LOW:HIGH", ParseBand);

    /// <summary>An option for the damping of response spectra.</summary>
    public static Option<double> DampingOption() => Options.Defaulted(
        "--damping", "Damping, in percent of critical", "PERCENT", "5",
        text => Options.Positive(text) is < 100 and double percent ? percent : throw new InputException("it must be under 100"));

    public static JsonArray? Corners(PassBand? band) =>
        band is null ? null : new JsonArray(band.LowStopHz, band.LowHz, band.HighHz, band.HighStopHz);

    public void AddTo(Command command)
    {
        command.Add(files);
        AddOptionsTo(command);
    }

    /// <summary>For a command that names its files in another way.</summary>
    public void AddOptionsTo(Command command) => Array.ForEach(All, command.Add);

    /// <summary>Warns of each option that was given, though the command then read no records.</summary>
    public void WarnIfUnused(Invocation run)
    {
        foreach (Option option in All.Where(option => loaded is null && run.Has(option)))
        {
            run.Warn($"{option.Name} has no effect, since no records are read");
        }
    }

    public string[] Paths(Invocation run) => run.Get(files);

    /// <summary>The command's traces, read as they are needed.</summary>
    public IEnumerable<Trace> Read(Invocation run) => Selected(run, Read(run, run.Get(files)));

    /// <summary>Whether --select was given.</summary>
    public bool Selects(Invocation run) => run.Given(select) is not null;

    /// <summary>The traces that --select keeps. A name that matches none is refused once all have been read.</summary>
    public IEnumerable<Trace> Selected(Invocation run, IEnumerable<Trace> traces)
    {
        string[] patterns = run.Given(select) ?? [];
        HashSet<string> unmatched = [.. patterns];
        SortedSet<string> seen = new(StringComparer.Ordinal);
        foreach (Trace trace in traces)
        {
            string[] names = [trace.Id.Station, trace.Id.Location, $"{trace.Id.Station}.{trace.Id.Location}", $"{trace.Id}"];
            string[] matched = Array.FindAll(patterns, pattern =>
                Array.Exists(names, name => FileSystemName.MatchesSimpleExpression(pattern, name)));
            unmatched.ExceptWith(matched);
            seen.Add(names[2].TrimEnd('.'));
            if (patterns.Length == 0 || matched.Length > 0)
            {
                yield return trace;
            }
        }

        if (unmatched.Count > 0)
        {
            throw new InputException($"--select: nothing is named '{unmatched.First()}'; the sensors are "
                + string.Join(", ", seen.Take(MostListed)) + (seen.Count > MostListed ? ", ..." : ""));
        }
    }

    /// <summary>Warns if the command's files include a simulation that does not reach this frequency.</summary>
    public void CheckResolved(Invocation run, double highestHz, string remedy)
    {
        foreach (string path in run.Get(files))
        {
            if (SimulationFolder.WavefieldOf(path) is { } wavefield && SimulationFolder.MaxFrequencyHz(wavefield) is var hz
                && highestHz > 1.001 * hz)
            {
                run.Warn($"{path} is right only up to {hz:G4} Hz ({1 / hz:G4} s); {remedy}");
            }
        }
    }

    /// <summary>The same for other files, such as a reference.</summary>
    public IEnumerable<Trace> Read(Invocation run, IEnumerable<string> paths)
    {
        (_, Inventory inventory, Catalogue catalogue, ResponseRemoval? removal) = Load(run);

        // A simulation's folder holds its traces in several formats, and wavefield.h5 says the most about them.
        IEnumerable<Trace> traces = RecordFile.Read(paths.Select(path => SimulationFolder.WavefieldOf(path) ?? path), run.Warn);
        return catalogue.Apply(inventory.Apply(traces, removal, run.Warn), run.Warn);
    }

    /// <summary>A station's place in a table of station, north_m and east_m; null if none gives it.</summary>
    public (double NorthM, double EastM)? LocalPosition(Invocation run, string station) =>
        Load(run).Stations.LocalPosition(station);

    public static PassBand ParseBand(string text) => Array.ConvertAll(text.Split(':'), Options.Number) switch
    {
        [double low, double high] => new(low, high),
        [double lowStop, double low, double high, double highStop] => new(lowStop, low, high, highStop),
        _ => throw new InputException("write two frequencies, as in 0.1:20, or four, as in 0.05:0.1:20:25"),
    };

    private (Invocation Run, Inventory Stations, Catalogue Events, ResponseRemoval? Removal) Load(Invocation run)
    {
        if (loaded is { } known && known.Run == run)
        {
            return known;
        }

        var removal = new ResponseRemoval
        {
            Output = Enum.TryParse(run.Get(groundMotion), ignoreCase: true, out Motion motion) ? motion : null,
            PreFilter = run.Get(preFilter),
            WaterLevelDb = run.Get(waterLevel),
        };
        if (run.Get(gainOnly) && removal != new ResponseRemoval())
        {
            throw new InputException(
                "--gain-only filters nothing; drop it, or --ground-motion, --pre-filter and --response-water-level");
        }

        string[] stationPaths = run.Get(stations) ?? [], eventPaths = run.Get(events) ?? [];
        run.Metadata = new JsonObject
        {
            ["stations"] = Json.From(stationPaths),
            ["events"] = Json.From(eventPaths),
            ["gain_only"] = run.Get(gainOnly),
            ["ground_motion"] = run.Get(groundMotion),
            ["select"] = Json.From(run.Given(select)),
            ["pre_filter_hz"] = Corners(removal.PreFilter),
            ["response_water_level_db"] = removal.WaterLevelDb,
        };
        Inventory inventory = StationFile.Read(stationPaths, run.Warn);
        loaded = (run, inventory, EventFile.Read(eventPaths, run.Warn), run.Get(gainOnly) ? null : removal);
        return loaded.Value;
    }
}
