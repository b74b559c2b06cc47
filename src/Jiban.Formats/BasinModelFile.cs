using Jiban.Earth;
using Jiban.Formats.Hdf5;
using Jiban.Formats.Models;
using PureHDF;

namespace Jiban.Formats;

/// <summary>Basin models as HDF5, in the format <c>jiban-basin</c>, or as plain tables.</summary>
public static class BasinModelFile
{
    /// <summary>Reads an HDF5 file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Is told of layers and datasets that are not used.</param>
    /// <exception cref="InputException">The file cannot be read, is of a later version, or holds an impossible model.</exception>
    public static BasinModel Read(string path, Action<string>? warn = null) =>
        ModelReader.Read(path, StoredFormat.Basin, file =>
        {
            MapGrid map = ModelReader.Map(file);
            IH5Dataset listed = ModelReader.Dataset(file, "layer");
            string[] names = listed.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength
                ? listed.Read<string[]>()
                : throw new InputException("layer must hold the names of the layers, as text");
            var model = new BasinModel(map, names.Select((name, i) => ReadLayer(file, map, name, $"layers/{i}/")));
            ModelReader.WarnOfOthers(
                file.Group("layers"), [.. names.Select((_, i) => $"{i}")], unused => warn?.Invoke($"{path}: in layers, {unused}"));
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
        MapGrid map = model.Map;
        var layers = new H5Group();
        foreach ((int i, BasinLayer layer) in model.Layers.Index())
        {
            var group = new H5Group
            {
                ["top_m"] = Field(layer.TopM, "m"),
                ["vp_m_s"] = Field(layer.VpMS, "m/s"),
                ["vs_m_s"] = Field(layer.VsMS, "m/s"),
                ["density_kg_m3"] = Field(layer.DensityKgM3, "kg/m3"),
            };
            if (layer.Qp.Concat(layer.Qs).Any(double.IsFinite))
            {
                (group["qp"], group["qs"]) = (Field(layer.Qp, "1"), Field(layer.Qs, "1"));
            }

            layers[$"{i}"] = group;
        }

        var file = new H5File
        {
            ["north_m"] = new H5Dataset(map.NorthM.ToArray()) { Attributes = { ["units"] = "m" } },
            ["east_m"] = new H5Dataset(map.EastM.ToArray()) { Attributes = { ["units"] = "m" } },
            ["layer"] = model.Layers.Select(layer => layer.Name).ToArray(),
            ["layers"] = layers,
        };
        ModelReader.Label(file, StoredFormat.Basin);
        if (map.Origin is { } origin)
        {
            (file.Attributes[ModelReader.Latitude], file.Attributes[ModelReader.Longitude]) =
                (origin.LatitudeDeg, origin.LongitudeDeg);
        }

        file.Write(path);

        H5Dataset Field(IReadOnlyList<double> values, string units) => values.Count == 1
            ? new(values[0]) { Attributes = { ["units"] = units } }
            : new(values.ToArray(), fileDims: [(ulong)map.NorthM.Count, (ulong)map.EastM.Count])
            {
                Attributes = { ["units"] = units, ["axes"] = "north, east" },
            };
    }

    private static BasinLayer ReadLayer(IH5Group file, MapGrid map, string name, string group)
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
