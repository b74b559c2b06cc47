using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Simulation;
using Jiban.Simulation.Output;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Formats.Hdf5;

/// <summary>Reads the traces of a wavefield.h5 as records.</summary>
internal static class WavefieldTraces
{
    /// <summary>Whether a path is a whole one. Its snapshots may run to gigabytes, so it is read in place.</summary>
    public static bool IsAt(string path)
    {
        try
        {
            // A pipe must not be read twice.
            Span<byte> head = stackalloc byte[Hdf5Reader.Signature.Length];
            using var content = PlainFile.Length(path) > head.Length ? File.OpenHandle(path, share: FileShare.ReadWrite) : null;
            return content is not null && head[..RandomAccess.Read(content, head, 0)].SequenceEqual(Hdf5Reader.Signature)
                && Hdf5Reader.Read(path, file => file.Text("format") == StoredFormat.Wavefield.Name);
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            return false; // whoever reads the path next says what is wrong with it
        }
    }

    public static bool Recognizes(RecordSource source) => source.IsLeftOnDisk
        || (source.Bytes.Span.StartsWith(Hdf5Reader.Signature) && source.Bytes.Span.IndexOf("jiban-wavefield"u8) >= 0);

    public static IEnumerable<Trace> Read(RecordSource source) => Hdf5Reader.Read(source, file =>
    {
        file.CheckFormat(StoredFormat.Wavefield, source.Name);
        return file.Has("traces")
            ? Read(file.Group("traces"), file.Dataset("component").Texts(), source)
            : throw source.Error("this simulation had no receivers, so it holds no traces");
    });

    /// <summary>The places in a group of receivers or of sources.</summary>
    public static Position[] Positions(Hdf5Group group)
    {
        double[] Numbers(string name) => group.Dataset(name).Numbers<double>();
        return [.. Numbers("north_m").Zip(Numbers("east_m"), Numbers("depth_m"))
            .Select(at => new Position(at.First, at.Second, at.Third))];
    }

    private static List<Trace> Read(Hdf5Group group, string[] components, RecordSource source)
    {
        GroundMotion quantity = Array.Find(
            [GroundMotion.Velocity, GroundMotion.Displacement, GroundMotion.Acceleration],
            one => group.Has(WavefieldLayout.Dataset(one)));
        float[] values = group.Dataset(WavefieldLayout.Dataset(quantity)).Numbers<float>();
        double[] times = group.Dataset("time_s").Numbers<double>();
        Receiver[] receivers = [.. group.Dataset("name").Texts().Zip(Positions(group), (name, at) => new Receiver(name, at))];
        int channels = receivers.Length * components.Length;
        if (values.Length != (long)times.Length * channels)
        {
            throw source.Error("its traces do not match its times, receivers and components");
        }

        double rateHz = RecordText.CheckedRate(source, 1 / times[1], DateTime.UnixEpoch, times.Length);
        int[] present = [.. components.Select(name => OutputPlan.ComponentNames.ToList().IndexOf(name))];
        return [.. ReceiverRecords.Describe(receivers, present, quantity, rateHz).Select((trace, channel) => trace with
        {
            Samples = Enumerable.Range(0, times.Length).Select(sample => (double)values[sample * channels + channel]).ToArray(),
        })];
    }
}
