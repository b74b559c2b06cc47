using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;
using Jiban.Measurement.Ratios;

namespace Jiban.Cli.Measure;

/// <summary>The mean ratios of many sensors in one table and one figure.</summary>
internal static class RatioOverview
{
    public static void Write(OutputFolder folder, Report report, IReadOnlyList<StationRatio> stations, string divisor)
    {
        folder.WriteText("ratios.csv", writer =>
        {
            var csv = new TableWriter(writer, "station", "frequency_hz", "amplitude", "sigma_ln");
            foreach (StationRatio station in stations)
            {
                foreach ((double hz, double mean, double sigma) in station.FrequenciesHz.Zip(station.Mean, station.SigmaLn))
                {
                    csv.Text(station.Station).Row(hz, mean, sigma);
                }
            }
        });
        StationCurves.AddTo(
            report, "ratios.png", "The mean ratios together.", $"Ratio to {divisor}",
            [.. stations.Select(one => new StationCurve(one.Station.Split('.')[0], one.Station, one.FrequenciesHz, one.Mean))]);
    }
}
