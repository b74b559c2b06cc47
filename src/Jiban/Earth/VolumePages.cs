namespace Jiban.Earth;

/// <summary>A volume's columns, loaded by tiles on demand. Those longest unused are let go. Any thread may ask.</summary>
/// <param name="tiles">How the map is cut.</param>
/// <param name="capacity">The most tiles to hold.</param>
/// <param name="load">Gives a tile's values, the same each time. Several threads may call it at once.</param>
internal sealed class VolumePages(MapTiles tiles, int capacity, Func<MapTile, VolumeValues> load)
{
    private readonly Lazy<VolumeValues>?[] pages = new Lazy<VolumeValues>?[tiles.Count];
    private readonly List<int> held = [];

    /// <summary>For each tile, the count of loads when it was last used. A lost update costs at most another load.</summary>
    private readonly long[] lastUse = new long[tiles.Count];
    private long loads;

    public MapTiles Tiles => tiles;

    /// <summary>
    /// The capacity at which a sweep over the map, line by line in any direction, loads each tile about once. With fewer, every
    /// line could load all of its tiles again.
    /// </summary>
    public static int SweepCapacity(MapTiles tiles) => 2 * (tiles.AlongNorth + tiles.AlongEast);

    /// <summary>The values that hold a node's column, and its place among their columns.</summary>
    public (VolumeValues Values, int Column) At(int node)
    {
        (int tile, int place) = tiles.Find(node);
        Lazy<VolumeValues> page = Volatile.Read(ref pages[tile]) ?? Admit(tile);
        if (lastUse[tile] != loads)
        {
            lastUse[tile] = loads;
        }

        return (page.Value, place);
    }

    /// <summary>Goes once through all tiles, keeping none, and gives the lowest Q at each depth.</summary>
    /// <exception cref="InputException">The fault of the first tile that has one.</exception>
    public double[] Check(MapGrid map, double[] depthsM)
    {
        double[] lowestQ = [.. depthsM.Select(_ => double.PositiveInfinity)];
        var faults = new InputException?[tiles.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(capacity, Environment.ProcessorCount) };
        Parallel.For(0, tiles.Count, options, (i, loop) =>
        {
            try
            {
                MapTile tile = tiles[i];
                double[] own = load(tile).Check(tile.Nodes, depthsM, place => map.Describe(tiles.Node(tile, place)));
                lock (held)
                {
                    lowestQ = [.. lowestQ.Zip(own, Math.Min)];
                }
            }
            catch (InputException fault)
            {
                faults[i] = fault;
                loop.Break();
            }
        });
        return Array.Find(faults, fault => fault is not null) is { } first ? throw first : lowestQ;
    }

    private Lazy<VolumeValues> Admit(int tile)
    {
        lock (held)
        {
            if (pages[tile] is { } admitted)
            {
                return admitted;
            }

            if (held.Count >= capacity)
            {
                int oldest = held.MinBy(one => lastUse[one]);
                held.Remove(oldest);
                pages[oldest] = null;

                // Left to itself, the collector lets several times the capacity pile up before it looks at large arrays.
                if (loads % (capacity / 2 + 1) == 0)
                {
                    GC.Collect();
                }
            }

            held.Add(tile);
            lastUse[tile] = ++loads;
            return pages[tile] = new(() => load(tiles[tile]));
        }
    }
}
