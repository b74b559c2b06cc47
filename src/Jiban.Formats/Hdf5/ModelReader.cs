using System.Numerics;
using Jiban.Earth;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Jiban.Formats.Hdf5;

/// <summary>What the HDF5 model files share. Other programs write them too, so numbers may be of any type.</summary>
internal static class ModelReader
{
    public const string Latitude = "origin_latitude_deg", Longitude = "origin_longitude_deg";

    /// <summary>Marks a fault that names its file already, as that of a tile does while its volume is being opened.</summary>
    private const string Named = "named";

    /// <summary>Opens a file, checks its format and version, and names it in any fault.</summary>
    public static T Read<T>(string path, StoredFormat format, Func<IH5Group, T> read) => Open(path, file =>
    {
        string? found = file.AttributeExists("format") ? file.Attribute("format").Read<string>() : null;
        if (found != format.Name)
        {
            string stated = found is null ? "missing" : $"'{found}'";
            throw new InputException($"its format attribute is {stated}, but must be '{format.Name}'");
        }

        format.Check(
            Number(file, StoredFormat.VersionKey) ?? throw new InputException("it has no format_version attribute"), path);
        new ResultFolders().Check(path);
        return read(file);
    });

    /// <summary>Refuses a file of a later version, for readers that open it themselves.</summary>
    public static void CheckVersion(IH5Group file, StoredFormat format, string name) => format.Check(
        Number(file, StoredFormat.VersionKey) ?? throw new InvalidDataException("it has no format_version attribute"), name);

    /// <summary>Gives a new file its format and version.</summary>
    public static void Label(H5File file, StoredFormat format) =>
        (file.Attributes["format"], file.Attributes[StoredFormat.VersionKey]) = (format.Name, format.Version);

    /// <summary>Opens a file, and names it in any fault.</summary>
    public static T Open<T>(string path, Func<IH5Group, T> read)
    {
        try
        {
            // Given a bare file, PureHDF asks the system for every column of a box by itself.
            using var stream =
                new BufferedStream(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 0), 1 << 14);
            using var file = H5File.Open(stream);
            return read(file);
        }
        catch (InputException fault) when (StoredFormat.IsRefusal(fault) || fault.Data.Contains(Named))
        {
            throw;
        }
        catch (InputException fault)
        {
            throw Fault(fault.Message, fault);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw Fault($"cannot be read: {fault.Message}", fault);
        }
        catch (Exception fault)
        {
            // PureHDF reports damage by exceptions of every type.
            throw Fault($"this is not HDF5, or is damaged, big-endian, or compressed other than by gzip: {fault.Message}", fault);
        }

