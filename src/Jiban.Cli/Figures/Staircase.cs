using Jiban.Earth;

namespace Jiban.Cli.Figures;

/// <summary>A layered model as a line.</summary>
internal static class Staircase
{
    /// <summary>The corners of a property drawn against depth.</summary>
    public static (double[] Values, double[] DepthsM) Of(LayeredModel model, Func<Layer, double> value, double bottomM)
    {
        List<double> depthsM = [];
        double topM = 0;
        foreach (Layer layer in model.Layers)
        {
            depthsM.AddRange(topM, layer.ThicknessM > 0 ? topM += layer.ThicknessM : Math.Max(bottomM, topM));
        }

        return ([.. model.Layers.SelectMany(layer => Enumerable.Repeat(value(layer), 2))], [.. depthsM]);
    }
}
