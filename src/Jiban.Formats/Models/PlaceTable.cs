using Jiban.Earth;
using Jiban.Formats.Basins;
using Jiban.Formats.Metadata;
using Jiban.Formats.Sources;
using Jiban.Formats.Text;

namespace Jiban.Formats.Models;

/// <summary>A named place on a map.</summary>
internal sealed record MapPlace(string Name, double NorthM, double EastM)
{
    /// <summary>To a millimetre, so that a place which is written to a table and read back is the very same node.</summary>
    public static MapPlace Rounded(string name, double northM, double eastM) =>
        new(name, Math.Round(northM, 3), Math.Round(eastM, 3));
}

/// <summary>Tables of sites, and of depths, in metres or in degrees.</summary>
internal static class PlaceTable
{
    private static readonly Column[] Names =
    [
        Column.Text("site", "site name", "site id").Optional(), MetadataTable.Station.Optional(),
        Column.Text("model").Optional(), Column.Text("name", "code", "id").Optional(),
    ];

    private static readonly Column Depth = Column.Number("depth_m", Quantity.Length, "bedrock depth", "basement depth", "dep")
        .Or("depth to bedrock", "depth to basement", "深度", "深さ");

    /// <summary>Reads each site once.</summary>
    /// <param name="path">The table, or FDSN station text.</param>
    /// <param name="origin">The map's origin, if it has one.</param>
    /// <param name="mayChooseOrigin">Whether sites in degrees may set an origin, at their middle.</param>
    /// <param name="warn">Is told of columns that are not used.</param>
    public static (List<MapPlace> Sites, GeoPoint? Origin) ReadSites(
        string path, GeoPoint? origin, bool mayChooseOrigin, Action<string>? warn)
    {
        Table table = MetadataTable.Parse(TextFile.ReadRows(path, warn), path, [.. Names, .. MapColumns.All], warn);
        Column name = Array.Find(Names, table.Has) ?? throw table.ColumnError("there is no column site, station or name");
        origin ??= mayChooseOrigin && MapColumns.IsInDegrees(table) ? MapColumns.Middle(table, decimals: 3) : null;
        Siting siting = SitingOf(table, origin, warn);
        var sites = new OrderedDictionary<string, (int Line, MapPlace Place)>(StringComparer.OrdinalIgnoreCase);
        foreach (TableRow row in table.Rows())
        {
            MapPlace site = At(row.Text(name), siting, table, row);

            // A list of channels repeats its stations.
            if (!sites.TryAdd(site.Name, (row.Line, site)) && sites[site.Name] is var (line, first)
                && (first.NorthM, first.EastM) != (site.NorthM, site.EastM))
            {
                throw row.Error($"{Table.Quote(site.Name)} is somewhere else on line {line}; rename one");
            }
        }

        return ([.. sites.Values.Select(entry => entry.Place)], origin);
    }

    /// <summary>Reads depths, scattered or on a grid. A row with an empty depth is a gap in the survey.</summary>
    public static List<(MapPlace Place, double DepthM)> ReadDepths(string path, GeoPoint? origin, Action<string>? warn)
    {
        Table table = Table.Read(path, [.. MapColumns.All, Depth], warn);
        Siting siting = SitingOf(table, origin, warn);
        List<(MapPlace Place, double DepthM)> depths = [.. table.Rows().Where(row => row.OptionalText(Depth) is not null)
            .Select(row => (At("", siting, table, row), row.Number(Depth)))];
        return depths.Count == 0 ? throw table.Error("no row has a depth")
            : depths.Average(point => point.DepthM) < 0 ? throw table.Error("depths must be positive downward")
            : depths;
    }

    private static MapPlace At(string name, Siting siting, Table table, TableRow row)
    {
        (double northM, double eastM, _) = siting.Read(table, row, 0).Position;
        return MapPlace.Rounded(name, northM, eastM);
    }

    private static Siting SitingOf(Table table, GeoPoint? origin, Action<string>? warn)
    {
        var siting = new Siting(origin is { } place ? new MapProjection(place) : null);
        siting.CheckHeader(table, warn);
        return origin is null && MapColumns.IsInDegrees(table)
            ? throw table.HeaderError("the places are in degrees, but the model has no origin; give north_m and east_m")
            : siting;
    }
}
