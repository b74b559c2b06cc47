using Jiban.Compute;
using Jiban.Kernels.Waves;
using Jiban.Simulation;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Verification;

/// <summary>Packs the edges of one part of a grid, and unpacks them into its margins.</summary>
internal sealed class HaloCheck : IDeviceCheck
{
    public string Name => "halos";

    public double Tolerance => 0;

    public IEnumerable<double[]> Run(Device device)
    {
        var grid = new WaveGrid(new Region { SpacingM = 1, NorthM = (0, 10), EastM = (0, 4), DepthM = 4 });
        GridPart part = GridPart.Whole(grid);
        using var buffers = new BufferSet(device);
        DeviceBuffer<float> field =
            buffers.Keep(device.Allocate<float>([.. Enumerable.Range(0, (int)part.FieldLength).Select(i => (float)i)]));
        var need = new HaloNeed(Component.Vy, grid.Levels[0], 1, 5, 0, 0);
        HaloPack PackFrom(int y) => new(
            buffers, part, new() { Vy = field.Field },
            [new(1, need, new(0, 32, y, y + 2)), new(1, need, new(5, 8, y + 2, y + 6))]);

        (HaloPack sent, HaloPack received) = (PackFrom(0), PackFrom(10));
        sent.Pack();
        sent.Values.CopyTo(received.Values, 0);
        received.Unpack();
        return [Array.ConvertAll(sent.Values, value => (double)value), Array.ConvertAll(field.ToArray(), value => (double)value)];
    }
}
