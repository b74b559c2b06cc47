using Jiban.Formats.Records;
using Jiban.Formats.Text;
using Jiban.Records;
using PureHDF;

namespace Jiban.Formats.Hdf5;

/// <summary>Records as HDF5: a dataset of stored values per gap-free run, with its metadata in attributes.</summary>
public static class TraceFile
{
    /// <summary>Creates the file, replacing any that is there. The traces are all held in memory meanwhile.</summary>
    public static void Write(string path, IEnumerable<Trace> traces)
    {
        var group = new H5Group();
        foreach ((int index, Trace trace) in traces.Where(trace => !trace.Samples.IsEmpty).Index())
        {
            var dataset = new H5Dataset(trace.Samples.ToArray())
            {
                Attributes = { ["scale"] = trace.Scale, ["units"] = MotionUnit.Suffix(trace.Motion).Replace('_', '/') },
            };
            foreach ((string name, object value) in TraceFacts.Of(trace))
            {
                dataset.Attributes[name] = value;
            }

            group[$"{index:D6}"] = dataset;
        }

        H5File file = ModelWriter.NewFile(StoredFormat.Records);
        file["traces"] = group;
        file.Write(path);
    }

    internal static bool Recognizes(RecordSource source) =>
        source.Bytes.Span.StartsWith(Hdf5Reader.Signature) && source.Bytes.Span.IndexOf("jiban-records"u8) >= 0;

    internal static IEnumerable<Trace> Read(RecordSource source) => Hdf5Reader.Read(source, file =>
    {
        file.CheckFormat(StoredFormat.Records, source.Name);
        return file.Group("traces").Datasets().Select(dataset => ReadTrace(dataset, source)).ToList();
    });

    private static Trace ReadTrace(Hdf5Dataset dataset, RecordSource source)
    {
        var facts = dataset.Attributes().ToDictionary(fact => fact.Name, fact => TraceFacts.Text(fact.Value));
        double[] samples = dataset.Shape.Length == 1
            ? dataset.Numbers<double>()
            : throw source.Error($"{dataset.Path} must have one dimension");
        DateTime startUtc = TraceFacts.Date(facts, "start_utc", source) ?? DateTime.UnixEpoch;
        MotionUnit? unit = MotionUnit.Parse(facts.GetValueOrDefault("units", ""));
        var trace = new Trace
        {
            Id = new("", "", "", facts.GetValueOrDefault("channel", "")),
            StartUtc = startUtc,
            RateHz = RecordText.CheckedRate(source, TraceFacts.Number(facts, "rate_hz", source), startUtc, samples.Length),
            Samples = samples,
            Scale = (TraceFacts.Number(facts, "scale", source) ?? 1) * (unit?.InSi ?? 1),
            Motion = unit?.Motion ?? Motion.Counts,
        };
        return TraceFacts.Onto(trace, facts, source);
    }
}
