namespace Jiban.Earth;

/// <summary>Ground that can say what lies under any point of the surface. It may be asked from several threads.</summary>
internal interface IGround
{
    /// <summary>The nodes between which it is interpolated; null if it is the same everywhere.</summary>
    MapGrid? Map { get; }

    /// <summary>If it is loaded by tiles of its map, those; a survey is quickest one tile at a time.</summary>
    MapTiles? Tiles => null;

    /// <summary>The depth below which it says nothing, and its last values stand in.</summary>
    double BottomM { get; }

    /// <summary>The lowest Qp or Qs that occurs down to a depth; infinite in elastic ground.</summary>
    double LowestQ(double depthM);

    /// <summary>Adds the strata under a point, from the surface down. None is empty.</summary>
    void AddColumn(double northM, double eastM, List<Stratum> column);
}
