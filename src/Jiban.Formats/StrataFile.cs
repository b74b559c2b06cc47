using Jiban.Basins;
using Jiban.Earth;
using Jiban.Formats.Hdf5;

namespace Jiban.Formats;

/// <summary>Strata as HDF5, in the format <c>jiban-strata</c>.</summary>
public static class StrataFile
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="InputException">The file cannot be read, is of a later version, or holds tops that cross.</exception>
    public static Strata Read(string path) => ModelReader.Read(path, StoredFormat.Strata, null, file =>
    {
        MapGrid map = ModelReader.Map(file);
        string[] names = file.Dataset("stratum").Texts();
        return new Strata(map, names, Maps("top_m"), file.Has("sigma_m") ? Maps("sigma_m") : null);

        IEnumerable<double[]> Maps(string name) => ModelReader
            .Field<double>(file, name, ("stratum", names.Length), ("north", map.NorthM.Count), ("east", map.EastM.Count))
            .Chunk(map.Nodes);
    });

    /// <summary>Creates a file, replacing any that is there.</summary>
    public static void Write(string path, Strata strata)
    {
        var file = new ModelWriter(StoredFormat.Strata, strata.Map);
        file.AddNames("stratum", strata.Names);
        file.AddMaps("top_m", "stratum", strata.TopsM, "m");
        if (strata.SigmasM is { } sigmasM)
        {
            file.AddMaps("sigma_m", "stratum", sigmasM, "m");
        }

        file.Write(path);
    }
}
