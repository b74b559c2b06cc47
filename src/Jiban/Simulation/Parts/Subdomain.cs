using Jiban.Compute;
using Jiban.Compute.Ranks;
using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Parts;

/// <summary>
/// One rank's share of a run, on its device: the wavefield, and a list of all else that a checkpoint must keep.
/// </summary>
internal sealed class Subdomain
{
    /// <summary>A source further from a part than this, in fine cells, touches nothing that the part reads.</summary>
    public const int SourceMargin = 24;

    public Subdomain(BufferSet buffers, SimulationPlan plan, RankGroup ranks)
    {
        (Buffers, Plan, Ranks, Part) = (buffers, plan, ranks, new GridSplit(plan.Grid, ranks.Count)[ranks.Index]);
        CellBox near = Part.Levels[0].Own.Grown(SourceMargin + 8, SourceMargin + 8);
        Material = ranks.Count == 1 ? plan.Material : plan.Material.Within((near.X0, near.X1), (near.Y0, near.Y1));
        Fields = new Wavefield<Field>
        {
            Vx = NewField(Component.Vx),
            Vy = NewField(Component.Vy),
            Vz = NewField(Component.Vz),
            Sxx = NewField(Component.Sxx),
            Syy = NewField(Component.Syy),
            Szz = NewField(Component.Szz),
            Sxy = NewField(Component.Sxy),
            Sxz = NewField(Component.Sxz),
            Syz = NewField(Component.Syz),
        };
    }

    public BufferSet Buffers { get; }

    public Device Device => Buffers.Device;

    public SimulationPlan Plan { get; }

    public RankGroup Ranks { get; }

    public GridPart Part { get; }

    /// <summary>The plan's material, made only for this part.</summary>
    public GridMaterial Material { get; }

    public Wavefield<Field> Fields { get; }

    public List<StateArray> State { get; } = [];

    /// <summary>A new buffer of state, with so many values for each column in each plane, blocked and without margins.</summary>
    public DeviceBuffer<float> NewState(string name, CellBox box, int planes, int slots)
    {
        DeviceBuffer<float> buffer = Buffers.Zeros((int)(box.Columns * planes * slots));
        State.Add(new StateArray(name, buffer, box, box, planes)
        {
            RowStart = (y, plane) => (plane * box.Height + y - box.Y0) * box.Width * slots,
            BlockLength = (_, _, _) => slots * Block.Size,
        });
        return buffer;
    }

    /// <summary>Lists as state some rows of a buffer that is laid out like a field from an index on.</summary>
    public void KeepRows(string name, DeviceBuffer<float> buffer, LevelPart level, int firstRow, int rows, int firstIndex = 0) =>
        State.Add(new StateArray($"{level.Level.Name}/{name}", buffer, level.Own, level.Stored, rows)
        {
            RowStart = (y, plane) => level.Index(level.Stored.X0, y, firstRow + plane) - firstIndex,
            BlockLength = (_, _, _) => Block.Size,
        });

    private Field NewField(Component component)
    {
        if (!Plan.Grid.Has(component))
        {
            return default;
        }

        DeviceBuffer<float> buffer = Buffers.Zeros((int)Part.FieldLength);
        foreach (LevelPart level in Part.Levels)
        {
            KeepRows($"{component}", buffer, level, level.Level.FirstRow, level.Level.Rows);
        }

        return buffer.Field;
    }
}
