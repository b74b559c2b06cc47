namespace Jiban.Earth;

/// <summary>A rectangle of a map's nodes.</summary>
/// <param name="North">Its first node along north.</param>
/// <param name="East">Its first node along east.</param>
/// <param name="Rows">Its nodes along north.</param>
/// <param name="Width">Its nodes along east.</param>
internal readonly record struct MapTile(int North, int East, int Rows, int Width)
{
    public int Nodes => Rows * Width;
}

/// <summary>A map cut into tiles of one size, but for those at its far edges. They are numbered as its nodes are.</summary>
internal sealed class MapTiles(MapGrid map, int rows, int width)
{
    private readonly int northNodes = map.NorthM.Count, eastNodes = map.EastM.Count;

    public int AlongNorth { get; } = (map.NorthM.Count + rows - 1) / rows;

    public int AlongEast { get; } = (map.EastM.Count + width - 1) / width;

    public int Count => AlongNorth * AlongEast;

    public MapTile this[int tile]
    {
        get
        {
            (int north, int east) = (tile / AlongEast * rows, tile % AlongEast * width);
            return new MapTile(north, east, Math.Min(rows, northNodes - north), Math.Min(width, eastNodes - east));
        }
    }

    /// <summary>The map's node at a place within a tile.</summary>
    public int Node(in MapTile tile, int place) => (tile.North + place / tile.Width) * eastNodes + tile.East + place % tile.Width;

    /// <summary>The tile that holds a node of the map, and its place there.</summary>
    public (int Tile, int Place) Find(int node)
    {
        (int north, int east) = Math.DivRem(node, eastNodes);
        ((int i, int row), (int j, int column)) = (Math.DivRem(north, rows), Math.DivRem(east, width));
        return (i * AlongEast + j, row * Math.Min(width, eastNodes - j * width) + column);
    }
}
