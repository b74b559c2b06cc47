using Jiban.Basins;
using Jiban.Earth;
using Jiban.Formats.Basins;
using Jiban.Formats.Text;

namespace Jiban.Formats;

/// <summary>Borehole logs as a table with a row for each interval.</summary>
public static class BoreholeLogFile
{
    // Depths that were rounded or converted separately still mean one boundary.
    private const double SameDepthM = 0.011, SamePlaceM = 1;

    private static readonly Column
        Hole = Column.Text(
            "hole", "hole id", "borehole", "borehole id", "bh", "bh id", "boring", "well", "well id", "site", "id")
            .Or("hole name", "borehole name", "boring no", "name", "ボーリング名", "孔番"),
        Stratum = Column.Text("stratum", "strata", "layer", "formation", "unit").Or("layer name", "地層", "地層名"),
        Top = Column.Number("top_m", Quantity.Length, "from", "top depth", "depth top", "depth from", "from depth")
            .Or("上端深度").Usual(),
        Bottom = Column.Number(
            "bottom_m", Quantity.Length, "to", "base", "bottom depth", "base depth", "depth bottom", "depth base", "depth to",
            "to depth").Or("下端深度").Usual(),
        End = Column.Number("hole_depth_m", Quantity.Length, "total depth", "final depth").Optional();

    /// <summary>
    /// Reads <c>hole</c>, <c>stratum</c>, <c>top_m</c> or <c>bottom_m</c> or both, and <c>north_m, east_m</c> or
    /// <c>latitude_deg, longitude_deg</c>. A hole's name and position may be left empty after its first row.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="origin">The map's origin; if null, that of logs in degrees is their middle.</param>
    /// <param name="warn">Is told of columns that are not used.</param>
    /// <exception cref="InputException">The file cannot be read, or a hole has no position or two.</exception>
    public static (IReadOnlyList<BoreholeLog> Holes, GeoPoint? Origin) Read(
        string path, GeoPoint? origin = null, Action<string>? warn = null)
    {
        Table table = Table.Read(path, [Hole, .. MapColumns.All, Stratum, Top, Bottom, End], warn);
        var positions = new MapColumns(table, origin, warn);
        if (!table.Has(Top) && !table.Has(Bottom))
        {
            throw table.ColumnError("give a column top_m or bottom_m, or both");
        }

        var rows = new List<(string Hole, TableRow Row)>();
        foreach (TableRow row in table.Rows())
        {
            rows.Add((row.OptionalText(Hole) ?? (rows.Count > 0 ? rows[^1].Hole : row.Text(Hole)), row));
        }

        WarnOfTwins(rows.Select(one => one.Hole), table, warn);
        return ([.. rows.GroupBy(one => one.Hole, one => one.Row).Select(hole => Log(hole.Key, [.. hole], positions))],
            positions.Origin);
    }

    /// <summary>B1 and b1 are likely one hole, but need not be.</summary>
    private static void WarnOfTwins(IEnumerable<string> names, Table table, Action<string>? warn)
    {
        if (names.Distinct().GroupBy(name => Column.Narrow(name).TrimEnd('.'), StringComparer.OrdinalIgnoreCase)
            .Select(twins => twins.ToArray()).FirstOrDefault(twins => twins.Length > 1) is [string first, string second, ..])
        {
            warn?.Invoke(
                $"{table.Source}: {Table.Quote(first)} and {Table.Quote(second)} are read as two holes; "
                + "if they are one, spell them alike");
        }
    }

    private static BoreholeLog Log(string name, TableRow[] rows, MapColumns positions)
    {
        TableRow[] placed = Array.FindAll(rows, row => !positions.IsBlank(row));
        (double northM, double eastM) =
            placed.Length > 0 ? positions.Read(placed[0]) : throw rows[0].Error($"hole {name} has no position");
        foreach (TableRow row in placed.Skip(1))
        {
            (double north, double east) = positions.Read(row);
            if (double.Hypot(north - northM, east - eastM) is > SamePlaceM and var apartM)
            {
                throw row.Error(
                    $"hole {name} is {apartM:F0} m from where line {placed[0].Line} puts it; do two holes share a name?");
            }
        }

        return new BoreholeLog { Name = name, NorthM = northM, EastM = eastM, Intervals = Intervals(name, rows) };
    }

    /// <summary>A missing top is the bottom above, and a missing bottom is the next top or the end of the hole.</summary>
    private static List<LogInterval> Intervals(string name, TableRow[] rows)
    {
        (TableRow Row, double? TopM, double? BottomM)[] sorted = [..
            from row in rows
            let topM = row.OptionalNumber(Top)
            let bottomM = row.OptionalNumber(Bottom)
            orderby topM ?? bottomM ?? double.MaxValue, bottomM ?? double.MaxValue
            select (row, topM, bottomM)];
        double? endM = rows.Max(row => row.OptionalNumber(End));
        var intervals = new List<LogInterval>();
        foreach ((int i, (TableRow row, double? statedTopM, double? statedBottomM)) in sorted.Index())
        {
            // With bottoms alone, the stratum that a hole ends in is often given none.
            bool isLast = i == sorted.Length - 1, isOpen = isLast && i > 0 && row.Line == rows[^1].Line;
            if (statedTopM is null && (i > 0 ? sorted[i - 1].BottomM is null : statedBottomM is null))
            {
                throw row.Error($"hole {name}: {row.Text(Stratum)} has no top, and there is no bottom above it to stand for one");
            }

            if (statedTopM is null && statedBottomM is null && !isOpen)
            {
                throw row.Error($"hole {name}: {row.Text(Stratum)} has neither a top nor a bottom");
            }

            double aboveM = i > 0 ? intervals[^1].BottomM : 0;
            double topM = statedTopM is { } stated && Math.Abs(stated - aboveM) > SameDepthM ? stated : aboveM;
            double bottomM = statedBottomM ?? (isLast ? endM : sorted[i + 1].TopM) ?? topM;
            intervals.Add(new LogInterval
            {
                Stratum = row.Text(Stratum),
                TopM = topM,
                BottomM = bottomM >= topM - SameDepthM ? Math.Max(bottomM, topM) : bottomM,
                Line = row.Line,
            });
        }

        return intervals;
    }
}
