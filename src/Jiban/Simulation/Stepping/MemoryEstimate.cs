using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.PlaneWaves;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Stepping;

/// <summary>What a rank will allocate on its device, found without allocating it.</summary>
internal static class MemoryEstimate
{
    /// <returns>All bytes, and the values in the longest buffer.</returns>
    public static (long Bytes, long LongestBuffer) Of(SimulationPlan plan, GridPart part)
    {
        WaveGrid grid = plan.Grid;
        (int normal, int shear) = LevelSweeps.Stresses(grid.Motion);
        long values = grid.Components.Count() * part.FieldLength, longest = part.FieldLength;
        foreach (LevelPart level in part.Levels)
        {
            DampedAxes damped = plan.Absorber.Damped(level.Level).Within(level.Own);
            (long dampedBlocks, long axes) = damped.Count();
            long profiles = new[] { damped.Blocks, damped.Y, damped.Rows }
                .Aggregate(1L, (product, along) => product * (along.Count(bits => bits > 0) + (along == damped.Rows ? 2 : 1)));
            long blocks = level.Cells / Block.Size, memory = plan.Memory.PerCell * level.Cells;
            long state = axes * AbsorberBlocks.StatesPerAxis(grid.Motion);

            // One part may hold most of the blocks that differ.
            long materials = Math.Min(blocks, plan.DistinctBlocks(level.Level)) * MaterialBlocks.Length(plan.Material);
            values += (normal + shear) * memory + 2 * state + materials
                + (blocks + 1) * Descriptor.Length + (dampedBlocks + 1) * Damping.Length + profiles * Profile.Length;
            longest = new[] { longest, Math.Max(normal, shear) * memory, state, materials }.Max();
        }

        const long StencilNodes = PointStencil.Points * PointStencil.Points * PointStencil.Points;
        (long recorded, long longestRecorded) = plan.Output.Memory(part, plan.Material.IsFlat);
        values += recorded + part.Levels[0].Own.Columns + 2 * HaloNeed.SentEachStep(part).Values;
        values += new PointDrive(plan, part).PeakValues();
        values += plan.Job.Receivers.Count(receiver => part.Holds(receiver.Position))
            * 3 * (2 * StencilNodes + TimeLoop.BatchSteps);
        foreach (IncidentWave wave in plan.PlaneWaves)
        {
            (long all, long table) = PlaneWaveDrive.MostValues(wave);
            (values, longest) = (values + all, Math.Max(longest, table));
        }

        return (values * sizeof(float), Math.Max(longest, longestRecorded));
    }
}
