using Jiban.Earth;
using Jiban.Formats.Metadata;
using Jiban.Formats.Sources;
using Jiban.Formats.Text;

namespace Jiban.Formats.Basins;

/// <summary>The positions in a table, in metres or in latitude and longitude, as places on one map.</summary>
internal sealed class MapColumns
{
    private readonly MapProjection? projection;

    /// <param name="table">A table that was read with <see cref="All"/>.</param>
    /// <param name="origin">The map's origin; if null, that of a table in degrees is its middle, to 0.01°.</param>
    /// <param name="warn">Is told if the table gives both kinds of position.</param>
    public MapColumns(Table table, GeoPoint? origin, Action<string>? warn)
    {
        CheckHeader(table, warn);
        bool isLocal = !IsInDegrees(table);
        Origin = isLocal ? origin : origin ?? Middle(table, decimals: 2);
        projection = isLocal ? null : new MapProjection(Origin!.Value);
    }

    public static Column North { get; } = Column.Number("north_m", Quantity.Length, "northing").Or("北").Usual();

    public static Column East { get; } = Column.Number("east_m", Quantity.Length, "easting").Or("東").Usual();

    public static Column Latitude { get; } = MetadataTable.Latitude.Optional();

    public static Column Longitude { get; } = MetadataTable.Longitude.Optional();

    public static Column[] All => [North, East, Latitude, Longitude];

    public GeoPoint? Origin { get; }

    public bool IsGeographic => projection is not null;

    public bool IsBlank(TableRow row) =>
        (row.OptionalText(IsGeographic ? Latitude : North) ?? row.OptionalText(IsGeographic ? Longitude : East)) is null;

    public (double NorthM, double EastM) Read(TableRow row)
    {
        if (projection is null)
        {
            return (row.Number(North), row.Number(East));
        }

        var place = new GeoPoint(row.Number(Latitude), row.Number(Longitude));
        return Siting.Placed(row.Error, () => projection.ToMap(place));
    }

    /// <summary>Refuses a table that places nothing, and warns of one that places things twice.</summary>
    public static void CheckHeader(Table table, Action<string>? warn)
    {
        if (!IsInDegrees(table) && !(table.Has(North) && table.Has(East)))
        {
            throw table.ColumnError("give columns north_m and east_m, or latitude_deg and longitude_deg");
        }

        if (Array.TrueForAll(All, table.Has))
        {
            warn?.Invoke($"{table.Source}: north_m and east_m are used, and latitude and longitude are not");
        }
    }

    /// <summary>Whether a table places things by latitude and longitude alone.</summary>
    public static bool IsInDegrees(Table table) =>
        !(table.Has(North) && table.Has(East)) && table.Has(Latitude) && table.Has(Longitude);

    /// <summary>The middle of the range of a table's places, in rounded degrees.</summary>
    public static GeoPoint Middle(Table table, int decimals)
    {
        GeoPoint[] places = [..
            from row in table.Rows()
            where row.OptionalText(Latitude) is not null
            select MetadataTable.Position(row.Number(Latitude), row.Number(Longitude), row.Error)];
        if (places.Length == 0)
        {
            throw table.Error("no row has a latitude");
        }

        // Longitudes count from the first, so that a survey may straddle 180°.
        double firstDeg = places[0].LongitudeDeg;
        double[] eastDeg = Array.ConvertAll(places, place => Math.IEEERemainder(place.LongitudeDeg - firstDeg, 360));
        return new GeoPoint(
            Math.Round((places.Min(place => place.LatitudeDeg) + places.Max(place => place.LatitudeDeg)) / 2, decimals),
            Math.Round(Math.IEEERemainder(firstDeg + (eastDeg.Min() + eastDeg.Max()) / 2, 360), decimals));
    }
}
