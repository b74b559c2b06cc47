using Jiban.Earth;
using PureHDF;

namespace Jiban.Formats.Hdf5;

/// <summary>Gathers an HDF5 model file: its format, its map, and datasets on that map.</summary>
internal sealed class ModelWriter
{
    private readonly H5File file;
    private readonly MapGrid map;

    public ModelWriter(StoredFormat format, MapGrid map)
    {
        (file, this.map) = (NewFile(format), map);
        file["north_m"] = new H5Dataset(map.NorthM.ToArray()) { Attributes = { ["units"] = "m" } };
        file["east_m"] = new H5Dataset(map.EastM.ToArray()) { Attributes = { ["units"] = "m" } };
        if (map.Origin is { } origin)
        {
            (file.Attributes[ModelReader.Latitude], file.Attributes[ModelReader.Longitude]) =
                (origin.LatitudeDeg, origin.LongitudeDeg);
        }
    }

    /// <summary>An empty file of any kind, with its format and version.</summary>
    public static H5File NewFile(StoredFormat format) =>
        new() { Attributes = { ["format"] = format.Name, [StoredFormat.VersionKey] = format.Version } };

    public void AddNames(string path, IEnumerable<string> names) => Add(path, names.ToArray());

    /// <summary>One number, or one for each node.</summary>
    public void AddMap(string path, IReadOnlyList<double> values, string units) => Add(path, values.Count == 1
        ? new H5Dataset(values[0]) { Attributes = { ["units"] = units } }
        : OnMap([.. values], [], units, "north, east"));

    /// <summary>Whole maps, along a first axis of the given name.</summary>
    public void AddMaps(string path, string axis, IReadOnlyList<IReadOnlyList<double>> maps, string units) =>
        Add(path, OnMap([.. maps.SelectMany(values => values)], [(ulong)maps.Count], units, $"{axis}, north, east"));

    /// <summary>Creates the file, replacing any that is there.</summary>
    public void Write(string path) => file.Write(path);

    private H5Dataset OnMap(double[] values, ulong[] leading, string units, string axes) =>
        new(values, fileDims: [.. leading, (ulong)map.NorthM.Count, (ulong)map.EastM.Count])
        {
            Attributes = { ["units"] = units, ["axes"] = axes },
        };

    private void Add(string path, object value)
    {
        string[] names = path.Split('/');
        H5Group group = file;
        foreach (string name in names[..^1])
        {
            group = (H5Group)(group.TryGetValue(name, out object? inner) ? inner : group[name] = new H5Group());
        }

        group[names[^1]] = value;
    }
}
