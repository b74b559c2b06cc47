using System.Globalization;
using Jiban.Cli.Figures;
using Jiban.Cli.Reports;
using Jiban.Simulation;

namespace Jiban.Cli.Simulate;

/// <summary>Animates the size of the motion in one series of snapshots, thinned to keep a report small.</summary>
internal sealed class WavefieldFilm : WavefieldSink
{
    private const int MostFrames = 60, MostPoints = 25_000, LongestSide = 400;

    /// <summary>The colours span this ratio, so that late waves still show beside the first.</summary>
    private const double Range = 300;

    /// <summary>The share of points whose peaks pass the top colour. Those beside a source would leave all others dark.</summary>
    private const double Saturated = 0.02;

    private readonly SimulationPlan plan;
    private readonly int series, stride = 1, framesApart;
    private readonly View view;
    private readonly List<(double TimeS, double[,] Sizes, double Total)> frames = [];
    private double most;

    public WavefieldFilm(SimulationPlan plan, int series)
    {
        (this.plan, this.series, view) = (plan, series, new View(plan, plan.SnapshotSeries[series]));
        framesApart = (plan.SnapshotSeries[series].Count + MostFrames - 1) / MostFrames;
        while (Math.Max(Rows, Columns) > LongestSide || Rows * Columns > MostPoints)
        {
            stride++;
        }
    }

    /// <summary>False if the series is a line, or a single snapshot.</summary>
    public bool CanBeShown => Math.Min(Rows, Columns) > 1 && plan.SnapshotSeries[series].Count > 1;

    private int Rows => view.Upright.Count(stride);

    private int Columns => view.Across.Count(stride);

    public override void WriteSnapshot(int index, ReadOnlySpan<float> velocityMS) => WriteFrame(0, index, velocityMS);

    public override void WriteFrame(int series, int index, ReadOnlySpan<float> values)
    {
        if (series != this.series || (index + 1) % framesApart != 0)
        {
            return;
        }

        SnapshotSeries snapshots = plan.SnapshotSeries[series];
        var sizes = new double[Rows, Columns];
        int points = (int)snapshots.Points, rowStep = stride * view.Upright.Stride, columnStep = stride * view.Across.Stride;
        double total = 0;
        for (int row = 0; row < sizes.GetLength(0); row++)
        {
            for (int column = 0; column < sizes.GetLength(1); column++)
            {
                double square = 0;
                for (int at = row * rowStep + column * columnStep; at < values.Length; at += points)
                {
                    square += (double)values[at] * values[at];
                }

                double size = sizes[row, column] = Math.Sqrt(square);
                (most, total) = (double.MaxNative(most, size), total + size);
            }
        }

        frames.Add((snapshots.TimeS(index), sizes, total));
    }

    public void AddTo(Report report)
    {
        if (most == 0)
        {
            return;
        }

        double[] peaks = [.. Enumerable.Range(0, Rows * Columns)
            .Select(point => frames.Max(frame => frame.Sizes[point / Columns, point % Columns])).OrderDescending()];
        double top = Math.Max(peaks[(int)(Saturated * peaks.Length)], most / Range);
        Axis colours = Axis.Motion(plan.Job.Quantity) with { IsLog = true, Min = top / Range, Max = top };
        int liveliest = frames.Index().MaxBy(frame => frame.Item.Total).Index;
        Panel axes = view.HeatMap(frames[liveliest].Sizes, stride, colours, isNamed: false);
        (double left, double right) = view.Ends(view.Across, stride);
        (double first, double last) = view.Ends(view.Upright, stride);
        static double Share(double place, double from, double to, int count) =>
            ((place - from) / (to - from) * (count - 1) + 0.5) / count;
        var film = new Film(new Figure(axes) { PanelHeight = axes.IsEqualScale ? 620 : 320 }, colours, rowsRise: view.IsMap)
        {
            Frames = [.. frames.Select(frame =>
                ($"Time {frame.TimeS.ToString($"F{Decimals()}", CultureInfo.InvariantCulture)} s", frame.Sizes))],
            Opening = liveliest,
            Marks = [.. view.Marks().Select(mark =>
                (Share(mark.Across, left, right, Columns), Share(mark.Upright, first, last, Rows), mark.IsSource))],
        };
        report.Film(
            $"The size of the {plan.Job.Quantity.ToString().ToLowerInvariant()} {Where()}. The greatest in these frames, "
            + $"{Digits.Of(most)} {Axis.UnitOf(plan.Job.Quantity)}, has the top colour.",
            film);
    }

    /// <summary>Enough to give two digits of the time between frames.</summary>
    private int Decimals() => Math.Max(0, 1 - (int)Math.Floor(Math.Log10(framesApart * plan.SnapshotSeries[series].IntervalS)));

    private string Where()
    {
        SnapshotSeries snapshots = plan.SnapshotSeries[series];
        return snapshots.IsSurface ? "on the surface"
            : view.IsMap ? $"in \"{snapshots.Name}\", at a depth of {snapshots.DepthM[0]} m"
            : !plan.Grid.Is3D ? $"in the section{(snapshots.Name == "section" ? "" : $" \"{snapshots.Name}\"")}"
            : $"in the section \"{snapshots.Name}\", with sources and receivers projected on it";
    }
}
