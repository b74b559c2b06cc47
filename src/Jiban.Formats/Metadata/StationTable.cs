using Jiban.Formats.Basins;
using Jiban.Formats.Text;
using Jiban.Records;
using static Jiban.Formats.Metadata.MetadataTable;

namespace Jiban.Formats.Metadata;

/// <summary>Stations and channels from CSV, or from FDSN text at station or channel level.</summary>
internal static class StationTable
{
    private static readonly Column
        Code = Station.Or("name", "station name", "code", "id", "site", "sensor", "receiver"),
        LocationCode = Column.Text("location", "loc", "location_code").Optional(),
        Channel = Column.Text("channel", "cha", "chan", "channel_code", "component").Optional(),
        North = MapColumns.North.Optional(),
        East = MapColumns.East.Optional(),
        Elevation = Column.Number("elevation_m", Quantity.Length, "elev", "altitude").Or("標高").Optional(),
        BareElevation = Column.Number("elevation", Quantity.Plain, "elev", "altitude").Optional(),
        Azimuth = Column.Number("azimuth_deg", Quantity.Angle).Optional(),
        Dip = Column.Number("dip_deg", Quantity.Angle).Optional(),
        Gain = Column.Number("gain", Quantity.Plain, "sensitivity").Optional(),
        FdsnGain = Column.Number("gain", Quantity.Plain, "sensitivity", "scale").Optional(),
        Unit = Column.Text("unit", "units", "scale_units").Optional(),
        Start = Column.Text("start_utc", "start", "start_time").Or("start date").Optional(),
        End = Column.Text("end_utc", "end", "end_time").Or("end date").Optional();

    public static IEnumerable<ChannelInfo> Read(string text, string source, Action<string>? warn)
    {
        // Outside FDSN text, a "scale" could as well multiply as divide.
        bool isFdsn = IsFdsn(text);
        Column gain = isFdsn ? FdsnGain : Gain;
        Column[] facts = [Latitude, North, East, Elevation, BareElevation, Depth, BareDepth, Azimuth, Dip, gain, Unit];
        Table table = Parse(text, source, [Code, .. facts, Longitude, Network, LocationCode, Channel, Start, End], warn);
        if (!Array.Exists(facts, table.Has) || table.Has(Latitude) != table.Has(Longitude) || table.Has(North) != table.Has(East))
        {
            throw table.ColumnError("give each station latitude and longitude, or north_m and east_m");
        }

        if (!isFdsn && (table.Has(BareDepth) || table.Has(BareElevation)))
        {
            warn?.Invoke(
                $"{source}: depth and elevation are taken to be in m; name the columns depth_m and elevation_m to say so");
        }

        var seen = new Dictionary<object, (int Line, ChannelInfo Info)>();
        foreach (TableRow row in table.Rows())
        {
            string? location = row.OptionalText(LocationCode);
            var info = new ChannelInfo
            {
                Network = row.OptionalText(Network),
                Station = row.Text(Code),
                Location = location is not null || (isFdsn && table.Has(LocationCode)) ? Location(location) : null,
                Channel = row.OptionalText(Channel),
                StartUtc = row.OptionalDate(Start),
                EndUtc = row.OptionalDate(End),
                Position = Position(row),
                LocalPosition =
                    (row.OptionalText(North) ?? row.OptionalText(East)) is null ? null : (row.Number(North), row.Number(East)),
                ElevationM = row.OptionalNumber(Elevation) ?? row.OptionalNumber(BareElevation),
                DepthM = row.OptionalNumber(Depth) ?? row.OptionalNumber(BareDepth),
                AzimuthDeg = row.OptionalNumber(Azimuth),
                DipDeg = row.OptionalNumber(Dip),
            };
            info = Math.Abs(info.DipDeg ?? 0) <= 90 || isFdsn
                ? WithGain(info, row, gain, isFdsn)
                : throw row.Error(Dip, "a dip runs from -90 (up) to 90 (down)");
            if (info.Channel is null && (info.AzimuthDeg ?? info.DipDeg) is not null)
            {
                throw row.Error("an azimuth or dip belongs to one channel; name it in a column channel");
            }

            object key = (info.Network, info.Station, info.Location, info.Channel, info.StartUtc);
            if (!isFdsn && !seen.TryAdd(key, (row.Line, info)) && seen[key].Info != info)
            {
                throw row.Error($"station {Table.Quote(info.Station)} is described differently on line {seen[key].Line}");
            }

            yield return info;
        }
    }

    private static ChannelInfo WithGain(ChannelInfo info, TableRow row, Column column, bool isFdsn)
    {
        double? gain = row.OptionalNumber(column);
        string written = row.OptionalText(Unit) ?? "", folded = Column.Fold(written);
        string perUnit = folded.StartsWith("count", StringComparison.Ordinal) ? written[(written.IndexOf('/') + 1)..] : written;
        if (MotionUnit.Parse(perUnit) is { } unit && gain != 0 && (gain is not null || (!isFdsn && perUnit == written)))
        {
            return info with { Motion = unit.Motion, Gain = (gain ?? 1) / unit.InSi };
        }

        // Networks also list channels of pressure, voltage and the like.
        return isFdsn || (gain is null && folded is "" or "count" or "counts")
            ? info
            : throw row.Error(
                $"a gain is a number of counts, other than 0, per a unit that the column unit gives: {MotionUnit.Examples}");
    }
}
