using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;
using Jiban.Measurement.Arrays;

namespace Jiban.Cli.Measure;

/// <summary>The tables and report of jiban measure array.</summary>
internal static class ArrayOutput
{
    public static string Limits(ArrayResult result) =>
        $"{result.WavelengthsM.Shortest:0.#} to {result.WavelengthsM.Longest:0.#} m";

    public static string Resolved(ArrayResult result)
    {
        double[] hz = [.. result.Points.Where(point => point.IsWithinLimits).Select(point => point.FrequencyHz)];
        return $"{hz.Length} of {result.Points.Count} points"
            + (hz.Length > 0 ? $", from {hz.Min():G3} to {hz.Max():G3} Hz" : "");
    }

    public static Report Write(OutputFolder folder, ArrayResult result, double windowS)
    {
        folder.WriteText("dispersion.csv", writer => WriteCurve(writer, result));
        folder.WriteText("coherency.csv", writer => WriteCoherencies(writer, result));
        Report report = new Report(folder, "Array dispersion")
            .Result("Used", $"{result.Stations.Count} stations, {result.Windows} windows of {windowS} s")
            .Result("Wavelength limits", Limits(result))
            .Result("Within the limits", Resolved(result))
            .Figure("dispersion.png", "Phase velocity ±1σ, and the array's wavelength limits.", ArrayFigures.Curve(result))
            .Figure("array.png", "The stations, and the array's response.", ArrayFigures.Layout(result.Layout));
        if (result.Points.Any(point => point.IsWithinLimits))
        {
            report.Figure(
                "coherency.png", "Every pair's coherency at the points within the limits.", ArrayFigures.Coherency(result));
        }

        return report;
    }

    private static void WriteCurve(TextWriter writer, ArrayResult result)
    {
        var csv = new TableWriter(writer, "frequency_hz", "velocity_m_s", "sigma_m_s", "wavelength_m", "within_limits");
        foreach (ArrayPoint point in result.Points)
        {
            csv.Row(point.FrequencyHz, point.VelocityMS, point.SigmaMS, point.WavelengthM, point.IsWithinLimits ? 1 : 0);
        }
    }

    private static void WriteCoherencies(TextWriter writer, ArrayResult result)
    {
        var csv = new TableWriter(writer, "station_a", "station_b", "distance_m", "frequency_hz", "coherency");
        foreach ((int pair, (int a, int b, double distanceM)) in result.Layout.Pairs.Index())
        {
            foreach (ArrayPoint point in result.Points.Where(point => point.Coherencies.Length > 0))
            {
                csv.Text(result.Stations[a].Name).Text(result.Stations[b].Name)
                    .Row(distanceM, point.FrequencyHz, point.Coherencies[pair]);
            }
        }
    }
}
