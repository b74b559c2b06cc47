using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Formats.Text;
using Jiban.Measurement.ReceiverFunctions;

namespace Jiban.Cli.Measure;

/// <summary>The tables, report and summary of jiban measure rf.</summary>
internal sealed class ReceiverFunctionOutput(
    OutputFolder folder, ReceiverFunctionResult result, ReceiverFunctionSettings settings)
{
    private const int MostDrawn = 40;

    private readonly string[] names = [.. result.Stations.Select(station => folder.SafeName(station.Station))];

    public void WriteTables()
    {
        foreach ((StationReceiverFunction station, string name) in result.Stations.Zip(names))
        {
            folder.WriteText($"rf/{name}.csv", writer => ReceiverFunctionTable.Write(writer, result.LagsS, station, settings));
            folder.WriteText($"traces/{name}.csv", writer =>
            {
                var csv = new TableWriter(writer, ["time_s", .. station.Events.Select(NameOf)]);
                foreach ((int i, double lagS) in result.LagsS.Index())
                {
                    csv.Row([lagS, .. station.Events.Select(one => one.Values[i])]);
                }
            });
        }

        folder.WriteText("ps-p.csv", WriteStations);
        folder.WriteText("events.csv", WriteEvents);
    }

    public void WriteStations(TextWriter writer)
    {
        var csv = new TableWriter(
            writer, "station", "latitude_deg", "longitude_deg", "ps_p_s", "stack_peak_s", "events", "agreeing", "slowness_s_m",
            "incidence_deg");
        foreach (StationReceiverFunction one in result.Stations)
        {
            csv.Text(one.Station).Number(one.Position.LatitudeDeg).Number(one.Position.LongitudeDeg)
                .Row(one.PsPS, one.StackPeakS, one.Events.Count, Agreeing(one), one.SlownessSM, one.IncidenceDeg);
        }
    }

    public Report Report()
    {
        Report report = new Report(folder, "Receiver functions").Table(
            "Stations",
            ["Station", "PS-P (s)", "Stack's peak (s)", "Events", "Agreeing", "Mean incidence (°)"],
            result.Stations.Select(object?[] (one) =>
            [
                one.Station, Math.Round(one.PsPS, 3), Math.Round(one.StackPeakS, 3), one.Events.Count, Agreeing(one),
                Math.Round(one.IncidenceDeg),
            ]));
        if (result.Stations.Count > 1)
        {
            GeoPoint origin = result.Stations[0].Position;
            report.Figure(
                "map.png",
                $"PS-P time at each station. Distances are from {result.Stations[0].Station}, "
                    + $"at latitude {origin.LatitudeDeg:F4}° and longitude {origin.LongitudeDeg:F4}°.",
                ReceiverFunctionFigures.Map(result.Stations, origin));
        }

        foreach ((StationReceiverFunction station, string name) in result.Stations.Zip(names).Take(MostDrawn))
        {
            report.Figure(
                $"rf/{name}.png",
                $"{station.Station}: each event's receiver function, scaled to its own peak, and their stack.",
                ReceiverFunctionFigures.Section(result.LagsS, station));
        }

        return result.Stations.Count > MostDrawn ? report.Result("Stations drawn", $"the first {MostDrawn}") : report;
    }

    /// <summary>A lone station's values are also given at the top.</summary>
    public JsonObject Summary()
    {
        JsonObject summary = result.Stations is [var only] ? Describe(only) : [];
        summary["stations"] = new JsonArray([.. result.Stations.Select(Describe)]);
        summary["rejected"] = result.Rejected.Count;
        return summary;
    }

    private static int Agreeing(StationReceiverFunction station) => station.Events.Count(one => !one.IsOutlier);

    private static string NameOf(EventReceiverFunction one) =>
        one.Event.Id.Length > 0 ? one.Event.Id : PeriodOptions.Text(one.OnsetUtc);

    private static JsonObject Describe(StationReceiverFunction station) => new()
    {
        ["station"] = station.Station,
        ["ps_p_s"] = station.PsPS,
        ["stack_peak_s"] = station.StackPeakS,
        ["events"] = station.Events.Count,
        ["agreeing"] = Agreeing(station),
        ["slowness_s_m"] = station.SlownessSM,
        ["incidence_deg"] = station.IncidenceDeg,
    };

    private void WriteEvents(TextWriter writer)
    {
        var csv = new TableWriter(
            writer, "station", "event", "p_utc", "pick", "snr", "distance_m", "back_azimuth_deg", "slowness_s_m",
            "incidence_deg", "peak_s", "outlier");
        foreach (StationReceiverFunction station in result.Stations)
        {
            foreach (EventReceiverFunction one in station.Events)
            {
                csv.Text(station.Station).Text(NameOf(one)).Text(PeriodOptions.Text(one.OnsetUtc))
                    .Text(one.IsPickGiven ? "given" : "aic").Number(one.SignalToNoise).Number(one.DistanceM)
                    .Row(one.BackAzimuthDeg, one.SlownessSM, one.IncidenceDeg, one.PeakS, one.IsOutlier ? 1 : 0);
            }
        }
    }
}
