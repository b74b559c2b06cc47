using Jiban.Basins;
using Jiban.Earth;
using Jiban.Formats.Text;

namespace Jiban.Formats.Models;

/// <summary>Velocity layers from the surface down, each with its first stratum: the layers.csv of a match.</summary>
internal static class VelocityLayerTable
{
    private static readonly Column Name = Column.Text("name", "layer", "layer name").Optional();
    private static readonly Column First = Column.Text("first_stratum", "stratum", "top stratum");

    /// <summary>A layer without a name takes that of its first stratum.</summary>
    public static IReadOnlyList<VelocityLayer> Read(string path, Action<string>? warn = null)
    {
        List<VelocityLayer> layers = [];
        HashSet<string> firsts = [], names = [];
        foreach (TableRow row in SolidTable.Read(path, [Name, First], warn).Rows())
        {
            string first = row.Text(First), name = row.OptionalText(Name) ?? first;
            if (!firsts.Add(first))
            {
                throw row.Error(First, $"{Table.Quote(first)} also starts an earlier layer");
            }

            if (!names.Add(name))
            {
                throw row.Error(Name, $"{Table.Quote(name)} is also the name of an earlier layer");
            }

            layers.Add(new VelocityLayer(name, first, SolidTable.Of(row)));
        }

        UnitDoubt.Warn(layers.Select(layer => layer.Solid.VsMS), path, warn);
        return layers;
    }

    public static void Write(TextWriter writer, IEnumerable<VelocityLayer> layers)
    {
        var csv = new TableWriter(writer, "name", "first_stratum", "vp_m_s", "vs_m_s", "density_kg_m3", "qp", "qs");
        foreach (VelocityLayer layer in layers)
        {
            Solid solid = layer.Solid;
            csv.Text(layer.Name).Text(layer.FirstStratum)
                .Row(solid.VpMS, solid.VsMS, solid.DensityKgM3, BlankIfElastic(solid.Qp), BlankIfElastic(solid.Qs));
        }
    }

    private static double BlankIfElastic(double q) => double.IsFinite(q) ? q : double.NaN;
}
