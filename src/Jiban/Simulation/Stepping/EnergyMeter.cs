using Jiban.Compute;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Stepping;

/// <summary>Kinetic energy, up to a constant factor, and the column of the finest level over which most of it lies.</summary>
internal readonly record struct KineticEnergy(double Total, int X, int Y);

/// <summary>
/// Measures kinetic energy over all ranks. It decides when the absorber is strengthened, so it must not depend on how the grid
/// is cut: columns are summed exactly, as whole numbers in a bin for each binary exponent.
/// </summary>
internal sealed class EnergyMeter(Subdomain domain, LevelSweeps[] levels)
{
    private const int Exponents = 256, MantissaBits = 23, Bias = 127;

    private readonly DeviceBuffer<float> columns = domain.Buffers.Zeros((int)levels.Max(level => level.Part.Own.Columns));
    private readonly float[] columnsOnHost = new float[levels.Max(level => level.Part.Own.Columns)];

    /// <summary>Collective.</summary>
    public KineticEnergy Measure()
    {
        var bins = new long[Exponents];
        (float Sum, int Y, int X) most = default;
        foreach (LevelSweeps sweeps in levels)
        {
            // The kernel's buoyancy is over the spacing, which gives one power of a cell's size.
            (int scale, CellBox own) = (sweeps.Part.Level.Scale, sweeps.Part.Own);
            int scaleY = domain.Plan.Grid.Is3D ? scale : 1;
            ReadOnlySpan<float> sums = SumColumns(sweeps);
            for (int i = 0; i < sums.Length; i++)
            {
                int bits = BitConverter.SingleToInt32Bits(sums[i]), exponent = (bits >> MantissaBits) & (Exponents - 1);
                long mantissa = exponent == 0 ? 0 : (bits & ((1 << MantissaBits) - 1)) | (1 << MantissaBits);
                bins[exponent] += mantissa * scale * scaleY;
                if (sums[i] >= most.Sum
                    && (sums[i], (own.Y0 + i / own.Width) * scaleY, (own.X0 + i % own.Width) * scale) is var here
                    && here.CompareTo(most) > 0)
                {
                    most = here;
                }
            }
        }

        long[] all = domain.Ranks.AllGather(bins);
        most = domain.Ranks.AllGather(most).Max();
        bins = new long[Exponents];
        for (int i = 0; i < all.Length; i++)
        {
            bins[i % Exponents] += all[i];
        }

        double total = bins[^1] > 0 ? double.NaN : bins.Select((sum, e) => Math.ScaleB(sum, e - Bias - MantissaBits)).Sum();
        return new KineticEnergy(total, most.X, most.Y);
    }

    private Span<float> SumColumns(LevelSweeps sweeps)
    {
        WaveGrid grid = domain.Plan.Grid;
        var kernel = new EnergyKernel<Field>
        {
            Vx = domain.Fields.Vx,
            Vy = domain.Fields.Vy,
            Vz = domain.Fields.Vz,
            Columns = columns.Field,
            Mesh = sweeps.Mesh,
            CellsZ = sweeps.Part.Level.Rows,
            InPlane = grid.Has(Component.Vx) ? 1 : 0,
            AntiPlane = grid.Has(Component.Vy) ? 1 : 0,
        };
        var extent = new Extent(sweeps.Part.Own.Width, sweeps.Part.Own.Height);
        domain.Device.Launch(kernel, extent);
        Span<float> sums = columnsOnHost.AsSpan(0, (int)extent.Points);
        columns.Download(sums);
        return sums;
    }
}
