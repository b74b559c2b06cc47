using System.Numerics;
using Jiban.Earth;
using Jiban.Formats.Text;

namespace Jiban.Formats.Hdf5;

/// <summary>What the readers of HDF5 model files share.</summary>
internal static class ModelReader
{
    public const string Latitude = "origin_latitude_deg", Longitude = "origin_longitude_deg";

    /// <summary>Opens a file, checks its format and version, and names it in any fault.</summary>
    /// <param name="path">The file.</param>
    /// <param name="format">What it must be.</param>
    /// <param name="warn">Is told of values that come from other files.</param>
    /// <param name="read">Is given the root group.</param>
    public static T Read<T>(string path, StoredFormat format, Action<string>? warn, Func<Hdf5Group, T> read) => Hdf5Reader.Read(
        path,
        file =>
        {
            file.CheckFormat(format, path);
            new ResultFolders().Check(path);
            return read(file);
        },
        warn);

    public static MapGrid Map(Hdf5Group file)
    {
        (double? latitude, double? longitude) = (file.Number(Latitude), file.Number(Longitude));
        return latitude.HasValue == longitude.HasValue
            ? new MapGrid(
                Axis(file, "north_m"), Axis(file, "east_m"), latitude is { } north ? new(north, longitude!.Value) : null)
            : throw new InputException($"give both {Latitude} and {Longitude}, or neither");
    }

    public static double[] Axis(Hdf5Group file, string name) => InOwnUnit(file, name) is { Shape.Length: 1 } axis
        ? axis.Numbers<double>()
        : throw new InputException($"{name} must have one dimension");

    /// <summary>A dataset that holds one number, or one for each node of the named axes.</summary>
    public static T[] Field<T>(Hdf5Group file, string name, params (string Name, int Nodes)[] axes)
        where T : unmanaged, INumber<T> => Shaped(file, name, axes).Numbers<T>();

    /// <summary>The dataset of <see cref="Field"/>, checked but not read.</summary>
    public static Hdf5Dataset Shaped(Hdf5Group file, string name, (string Name, int Nodes)[] axes)
    {
        Hdf5Dataset dataset = InOwnUnit(file, name);
        return !dataset.Varies || dataset.Shape.SequenceEqual(axes.Select(axis => (ulong)axis.Nodes))
            ? dataset
            : throw new InputException(
                $"{name} has the shape ({string.Join(", ", dataset.Shape)}), but must be one number or have the shape "
                + $"({string.Join(", ", axes.Select(axis => axis.Nodes))}) "
                + $"of ({string.Join(", ", axes.Select(axis => axis.Name))})");
    }

    /// <summary>Whether a group has Q, which takes both datasets.</summary>
    public static bool HasQ(Hdf5Group file, string group = "") => file.Has($"{group}qp") == file.Has($"{group}qs")
        ? file.Has($"{group}qs")
        : throw new InputException($"give both {group}qp and {group}qs, or neither");

    /// <summary>Tells of what a group holds beyond the known names, since a misspelt Q would leave the ground elastic.</summary>
    public static void WarnOfOthers(Hdf5Group group, IEnumerable<string> known, Action<string> warn)
    {
        if (group.Names.Except(known).Order(StringComparer.Ordinal).ToArray() is [_, ..] others)
        {
            warn($"{string.Join(", ", others)} not used");
        }
    }

    /// <summary>A dataset's name gives its unit. netCDF's attributes, which xarray writes, may say that it has another.</summary>
    private static Hdf5Dataset InOwnUnit(Hdf5Group file, string name)
    {
        Hdf5Dataset dataset = file.Dataset(name);
        if (dataset.Number("scale_factor") is not (null or 1) || dataset.Number("add_offset") is not (null or 0))
        {
            throw new InputException($"{name} is packed with a scale_factor or add_offset; store the values themselves");
        }

        return dataset.Text("units") is { } units && Column.Fold(units) is "km" or "kms" or "kms1" or "kmsec" or "gcm3" or "gcc"
            or "ft" or "fts"
            ? throw new InputException($"{name} has the units {Table.Quote(units)}; store it in the unit of its name")
            : dataset;
    }
}
