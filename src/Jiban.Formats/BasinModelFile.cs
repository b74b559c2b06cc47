using Jiban.Earth;
using Jiban.Formats.Hdf5;
using Jiban.Formats.Models;

namespace Jiban.Formats;

/// <summary>Basin models as HDF5, in the format <c>jiban-basin</c>, or as plain tables.</summary>
public static class BasinModelFile
{
    /// <summary>Reads an HDF5 file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Is told of layers and datasets that are not used, and of values that come from other files.</param>
    /// <exception cref="InputException">The file cannot be read, is of a later version, or holds an impossible model.</exception>
    public static BasinModel Read(string path, Action<string>? warn = null) =>
        ModelReader.Read(path, StoredFormat.Basin, message => warn?.Invoke(message), file =>
        {
            MapGrid map = ModelReader.Map(file);
            string[] names = file.Dataset("layer").Texts();
            var model = new BasinModel(map, names.Select((name, i) => ReadLayer(file, map, name, $"layers/{i}/")));
            ModelReader.WarnOfOthers(
                file.Group("layers"), names.Select((_, i) => $"{i}"), unused => warn?.Invoke($"{path}: in layers, {unused}"));
            for (int i = 0; i < names.Length; i++)
            {
                ModelReader.WarnOfOthers(
                    file.Group($"layers/{i}"),
                    ["top_m", "vp_m_s", "vs_m_s", "density_kg_m3", "qp", "qs"],
                    unused => warn?.Invoke($"{path}: in layers/{i}, {unused}"));
            }

            return model;
        });

    /// <summary>Reads a table of layers and a table of their tops.</summary>
    /// <param name="layersPath">
    /// <c>name, vp_m_s, vs_m_s, density_kg_m3</c>, optionally <c>qp, qs</c>, and <c>top_m</c> for layers whose top is flat.
    /// </param>
    /// <param name="topsPath"><c>north_m, east_m</c>, and <c>NAME_top_m</c> for each other layer below the first.</param>
    /// <param name="warn">Is told of columns that are not used.</param>
    /// <exception cref="InputException">
    /// A file cannot be read, the nodes do not fill a grid, or the model is impossible.
    /// </exception>
    public static BasinModel ReadTables(string layersPath, string topsPath, Action<string>? warn = null) =>
        BasinTables.Read(layersPath, topsPath, warn);

    /// <summary>Creates an HDF5 file, replacing any that is there.</summary>
    public static void Write(string path, BasinModel model)
    {
        var file = new ModelWriter(StoredFormat.Basin, model.Map);
        file.AddNames("layer", model.Layers.Select(layer => layer.Name));
        foreach ((int i, BasinLayer layer) in model.Layers.Index())
        {
            file.AddMap($"layers/{i}/top_m", layer.TopM, "m");
            file.AddMap($"layers/{i}/vp_m_s", layer.VpMS, "m/s");
            file.AddMap($"layers/{i}/vs_m_s", layer.VsMS, "m/s");
            file.AddMap($"layers/{i}/density_kg_m3", layer.DensityKgM3, "kg/m3");
            if (layer.Qp.Concat(layer.Qs).Any(double.IsFinite))
            {
                file.AddMap($"layers/{i}/qp", layer.Qp, "1");
                file.AddMap($"layers/{i}/qs", layer.Qs, "1");
            }
        }

        file.Write(path);
    }

    private static BasinLayer ReadLayer(Hdf5Group file, MapGrid map, string name, string group)
    {
        double[] Field(string dataset) =>
            ModelReader.Field<double>(file, group + dataset, ("north", map.NorthM.Count), ("east", map.EastM.Count));

        var layer = new BasinLayer
        {
            Name = name,
            TopM = Field("top_m"),
            VpMS = Field("vp_m_s"),
            VsMS = Field("vs_m_s"),
            DensityKgM3 = Field("density_kg_m3"),
        };
        return ModelReader.HasQ(file, group) ? layer with { Qp = Field("qp"), Qs = Field("qs") } : layer;
    }
}
