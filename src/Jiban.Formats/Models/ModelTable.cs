using Jiban.Earth;
using Jiban.Formats.Text;
using static Jiban.Formats.Models.ModelColumns;

namespace Jiban.Formats.Models;

/// <summary>Layered models as a table with named columns.</summary>
internal static class ModelTable
{
    private static readonly Column LayerLabel = Column.Text("layer", "layer no", "layer number").Optional();
    private static readonly Column Poisson =
        Column.Number("poisson", Quantity.Plain, "poisson ratio", "poisson's ratio", "nu", "ν", "ポアソン比").Optional();

    public static List<(string? Name, LayeredModel Model)> Parse(string text, string source, LayerFill fill, Action<string>? warn)
    {
        Table table = Table.Parse(text, source, [Thickness, Vp, Vs, Density, Qp, Qs, Poisson, Model, LayerLabel], warn);
        RequireColumns(table, fill);
        var models = new List<(string? Name, LayeredModel Model)>();
        var seen = new HashSet<string?>();
        var rows = new List<TableRow>();
        string? current = null;
        bool poissonIsOverruled = false;
        foreach (TableRow row in table.Rows())
        {
            string? name = table.Has(Model) ? row.Text(Model) : null;
            if (name != current && rows.Count > 0)
            {
                models.Add((current, ToModel(rows, fill)));
                rows.Clear();
            }

            if (rows.Count == 0 && !seen.Add(name))
            {
                throw row.Error($"model {Table.Quote(name!)} appears again after another; keep each model's rows together");
            }

            poissonIsOverruled |= row.OptionalText(Poisson) is not null && row.OptionalText(Vp) is not null;
            current = name;
            rows.Add(row);
        }

        if (poissonIsOverruled)
        {
            warn?.Invoke($"{source}: column poisson is not used in rows that give vp_m_s");
        }

        models.Add((current, ToModel(rows, fill)));
        return models;
    }

    public static void Write(TextWriter writer, IReadOnlyList<(string? Name, LayeredModel Model)> models)
    {
        Column[] columns = models.Any(entry => LayeredModelFile.IsDamped(entry.Model))
            ? [Thickness, Vp, Vs, Density, Qp, Qs]
            : [Thickness, Vp, Vs, Density];
        string[] label = models is [{ Name: null }] ? [] : [Model.Name];
        var csv = new TableWriter(writer, [.. label, .. columns.Select(column => column.Name)]);
        foreach ((int i, (string? name, LayeredModel model)) in models.Index())
        {
            foreach (Layer layer in model.Layers)
            {
                double[] values = [layer.ThicknessM, layer.VpMS, layer.VsMS, layer.DensityKgM3, Blank(layer.Qp), Blank(layer.Qs)];
                (label is [] ? csv : csv.Text(name ?? $"{i + 1}")).Row(values.AsSpan(0, columns.Length));
            }
        }

        static double Blank(double q) => double.IsFinite(q) ? q : double.NaN;
    }

    private static void RequireColumns(Table table, LayerFill fill)
    {
        Require(Vp, "vp", !table.Has(Poisson));
        Require(Density, "density", true);
        Require(Qp, "qp", table.Has(Qs), "; give both qp and qs, or neither");
        Require(Qs, "qs", table.Has(Qp), "; give both qp and qs, or neither");

        void Require(Column column, string key, bool isNeeded, string reason = "")
        {
            if (isNeeded && !table.Has(column) && !fill.Relations.ContainsKey(key))
            {
                throw table.ColumnError($"there is no column {column.Name}{reason}{fill.Remedy(key)}");
            }
        }
    }

    private static LayeredModel ToModel(List<TableRow> rows, LayerFill fill) => new(rows.Select((row, i) =>
    {
        bool isHalfSpace = i == rows.Count - 1;
        var written = new WrittenLayer(
            isHalfSpace ? HalfSpaceThickness(row) : row.Number(Thickness),
            row.OptionalNumber(Vp) ?? VpFromPoisson(row),
            row.Number(Vs),
            row.OptionalNumber(Density),
            row.OptionalNumber(Qp, mayBeInfinite: true),
            row.OptionalNumber(Qs, mayBeInfinite: true));
        return fill.Complete(written, isHalfSpace, row.Error);
    }));

    private static double? VpFromPoisson(TableRow row) => row.OptionalNumber(Poisson) switch
    {
        null => null,
        > -1 and < 0.5 and double ratio => Relation.Poisson(ratio).At(row.Number(Vs)),
        double ratio => throw row.Error(Poisson, $"{ratio} must lie between -1 and 0.5"),
    };

    /// <summary>People mark the half-space with 0, a blank, a dash, infinity or the word.</summary>
    private static double HalfSpaceThickness(TableRow row) =>
        Column.Fold(row.OptionalText(Thickness) ?? "") is "" or "inf" or "infinity" or "halfspace" or "半無限"
            ? 0 : row.Number(Thickness);
}
