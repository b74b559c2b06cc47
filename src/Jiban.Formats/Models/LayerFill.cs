using Jiban.Earth;

namespace Jiban.Formats.Models;

/// <summary>A layer as a file gives it, in SI units; null where it gives nothing.</summary>
internal readonly record struct WrittenLayer(
    double ThicknessM, double? VpMS, double VsMS, double? DensityKgM3, double? Qp, double? Qs);

/// <summary>Completes the layers of one file from relations. A value in the file is never replaced.</summary>
internal sealed class LayerFill
{
    private static readonly Relation UsualQp = new Relations().Qp;

    private readonly HashSet<string> used = [];

    /// <summary>The relations that the user chose, under vp, density, qp or qs.</summary>
    public IReadOnlyDictionary<string, Relation> Relations { get; init; } = new Dictionary<string, Relation>();

    /// <summary>Tells the user how to choose a relation for a key, where the caller offers a way.</summary>
    public Func<string, string> Remedy { get; init; } = _ => "";

    /// <summary>The keys of the relations that found nothing to fill.</summary>
    public IEnumerable<string> Unused => Relations.Keys.Except(used);

    /// <summary>Makes a layer, or throws what <paramref name="error"/> makes of its fault.</summary>
    public Layer Complete(WrittenLayer written, bool isHalfSpace, Func<string, InputException> error)
    {
        double vs = written.VsMS > 0 ? written.VsMS : throw error($"vs_m_s is {written.VsMS}, but must be above 0");
        double vp = written.VpMS ?? From("vp", "vp_m_s") ?? throw Empty("vp", "vp_m_s");
        double density = written.DensityKgM3 ?? From("density", "density_kg_m3", vp) ?? throw Empty("density", "density_kg_m3");
        double qs = written.Qs ?? From("qs", "qs", vp) ?? double.PositiveInfinity;
        double qp =
            written.Qp ?? From("qp", "qp", vp, qs) ?? (written.Qs is null ? UsualQp.At(vs, vp, qs) : double.PositiveInfinity);
        var layer = new Layer(written.ThicknessM, vp, vs, density, qp, qs);
        return (layer.Fault(isHalfSpace) ?? UnitDoubt.Fault(Solid.Of(layer))) is { } fault ? throw error(fault) : layer;

        InputException Empty(string key, string column) => error($"column {column}: the cell is empty{Remedy(key)}");

        double? From(string key, string column, double vpMS = double.NaN, double layerQs = double.NaN)
        {
            if (!Relations.TryGetValue(key, out Relation? relation))
            {
                return null;
            }

            used.Add(key);
            return relation.Fault(column, vs, vs) is { } outside ? throw error(outside) : relation.At(vs, vpMS, layerQs);
        }
    }
}
