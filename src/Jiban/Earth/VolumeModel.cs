namespace Jiban.Earth;

/// <summary>
/// Ground given at the nodes of a 3D grid, and trilinear between them. A depth listed twice is a jump. Values are listed by
/// north, then east, then depth, so that depth changes fastest.
/// </summary>
public sealed class VolumeModel : IGround
{
    private readonly double[] depthsM;

    /// <summary>The values that hold a node's column, and its place among their columns.</summary>
    private readonly Func<int, (VolumeValues Values, int Column)> columnAt;
    private readonly MapTiles? tiles;

    /// <summary>The lowest Q at each listed depth.</summary>
    private readonly double[] lowestQ;

    /// <summary>
    /// Checks the values and makes a model of them. Each array holds one number for the whole volume, or one for each node.
    /// They may be large, so they are not copied: do not change them afterwards.
    /// </summary>
    /// <param name="map">The north and east axes.</param>
    /// <param name="depthM">The depths in m, from 0 downward.</param>
    /// <param name="vpMS">P speed in m/s.</param>
    /// <param name="vsMS">S speed in m/s.</param>
    /// <param name="densityKgM3">Density in kg/m³.</param>
    /// <param name="qp">Quality factor of P waves; null or infinite when elastic.</param>
    /// <param name="qs">Quality factor of S waves; null or infinite when elastic.</param>
    /// <exception cref="InputException">
    /// The depths are out of order, an array has the wrong size, or a solid is impossible.
    /// </exception>
    public VolumeModel(
        MapGrid map, IEnumerable<double> depthM, float[] vpMS, float[] vsMS, float[] densityKgM3,
        float[]? qp = null, float[]? qs = null)
    {
        (Map, depthsM) = (map, Checked([.. depthM]));
        var values = new VolumeValues(
            Sized(vpMS, "vp_m_s"), Sized(vsMS, "vs_m_s"), Sized(densityKgM3, "density_kg_m3"),
            qp is null ? null : Sized(qp, "qp"), qs is null ? null : Sized(qs, "qs"));
        lowestQ = values.Check(map.Nodes, depthsM, map.Describe);
        columnAt = node => (values, node);
    }

    /// <summary>The same for values that are loaded as they are needed.</summary>
    internal VolumeModel(MapGrid map, double[] depthM, VolumePages pages)
    {
        (Map, depthsM, tiles, columnAt) = (map, Checked(depthM), pages.Tiles, pages.At);
        lowestQ = pages.Check(map, depthsM);
    }

    /// <summary>The north and east axes.</summary>
    public MapGrid Map { get; }

    /// <summary>The depths of the nodes in m.</summary>
    public IReadOnlyList<double> DepthM => depthsM;

    MapTiles? IGround.Tiles => tiles;

    double IGround.BottomM => depthsM.Length > 1 ? depthsM[^1] : double.PositiveInfinity;

    /// <summary>The ground under a point. Beyond the volume, its faces continue.</summary>
    public DepthProfile ProfileAt(double northM, double eastM)
    {
        Corners cell = CornersAt(northM, eastM);
        return new DepthProfile(depthsM.Select((depthM, k) => (depthM, cell.At(k))));
    }

    double IGround.LowestQ(double depthM) => lowestQ.Where((_, k) => k == 0 || depthsM[k - 1] <= depthM).Min();

    void IGround.AddColumn(double northM, double eastM, List<Stratum> column)
    {
        Corners cell = CornersAt(northM, eastM);
        Solid above = cell.At(0);
        for (int k = 1; k < depthsM.Length; k++)
        {
            Solid below = cell.At(k);
            if (depthsM[k] > depthsM[k - 1])
            {
                column.Add(new Stratum(depthsM[k - 1], depthsM[k], above, below));
            }

            above = below;
        }

        column.Add(Stratum.Uniform(depthsM[^1], double.PositiveInfinity, above));
    }

    private static double[] Checked(double[] depthsM)
    {
        string? fault = depthsM.Length == 0
            ? "depth_m is empty"
            : depthsM.Select((_, i) => DepthProfile.DepthFault(depthsM, i)).FirstOrDefault(one => one is not null);
        return fault is null ? depthsM : throw new InputException(fault);
    }

    private Corners CornersAt(double northM, double eastM)
    {
        MapCell cell = Map.CellAt(northM, eastM);
        Column Beside(int step)
        {
            (VolumeValues values, int column) = columnAt(cell.Node + step);
            return new Column(values, column * depthsM.Length);
        }

        return new Corners(cell, Beside(0), Beside(cell.East), Beside(cell.North), Beside(cell.North + cell.East));
    }

    private float[] Sized(float[] values, string name)
    {
        long nodes = (long)Map.Nodes * depthsM.Length;
        return values.Length == 1 || values.Length == nodes
            ? values
            : throw new InputException($"{name} has {values.Length} values, but needs 1 or one for each of the {nodes} nodes");
    }

    private readonly record struct Column(VolumeValues Values, int First)
    {
        public Solid this[int k] => Values[First + k];
    }

    private readonly record struct Corners(MapCell Cell, Column SouthWest, Column SouthEast, Column NorthWest, Column NorthEast)
    {
        public Solid At(int k) => Cell.Of(SouthWest[k], SouthEast[k], NorthWest[k], NorthEast[k]);
    }
}
