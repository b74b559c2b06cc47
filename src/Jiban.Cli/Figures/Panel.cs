using ScottPlot;

namespace Jiban.Cli.Figures;

/// <summary>
/// One pair of axes and what is drawn on them, in order. Series with a label enter the legend, which stands below the axes.
/// NaN leaves a gap.
/// </summary>
internal sealed class Panel(Axis x, Axis y, string title = "")
{
    private readonly List<Action<Plot>> layers = [];
    private readonly List<(Coordinates Place, string Name)> markers = [];
    private readonly List<Key> keys = [];
    private (double Least, double Most) xSpan = (double.MaxValue, double.MinValue), ySpan = (double.MaxValue, double.MinValue);
    private int series;
    private bool hasValues;
    private (Axis Axis, (double Low, double High) Limits)? colourBar;

    static Panel() => EmbeddedFont.Install();

    /// <summary>Whether a metre is as long on one axis as on the other, as on a map.</summary>
    public bool IsEqualScale { get; init; }

    public IReadOnlyList<Key> Keys => keys;

    private (double Low, double High) XLimits => x.Limits(xSpan.Least, xSpan.Most, colourBar is null ? 0.03 : 0);

    private (double Low, double High) YLimits => y.Limits(ySpan.Least, ySpan.Most, colourBar is null ? 0.06 : 0);

    public Panel Line(IEnumerable<double> xs, IEnumerable<double> ys, string? label = null, Pen? pen = null)
    {
        (double[] px, double[] py) = Include(xs, ys);
        pen ??= Pen.Series(series++);
        return Add(label is null ? null : new Key(label, pen), plot =>
        {
            var line = plot.Add.ScatterLine(px, py, pen.Color);
            (line.LineWidth, line.LinePattern) = (pen.Width, pen.Pattern);
        });
    }

    /// <summary>A line in rising x, whatever the order given. A value with no neighbour to join becomes a dot.</summary>
    public Panel Curve(IEnumerable<double> xs, IEnumerable<double> ys, string? label = null, Pen? pen = null)
    {
        (double X, double Y)[] points = [.. xs.Zip(ys).OrderBy(point => point.First)];
        (double X, double Y)[] lone = [.. points.Where((_, i) => Exists(i) && !Exists(i - 1) && !Exists(i + 1))];
        pen ??= Pen.Series(series++);
        Line(points.Select(point => point.X), points.Select(point => point.Y), label, pen);
        return lone is [] ? this : Points(lone.Select(point => point.X), lone.Select(point => point.Y), pen: pen);

        bool Exists(int i) => i >= 0 && i < points.Length && !double.IsNaN(x.Place(points[i].X) + y.Place(points[i].Y));
    }

    /// <summary>Dots, with bars of ± <paramref name="errors"/> along y if given.</summary>
    public Panel Points(
        IEnumerable<double> xs, IEnumerable<double> ys, string? label = null, Pen? pen = null, IEnumerable<double>? errors = null)
    {
        double[] values = [.. ys], sigmas = [.. errors ?? []], positions = [.. xs];
        (double[] px, double[] py) = Include(positions, values);
        double[] lows = Include(positions, values.Zip(sigmas, (value, sigma) => value - sigma)).Y;
        double[] highs = Include(positions, values.Zip(sigmas, (value, sigma) => value + sigma)).Y;
        pen ??= Pen.Series(series++);
        return Add(label is null ? null : new Key(label, pen, MarkerShape.FilledCircle, 6), plot =>
        {
            for (int i = 0; i < highs.Length; i++)
            {
                if (!double.IsNaN(px[i] + highs[i]))
                {
                    // On a log axis, a bar that reaches zero runs off the bottom.
                    var bar = plot.Add.Line(px[i], double.IsNaN(lows[i]) ? YLimits.Low : lows[i], px[i], highs[i]);
                    (bar.LineColor, bar.LineWidth) = (pen.Color, 1);
                }
            }

            plot.Add.ScatterPoints(px, py, pen.Color).MarkerSize = pen.DotSize;
        });
    }

