using Jiban.Cli.Figures;
using Jiban.Simulation;
using MarkerShape = ScottPlot.MarkerShape;

namespace Jiban.Cli.Simulate;

/// <summary>A plane of a series of snapshots as it is drawn: a map, or a section. Of a volume it is the top plane.</summary>
internal sealed class View
{
    private const int MostMarked = 200, MostNamed = 30;

    /// <summary>A section that is longer than this for its depth is drawn with the depth stretched.</summary>
    private const double LongestTrueSection = 4;

    private readonly SimulationPlan plan;
    private readonly SnapshotSeries series;
    private readonly LengthUnit unit;

    public View(SimulationPlan plan, SnapshotSeries series)
    {
        (this.plan, this.series) = (plan, series);
        double azimuthDeg = plan.Job.Region.RotationDeg;
        string Towards(double turnDeg) => $"Along azimuth {((azimuthDeg + turnDeg) % 360 + 360) % 360:G4}°";
        Side north = new(azimuthDeg == 0 ? "North" : Towards(0), series.NorthM, series.EastM.Count, place => place.NorthM);
        Side east = new(azimuthDeg == 0 ? "East" : Towards(90), series.EastM, 1, place => place.EastM);
        Side depth = new("Depth", series.DepthM, series.NorthM.Count * series.EastM.Count, place => place.DepthM);
        IsMap = series.NorthM.Count > 1 && series.EastM.Count > 1;
        (Across, Upright) = IsMap ? (east, north) : (series.EastM.Count > 1 ? east : north, depth);
        unit = LengthUnit.For(Math.Max(Across.LengthM, Upright.LengthM));
    }

    public bool IsMap { get; }

    public Side Across { get; }

    public Side Upright { get; }

    public Axis AcrossAxis => unit.Along(Across.Name);

    public IEnumerable<double> AcrossPlaces => Across.PointsM.Select(pointM => pointM / unit.SizeM);

    /// <summary>Values on every so many points in colour, with the sources and receivers.</summary>
    /// <param name="values">Indexed by the upright side, and then across.</param>
    /// <param name="stride">The points from one value to the next.</param>
    /// <param name="colours">The colour bar.</param>
    /// <param name="title">Stands above the panel.</param>
    /// <param name="isNamed">Whether a few receivers are named.</param>
    public Panel HeatMap(double[,] values, int stride, Axis colours, string title = "", bool isNamed = true)
    {
        var panel = new Panel(AcrossAxis, unit.Along(Upright.Name) with { PointsDown = !IsMap }, title)
        {
            IsEqualScale = IsMap || Across.LengthM <= LongestTrueSection * Upright.LengthM,
        };
        panel.HeatMap(values, Ends(Across, stride), Ends(Upright, stride), colours);
        var marks = Marks().ToList();
        isNamed &= marks.Count(mark => !mark.IsSource) <= MostNamed;
        foreach ((double across, double upright, string name, bool isSource) in marks)
        {
            panel.Marker(
                across, upright, isNamed ? name : "", isSource ? "source" : "receiver", isSource ? Pen.Black : Pen.Vermilion,
                isSource ? MarkerShape.FilledDiamond : MarkerShape.FilledTriangleDown);
        }

        return panel;
    }

    /// <summary>
    /// The sources and receivers that fall within the view, projected on it. A borehole has one mark on a map, a fault is
    /// marked where it starts to break, and a plane wave has no place.
    /// </summary>
    public IEnumerable<(double Across, double Upright, string Name, bool IsSource)> Marks() => plan.Job.Sources
        .Where((source, i) => source is MomentSource or ForceSource or FiniteFault
            && i % (plan.Job.Sources.Count / MostMarked + 1) == 0)
        .Select(source => (Place: plan.Output.ToGrid(source.Position), Name: "", IsSource: true))
        .Concat(plan.Job.Receivers.Take(MostMarked)
            .Select(receiver => (Place: plan.Output.ToGrid(receiver.Position), receiver.Name, IsSource: false)))
        .Where(mark => Holds(Across, mark.Place) && Holds(Upright, mark.Place))
        .Select(mark => (Across.Of(mark.Place) / unit.SizeM, Upright.Of(mark.Place) / unit.SizeM, mark.Name, mark.IsSource))
        .DistinctBy(mark => (mark.Item1, mark.Item2, mark.IsSource));

    /// <summary>Where the first and last of every so many points are drawn.</summary>
    public (double First, double Last) Ends(Side side, int stride) =>
        (side.PointsM[0] / unit.SizeM, side.PointsM[(side.Count(stride) - 1) * stride] / unit.SizeM);

    private bool Holds(Side side, Position place) => Math.Abs(side.Of(place) - side.PointsM[0] - side.LengthM / 2)
        <= (side.LengthM + series.Decimation * plan.Grid.SpacingM) / 2;

    /// <summary>One side of the plane.</summary>
    /// <param name="Name">For its axis.</param>
    /// <param name="PointsM">Coordinates along it.</param>
    /// <param name="Stride">How far apart its points lie among a snapshot's values.</param>
    /// <param name="Of">A place's coordinate along it.</param>
    internal sealed record Side(string Name, IReadOnlyList<double> PointsM, int Stride, Func<Position, double> Of)
    {
        public double LengthM => PointsM[^1] - PointsM[0];

        /// <summary>The points left when every so many are kept.</summary>
        public int Count(int stride) => (PointsM.Count - 1) / stride + 1;
    }
}
