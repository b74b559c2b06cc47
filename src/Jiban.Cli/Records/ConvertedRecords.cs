using Jiban.Cli.Output;
using Jiban.Formats.Hdf5;
using Jiban.Formats.Records;
using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Cli.Records;

/// <summary>The files of jiban records convert: one for each gap-free run, or one HDF5 file for all.</summary>
internal static class ConvertedRecords
{
    private const string StationsName = "stations.csv";

    public static void Write(Invocation run, OutputFolder folder, string format, IEnumerable<Trace> traces)
    {
        if (format == "hdf5")
        {
            using PendingFile file = folder.Begin("records.h5");
            TraceFile.Write(file.TemporaryPath, traces);
            file.Commit();
            return;
        }

        var described = new List<Trace>();
        foreach (Trace trace in traces)
        {
            string name = $"{folder.SafeName($"{trace.Id}.{trace.StartUtc:yyyyMMddTHHmmss}")}.{format}";
            ChannelId id = format switch
            {
                "mseed" => MiniSeedWriter.Fit(trace.Id),
                "sac" => SacWriter.Fit(trace.Id),
                _ => trace.Id,
            };
            if (id != trace.Id)
            {
                run.Warn($"{trace.Id} does not fit the format's header, and is written as {id}");
            }

            if (format == "csv")
            {
                folder.WriteText(name, text => CsvRecords.Write(text, trace));
            }
            else if (format == "sac")
            {
                folder.Write(name, stream => SacWriter.Write(stream, trace, run.Warn));
            }
            else
            {
                folder.Write(name, stream => MiniSeedWriter.Write(stream, trace));
                described.Add(trace with { Id = id, Samples = default });
            }
        }

        described.RemoveAll(trace => trace is { Motion: Motion.Counts, Position: null, AzimuthDeg: null, DipDeg: null });
        if (described.Count > 0)
        {
            folder.WriteText(StationsName, text => WriteStations(text, described));
            run.Warn($"miniSEED holds no unit, position or event; --stations {StationsName} brings back all but the event");
        }
    }

    /// <summary>A row holds for the one trace that starts in its millisecond, since gains change from record to record.</summary>
    private static void WriteStations(TextWriter text, List<Trace> traces)
    {
        var table = new TableWriter(text, "network", "station", "location", "channel", "start_utc", "end_utc", "latitude_deg",
            "longitude_deg", "elevation_m", "depth_m", "azimuth_deg", "dip_deg", "gain", "unit");
        foreach (Trace trace in traces.DistinctBy(trace => (trace.Id, trace.StartUtc)))
        {
            table.Text(trace.Id.Network).Text(trace.Id.Station is "" ? "*" : trace.Id.Station)
                .Text(trace.Id.Location is "" ? "*" : trace.Id.Location).Text(trace.Id.Channel)
                .Text(RecordListing.Iso(trace.StartUtc)).Text(RecordListing.Iso(trace.StartUtc.AddMilliseconds(1)));
            double?[] facts =
            [
                trace.Position?.LatitudeDeg, trace.Position?.LongitudeDeg, trace.ElevationM, trace.DepthM, trace.AzimuthDeg,
                trace.DipDeg, trace.Motion == Motion.Counts ? null : 1 / trace.Scale,
            ];
            Array.ForEach(facts, fact => table.Number(fact ?? double.NaN));
            table.Text(MotionUnit.Symbol(trace.Motion)).EndRow();
        }
    }
}
