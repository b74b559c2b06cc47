using System.Runtime.InteropServices;
using Jiban.Compute.Cpu;
using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Stepping;

/// <summary>The pool of a rank's material constants on a level. Blocks of cells that are alike share one entry.</summary>
internal sealed class MaterialBlocks
{
    private const int AllSlots = 12, StacksPerThread = 16;

    private readonly GridMaterial material;
    private readonly GridLevel level;
    private readonly CellBox own;
    private readonly double instantShare;

    /// <summary>For each row, Δt / spacing, or 0 for the node that the other level owns, which so stays still.</summary>
    private readonly (double Whole, double Half)[] scales;
    private readonly int firstSlot, slots, firstStiffness, stiffnesses;
    private readonly Dictionary<int, int> byHash = [];

    /// <param name="material">The medium.</param>
    /// <param name="part">The cells to pack.</param>
    /// <param name="stepS">The time step.</param>
    /// <param name="instantShare">The share of a defect that relaxes within a step.</param>
    /// <param name="descriptors">Takes where each block's material begins.</param>
    /// <param name="team">The threads that make the cells.</param>
    public MaterialBlocks(
        GridMaterial material, LevelPart part, double stepS, double instantShare, int[] descriptors, ThreadTeam team)
    {
        (this.material, level, own, this.instantShare) = (material, part.Level, part.Own, instantShare);
        (firstSlot, slots, firstStiffness, stiffnesses) = Layout(material);
        double Scale(int z, bool half) => material.Grid.LevelOf(level.FirstRow + z, half) == level ? stepS / level.SpacingM : 0;
        scales = [.. Enumerable.Range(0, level.Rows).Select(z => (Scale(z, half: false), Scale(z, half: true)))];
        int length = Length(material), stacks = own.Blocks * own.Height;
        double share = (double)part.Cells / level.Cells;
        Values.Capacity = (int)Math.Min(Array.MaxLength, (1.25 * share * material.DistinctBlocks(level) + 2) * length);
        Values.AddRange(new float[firstSlot * Block.Size]);

        // Stacks of blocks are packed on all threads, and then pooled in order, so that the pool is the same on any number.
        int batch = material.IsFlat ? 1 : Math.Min(stacks, StacksPerThread * team.Size);
        float[][] packed = [.. Enumerable.Range(0, batch).Select(_ => new float[level.Rows * length])];
        var starts = new int[level.Rows];
        for (int stack = 0; stack < stacks; stack++)
        {
            bool isNew = stack == 0 || !material.IsFlat;
            if (isNew && stack % batch == 0)
            {
                int first = stack;
                team.For(Math.Min(batch, stacks - first), i => PackStack(first + i, packed[i]));
            }

            for (int z = 0; z < level.Rows; z++)
            {
                if (isNew)
                {
                    ReadOnlySpan<float> block = packed[stack % batch].AsSpan(z * length, length);
                    starts[z] = stack > 0 && IsAt(starts[z], block) ? starts[z] : Share(block);
                }

                descriptors[(stack + z * stacks) * Descriptor.Length + Descriptor.Material] = starts[z] - firstSlot * Block.Size;
            }
        }
    }

    public List<float> Values { get; } = [];

    /// <summary>The values in one entry.</summary>
    public static int Length(GridMaterial material) => (Layout(material).Slots + Layout(material).Defects) * Block.Size;

    /// <summary>The stretch of <see cref="Material"/> that the motion needs, and of that the stiffnesses with a defect.</summary>
    private static (int First, int Slots, int FirstStiffness, int Defects) Layout(GridMaterial material)
    {
        int lossy = material.Attenuation.Mechanisms.Count > 0 ? 1 : 0;
        return material.Grid.Motion switch
        {
            Motion.PSv => (0, 6, 2, 4 * lossy),
            Motion.Sh => (9, 3, 9, 2 * lossy),
            _ => (0, AllSlots, 2, 9 * lossy),
        };
    }

    /// <summary>Writes the blocks of all rows at one place.</summary>
    private void PackStack(int stack, float[] blocks)
    {
        (int y, int block) = Math.DivRem(stack, own.Blocks);
        int length = blocks.Length / level.Rows;
        for (int lane = 0; lane < Block.Size; lane++)
        {
            ReadOnlySpan<CellMaterial> cells = material.Column(level, own.X0 + block * Block.Size + lane, own.Y0 + y);
            for (int z = 0; z < level.Rows; z++)
            {
                Pack(cells[z], scales[z].Whole, scales[z].Half, blocks.AsSpan(z * length + lane));
            }
        }
    }

    /// <summary>Writes one lane.</summary>
    private void Pack(in CellMaterial cell, double whole, double half, Span<float> lane)
    {
        (Stiffness u, Stiffness r) = (cell.Unrelaxed, cell.Relaxed);
        (double x, double y, double z) = (1 / cell.Density.X, 1 / cell.Density.Y, 1 / cell.Density.Z);
        ReadOnlySpan<double> unrelaxed = [x, z, u.C11, u.C33, u.C13, u.C55, u.C22, u.C12, u.C23, u.C44, u.C66, y];
        ReadOnlySpan<double> relaxed = [x, z, r.C11, r.C33, r.C13, r.C55, r.C22, r.C12, r.C23, r.C44, r.C66, y];
        for (int slot = firstSlot; slot < firstSlot + slots; slot++)
        {
            double scale = slot * Block.Size is Material.BuoyancyZ or Material.C44 or Material.C55 ? half : whole;
            double defect = unrelaxed[slot] - relaxed[slot];
            lane[(slot - firstSlot) * Block.Size] = (float)(scale * (unrelaxed[slot] - instantShare * defect));
            if (slot >= firstStiffness && slot < firstStiffness + stiffnesses)
            {
                lane[(slots + slot - firstStiffness) * Block.Size] = (float)(scale * defect);
            }
        }
    }

    private bool IsAt(int start, ReadOnlySpan<float> block) =>
        MemoryMarshal.AsBytes(block)
            .SequenceEqual(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(Values).Slice(start, block.Length)));

    /// <summary>Where a block lies in the pool, once it is there.</summary>
    private int Share(ReadOnlySpan<float> block)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(block));
        ref int start = ref CollectionsMarshal.GetValueRefOrAddDefault(byHash, hash.ToHashCode(), out bool isKnown);
        if (!isKnown || !IsAt(start, block))
        {
            start = Values.Count;
            Values.AddRange(block);
        }

        return start;
    }
}
