using Jiban.Cli.Jobs;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Formats.Models;
using Jiban.Inversion;

namespace Jiban.Cli.Invert;

/// <summary>A job's search space: its [[layer]] tables, or a start model and percentages in [model].</summary>
internal sealed class LayerSection
{
    private readonly JobTable model;

    /// <summary>Reads the keys "layer" and "model" of a job.</summary>
    public LayerSection(JobTable root, Action<string> warn)
    {
        model = root.OptionalTable(
            "model", "start", "thickness_percent", "vs_percent", "vp_percent", "density_percent", "qp_percent", "qs_percent",
            "increasing_vs");
        IncreasingVs = model.Bool("increasing_vs", false);
        IReadOnlyList<JobTable> tables =
            root.Tables("layer", "thickness_m", "vs_m_s", "vp_m_s", "poisson", "density_kg_m3", "qp", "qs");
        Layers = (model.Has("start"), tables.Count) switch
        {
            (true, 0) => [.. LayeredModelFile.Read(model.FilePath("start"), warn).Layers.Select(layer => About(layer, root))],
            (false, > 0) => [.. tables.Select((table, i) => Read(table, isHalfSpace: i == tables.Count - 1))],
            (true, _) => throw model.Error("start", "and [[layer]] tables both give the layers; keep one of them"),
            _ => throw root.Error("there are no layers: give [[layer]] tables, or a start model in [model]"),
        };
    }

    public IReadOnlyList<LayerBounds> Layers { get; }

    public bool IncreasingVs { get; }

    /// <summary>The bounds on thickness about a site's own start model.</summary>
    public Bounds[] ThicknessesAbout(LayeredModel start) =>
        [.. start.Layers.SkipLast(1).Select(layer => Bounds.About(layer.ThicknessM, Percent("thickness")))];

    public static LayerBounds Read(JobTable table, bool isHalfSpace)
    {
        var layer = new LayerBounds
        {
            ThicknessM = Optional("thickness_m"),
            VsMS = Required("vs_m_s"),
            VpMS = Optional("vp_m_s"),
            Poisson = Optional("poisson"),
            DensityKgM3 = Optional("density_kg_m3"),
            Qp = Optional("qp"),
            Qs = Optional("qs"),
        };
        table.Locate(() => layer.Fault(isHalfSpace) is { } fault ? throw new InputException(fault) : layer);

        // As in a table, a model without dimensions has small speeds and small densities, and passes.
        bool isLight = layer.DensityKgM3?.High < UnitDoubt.LeastDensityKgM3;
        return isLight && layer.VsMS.Low >= UnitDoubt.LeastSpeedMS
                ? throw table.Error("density_kg_m3", "is less than any ground has; write it in kg/m3, not g/cm3")
            : !isLight && layer.VsMS.High < UnitDoubt.LeastSpeedMS / 2
                ? throw table.Error("vs_m_s", "is slower than any ground; write it in m/s, not km/s")
            : layer;

        Bounds? Optional(string key) => table.Has(key) ? Required(key) : (Bounds?)null;

        Bounds Required(string key)
        {
            (double low, double high) = table.NumberOrPair(key);
            return new Bounds(low, high);
        }
    }

    /// <summary>A property with no percentage follows [relations] if that names it, and otherwise stays at its start.</summary>
    private LayerBounds About(Layer start, JobTable root)
    {
        return new LayerBounds
        {
            ThicknessM = Bounds.About(start.ThicknessM, Percent("thickness")),
            VsMS = Bounds.About(start.VsMS, Percent("vs")),
            VpMS = Other("vp", start.VpMS),
            DensityKgM3 = Other("density", start.DensityKgM3),
            Qp = Other("qp", start.Qp),
            Qs = Other("qs", start.Qs),
        };

        Bounds? Other(string name, double value) => (model.Has($"{name}_percent"), double.IsFinite(value)) switch
        {
            (true, false) => throw model.Error($"{name}_percent", $"needs {name} in every layer of the start model"),
            (false, var isGiven) when root.Has("relations", name) || !isGiven => (Bounds?)null,
            _ => Bounds.About(value, Percent(name)),
        };
    }

    private double Percent(string name) => model.Number($"{name}_percent", 0) is >= 0 and < 100 and var percent
        ? percent
        : throw model.Error($"{name}_percent", "must be from 0 up to, but not, 100");
}