    /// <summary>Shades between two curves of x.</summary>
    public Panel Band(
        IReadOnlyList<double> xs, IEnumerable<double> lows, IEnumerable<double> highs, string? label = null, Pen? pen = null) =>
        Shade(Include(xs, lows), Include(xs, highs), label, pen);

    /// <summary>Shades between two curves of y, such as the spread of a profile.</summary>
    public Panel BandAlongY(
        IReadOnlyList<double> ys, IEnumerable<double> lows, IEnumerable<double> highs, string? label = null, Pen? pen = null) =>
        Shade(Include(lows, ys), Include(highs, ys), label, pen);

    /// <summary>A place on a map, with its name beside it if there is room. Those with one label share a legend entry.</summary>
    public Panel Marker(
        double atX, double atY, string name = "", string? label = null, Pen? pen = null,
        MarkerShape shape = MarkerShape.FilledTriangleDown)
    {
        (double[] xs, double[] ys) = Include([atX], [atY]);
        (double px, double py) = (xs[0], ys[0]);
        pen ??= Pen.Vermilion;
        markers.Add((new Coordinates(px, py), name));
        return Add(label is null ? null : new Key(label, pen, shape, 11), plot =>
        {
            plot.Add.Marker(px, py, shape, 16, Colors.White);
            plot.Add.Marker(px, py, shape, 11, pen.Color);
        });
    }

