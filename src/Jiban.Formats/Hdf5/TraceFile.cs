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

        var file = new H5File { ["traces"] = group };
        ModelReader.Label(file, StoredFormat.Records);
        file.Write(path);
    }

    internal static bool Recognizes(RecordSource source) =>
        source.Bytes.Span is [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10, ..]
        && source.Bytes.Span.IndexOf("jiban-records"u8) >= 0;

    internal static IEnumerable<Trace> Read(RecordSource source)
    {
        try
        {
            using var stream = new MemoryStream(source.Bytes.ToArray());
            using var file = H5File.Open(stream);
            if (file.Attribute("format").Read<string>() != StoredFormat.Records.Name)
            {
                throw source.Error("this HDF5 file holds no records");
            }

            ModelReader.CheckVersion(file, StoredFormat.Records, source.Name);
            IH5Dataset[] datasets =
                [.. file.Group("traces").Children().OfType<IH5Dataset>().OrderBy(set => set.Name, StringComparer.Ordinal)];
            double claimed = datasets.Sum(set => set.Space.Dimensions is [var length] ? length : double.PositiveInfinity);
            return claimed <= stream.Length / sizeof(double)
                ? Array.ConvertAll(datasets, dataset => ReadTrace(dataset, source))
                : throw source.Error("its traces claim more samples than it can hold; is it cut short or compressed?");
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // PureHDF reports damage by exceptions of every type.
            throw new InputException($"{source.Name}: this HDF5 file is damaged or cut short: {fault.Message}", fault);
        }
    }

    private static Trace ReadTrace(IH5Dataset dataset, RecordSource source)
    {
        Dictionary<string, string> facts = dataset.Attributes().ToDictionary(
            fact => fact.Name,
            fact => fact.Type.Class == H5DataTypeClass.FloatingPoint
                ? TraceFacts.Text(fact.Read<double>())
                : fact.Read<string>());
        double[] samples = dataset.Read<double[]>();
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