        InputException Fault(string cause, Exception fault) => new($"{path}: {cause}", fault) { Data = { [Named] = true } };
    }

    public static MapGrid Map(IH5Group file)
    {
        (double? latitude, double? longitude) = (Number(file, Latitude), Number(file, Longitude));
        return latitude.HasValue == longitude.HasValue
            ? new MapGrid(
                Axis(file, "north_m"), Axis(file, "east_m"), latitude is { } north ? new(north, longitude!.Value) : null)
            : throw new InputException($"give both {Latitude} and {Longitude}, or neither");
    }

    public static double[] Axis(IH5Group file, string name) => Dataset(file, name) is { Space.Dimensions.Length: 1 } axis
        ? Numbers<double>(axis, name)
        : throw new InputException($"{name} must have one dimension");

    public static IH5Dataset Dataset(IH5Group file, string name) =>
        (file.LinkExists(name) ? file.Get(name) as IH5Dataset : null) ?? throw new InputException($"there is no dataset {name}");

    /// <summary>A dataset that holds one number, or one for each node of the named axes.</summary>
    public static T[] Field<T>(IH5Group file, string name, params (string Name, int Nodes)[] axes)
        where T : unmanaged, INumber<T> => Numbers<T>(Shaped(file, name, axes), name);

    /// <summary>A box of such a dataset, or its one number.</summary>
    public static float[] Box(IH5Group file, string name, int[] first, int[] lengths)
    {
        IH5Dataset dataset = Dataset(file, name);
        ulong[] Wide(int[] values) => Array.ConvertAll(values, value => (ulong)value);
        return Numbers<float>(dataset, name, Varies(dataset) ? new(first.Length, Wide(first), Wide(lengths)) : null);
    }

    public static bool Varies(IH5Dataset dataset) => dataset.Space.Dimensions.Any(length => length != 1);

    /// <summary>The dataset of <see cref="Field"/>, checked but not read.</summary>
    public static IH5Dataset Shaped(IH5Group file, string name, (string Name, int Nodes)[] axes)
    {
        IH5Dataset dataset = Dataset(file, name);
        ulong[] shape = dataset.Space.Dimensions;
        string order = string.Join(", ", axes.Select(axis => axis.Name));
        if (Varies(dataset) && !shape.SequenceEqual(axes.Select(axis => (ulong)axis.Nodes)))
        {
            throw new InputException(
                $"{name} has the shape ({string.Join(", ", shape)}), but must be one number or have the shape "
                + $"({string.Join(", ", axes.Select(axis => axis.Nodes))}) of ({order})");
        }

        return dataset;
    }

    /// <summary>Whether a group has Q, which takes both datasets.</summary>
    public static bool HasQ(IH5Group file, string group = "") => file.LinkExists($"{group}qp") == file.LinkExists($"{group}qs")
        ? file.LinkExists($"{group}qs")
        : throw new InputException($"give both {group}qp and {group}qs, or neither");

    /// <summary>Tells of what a group holds beyond the known names, since a misspelt Q would leave the ground elastic.</summary>
    public static void WarnOfOthers(IH5Group group, string[] known, Action<string> warn)
    {
        if (group.Children().Select(child => child.Name).Except(known).ToArray() is [_, ..] others)
        {
            warn($"{string.Join(", ", others)} not used");
        }
    }

    private static double? Number(IH5Group file, string name)
    {
        if (!file.AttributeExists(name))
        {
            return null;
        }

        IH5Attribute attribute = file.Attribute(name);
        return (attribute.Type.Class, attribute.Type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 4) => attribute.Read<float>(),
            (H5DataTypeClass.FloatingPoint, 8) => attribute.Read<double>(),
            (H5DataTypeClass.FixedPoint, 1) => attribute.Read<sbyte>(),
            (H5DataTypeClass.FixedPoint, 2) => attribute.Read<short>(),
            (H5DataTypeClass.FixedPoint, 4) => attribute.Read<int>(),
            (H5DataTypeClass.FixedPoint, 8) => attribute.Read<long>(),
            _ => throw new InputException($"the attribute {name} must be a number"),
        };
    }

    private static T[] Numbers<T>(IH5Dataset dataset, string name, HyperslabSelection? box = null)
        where T : unmanaged, INumber<T>
    {
        double count = box?.TotalElementCount ?? dataset.Space.Dimensions.Aggregate(1.0, (product, length) => product * length);
        if (count * dataset.Type.Size > Array.MaxLength)
        {
            string size = $"{count * dataset.Type.Size / 1e9:G3} GB, but 2.1 GB is the most";
            throw new InputException(box is null
                ? $"{name} holds {size}: crop or thin it"
                : $"the chunks of {name} from top to bottom hold {size}: store it contiguous, or in narrower chunks");
        }

        T[] From<TStored>()
            where TStored : unmanaged, INumber<TStored>
        {
            // A box is read column by column, so every chunk in it is needed again and again.
            TStored[] stored = box is null
                ? dataset.Read<TStored[]>()
                : ((NativeDataset)dataset).Read<TStored[]>(
                    new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(int.MaxValue, ulong.MaxValue)), box);
            return stored as T[] ?? Array.ConvertAll(stored, T.CreateTruncating);
        }

        bool isUnsigned = dataset.Type.Class == H5DataTypeClass.FixedPoint && !dataset.Type.FixedPoint.IsSigned;
        return (dataset.Type.Class, dataset.Type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 4) => From<float>(),
            (H5DataTypeClass.FloatingPoint, 8) => From<double>(),
            (H5DataTypeClass.FixedPoint, 1) => isUnsigned ? From<byte>() : From<sbyte>(),
            (H5DataTypeClass.FixedPoint, 2) => isUnsigned ? From<ushort>() : From<short>(),
            (H5DataTypeClass.FixedPoint, 4) => isUnsigned ? From<uint>() : From<int>(),
            (H5DataTypeClass.FixedPoint, 8) => From<long>(),
            _ => throw new InputException($"{name} must hold integers, or floats of 32 or 64 bits"),
        };
    }
}
