using Jiban.Formats.Text;
using Jiban.Gmpe;

namespace Jiban.Formats.Gmpe;

/// <summary>Observed motions with their magnitudes and distances: a value to a row, or a column to a measure.</summary>
internal static class FlatTable
{
    private static readonly Column Event = Column.Text("event", "event id", "eqid", "earthquake")
        .Or("event name", "earthquake name", "evid"),
        Station = Column.Text("station", "station id", "site").Or("station name", "station code", "sta").Optional(),
        Magnitude = Column.Number("magnitude", Quantity.Plain, "mag", "m", "mw", "mj").Or("earthquake magnitude", "ml", "mjma"),
        Distance = Column.Number("distance_km", Quantity.Length, "dist", "r", "repi", "rhypo", "rjb", "rrup")
            .Or("epicentral distance", "hypocentral distance", "rupture distance", "rhyp"),
        Value = Column.Number("value", Quantity.Plain).Usual();

    private static readonly (Column Column, string? Measure)[] Values =
    [
        (Column.Number("value_m_s", Quantity.Speed).Optional(), null),
        (Value, null),
        (Column.Number("avrs_m_s", Quantity.Speed).Optional(), Measures.Avrs),
        (Column.Number("rvrs_m_s", Quantity.Speed, "sv").Optional(), Measures.Rvrs),
        (Column.Number("pgv_m_s", Quantity.Speed).Optional(), Measures.Pgv),
    ];

    /// <summary>Whether a table has the columns of event and magnitude, which no record has.</summary>
    public static bool IsIn(string path)
    {
        try
        {
            return Table.Read(path, [Event, Magnitude]).Has(Magnitude);
        }
        catch (InputException)
        {
            return false;
        }
    }

    public static List<Observation> Read(string path, Action<string>? warn)
    {
        Table table = Table.Read(
            path,
            [Event, Station, Magnitude, Distance, MeasureColumns.Measure, MeasureColumns.Period, MeasureColumns.Unit,
                .. Values.Select(one => one.Column)],
            warn);
        (Column Column, string? Measure)[] given = Array.FindAll(Values, one => table.Has(one.Column));
        if (given.Length == 0)
        {
            throw table.ColumnError("there is no column value, nor any of avrs_m_s, rvrs_m_s and pgv_m_s");
        }

        List<Observation> observations = [];
        Dictionary<string, (double Magnitude, int Line)> events = [];
        HashSet<Observation> peaks = [];
        List<int> empty = [];
        foreach (TableRow row in table.Rows())
        {
            (string name, double magnitude, double distanceKm) = (row.Text(Event), row.Number(Magnitude), row.Number(Distance));
            events.TryAdd(name, (magnitude, row.Line));
            if (magnitude is < -10 or > 11 || events[name].Magnitude != magnitude)
            {
                throw row.Error(Magnitude, events[name].Magnitude == magnitude
                    ? $"{magnitude} is not from -10 to 11"
                    : $"event {name} has {magnitude} here but {events[name].Magnitude} on line {events[name].Line}");
            }

            if (distanceKm is < 0 or > 21_000)
            {
                throw row.Error(Distance, $"{distanceKm} is not from 0 to 21000 km");
            }

            (Column Column, string? Measure)[] filled = Array.FindAll(given, one => row.OptionalText(one.Column) is not null);
            empty.AddRange(filled.Length == 0 ? [row.Line] : []);
            foreach ((Column column, string? own) in filled)
            {
                (string measure, double? periodS) = MeasureColumns.Read(row, own);
                var one = new Observation
                {
                    Event = name,
                    Station = row.OptionalText(Station) ?? "",
                    Magnitude = magnitude,
                    DistanceKm = distanceKm,
                    Measure = measure,
                    PeriodS = periodS,
                    Value = row.Positive(column) * (column == Value ? MeasureColumns.UnitMS(row, measure) ?? 1 : 1),
                };

                // Beside a spectrum, a record's PGV stands again on the row of each period.
                if (own != Measures.Pgv || !table.Has(MeasureColumns.Period) || peaks.Add(one))
                {
                    observations.Add(one);
                }
            }
        }

        if (empty.Count > 0)
        {
            warn?.Invoke($"{path}: rows without a value are left out ({empty.Count}, the first on line {empty[0]})");
        }

        return observations.Count > 0 ? observations : throw table.Error("no row has a value");
    }

    public static void Write(TextWriter writer, IEnumerable<Observation> observations)
    {
        var csv = new TableWriter(writer, "event", "station", "magnitude", "distance_km", "measure", "period_s", "value", "unit");
        foreach (Observation one in observations)
        {
            csv.Text(one.Event).Text(one.Station).Number(one.Magnitude).Number(one.DistanceKm).Text(one.Measure)
                .Number(one.PeriodS ?? double.NaN).Number(one.Value).Text(Measures.IsVelocity(one.Measure) ? "m/s" : "").EndRow();
        }
    }
}
