using Jiban.Earth;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Media;

/// <summary>
/// The few places that a survey of the ground must not miss, however small they are: where each class of Vs lies deepest and is
/// thickest, and where Vp is highest on each level. Every node of the ground's map within the region is looked at, or in 2D
/// every node of the grid.
/// </summary>
internal static class Landmarks
{
    /// <summary>Dropping this many of a float's bits leaves sixteen classes to an octave.</summary>
    private const int ClassShift = 19;

    private const int Classes = 1 << (31 - ClassShift);
    private const int Deepest = 0, Thickest = Classes, Fastest = 2 * Classes, FastestFine = Fastest + 1, Marks = Fastest + 2;

    /// <summary>Places on the grid's axes, in m. They do not depend on the order in which threads meet the nodes.</summary>
    public static (double XM, double YM)[] Of(GroundView view, MapGrid map)
    {
        WaveGrid grid = view.Grid;
        (double XM, double YM)? PlaceOf(int node) =>
            grid.Is3D ? OnGrid(view, map, node) : (view.X.Min + node * grid.SpacingM / 2, 0);

        MapTiles? tiles = grid.Is3D ? view.Ground.Tiles : null;
        var best = new (double Score, int Node)[Marks];
        Parallel.For(
            0,
            tiles?.Count ?? (grid.Is3D ? map.Nodes : 2 * grid.X.Nodes),
            () => (Marks: new (double Score, int Node)[Marks], Strata: new List<Stratum>()),
            (task, _, own) =>
            {
                for (int place = 0, places = tiles?[task].Nodes ?? 1; place < places; place++)
                {
                    int node = tiles?.Node(tiles[task], place) ?? task;
                    if (PlaceOf(node) is (double xM, double yM))
                    {
                        view.Fill(xM, yM, own.Strata);
                        Score(own.Strata, node, grid, own.Marks);
                    }
                }

                return own;
            },
            own =>
            {
                lock (best)
                {
                    for (int mark = 0; mark < Marks; mark++)
                    {
                        Offer(ref best[mark], own.Marks[mark]);
                    }
                }
            });
        return [.. best.Where(mark => mark.Score > 0).Select(mark => mark.Node).Distinct().Select(node => PlaceOf(node)!.Value)];
    }

    /// <summary>
    /// Null outside the region. A map says the same all along an axis of one node, so that is met at the middle.
    /// </summary>
    private static (double XM, double YM)? OnGrid(GroundView view, MapGrid map, int node)
    {
        (double northM, double eastM) = map.PlaceOf(node);
        (double NorthM, double EastM) middle = view.OnMap((view.X.Min + view.X.Max) / 2, (view.Y.Min + view.Y.Max) / 2);
        (double xM, double yM) =
            view.OnGrid(map.NorthM.Count > 1 ? northM : middle.NorthM, map.EastM.Count > 1 ? eastM : middle.EastM);
        double slackM = view.Grid.SpacingM;
        return xM >= view.X.Min - slackM && xM <= view.X.Max + slackM && yM >= view.Y.Min - slackM && yM <= view.Y.Max + slackM
            ? (xM, yM)
            : null;
    }

    private static void Score(List<Stratum> strata, int node, WaveGrid grid, (double Score, int Node)[] marks)
    {
        double junctionM = (grid.Z.Junction ?? 0) * grid.SpacingM;
        foreach (Stratum stratum in strata)
        {
            int kind = BitConverter.SingleToInt32Bits((float)Math.Min(stratum.Top.VsMS, stratum.Bottom.VsMS)) >> ClassShift;
            double bottomM = Math.Min(stratum.BottomM, grid.DepthM), vpMS = Math.Max(stratum.Top.VpMS, stratum.Bottom.VpMS);
            Offer(ref marks[Deepest + kind], (bottomM, node));
            Offer(ref marks[Thickest + kind], (bottomM - stratum.TopM, node));
            Offer(ref marks[stratum.TopM < junctionM ? FastestFine : Fastest], (vpMS, node));
        }
    }

    private static void Offer(ref (double Score, int Node) best, (double Score, int Node) found)
    {
        if (found.Score > best.Score || (found.Score == best.Score && found.Node < best.Node))
        {
            best = found;
        }
    }
}
