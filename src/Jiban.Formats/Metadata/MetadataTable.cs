using Jiban.Earth;
using Jiban.Formats.Text;

namespace Jiban.Formats.Metadata;

/// <summary>What tables of stations and of events share. FDSN text is such a table, with bars between its cells.</summary>
internal static class MetadataTable
{
    public static Column Latitude { get; } =
        Column.Number("latitude_deg", Quantity.Angle, "lat", "lat °N", "latitude °N", "latitude deg N").Or("緯度", "北緯").Usual();

    public static Column Longitude { get; } = Column
        .Number("longitude_deg", Quantity.Angle, "lon", "long", "longtitude", "lon °E", "longitude °E", "longitude deg E")
        .Or("lng", "経度", "東経").Usual();

    public static Column Network { get; } = Column.Text("network", "net", "network_code").Optional();

    public static Column Station { get; } = Column.Text("station", "sta", "station_code", "station_id").Or("stn", "観測点");

    public static Column Depth { get; } = Column.Number("depth_m", Quantity.Length, "dep").Or("深さ", "深度").Optional();

    /// <summary>A depth whose heading has no unit.</summary>
    public static Column BareDepth { get; } = Column.Number("depth", Quantity.Plain, "dep").Optional();

    public static bool IsFdsn(string text) => FirstLine(text).Count('|') >= 3;

    /// <summary>The first line that is not blank.</summary>
    public static ReadOnlySpan<char> FirstLine(string text) =>
        text.AsSpan().TrimStart() is var rest && rest.IndexOf('\n') is >= 0 and int end ? rest[..end] : rest;

    public static Table Parse(string text, string source, Column[] columns, Action<string>? warn)
    {
        if (!IsFdsn(text))
        {
            return Table.Parse(text, source, columns, warn);
        }

        // The header loses its #, and free text loses whatever would be taken for a quote or a separator.
        int first = text.Length - text.AsSpan().TrimStart().Length;
        string plain = text[first] == '#' ? text.Remove(first, 1) : text;
        return Table.Parse(plain.Replace('"', '\'').Replace('\t', ' ').Replace('|', '\t'), source, columns);
    }

    public static GeoPoint? Position(TableRow row) => row.OptionalText(Latitude) is null && row.OptionalText(Longitude) is null
        ? null
        : Position(row.Number(Latitude), row.Number(Longitude), row.Error);

    public static GeoPoint Position(double latitudeDeg, double longitudeDeg, Func<string, InputException> error) =>
        Math.Abs(latitudeDeg) <= 90 && longitudeDeg is >= -180 and <= 360
            ? new(latitudeDeg, longitudeDeg)
            : throw error($"latitude {latitudeDeg} and longitude {longitudeDeg} are not a place on Earth; are they swapped?");

    /// <summary>Services write an empty location code as "--".</summary>
    public static string Location(string? code) => code?.Trim() is null or "--" ? "" : code.Trim();
}
