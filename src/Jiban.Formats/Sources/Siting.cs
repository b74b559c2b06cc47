using Jiban.Earth;
using Jiban.Formats.Basins;
using Jiban.Formats.Text;
using Jiban.Simulation;
using static Jiban.Formats.Basins.MapColumns;

namespace Jiban.Formats.Sources;

/// <summary>Turns places as files give them into positions.</summary>
/// <param name="Map">Null if the job has no origin.</param>
/// <param name="Region">What the positions must lie in; null to leave that check for later.</param>
/// <param name="Is2D">Whether positions lie in the north-depth plane.</param>
internal sealed record Siting(MapProjection? Map, Region? Region = null, bool Is2D = false)
{
    /// <summary>The columns that give a place on the map.</summary>
    public Column[] Columns => Is2D ? [North] : All;

    /// <summary>A place's position, and what to add there to a true azimuth.</summary>
    /// <exception cref="InputException">There is no map, or the place is not on Earth.</exception>
    public (Position Position, double TrueNorthDeg) Project(GeoPoint place, double depthM)
    {
        if (Is2D || Map is null)
        {
            throw new InputException(Is2D
                ? "latitude_deg has no meaning in a 2D run: give north_m, the distance along the section"
                : "latitude_deg and longitude_deg need origin = { latitude_deg = ..., longitude_deg = ... } in [grid]");
        }

        (double northM, double eastM) = Map.ToMap(place);
        return (new Position(northM, eastM, depthM), Map.TrueNorthDeg(place));
    }

    /// <summary>Refuses a table that places nothing, and warns of one that places things twice.</summary>
    public void CheckHeader(Table table, Action<string>? warn)
    {
        if (!Is2D)
        {
            MapColumns.CheckHeader(table, warn);
        }
        else if (!table.Has(North))
        {
            throw table.ColumnError("there is no column north_m");
        }
    }

    /// <summary>A row's position, and what to add there to its azimuths.</summary>
    public (Position Position, double TrueNorthDeg) Read(Table table, TableRow row, double depthM)
    {
        if (!IsInDegrees(table))
        {
            return (new Position(row.Number(North), Is2D ? 0 : row.Number(East), depthM), 0);
        }

        var place = new GeoPoint(row.Number(Latitude), row.Number(Longitude));
        return Placed(row.Error, () => Project(place, depthM));
    }

    /// <summary>Runs library code, and gives its refusal a file and line.</summary>
    public static T Placed<T>(Func<string, InputException> error, Func<T> build)
    {
        try
        {
            return build();
        }
        catch (InputException refusal)
        {
            throw error(refusal.Message);
        }
    }

    /// <summary>Gives back a subfault that is sound and inside the region.</summary>
    public Subfault Checked(Subfault subfault, Func<string, InputException> error) => Placed(error, () =>
    {
        subfault.Check();
        Region?.CheckHolds(subfault.Position, "the subfault");
        return subfault;
    });
}
