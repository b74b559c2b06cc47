using Jiban.Earth;

namespace Jiban.Simulation.Media;

/// <summary>
/// Ground with Vs raised to a floor. Vp is kept, since water sets it in soft soil, unless Vp/Vs would fall below √3, or below
/// the ground's own ratio if that is lower. Density and Q are kept.
/// </summary>
internal sealed class FlooredGround(IGround ground, double floorMS) : IGround
{
    public MapGrid? Map => ground.Map;

    public MapTiles? Tiles => ground.Tiles;

    public double BottomM => ground.BottomM;

    public double LowestQ(double depthM) => ground.LowestQ(depthM);

    public void AddColumn(double northM, double eastM, List<Stratum> column)
    {
        int first = column.Count;
        ground.AddColumn(northM, eastM, column);
        for (int i = first; i < column.Count; i++)
        {
            Stratum stratum = column[i];
            (double above, double below) = (stratum.Top.VsMS - floorMS, stratum.Bottom.VsMS - floorMS);
            if (above >= 0 && below >= 0)
            {
                continue;
            }

            double crossingM = double.Lerp(stratum.TopM, stratum.BottomM, above / (above - below));
            if (above * below < 0 && crossingM > stratum.TopM && crossingM < stratum.BottomM)
            {
                Solid middle = stratum.At(crossingM) with { VsMS = floorMS };
                column.Insert(i + 1, new Stratum(crossingM, stratum.BottomM, middle, stratum.Bottom));
                stratum = stratum with { BottomM = crossingM, Bottom = middle };
            }

            column[i] = stratum with { Top = Raise(stratum.Top), Bottom = Raise(stratum.Bottom) };
        }
    }

    private Solid Raise(Solid solid) => solid.VsMS >= floorMS ? solid : solid with
    {
        VsMS = floorMS,
        VpMS = Math.Max(solid.VpMS, floorMS * Math.Min(solid.VpMS / solid.VsMS, Math.Sqrt(3))),
    };
}
