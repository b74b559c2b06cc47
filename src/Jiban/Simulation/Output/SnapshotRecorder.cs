using Jiban.Compute;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;

namespace Jiban.Simulation.Output;

/// <summary>Gathers one series of snapshots on a device, so that only its own points are copied to the host.</summary>
internal sealed class SnapshotRecorder
{
    private readonly Device device;
    private readonly GatherKernel<Field> kernel;
    private readonly Extent extent;
    private readonly PointShare share;
    private readonly int planes;
    private readonly DeviceBuffer<float> values;
    private readonly float[] valuesOnHost;

    /// <param name="domain">The rank.</param>
    /// <param name="series">The points.</param>
    /// <param name="fields">The quantity, in the place of each velocity.</param>
    /// <param name="firstIndex">The index on the grid of the first value in those fields.</param>
    public SnapshotRecorder(Subdomain domain, SnapshotSeries series, Wavefield<Field> fields, int firstIndex)
    {
        (device, BufferSet buffers, SimulationPlan plan) = (domain.Device, domain.Buffers, domain.Plan);
        CellBox held = domain.Part.PointsHeld(series.NorthM, series.EastM);
        share = new PointShare(domain.Ranks, held, series.NorthM.Count, series.EastM.Count);
        extent = new Extent(held.Width, held.Height, series.DepthM.Count);
        List<int> components = [.. plan.Output.Components];
        (int points, planes) = ((int)extent.Points, components.Count * extent.Z);
        values = buffers.Zeros(components.Count * points);
        valuesOnHost = new float[components.Count * points];
        var tables = new GatherTables(domain, series, held, firstIndex);
        kernel = new GatherKernel<Field>
        {
            X = fields.Vx,
            Y = fields.Vy,
            Z = fields.Vz,
            RowStarts = buffers.Constants(tables.RowStarts),
            Rows = buffers.Constants(tables.Rows),
            RowWeights = buffers.Constants(tables.RowWeights),
            TapStarts = buffers.Constants(tables.TapStarts),
            TapOffsets = buffers.Constants(tables.TapOffsets),
            TapWeights = buffers.Constants(tables.TapWeights),
            Values = values.Field,
            North = components.IndexOf(0) * points,
            East = components.IndexOf(1) * points,
            Up = components.IndexOf(2) * points,
            CountX = extent.X,
            CountY = extent.Y,
            Cos = (float)plan.Grid.Frame.Cos,
            Sin = (float)plan.Grid.Frame.Sin,
        };
    }

    /// <summary>Reads this rank's points from the fields as they are, and says whether all are finite.</summary>
    public bool Take()
    {
        device.Launch(kernel, extent);
        values.Download(valuesOnHost);
        return ResultWriter.AreFinite(valuesOnHost);
    }

    /// <summary>
    /// Collective. On the root, what all ranks took, by component, depth, north and east. Valid until the next.
    /// </summary>
    public Span<float> Collect() => share.Collect(valuesOnHost, planes);
}
