using Jiban.Earth;
using Jiban.Formats.Hdf5;

namespace Jiban.Formats;

/// <summary>
/// 3D models as HDF5, in the format <c>jiban-volume</c>: the axes <c>north_m, east_m, depth_m</c>, and on them
/// <c>vp_m_s, vs_m_s, density_kg_m3</c> and optionally <c>qp, qs</c>.
/// </summary>
public static class VolumeModelFile
{
    /// <summary>A volume up to this size is read whole, and a larger one is given at least this much for its tiles.</summary>
    private const long CacheBytes = 32 << 20;

    /// <summary>Nodes along a tile's side, at least, where the file's chunks allow.</summary>
    private const int TileNodes = 16;

    private static readonly string[] Names = ["vp_m_s", "vs_m_s", "density_kg_m3", "qp", "qs"];

    /// <summary>Reads a whole volume into memory.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Is told of datasets that are not used, and of values that come from other files.</param>
    /// <exception cref="InputException">The file cannot be read, is of a later version, or holds an impossible model.</exception>
    public static VolumeModel Read(string path, Action<string>? warn = null) => Open(path, warn, long.MaxValue);

    /// <summary>
    /// Checks a whole volume, but holds only some tiles of a large one, and reads others when they are asked for. The file must
    /// stay as it is meanwhile.
    /// </summary>
    internal static VolumeModel Open(
        string path, Action<string>? warn, long cacheBytes = CacheBytes, int tileNodes = TileNodes)
    {
        string fullPath = path;
        (long, DateTime) stamp = default;
        return ModelReader.Read(path, StoredFormat.Volume, message => warn?.Invoke(message), file =>
        {
            fullPath = Path.GetFullPath(path);
            stamp = Stamp(fullPath);
            MapGrid map = ModelReader.Map(file);
            double[] depthM = ModelReader.Axis(file, "depth_m");
            (string, int)[] axes = [("north", map.NorthM.Count), ("east", map.EastM.Count), ("depth", depthM.Length)];
            ModelReader.WarnOfOthers(
                file, ["north_m", "east_m", "depth_m", .. Names], unused => warn?.Invoke($"{path}: {unused}"));
            bool hasQ = ModelReader.HasQ(file);
            Hdf5Dataset[] varying =
                [.. Names[..(hasQ ? 5 : 3)].Select(name => ModelReader.Shaped(file, name, axes)).Where(set => set.Varies)];
            long columnBytes = (long)sizeof(float) * depthM.Length * varying.Length;
            if ((double)columnBytes * map.Nodes <= cacheBytes)
            {
                float[] Field(string name) => ModelReader.Field<float>(file, name, axes);
                return new VolumeModel(
                    map, depthM, Field(Names[0]), Field(Names[1]), Field(Names[2]),
                    hasQ ? Field(Names[3]) : null, hasQ ? Field(Names[4]) : null);
            }

            // A chunk is unpacked whole, so a tile is made of whole chunks.
            int Side(int axis, int nodes)
            {
                int chunk = varying.Max(set => (int)Math.Min(set.Chunks?[axis] ?? 1, (ulong)nodes));
                return chunk * Math.Max(1, tileNodes / chunk);
            }

            var tiles = new MapTiles(map, Side(0, map.NorthM.Count), Side(1, map.EastM.Count));
            long tileBytes = columnBytes * tiles[0].Nodes;
            int capacity = (int)Math.Min(tiles.Count, Math.Max(cacheBytes / tileBytes, VolumePages.SweepCapacity(tiles)));
            if (capacity == tiles.Count && tiles[0].Nodes > 16 * TileNodes * TileNodes)
            {
                warn?.Invoke($"{path}: its chunks are so wide that each process may hold all "
                    + $"{columnBytes * map.Nodes / 1e6:F0} MB of it; store it contiguous, "
                    + $"or in chunks such as (16, 16, {depthM.Length})");
            }

            return new VolumeModel(map, depthM, new VolumePages(tiles, capacity, tile => Load(tile, depthM.Length, hasQ)));
        });

        // Each load opens the file anew, so that threads share nothing and the model has nothing to close.
        VolumeValues Load(MapTile tile, int depths, bool hasQ) => Stamp(fullPath) != stamp
            ? throw new InputException($"{path}: it was changed or removed while in use; a large volume is read as it is needed")
            : Hdf5Reader.Read(fullPath, file => Box(file, tile, depths, hasQ), allowOtherFile: _ => { });
    }

    private static VolumeValues Box(Hdf5Group file, MapTile tile, int depths, bool hasQ)
    {
        return new(Of(Names[0]), Of(Names[1]), Of(Names[2]), hasQ ? Of(Names[3]) : null, hasQ ? Of(Names[4]) : null);

        float[] Of(string name) => file.Dataset(name)
            .Numbers<float>(file.Dataset(name).Varies ? ([tile.North, tile.East, 0], [tile.Rows, tile.Width, depths]) : null);
    }

    private static (long Bytes, DateTime Written) Stamp(string path) =>
        PlainFile.Target(path) is { } file ? (file.Length, file.LastWriteTimeUtc) : default;
}
