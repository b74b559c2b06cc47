using Jiban.Compute;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Stepping;

/// <summary>Kinetic energy, up to a constant factor, and the column of the finest level over which most of it lies.</summary>
internal readonly record struct KineticEnergy(double Total, int X, int Y);

/// <summary>The wavefield on a device, and the leapfrog step that advances it.</summary>
internal sealed class Propagator
{
    private readonly Device device;
    private readonly WaveGrid grid;
    private readonly AbsorbingLayer absorber;
    private readonly LevelSweeps[] levels;
    private readonly Junction? junction;
    private readonly Action[] frictions;
    private readonly DeviceBuffer<float> columns;
    private readonly float[] columnsOnHost;

    public Propagator(BufferSet buffers, SimulationPlan plan)
    {
        (device, grid, absorber) = (buffers.Device, plan.Grid, plan.Absorber);
        Field New(Component component) => grid.Has(component) ? buffers.Zeros((int)grid.FieldLength).Field : default;
        Fields = new Wavefield<Field>
        {
            Vx = New(Component.Vx),
            Vy = New(Component.Vy),
            Vz = New(Component.Vz),
            Sxx = New(Component.Sxx),
            Syy = New(Component.Syy),
            Szz = New(Component.Szz),
            Sxy = New(Component.Sxy),
            Sxz = New(Component.Sxz),
            Syz = New(Component.Syz),
        };
        levels = [.. grid.Levels.Select(level => LevelSweeps.Create(buffers, plan, level, Fields))];
        SetAbsorber(reinforcements: 0);
        junction = levels.Length > 1 ? new Junction(buffers, grid, Fields) : null;
        frictions = [.. grid.Levels.Select(level => Friction(buffers, level))];
        columns = buffers.Zeros(grid.X.Cells * grid.Y.Cells);
        columnsOnHost = new float[columns.Length];
    }

    public Wavefield<Field> Fields { get; }

    public void SetAbsorber(int reinforcements) => Array.ForEach(levels, level => level.SetAbsorber(absorber, reinforcements));

    /// <summary>Takes stress to half a step after the velocity's time, and then velocity a whole step on.</summary>
    public void Step()
    {
        // The fine level needs only the coarse one's stress, so it can do both halves at once.
        LevelSweeps? coarse = junction is null ? null : levels[1];
        junction?.PassVelocities();
        coarse?.AdvanceStress();
        junction?.PassStressesUp();
        levels[0].Advance();
        junction?.PassStressesDown();
        coarse?.AdvanceVelocity();
    }

    public void ApplyFriction() => Array.ForEach(frictions, launch => launch());

    public KineticEnergy MeasureEnergy()
    {
        (double total, double most, int x, int y) = (0, 0, 0, 0);
        foreach (LevelSweeps sweeps in levels)
        {
            // The kernel's buoyancy is over the spacing, which gives one power of a cell's size.
            GridLevel level = sweeps.Level;
            int scaleY = grid.Is3D ? level.Scale : 1;
            ReadOnlySpan<float> sums = SumColumns(sweeps);
            for (int i = 0; i < sums.Length; i++)
            {
                total += (double)sums[i] * level.Scale * scaleY;
                if (sums[i] > most)
                {
                    (most, x, y) = (sums[i], i % level.X.Cells * level.Scale, i / level.X.Cells * scaleY);
                }
            }
        }

        return new KineticEnergy(total, x, y);
    }

    private Action Friction(BufferSet buffers, GridLevel level)
    {
        var kernel = new FrictionKernel<Field>
        {
            KeptX = buffers.Constants(absorber.Kept(level, 0, 0, level.X.Cells)),
            KeptY = buffers.Constants(absorber.Kept(level, 1, 0, level.Y.Cells)),
            KeptZ = buffers.Constants(absorber.Kept(level, 2, level.FirstRow, level.Rows)),
            Origin = level.Index(0, 0, level.FirstRow),
            StrideY = level.StrideY,
            StrideZ = level.StrideZ,
        };
        return () =>
        {
            foreach (Component component in grid.Components.Where(Staggering.IsVelocity))
            {
                device.Launch(kernel with { Velocity = Fields.Of(component) }, new Extent(level.X.Cells, level.Y.Cells, level.Rows));
            }
        };
    }

    private Span<float> SumColumns(LevelSweeps sweeps)
    {
        var kernel = new EnergyKernel<Field>
        {
            Vx = Fields.Vx,
            Vy = Fields.Vy,
            Vz = Fields.Vz,
            Columns = columns.Field,
            Mesh = sweeps.Mesh,
            CellsZ = sweeps.Level.Rows,
            InPlane = grid.Has(Component.Vx) ? 1 : 0,
            AntiPlane = grid.Has(Component.Vy) ? 1 : 0,
        };
        var extent = new Extent(sweeps.Level.X.Cells, sweeps.Level.Y.Cells);
        device.Launch(kernel, extent);
        Span<float> sums = columnsOnHost.AsSpan(0, (int)extent.Points);
        columns.Download(sums);
        return sums;
    }
}
