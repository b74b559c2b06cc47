using Jiban.Earth;
using Jiban.Formats.Basins;
using Jiban.Formats.Text;

namespace Jiban.Formats.Models;

/// <summary>
/// A basin as two tables: one row for each layer, and one for each node of the map with the depths of their tops.
/// </summary>
internal static class BasinTables
{
    private const int MostLayers = 1000;

    private static readonly Column Name = Column.Text("name", "layer", "layer name");
    private static readonly Column FlatTop = Column.Number("top_m", Quantity.Length, "top depth").Optional();
    private static readonly Column North = MapColumns.North.Required(), East = MapColumns.East.Required();

    public static BasinModel Read(string layersPath, string topsPath, Action<string>? warn)
    {
        List<BasinLayer> layers = ReadLayers(layersPath, warn);
        Dictionary<string, Column> columns = layers.Where(layer => layer.TopM.Count == 0).ToDictionary(
            layer => layer.Name, layer => Column.Number($"{layer.Name}_top_m", Quantity.Length, layer.Name, $"top {layer.Name}"));
        Table table = Table.Read(topsPath, [North, East, .. columns.Values], warn);
        (MapGrid map, TableRow[] rows) = Arrange(table);
        BasinLayer[] whole =
        [
            .. layers.Select(layer => columns.TryGetValue(layer.Name, out Column? top)
                ? layer with { TopM = Array.ConvertAll(rows, row => row.Number(top)) }
                : layer),
        ];
        try
        {
            return new BasinModel(map, whole);
        }
        catch (InputException fault)
        {
            throw table.Error(fault.Message);
        }
    }

    /// <summary>The layers; those whose top is a map have none yet.</summary>
    private static List<BasinLayer> ReadLayers(string path, Action<string>? warn)
    {
        List<BasinLayer> layers = [];
        HashSet<string> names = [];
        foreach (TableRow row in SolidTable.Read(path, [Name, FlatTop], warn).Rows())
        {
            string name = layers.Count < MostLayers
                ? row.Text(Name)
                : throw row.Error($"more layers than the limit of {MostLayers:N0}");
            if (!names.Add(Column.Fold(name)))
            {
                throw row.Error(Name, $"{Table.Quote(name)} has the same letters and digits as an earlier layer's name");
            }

            double? topM = row.OptionalNumber(FlatTop) ?? (layers.Count == 0 ? 0 : null);
            if (layers.Count == 0 && topM != 0)
            {
                throw row.Error(FlatTop, "the first layer starts at the surface, 0");
            }

            Solid solid = SolidTable.Of(row);
            layers.Add(new BasinLayer
            {
                Name = name,
                TopM = topM is { } flatM ? [flatM] : [],
                VpMS = [solid.VpMS],
                VsMS = [solid.VsMS],
                DensityKgM3 = [solid.DensityKgM3],
                Qp = [solid.Qp],
                Qs = [solid.Qs],
            });
        }

        UnitDoubt.Warn(layers.Select(layer => layer.VsMS[0]), path, warn);
        return layers;
    }

    /// <summary>The grid that rows in any order make up, and the row of each of its nodes.</summary>
    private static (MapGrid Map, TableRow[] Rows) Arrange(Table table)
    {
        Dictionary<(double NorthM, double EastM), TableRow> rows = [];
        foreach (TableRow row in table.Rows())
        {
            (double, double) place = (row.Number(North), row.Number(East));
            if (!rows.TryAdd(place, row))
            {
                throw row.Error($"this node is also on line {rows[place].Line}");
            }
        }

        double[] norths = [.. rows.Keys.Select(place => place.NorthM).Distinct().Order()];
        double[] easts = [.. rows.Keys.Select(place => place.EastM).Distinct().Order()];
        TableRow RowAt(double northM, double eastM) =>
            rows.TryGetValue((northM, eastM), out TableRow row) ? row : throw table.Error(
                $"there is no row for north_m {northM}, east_m {eastM}; the rows must fill a grid, here of "
                + $"{norths.Length} north by {easts.Length} east coordinates");

        TableRow[] ordered = [.. norths.SelectMany(_ => easts, RowAt)];
        return (new MapGrid(norths, easts), ordered);
    }
}
