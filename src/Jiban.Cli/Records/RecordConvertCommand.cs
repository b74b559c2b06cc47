using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Formats.Hdf5;
using Jiban.Formats.Records;
using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Cli.Records;

/// <summary>jiban records convert: a file for each gap-free run, or one HDF5 file for all.</summary>
internal static class RecordConvertCommand
{
    private const string StationsName = "stations.csv";

    public static Command Create()
    {
        var records = new RecordOptions();
        var format = Options.Choice("--to", "The format to write", "mseed", "sac", "csv", "hdf5");
        var command = new Command("convert", "Write records as miniSEED, SAC, CSV or HDF5.") { format };
        records.AddTo(command);
        return command.WithOutput(holds: "the new files").Runs(run =>
        {
            OutputFolder folder = run.OpenOutput();
            string[] paths = records.Paths(run);
            Array.ForEach(paths, path => RequireApart(path, folder));
            int count = 0;
            IEnumerable<Trace> traces = records.Read(run).Select(trace =>
            {
                run.Cancellation.ThrowIfCancellationRequested();
                count++;
                return trace;
            });
            Write(run, folder, run.Get(format), traces);
            if (count == 0)
            {
                throw new InputException("the files hold no time series to convert");
            }

            var settings = new JsonObject { ["files"] = Json.From(paths), ["to"] = run.Get(format) };
            run.Finish(folder, new JsonObject { ["traces"] = count }, settings);
        }, "jiban records convert knet --to sac --out sac");
    }

    /// <summary>Files are read while others are written, and earlier results are cleared first.</summary>
    private static void RequireApart(string path, OutputFolder folder)
    {
        string input = Path.GetFullPath(path);
        if (Holds(input, folder.Root))
        {
            throw new InputException($"--out lies in {path}, which is being read; choose a folder outside it");
        }

        if (Holds(folder.Root, input) && folder.HoldsEarlierResults)
        {
            throw new InputException($"{path} lies among the earlier results that this run would replace; choose another --out");
        }

        static bool Holds(string outer, string inner) => Path.GetRelativePath(outer, inner) is var way
            && !Path.IsPathRooted(way) && way.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    private static void Write(Invocation run, OutputFolder folder, string format, IEnumerable<Trace> traces)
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
                .Text(RecordInfoCommand.Iso(trace.StartUtc)).Text(RecordInfoCommand.Iso(trace.StartUtc.AddMilliseconds(1)));
            double?[] facts =
            [
                trace.Position?.LatitudeDeg, trace.Position?.LongitudeDeg, trace.ElevationM, trace.DepthM, trace.AzimuthDeg,
                trace.DipDeg, trace.Motion == Motion.Counts ? null : 1 / trace.Scale,
            ];
            Array.ForEach(facts, fact => table.Number(fact ?? double.NaN));
            table.Text(RecordInfoCommand.UnitOf(trace.Motion)).EndRow();
        }
    }
}
