using Jiban.Formats.Text;
using Jiban.Records;
using static Jiban.Formats.Metadata.MetadataTable;

namespace Jiban.Formats.Metadata;

/// <summary>Events and picks from CSV or FDSN text. A row holds an event, picks, or both.</summary>
internal static class EventTable
{
    private const double DeepestM = 800_000;

    private static readonly Column
        Id = Column.Text("event", "id", "event_id", "evid").Optional(),
        Time = Column.Text("time", "time_utc", "origin", "origin_utc", "origin_time", "datetime")
            .Or("utc", "jst", "timestamp", "pick time", "arrival time", "日時", "発生日時", "時刻", "地震の発生時刻").Usual(),
        Day = Column.Text("origin_date").Or("date", "日付", "地震の発生日").Optional(),
        Magnitude = Column.Number("magnitude", Quantity.Plain, "mag").Or("m", "mw", "ml", "mj", "mjma", "マグニチュード").Optional(),
        Site = Station.Optional(),
        Stream = Column.Text("seedid").Optional(),
        Phase = Column.Text("phase").Optional(),
        P = Column.Text("p_utc", "p_s", "p_time", "pick_p", "catalog_p_s").Optional(),
        S = Column.Text("s_utc", "s_s", "s_time", "pick_s", "catalog_s_s").Optional();

    /// <summary>Some catalogues give each part of an origin time a column.</summary>
    private static readonly Column[] TimeParts =
    [
        Part("year", "yr", "年"), Part("month", "mo", "月"), Part("day", "dy", "日"),
        Part("hour", "hr", "時"), Part("minute", "min", "分"), Part("second", "sec", "秒"),
    ];

    /// <param name="text">Lines that end in LF.</param>
    /// <param name="source">Names the file in messages.</param>
    /// <param name="draft">Receives the events and picks.</param>
    /// <param name="warn">Hears of unused columns and of what was assumed.</param>
    /// <param name="eventId">The event of picks that name none.</param>
    public static void Read(string text, string source, CatalogueDraft draft, Action<string>? warn, string? eventId = null)
    {
        Table table = Parse(
            text,
            source,
            [Time, Day, .. TimeParts, Latitude, Longitude, Depth, BareDepth, Magnitude, Id, Network, Site, Stream, Phase, P, S],
            warn);
        bool hasWidePicks = table.Has(P) || table.Has(S), hasPicks = hasWidePicks || (table.Has(Phase) && table.Has(Time));
        bool hasOrigins = table.Has(Time) || (!hasPicks && (table.Has(Day) || Array.TrueForAll(TimeParts, table.Has)));
        bool hasEvents = hasOrigins && table.Has(Latitude) && table.Has(Longitude) && !table.Has(Phase);
        if (!hasEvents && !hasPicks)
        {
            throw table.ColumnError("events need the columns time, latitude and longitude; picks need station, phase and time");
        }

        if (table.Has(BareDepth))
        {
            warn?.Invoke($"{source}: depths are taken to be in km; name the column depth_km or depth_m to say so");
        }

        if (hasPicks && !table.Has(Site) && !table.Has(Stream))
        {
            warn?.Invoke($"{source}: there is no column station, so the picks are used at every station");
        }

        foreach (TableRow row in table.Rows())
        {
            string[] stream = table.Has(Stream) ? row.Text(Stream).Split('.') : [];
            var pick = new Pick
            {
                EventId = hasEvents ? draft.Add(EventOf(table, row), row.Error) : row.OptionalText(Id) ?? eventId,
                Network = stream is [{ Length: > 0 } network, _, ..] ? network : row.OptionalText(Network),
                Station =
                    stream switch { [_, string station, ..] => station, [string alone] => alone, _ => row.OptionalText(Site) },
            };
            (string Phase, string? Time)[] onsets = table.Has(Phase) && !hasWidePicks
                ? [(row.Text(Phase), PickTime(row, Time, Day))]
                : [("P", PickTime(row, P)), ("S", PickTime(row, S))];
            foreach ((string phase, string? time) in onsets.Where(onset => onset.Time is not null))
            {
                int line = row.Line;
                draft.Add(
                    pick.Station is null && table.Has(Site) ? throw row.Error(Site, "the cell is empty") : pick,
                    phase, time!, message => table.Error(line, message));
            }
        }
    }

    private static Column Part(string name, params string[] aliases) =>
        Column.Number($"origin_{name}", Quantity.Plain).Or([name, .. aliases]).Optional();

    /// <summary>A date in its standard spelling. Anything else stays as written: it may be seconds after the origin.</summary>
    private static string? PickTime(TableRow row, Column column, Column? day = null) =>
        row.OptionalText(column) is { } cell && (DateText.Readings(cell) != default || DateText.IsTimeOfDay(cell))
            ? DateText.Format(row.OptionalDate(column, day)!.Value)
            : row.OptionalText(column);

    /// <summary>A date alone would pass for midnight.</summary>
    private static DateTime Origin(TableRow row, Column column) =>
        row.OptionalDate(column, Day) is { } origin && DateText.HasTimeOfDay(row.Text(column))
            ? origin
            : throw row.Error(column, "give the date and the time of day, as in 2019-07-04T18:27:59.5Z");

    private static DateTime OriginInParts(TableRow row)
    {
        double[] parts = Array.ConvertAll(TimeParts, row.Number);
        return DateText.Parse($"{parts[0]}-{parts[1]}-{parts[2]} {parts[3]}:{parts[4]}:00") is { Year: < 9999 } minute
            && Array.TrueForAll(parts[..5], double.IsInteger) && parts[5] is >= 0 and < 61
            ? minute.AddTicks((long)Math.Round(parts[5] * TimeSpan.TicksPerSecond))
            : throw row.Error($"{string.Join(' ', parts)} is not a year of four digits, month, day, hour, minute and second");
    }

    private static Earthquake EventOf(Table table, TableRow row)
    {
        double? depthM = row.OptionalNumber(Depth) ?? 1000 * row.OptionalNumber(BareDepth);
        return new Earthquake
        {
            Id = row.OptionalText(Id) ?? "",
            OriginUtc = table.Has(Time) ? Origin(row, Time)
                : Array.TrueForAll(TimeParts, table.Has) ? OriginInParts(row)
                : Origin(row, Day),
            Epicentre = Position(row) ?? throw row.Error(Latitude, "the cell is empty"),
            DepthM = depthM > DeepestM ? throw row.Error($"no earthquake is {depthM / 1000} km deep; check the unit") : depthM,
            Magnitude = row.OptionalNumber(Magnitude),
        };
    }
}
