using Jiban.Earth;

namespace Jiban.Cli.Reports;

/// <summary>Lists layered models in a report.</summary>
internal static class LayerTable
{
    private const int MostModels = 200;

    /// <summary>Adds the table. The first column, headed by what the models are of, appears only if they have names.</summary>
    public static void AddTo(
        Report report, string heading, string kind, IReadOnlyList<(string? Name, LayeredModel Model)> models) =>
        report.Table(
            models.Count > MostModels ? $"{heading} (the first {MostModels} of {models.Count:N0} models)" : heading,
            [kind, "Layer", "Top (m)", "Thickness (m)", "Vs (m/s)", "Vp (m/s)", "Density (kg/m³)", "Qs", "Qp"],
            models.Take(MostModels).SelectMany(entry => Rows(entry.Name, entry.Model)));

    private static IEnumerable<object?[]> Rows(string? name, LayeredModel model)
    {
        double topM = 0;
        foreach ((int index, Layer layer) in model.Layers.Index())
        {
            yield return
            [
                name, index + 1, topM, index + 1 < model.Layers.Count ? layer.ThicknessM : "half-space", layer.VsMS, layer.VpMS,
                layer.DensityKgM3, double.IsFinite(layer.Qs) ? layer.Qs : null, double.IsFinite(layer.Qp) ? layer.Qp : null,
            ];
            topM += layer.ThicknessM;
        }
    }
}
