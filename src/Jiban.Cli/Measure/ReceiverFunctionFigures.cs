using Jiban.Cli.Figures;
using Jiban.Earth;
using Jiban.Measurement.ReceiverFunctions;
using MarkerShape = ScottPlot.MarkerShape;

namespace Jiban.Cli.Measure;

/// <summary>The figures of jiban measure rf.</summary>
internal static class ReceiverFunctionFigures
{
    // Five steps from dark to light, which keep their order in grey.
    private static readonly uint[] Shades = [0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xE5CF1C];

    /// <summary>Each event's trace, scaled to its own peak, beside the stack.</summary>
    public static Figure Section(IReadOnlyList<double> lagsS, StationReceiverFunction station)
    {
        Axis time = Axis.Linear("Time after direct P (s)") with { Min = lagsS[0], Max = lagsS[^1] };
        var traces = new Panel(time, Axis.Count("Event, in order of back azimuth"), station.Station);
        foreach ((int row, EventReceiverFunction one) in station.Events.OrderBy(one => one.BackAzimuthDeg).Index())
        {
            double scale = 1.2 / one.Values.Max(Math.Abs);
            traces.Line(
                lagsS,
                one.Values.Select(value => row + 1 + scale * value),
                one.IsOutlier ? "Outlier" : "Used for PS-P",
                one.IsOutlier ? Pen.Faint with { Opacity = 0.8 } : Pen.Blue with { Width = 1 });
        }

        double[] lows = [.. station.Mean.Zip(station.StandardDeviation, (mean, sigma) => mean - sigma)];
        double[] highs = [.. station.Mean.Zip(station.StandardDeviation, (mean, sigma) => mean + sigma)];
        Panel stack = new Panel(time, Axis.Linear("Receiver function"), $"Stack of {station.Events.Count}")
            .Band(lagsS, lows, highs, station.Events.Count > 1 ? "±1σ" : null, Pen.Blue)
            .Line(lagsS, station.Mean, "Mean", Pen.Black);
        if (station.PsPS is var timeS and not double.NaN)
        {
            double[] span = [.. station.Mean.Concat(lows).Concat(highs).Where(double.IsFinite)];
            stack.Line([timeS, timeS], [span.Min(), span.Max()], $"PS-P {timeS:F3} s", Pen.Vermilion with { IsDashed = true });
        }

        return new Figure(traces, stack) { Columns = 2, PanelHeight = Math.Clamp(100 + 11 * station.Events.Count, 380, 900) };
    }

    /// <summary>The stations, coloured by PS-P time in five equal classes.</summary>
    public static Figure Map(IReadOnlyList<StationReceiverFunction> stations, GeoPoint origin)
    {
        double[] northKm = [.. stations.Select(station => origin.Offset(station.Position).NorthM / 1000)];
        double[] eastKm = [.. stations.Select(station => origin.Offset(station.Position).EastM / 1000)];
        double marginKm = 0.15 * Math.Max(Math.Max(northKm.Max() - northKm.Min(), eastKm.Max() - eastKm.Min()), 0.5);
        var map = new Panel(Span("East (km)", eastKm), Span("North (km)", northKm), "PS-P time (s)") { IsEqualScale = true };
        double longestS = stations.Select(station => station.PsPS).Where(double.IsFinite).DefaultIfEmpty(1).Max();
        double classS = Math.Max(Math.Ceiling(longestS / Shades.Length / 0.05), 1) * 0.05;
        foreach ((int i, StationReceiverFunction one) in stations.Index().OrderBy(pair => pair.Item.PsPS))
        {
            int shade = Math.Clamp((int)(one.PsPS / classS), 0, Shades.Length - 1);
            string span = $"{shade * classS:0.##}–{(shade + 1) * classS:0.##} s";
            (string name, string label, Pen pen) = double.IsNaN(one.PsPS)
                ? (one.Station, "No conversion", Pen.Faint)
                : ($"{one.Station} {one.PsPS:F2}", span, new Pen(Shades[shade]));
            map.Marker(eastKm[i], northKm[i], name, label, pen, MarkerShape.FilledCircle);
        }

        return new Figure(map) { PanelHeight = 620 };

        Axis Span(string label, double[] km) => Axis.Linear(label) with { Min = km.Min() - marginKm, Max = km.Max() + marginKm };
    }
}
