using Jiban.Cli.Figures;
using Jiban.Measurement.Arrays;

namespace Jiban.Cli.Measure;

/// <summary>The figures of measure array.</summary>
internal static class ArrayFigures
{
    public static Figure Curve(ArrayResult result)
    {
        ArrayPoint[] inside = [.. result.Points.Where(point => point.IsWithinLimits)];
        ArrayPoint[] outside = [.. result.Points.Where(point => !point.IsWithinLimits && double.IsFinite(point.VelocityMS))];
        double top = 1.6 * (inside.Length > 0 ? inside : outside).Select(point => point.VelocityMS).DefaultIfEmpty(1000).Max();
        double lowHz = result.Points.Min(one => one.FrequencyHz) / 1.1, highHz = result.Points.Max(one => one.FrequencyHz) * 1.1;
        double[] hz = [.. Enumerable.Range(0, 101).Select(i => lowHz * Math.Pow(highHz / lowHz, i / 100.0))];
        var panel = new Panel(
            Axis.Log("Frequency (Hz)") with { Min = lowHz, Max = highHz },
            Axis.Linear("Phase velocity (m/s)") with { Min = 0, Max = top });
        Points(outside, "Outside the limits, or unsteady", Pen.Faint with { Opacity = 0.6 });
        Points(inside, "Within the limits", Pen.Blue);
        Limit(result.WavelengthsM.Longest, "Longest", Pen.Green);
        Limit(result.WavelengthsM.Shortest, "Shortest", Pen.Vermilion);
        return new Figure(panel);

        void Limit(double wavelengthM, string name, Pen pen) =>
            panel.Line(hz, hz.Select(f => f * wavelengthM), $"{name} wave, {wavelengthM:0.#} m", pen with { IsDashed = true });

        void Points(ArrayPoint[] points, string label, Pen pen)
        {
            if (points.Length > 0)
            {
                IEnumerable<double> sigmas = points.Select(one => one.SigmaMS);
                panel.Points(points.Select(one => one.FrequencyHz), points.Select(one => one.VelocityMS), label, pen, sigmas);
            }
        }
    }

    public static Figure Layout(ArrayLayout layout)
    {
        const int Half = 100;
        double reachM = 0.62 * layout.ApertureM;
        double northM = (layout.Stations.Min(one => one.NorthM) + layout.Stations.Max(one => one.NorthM)) / 2;
        double eastM = (layout.Stations.Min(one => one.EastM) + layout.Stations.Max(one => one.EastM)) / 2;
        Axis east = Axis.Linear("East (m)") with { Min = eastM - reachM, Max = eastM + reachM };
        Axis north = Axis.Linear("North (m)") with { Min = northM - reachM, Max = northM + reachM };
        var map = new Panel(east, north, "Stations") { IsEqualScale = true };
        foreach (ArrayStation station in layout.Stations)
        {
            map.Marker(station.EastM, station.NorthM, station.Name);
        }

        double reach = Math.Tau / Math.Max(layout.LeastSpacingM, layout.ApertureM / 10);
        double[,] power = new double[2 * Half + 1, 2 * Half + 1];
        for (int row = 0; row <= 2 * Half; row++)
        {
            for (int column = 0; column <= 2 * Half; column++)
            {
                power[row, column] = layout.Response(reach * (row - Half) / Half, reach * (column - Half) / Half);
            }
        }

        var response =
            new Panel(Axis.Linear("East k (rad/m)"), Axis.Linear("North k (rad/m)"), "Response") { IsEqualScale = true };
        response.HeatMap(power, (-reach, reach), (-reach, reach), Axis.Linear("Relative power") with { Min = 0, Max = 1 });
        return new Figure(map, response) { Columns = 2, PanelHeight = 440 };
    }

    /// <summary>Against kr, the coherencies of all pairs and frequencies should fall on one Bessel function.</summary>
    public static Figure Coherency(ArrayResult result)
    {
        (double Phase, double Coherency)[] pairs = [.. result.Points.Where(point => point.IsWithinLimits).SelectMany(point =>
            result.Layout.Pairs.Zip(point.Coherencies, (pair, value) => (Math.Tau * pair.DistanceM / point.WavelengthM, value)))];
        double greatest = pairs.Max(pair => pair.Phase);
        double[] phases = [.. Enumerable.Range(0, 401).Select(i => greatest * i / 400)];
        Panel panel = new Panel(Axis.Linear("2π × distance / wavelength") with { Min = 0 }, Axis.Linear("Coherency"))
            .Points(pairs.Select(one => one.Phase), pairs.Select(one => one.Coherency), "Pairs", Pen.Blue with { Opacity = 0.35 })
            .Line(phases, phases.Select(Esac.J0), "Bessel function J0", Pen.Black);
        return new Figure(panel) { PanelHeight = 380 };
    }
}
