using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Compute;
using Jiban.Earth;

namespace Jiban.Cli.Basin;

/// <summary>The options that basin krige and basin strata share: the grid, the origin, anisotropy and neighbours.</summary>
internal sealed class KrigingOptions
{
    /// <summary>Targets that the CPU does in under a second, before a GPU would have started.</summary>
    public const int LeastForGpu = 100_000;

    private readonly Option<double?> spacing =
        Options.Length("--spacing", "Of the grid's nodes, in m [default: round, for 150 or more along the longer side]");

    private readonly Option<(double Low, double High)?> north = Extent("north"), east = Extent("east");

    private readonly Option<GeoPoint?> origin = Options.Parsed(
        "--origin", "Where north = east = 0 lies, in degrees [default: the middle of positions in degrees]", "LAT,LON",
        Options.ParseOrigin);

    private readonly Option<(double, double)?> anisotropy = Options.Parsed<(double, double)?>(
        "--anisotropy",
        "Azimuth of the longest range in degrees, and the shortest range over it, as in 30:0.5; or none "
            + "[default: fitted with the variogram, from 50 points or more]",
        "AZIMUTH:RATIO", text => ParseAnisotropy(text));

    private readonly Option<int?> neighbours = Options.Parsed<int?>(
        "--neighbours", "Nearest points in each estimate [default: all of up to 500, else 32]", "N",
        text => Options.WholeNumber(text, 1, Kriging.MostNeighbours));

    public void AddTo(Command command)
    {
        Array.ForEach<Option>([spacing, north, east, origin, anisotropy, neighbours], command.Add);
        command.WithDevice();
    }

    public GeoPoint? Origin(Invocation run) => run.Get(origin);

    public EvenGrid Grid(Invocation run) => new(run.Get(spacing), run.Get(north), run.Get(east));

    /// <summary>The grid about some places.</summary>
    public MapGrid Around(Invocation run, (double NorthM, double EastM)[] places, GeoPoint? zero) =>
        run.Judged([spacing, north, east], () => Grid(run).Around(places, zero));

    public KrigingSettings Apply(Invocation run, Device device, KrigingSettings settings) =>
        settings with { Anisotropy = run.Get(anisotropy), Neighbours = run.Get(neighbours), Device = device };

    /// <summary>The resolved settings; a grid is null if the targets were listed.</summary>
    public static JsonObject Describe(KrigingSettings settings, MapGrid? map, GeoPoint? origin) => new()
    {
        ["shapes"] = settings.Variogram is null ? Json.From(settings.Shapes) : null,
        ["anisotropy"] = Json.From(settings.Anisotropy),
        ["neighbours"] = settings.Neighbours,
        ["origin_latitude_deg"] = origin?.LatitudeDeg,
        ["origin_longitude_deg"] = origin?.LongitudeDeg,
        ["spacing_m"] = map?.NorthM is [var first, var second, ..] ? second - first : null,
        ["north_m"] = map is null ? null : Json.From((map.NorthM[0], map.NorthM[^1])),
        ["east_m"] = map is null ? null : Json.From((map.EastM[0], map.EastM[^1])),
    };

    private static Option<(double Low, double High)?> Extent(string axis) =>
        Options.OptionalBand($"--{axis}", $"The grid's extent to the {axis}, in m [default: that of the data, and 5 % more]");

    private static (double, double) ParseAnisotropy(string text) =>
        text.Equals("none", StringComparison.OrdinalIgnoreCase) ? (0, 1)
        : text.Split(':') is [string azimuth, string ratio] && Options.Number(ratio) is > 0 and <= 1
            ? (Options.Number(azimuth), Options.Number(ratio))
            : throw new InputException("write AZIMUTH:RATIO, with a ratio (short over long) above 0 and up to 1; or none");
}
