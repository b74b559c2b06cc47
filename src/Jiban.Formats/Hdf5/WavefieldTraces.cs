using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Simulation;
using Jiban.Simulation.Output;
using PureHDF;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Formats.Hdf5;

/// <summary>Reads the traces of a wavefield.h5 as records.</summary>
internal static class WavefieldTraces
{
    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10];

    /// <summary>Whether a file on disk is a whole one. Its snapshots may run to gigabytes, so it is read in place.</summary>
    public static bool IsIn(Stream content)
    {
        Span<byte> head = stackalloc byte[Signature.Length];
        try
        {
            if (content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) < head.Length || !head.SequenceEqual(Signature))
            {
                return false;
            }

            content.Position = 0;
            using var file = H5File.Open(content, leaveOpen: true);
            return file.Attribute("format").Read<string>() == StoredFormat.Wavefield.Name;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // PureHDF reports damage by exceptions of every type. The readers that come next say what is wrong.
            return false;
        }
        finally
        {
            content.Position = 0;
        }
    }

    public static bool Recognizes(RecordSource source) => source.IsLeftOnDisk
        || (source.Bytes.Span.StartsWith(Signature) && source.Bytes.Span.IndexOf("jiban-wavefield"u8) >= 0);

    public static IEnumerable<Trace> Read(RecordSource source)
    {
        try
        {
            using Stream stream = source.IsLeftOnDisk ? File.OpenRead(source.Path!) : new MemoryStream(source.Bytes.ToArray());
            using var file = H5File.Open(stream);
            ModelReader.CheckVersion(file, StoredFormat.Wavefield, source.Name);
            return file.LinkExists("traces")
                ? Read(file.Group("traces"), file.Dataset("component").Read<string[]>(), stream.Length, source)
                : throw source.Error("this simulation had no receivers, so it holds no traces");
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw new InputException($"{source.Name}: this HDF5 file is damaged or cut short: {fault.Message}", fault);
        }
    }

    private static List<Trace> Read(IH5Group group, string[] components, long fileBytes, RecordSource source)
    {
        GroundMotion quantity = Array.Find(
            [GroundMotion.Velocity, GroundMotion.Displacement, GroundMotion.Acceleration],
            one => group.LinkExists(WavefieldLayout.Dataset(one)));
        IH5Dataset dataset = group.Dataset(WavefieldLayout.Dataset(quantity));
        if (dataset.Space.Dimensions.Aggregate(1.0, (product, length) => product * length) > fileBytes / sizeof(float))
        {
            throw source.Error("its traces claim more samples than it can hold; is it cut short or compressed?");
        }

        double[] Numbers(string name) => group.Dataset(name).Read<double[]>();
        double[] north = Numbers("north_m"), east = Numbers("east_m"), depth = Numbers("depth_m"), times = Numbers("time_s");
        Receiver[] receivers = [.. group.Dataset("name").Read<string[]>()
            .Select((name, i) => new Receiver(name, new Position(north[i], east[i], depth[i])))];
        float[] values = dataset.Read<float[]>();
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
