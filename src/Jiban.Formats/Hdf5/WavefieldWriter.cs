using Jiban.Simulation;
using Jiban.Simulation.Output;
using PureHDF;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Formats.Hdf5;

/// <summary>
/// Streams a simulation's traces, snapshots and maps to an HDF5 file. The file is complete once the writer is disposed
/// after a whole run; if the run did not reach its end, disposal deletes it.
/// </summary>
public sealed class WavefieldWriter : WavefieldSink, IDisposable
{
    private readonly string path;
    private readonly SimulationPlan plan;
    private readonly FileStream stream;
    private readonly H5NativeWriter writer;
    private readonly Slabs<float> traces, peakHorizontal, peakVertical;
    private readonly Slabs<double> traceTimes;
    private readonly Slabs<float>[] frames;
    private readonly (Slabs<float> ByComponent, Slabs<float> Horizontal)[] responses;
    private readonly Dictionary<SnapshotSeries, Slabs<double>> points = [];
    private bool isComplete, isClosed;

    /// <summary>Creates the file, replacing any that is there.</summary>
    public WavefieldWriter(string path, SimulationPlan plan)
    {
        (this.path, this.plan) = (path, plan);
        string units = WavefieldLayout.Units(plan.Job.Quantity);
        (string, int) time = ("time", plan.SampleCount), component = ("component", Components.Count);
        (string, int) period = ("period", plan.Job.ResponsePeriodsS.Count);
        (string, int)[] map = WavefieldLayout.Axes(plan.Output.Surface);
        traces = new(units, time, ("receiver", plan.Job.Receivers.Count), component);
        traceTimes = new("s", time);
        (peakHorizontal, peakVertical) = (new("m/s", map), new("m/s", map));
        frames = [.. plan.SnapshotSeries.Select(series =>
            new Slabs<float>(units, [("time", series.Count), component, .. WavefieldLayout.Axes(series)]))];
        responses = [.. WavefieldLayout.Responses.Select(_ =>
            (new Slabs<float>("m/s", [period, component, .. map]), new Slabs<float>("m/s", [period, .. map])))];

        H5File file = Describe();
        stream = File.Create(path);
        try
        {
            writer = file.BeginWrite(stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private IReadOnlyList<int> Components => plan.Output.Components;

    /// <inheritdoc/>
    public override void WriteTraces(int firstSample, ReadOnlySpan<float> velocityMS)
    {
        if (plan.Job.Quantity == GroundMotion.Velocity)
        {
            WriteDerivedTraces(firstSample, velocityMS);
        }
    }

    /// <inheritdoc/>
    public override void WriteDerivedTraces(int firstSample, ReadOnlySpan<float> values)
    {
        int count = values.Length / (3 * plan.Job.Receivers.Count);
        traces.Write(writer, firstSample, Present(values, length: 1));
        traceTimes.Write(writer, firstSample, [.. Enumerable.Range(firstSample, count).Select(i => i * plan.Job.SampleS)]);
    }

    /// <inheritdoc/>
    public override void WriteSnapshot(int index, ReadOnlySpan<float> velocityMS) => WriteFrame(0, index, velocityMS);

    /// <inheritdoc/>
    public override void WriteFrame(int series, int index, ReadOnlySpan<float> values) =>
        frames[series].Write(writer, index, values.ToArray());

    /// <inheritdoc/>
    public override void WriteResponse(int period, ReadOnlySpan<float> relativeMS, ReadOnlySpan<float> absoluteMS)
    {
        int length = relativeMS.Length / 4;
        for (int kind = 0; kind < responses.Length; kind++)
        {
            ReadOnlySpan<float> maps = kind == 0 ? relativeMS : absoluteMS;
            responses[kind].ByComponent.Write(writer, period, Present(maps[..(3 * length)], length));
            responses[kind].Horizontal.Write(writer, period, maps[(3 * length)..].ToArray());
        }
    }

    /// <inheritdoc/>
    public override void WritePeaks(ReadOnlySpan<float> horizontalMS, ReadOnlySpan<float> verticalMS)
    {
        peakHorizontal.Write(writer, 0, horizontalMS.ToArray());
        if (plan.Output.HasVertical)
        {
            peakVertical.Write(writer, 0, verticalMS.ToArray());
        }

        foreach ((SnapshotSeries series, Slabs<double> dataset) in points)
        {
            WritePoints(series, dataset);
        }

        isComplete = true;
    }

    /// <summary>Closes the file, or deletes it if the run did not finish.</summary>
    public void Dispose()
    {
        if (isClosed)
        {
            return;
        }

        isClosed = true;
        bool keep = false;
        try
        {
            using (stream)
            {
                if (isComplete)
                {
                    writer.Dispose();
                }
            }

            keep = isComplete;
        }
        finally
        {
            if (!keep)
            {
                File.Delete(path);
            }
        }
    }

    private static H5Dataset Numbers(string units, IEnumerable<double> values) =>
        new(values.ToArray()) { Attributes = { ["units"] = units } };

    private static H5Group Positions(Position[] positions) => new()
    {
        ["north_m"] = Numbers("m", positions.Select(position => position.NorthM)),
        ["east_m"] = Numbers("m", positions.Select(position => position.EastM)),
        ["depth_m"] = Numbers("m", positions.Select(position => position.DepthM)),
    };

    private H5File Describe()
    {
        SimulationJob job = plan.Job;
        H5Group surface = DescribeMaps(), snapshots = [];
        var file = new H5File
        {
            ["component"] = Components.Select(component => OutputPlan.ComponentNames[component]).ToArray(),
            ["sources"] = Positions([.. job.Sources.Select(source => source.Position)]),
            [WavefieldLayout.Surface] = surface,
        };
        file.Attributes["format"] = StoredFormat.Wavefield.Name;
        file.Attributes["format_version"] = StoredFormat.Wavefield.Version;
        file.Attributes["spacing_m"] = plan.Grid.SpacingM;
        file.Attributes["time_step_s"] = plan.TimeStepS;
        file.Attributes["max_frequency_hz"] = job.MaxFrequencyHz;
        file.Attributes["rotation_deg"] = job.Region.RotationDeg;
        foreach ((SnapshotSeries series, Slabs<float> values) in plan.SnapshotSeries.Zip(frames))
        {
            H5Group group = series.IsSurface ? surface : DescribePoints(series);
            group["time_s"] = Numbers("s", Enumerable.Range(0, series.Count).Select(series.TimeS));
            group[WavefieldLayout.Dataset(job.Quantity)] = values.Dataset;
            if (!series.IsSurface)
            {
                (snapshots[series.Name], file["snapshots"]) = (group, snapshots);
            }
        }

        if (job.Receivers.Count > 0)
        {
            H5Group group = Positions([.. job.Receivers.Select(receiver => receiver.Position)]);
            group["name"] = job.Receivers.Select(receiver => receiver.Name).ToArray();
            group["time_s"] = traceTimes.Dataset;
            group[WavefieldLayout.Dataset(job.Quantity)] = traces.Dataset;
            file["traces"] = group;
        }

        return file;
    }

    private H5Group DescribeMaps()
    {
        H5Group surface = DescribePoints(plan.Output.Surface);
        surface[WavefieldLayout.PeakHorizontal] = peakHorizontal.Dataset;
        if (plan.Output.HasVertical)
        {
            surface[WavefieldLayout.PeakVertical] = peakVertical.Dataset;
        }

        if (plan.Job.ResponsePeriodsS.Count > 0)
        {
            surface.Attributes["damping_percent"] = plan.Job.ResponseDampingPercent;
            surface["period_s"] = Numbers("s", plan.Job.ResponsePeriodsS);
            foreach ((string name, var maps) in WavefieldLayout.Responses.Zip(responses))
            {
                (surface[$"{name}_m_s"], surface[$"{name}_horizontal_m_s"]) = (maps.ByComponent.Dataset, maps.Horizontal.Dataset);
            }
        }

        return surface;
    }

    private H5Group DescribePoints(SnapshotSeries series)
    {
        points[series] = new Slabs<double>("m", ("point", (int)series.Points), ("east north up", 3));
        return new H5Group
        {
            ["north_m"] = Numbers("m", series.NorthM),
            ["east_m"] = Numbers("m", series.EastM),
            ["depth_m"] = Numbers("m", series.DepthM),
            [WavefieldLayout.Points] = points[series].Dataset,
        };
    }

    /// <summary>True coordinates on right-handed axes, in the order of the values. A plane at a time bounds the memory.</summary>
    private void WritePoints(SnapshotSeries series, Slabs<double> dataset)
    {
        int count = series.NorthM.Count * series.EastM.Count;
        double[] plane = new double[3 * count];
        for (int i = 0; i < count; i++)
        {
            (plane[3 * i + 1], plane[3 * i]) =
                plan.Grid.Frame.FromGrid(series.NorthM[i / series.EastM.Count], series.EastM[i % series.EastM.Count]);
        }

        foreach ((int k, double depthM) in series.DepthM.Index())
        {
            for (int i = 0; i < count; i++)
            {
                plane[3 * i + 2] = 0 - depthM;
            }

            dataset.Write(writer, k * count, plane);
        }
    }

    /// <summary>Drops the components that the run lacks from values that come in runs of north, east and up.</summary>
    private float[] Present(ReadOnlySpan<float> values, int length)
    {
        if (Components.Count == 3)
        {
            return values.ToArray();
        }

        float[] kept = new float[values.Length / 3 * Components.Count];
        for (int run = 0; run < kept.Length / length; run++)
        {
            (int triple, int component) = Math.DivRem(run, Components.Count);
            values.Slice((3 * triple + Components[component]) * length, length).CopyTo(kept.AsSpan(run * length));
        }

        return kept;
    }
}