    /// <summary>Evenly spaced values in colour, with a colour bar.</summary>
    /// <param name="values">Indexed [y, x], both rising.</param>
    /// <param name="xs">Where the first and last columns lie.</param>
    /// <param name="ys">Where the first and last rows lie.</param>
    /// <param name="colours">The colour bar's label, scale and limits.</param>
    public Panel HeatMap(double[,] values, (double First, double Last) xs, (double First, double Last) ys, Axis colours)
    {
        int rows = values.GetLength(0), columns = values.GetLength(1);
        (double left, double right) = Edges(x, xs, columns);
        (double low, double high) = Edges(y, ys, rows);
        (xSpan, ySpan) = (Widen(xSpan, [left, right]), Widen(ySpan, [low, high]));
        double[,] placed = new double[rows, columns];
        (double Least, double Most) span = (double.MaxValue, double.MinValue);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                // ScottPlot draws row 0 uppermost, whichever way the axis points.
                span = Widen(span, [placed[y.PointsDown ? row : rows - 1 - row, column] = colours.Place(values[row, column])]);
            }
        }

        if (span.Least > span.Most)
        {
            return this; // no value has a colour, as with all zeros on a log scale
        }

        (double least, double most) = colours.Limits(span.Least, span.Most, 0);
        (hasValues, colourBar) = (true, (colours, (least, most)));
        return Add(null, plot =>
        {
            var map = plot.Add.Heatmap(placed);
            (map.Colormap, map.ManualRange) = (new ScottPlot.Colormaps.Viridis(), new ScottPlot.Range(least, most));
            map.Rectangle = new CoordinateRect(left, right, low, high);
            map.Update();
        });

        static (double, double) Edges(Axis axis, (double First, double Last) centres, int count)
        {
            (double first, double last) = (axis.Place(centres.First), axis.Place(centres.Last));
            double half = count > 1 ? (last - first) / (count - 1) / 2 : 0.5;
            return (first - half, last + half);
        }
    }

    /// <summary>The ScottPlot plot, with ticks and texts that suit a size in points.</summary>
    public Plot ToPlot(int width, int height, Lettering lettering)
    {
        var plot = new Plot();
        layers.ForEach(draw => draw(plot));
        plot.Add.Plottable(new MarkerNames(markers, lettering));

        // A fixed margin lines up stacked panels, but a narrow one cannot spare it.
        int left = width > 400 ? 78 : 62, right = colourBar is null ? 24 : 98;
        int across = width - left - right, up = height - (title.Length > 0 ? 95 : 65);
        (plot.Axes.Left.MinimumSize, plot.Axes.Right.MinimumSize) = (left, colourBar is null ? right : 8);
        plot.Title("", Lettering.Size + 2);
        plot.Axes.Title.IsVisible = title.Length > 0;
        lettering.Set(plot.Axes.Title.Label, title, across + 2 * Math.Min(left, right) - 24);
        Dress(plot.Axes.Bottom, x, XLimits, across, isUpright: false);
        Dress(plot.Axes.Left, y, YLimits, up, isUpright: true);
        if (colourBar is var (colours, limits))
        {
            var bar = plot.Add.ColorBar(plot.GetPlottables<ScottPlot.Plottables.Heatmap>().First());
            (bar.Width, bar.MinimumSize, bar.LabelStyle.Bold) = (16, right - 8, false);
            Dress(bar.Axis, colours, limits, up, isUpright: true);
        }

        plot.Grid.MajorLineColor = Colors.Black.WithOpacity(0.08);
        plot.Grid.IsVisible = colourBar is null && hasValues;
        if (!hasValues)
        {
            plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.NumericManual();
            var note = plot.Add.Text("No values", (XLimits.Low + XLimits.High) / 2, (YLimits.Low + YLimits.High) / 2);
            (note.LabelFontSize, note.LabelAlignment) = (Lettering.Size, Alignment.MiddleCenter);
        }

        return plot;

        void Dress(IAxis target, Axis axis, (double Low, double High) ends, int length, bool isUpright)
        {
            target.Label.FontSize = Lettering.Size + 1;
            lettering.Set(target.Label, axis.Label, length + 30);
            (target.Min, target.Max) = axis.PointsDown ? (ends.High, ends.Low) : ends;
            new Ticks(axis, ends, length, isUpright).ApplyTo(target, lettering);
        }
    }

    private static (double Least, double Most) Widen((double Least, double Most) span, ReadOnlySpan<double> places)
    {
        foreach (double place in places)
        {
            span = double.IsNaN(place) ? span : (Math.Min(span.Least, place), Math.Max(span.Most, place));
        }

        return span;
    }

    private (double[] X, double[] Y) Include(IEnumerable<double> xs, IEnumerable<double> ys)
    {
        double[] px = [.. xs.Select(x.Place)], py = [.. ys.Select(y.Place)];
        (xSpan, ySpan) = (Widen(xSpan, px), Widen(ySpan, py));
        hasValues = hasValues || px.Zip(py).Any(point => !double.IsNaN(point.First + point.Second));
        return (px, py);
    }

    private Panel Shade((double[] X, double[] Y) low, (double[] X, double[] Y) high, string? label, Pen? pen)
    {
        Pen fill = (pen ?? Pen.Series(series)) with { Opacity = 0.22 };
        int[] drawn = [.. Enumerable.Range(0, low.X.Length)
            .Where(i => !double.IsNaN(low.X[i] + low.Y[i] + high.X[i] + high.Y[i]))];
        // Indices in one unbroken run lie the same distance from their place in the list.
        Coordinates[][] outlines = [.. drawn.Index().GroupBy(pair => pair.Item - pair.Index, pair => pair.Item).Select(run =>
            run.Select(i => new Coordinates(low.X[i], low.Y[i]))
                .Concat(run.Reverse().Select(i => new Coordinates(high.X[i], high.Y[i]))).ToArray())];
        return Add(label is null ? null : new Key(label, fill, IsBand: true), plot => Array.ForEach(outlines, outline =>
        {
            var shape = plot.Add.Polygon(outline);
            (shape.FillColor, shape.LineWidth) = (fill.Color, 0);
        }));
    }

    private Panel Add(Key? key, Action<Plot> draw)
    {
        layers.Add(draw);
        if (key is not null && !keys.Exists(other => other.Label == key.Label))
        {
            keys.Add(key);
        }

        return this;
    }
}
