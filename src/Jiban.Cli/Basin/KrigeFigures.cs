using Jiban.Basins;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Earth;

namespace Jiban.Cli.Basin;

/// <summary>Variograms, validation plots and maps of kriged values.</summary>
internal static class KrigeFigures
{
    /// <summary>More dots than this would hide a map.</summary>
    public const int MostDots = 300;

    private const int MostPixels = 600;

    public static void AddChecks(
        Report report, Kriging kriging, string name, EmpiricalVariogram empirical, IReadOnlyList<KrigedValue> leftOut)
    {
        Variogram model = kriging.Variogram;
        double[] distancesM = [.. Enumerable.Range(0, 101).Select(i => empirical.ReachM * Math.Max(i, 1e-6) / 100)];
        LengthUnit unit = LengthUnit.For(empirical.ReachM);
        Panel overall = Axes("All directions"), directional = Axes("By azimuth");
        Dots(overall, empirical.Overall, "Measured", Pen.Black);
        Curve(overall, model.AzimuthDeg, Json.NameOf(model.Shape) + (model.RangeRatio < 1 ? ", along" : ""), Pen.Blue);
        if (model.RangeRatio < 1)
        {
            Curve(overall, model.AzimuthDeg + 90, "across", Pen.Blue with { IsDashed = true });
        }

        foreach ((int i, var sector) in empirical.Directional.GroupBy(lag => lag.AzimuthDeg).Index())
        {
            Dots(directional, [.. sector], $"{sector.Key}°", Pen.Series(i));
            Curve(directional, sector.Key, null, model.RangeRatio < 1 ? Pen.Series(i) : Pen.Faint);
        }

        Panel validation = Agreement(
            [.. kriging.Points.Select(point => point.Value)], [.. leftOut.Select(one => one.Value)],
            $"Measured {name}", $"{name} from the others");
        report.Figure(
                "variogram.png", "The measured variogram (dots) and the model that was used (lines).",
                new Figure(overall, directional) { Columns = 2, PanelHeight = 380 })
            .Figure("validation.png", "Each point as the others predict it.", new Figure(validation) { Width = 520 });

        Panel Axes(string title) =>
            new(unit.Along("Distance") with { Min = 0 }, Axis.Linear($"Semivariance of {name}") with { Min = 0 }, title);

        void Dots(Panel panel, EmpiricalVariogram.Lag[] lags, string label, Pen pen) =>
            panel.Points(lags.Select(lag => lag.DistanceM / unit.SizeM), lags.Select(lag => lag.Semivariance), label, pen);

        void Curve(Panel panel, double azimuthDeg, string? label, Pen pen) => panel.Line(
            distancesM.Select(distanceM => distanceM / unit.SizeM),
            distancesM.Select(distanceM =>
                model.At(distanceM * double.CosPi(azimuthDeg / 180), distanceM * double.SinPi(azimuthDeg / 180))),
            label, pen);
    }

    public static void AddMaps(Report report, Kriging kriging, string name, MapGrid map, KrigedValue[] estimates)
    {
        Panel[] panels =
        [
            Map(map, node => estimates[node].Value, Axis.Linear(name), "Estimate"),
            Map(map, node => Math.Sqrt(estimates[node].Variance), new Axis($"σ of {name}", Min: 0), "Standard error"),
        ];
        (double, double)[] places = [.. kriging.Points.Select(point => (point.NorthM, point.EastM))];
        Array.ForEach(panels, panel => Mark(panel, map, places, Pen.Vermilion));
        report.Figure(
            "map.png", $"The estimate and its standard error{(kriging.Points.Count <= MostDots ? ", with the points" : "")}.",
            new Figure(panels) { Columns = 2 });
    }

    /// <summary>An evenly spaced map in colour, thinned if it is large.</summary>
    public static Panel Map(MapGrid map, Func<int, double> valueAt, Axis colours, string title)
    {
        int stride = (Math.Max(map.NorthM.Count, map.EastM.Count) + MostPixels - 1) / MostPixels;
        (int rows, int columns) = ((map.NorthM.Count - 1) / stride + 1, (map.EastM.Count - 1) / stride + 1);
        var values = new double[rows, columns];
        for (int i = 0; i < values.Length; i++)
        {
            values[i / columns, i % columns] = valueAt(stride * (i / columns * map.EastM.Count + i % columns));
        }

        LengthUnit unit = UnitOf(map);
        return new Panel(unit.Along("East"), unit.Along("North"), title) { IsEqualScale = true }.HeatMap(
            values, (map.EastM[0] / unit.SizeM, map.EastM[(columns - 1) * stride] / unit.SizeM),
            (map.NorthM[0] / unit.SizeM, map.NorthM[(rows - 1) * stride] / unit.SizeM), colours);
    }

    public static LengthUnit UnitOf(MapGrid map) =>
        LengthUnit.For(Math.Max(map.NorthM[^1] - map.NorthM[0], map.EastM[^1] - map.EastM[0]));

    /// <summary>Dots at the places inside a map, unless they would hide it.</summary>
    public static void Mark(Panel panel, MapGrid map, (double NorthM, double EastM)[] places, Pen pen)
    {
        places = Array.FindAll(places, place => map.BeyondM(place.NorthM, place.EastM) == 0);
        if (places.Length is > 0 and <= MostDots)
        {
            double sizeM = UnitOf(map).SizeM;
            panel.Points(places.Select(place => place.EastM / sizeM), places.Select(place => place.NorthM / sizeM), pen: pen);
        }
    }

    /// <summary>Predicted against measured values, with the line on which they would agree.</summary>
    public static Panel Agreement(double[] measured, double[] predicted, string across, string up, string title = "")
    {
        double[] ends = measured.Length > 0 ? [measured.Min(), measured.Max()] : [];
        return new Panel(Axis.Linear(across), Axis.Linear(up), title)
            .Line(ends, ends, pen: Pen.Black with { Width = 1 })
            .Points(measured, predicted, pen: Pen.Blue with { Opacity = 0.6 });
    }
}
