using Jiban.Basins;
using Jiban.Earth;
using Jiban.Formats.Hdf5;
using PureHDF;

namespace Jiban.Formats;

/// <summary>Strata as HDF5, in the format <c>jiban-strata</c>.</summary>
public static class StrataFile
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="InputException">The file cannot be read, is of a later version, or holds tops that cross.</exception>
    public static Strata Read(string path) => ModelReader.Read(path, StoredFormat.Strata, file =>
    {
        MapGrid map = ModelReader.Map(file);
        IH5Dataset listed = ModelReader.Dataset(file, "stratum");
        string[] names = listed.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength
            ? listed.Read<string[]>()
            : throw new InputException("stratum must hold the names of the strata, as text");
        return new Strata(map, names, Maps("top_m"), file.LinkExists("sigma_m") ? Maps("sigma_m") : null);

        IEnumerable<double[]> Maps(string name) => ModelReader
            .Field<double>(file, name, ("stratum", names.Length), ("north", map.NorthM.Count), ("east", map.EastM.Count))
            .Chunk(map.Nodes);
    });

    /// <summary>Creates a file, replacing any that is there.</summary>
    public static void Write(string path, Strata strata)
    {
        MapGrid map = strata.Map;
        var file = new H5File
        {
            ["north_m"] = new H5Dataset(map.NorthM.ToArray()) { Attributes = { ["units"] = "m" } },
            ["east_m"] = new H5Dataset(map.EastM.ToArray()) { Attributes = { ["units"] = "m" } },
            ["stratum"] = strata.Names.ToArray(),
            ["top_m"] = Maps(strata.TopsM),
        };
        if (strata.SigmasM is { } sigmasM)
        {
            file["sigma_m"] = Maps(sigmasM);
        }

        ModelReader.Label(file, StoredFormat.Strata);
        if (map.Origin is { } origin)
        {
            (file.Attributes[ModelReader.Latitude], file.Attributes[ModelReader.Longitude]) =
                (origin.LatitudeDeg, origin.LongitudeDeg);
        }

        file.Write(path);

        H5Dataset Maps(IReadOnlyList<IReadOnlyList<double>> maps) => new(
            maps.SelectMany(values => values).ToArray(),
            fileDims: [(ulong)maps.Count, (ulong)map.NorthM.Count, (ulong)map.EastM.Count])
        {
            Attributes = { ["units"] = "m", ["axes"] = "stratum, north, east" },
        };
    }
}
