using Jiban.Earth;
using Jiban.Formats.Models;
using Jiban.Formats.Text;

namespace Jiban.Formats;

/// <summary>
/// Layered models in any <see cref="ModelFormat"/>, recognised by content. A table has <c>thickness_m, vp_m_s, vs_m_s,
/// density_kg_m3</c> and optionally <c>qp, qs</c>, down to the half-space; with a <c>model</c> column it holds a population.
/// </summary>
public static class LayeredModelFile
{
    /// <summary>Reads a file that holds one model.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Is told of columns and fields that are not used.</param>
    /// <exception cref="InputException">The file cannot be read, or holds an impossible layer or several models.</exception>
    public static LayeredModel Read(string path, Action<string>? warn = null)
    {
        IReadOnlyList<(string? Name, LayeredModel Model)> models = ReadPopulation(path, warn);
        return models.Count == 1
            ? models[0].Model
            : throw new InputException(
                $"{path}: holds {models.Count} models, but one is needed here; `jiban convert --model NAME` picks one");
    }

    /// <summary>
    /// Reads every model in file order. A lone model's name is null, unless a <c>model</c> column gives it one.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Is told of columns and fields that are not used.</param>
    /// <exception cref="InputException">The file cannot be read, or holds an impossible layer.</exception>
    public static IReadOnlyList<(string? Name, LayeredModel Model)> ReadPopulation(string path, Action<string>? warn = null) =>
        ReadFilled(path, new LayerFill(), warn);

    /// <summary>Writes a model, with Qp and Qs unless every layer is elastic.</summary>
    /// <exception cref="InputException">The format cannot hold the model.</exception>
    public static void Write(TextWriter writer, LayeredModel model, ModelFormat format = ModelFormat.Csv) =>
        WritePopulation(writer, [(null, model)], format);

    /// <summary>Writes models under their names.</summary>
    /// <exception cref="InputException">The format cannot hold the models.</exception>
    public static void WritePopulation(
        TextWriter writer, IReadOnlyList<(string? Name, LayeredModel Model)> models, ModelFormat format = ModelFormat.Csv)
    {
        switch (format)
        {
            case ModelFormat.Geopsy:
                GeopsyModels.Write(writer, models);
                break;
            case ModelFormat.Model96 when models.Count != 1:
                throw new InputException($"a model96 file holds one model, not {models.Count}");
            case ModelFormat.Model96:
                Model96.Write(writer, models[0].Model, models[0].Name);
                break;
            default:
                ModelTable.Write(writer, models);
                break;
        }
    }

    /// <summary>As <see cref="ReadPopulation"/>, with relations for what the file leaves out.</summary>
    internal static IReadOnlyList<(string? Name, LayeredModel Model)> ReadFilled(
        string path, LayerFill fill, Action<string>? warn)
    {
        string text = TextFile.ReadRows(path, warn);
        var bare = new BareText(text, path);
        List<(string? Name, LayeredModel Model)> models =
            Model96.Recognises(text) ? [(null, Model96.Parse(text, path, fill, warn))]
            : GeopsyModels.Recognises(bare) ? GeopsyModels.Parse(bare, fill, warn)
            : ModelTable.Parse(text, path, fill, warn);
        UnitDoubt.Warn(models.SelectMany(entry => entry.Model.Layers).Select(layer => layer.VsMS), path, warn);
        return models;
    }

    internal static bool IsDamped(LayeredModel model) =>
        model.Layers.Any(layer => double.IsFinite(layer.Qp) || double.IsFinite(layer.Qs));
}
