using Jiban.Compute;
using Jiban.Kernels.Lanes;
using Jiban.Runs;

namespace Jiban.Simulation.Parts;

/// <summary>
/// A device buffer in a checkpoint. NAME/box holds the columns that a rank wrote, and NAME/PLANE their blocks, by y and then x.
/// Blocks are alike however the grid is cut, so any number of ranks can read their own from the parts that overlap them.
/// </summary>
/// <param name="Name">Part of the stored format.</param>
/// <param name="Buffer">The values.</param>
/// <param name="Own">The columns to write.</param>
/// <param name="Stored">The columns to read: those and their margins.</param>
/// <param name="Planes">Rows of the grid, or maps.</param>
internal sealed record StateArray(string Name, DeviceBuffer<float> Buffer, CellBox Own, CellBox Stored, int Planes)
{
    /// <summary>Where the first stored block of a line lies in the buffer, by y and plane. The others follow it.</summary>
    public required Func<int, int, int> RowStart { get; init; }

    /// <summary>The values in any block of the whole grid, by its number along x, y and plane.</summary>
    public required Func<int, int, int, int> BlockLength { get; init; }

    public void Save(IStateWriter writer)
    {
        writer.Write<int>($"{Name}/box", [Own.X0, Own.X1, Own.Y0, Own.Y1]);
        float[] values = [];
        for (int plane = 0; plane < Planes && !Own.IsEmpty; plane++)
        {
            int first = Fit(ref values, plane, out int length), kept = 0;
            Buffer.Download(values.AsSpan(0, length), first);
            for (int y = Own.Y0; y < Own.Y1; y++)
            {
                int count = Length(Own.X0, Own.X1, y, plane);
                Array.Copy(values, Start(Own.X0, y, plane) - first, values, kept, count);
                kept += count;
            }

            writer.Write<float>($"{Name}/{plane}", values.AsSpan(0, kept));
        }
    }

    public void Restore(IReadOnlyList<IStateReader> parts)
    {
        (IStateReader Part, CellBox Box)[] overlapping =
        [
            .. from part in parts
               let bounds = part.Read<int>($"{Name}/box")
               let box = new CellBox(bounds[0], bounds[1], bounds[2], bounds[3])
               where !box.Within(Stored).IsEmpty
               select (part, box),
        ];
        Require(overlapping.Sum(one => one.Box.Within(Stored).Columns) == Stored.Columns);
        float[] values = [];
        for (int plane = 0; plane < Planes && !Stored.IsEmpty; plane++)
        {
            int first = Fit(ref values, plane, out int length);
            Array.Clear(values);
            foreach ((IStateReader part, CellBox box) in overlapping)
            {
                Place(part.Read<float>($"{Name}/{plane}"), box, plane, values, first);
            }

            Buffer.Upload(values.AsSpan(0, length), first);
        }
    }

    private void Place(float[] saved, CellBox box, int plane, float[] values, int first)
    {
        (CellBox shared, int at) = (box.Within(Stored), 0);
        for (int y = box.Y0; y < box.Y1; y++)
        {
            int line = Length(box.X0, box.X1, y, plane);
            Require(at + line <= saved.Length);
            if (y >= shared.Y0 && y < shared.Y1)
            {
                Array.Copy(
                    saved, at + Length(box.X0, shared.X0, y, plane), values, Start(shared.X0, y, plane) - first,
                    Length(shared.X0, shared.X1, y, plane));
            }

            at += line;
        }

        Require(at == saved.Length);
    }

    /// <summary>Makes room for a stored plane, and says where it starts in the buffer.</summary>
    private int Fit(ref float[] values, int plane, out int length)
    {
        int first = RowStart(Stored.Y0, plane);
        length = Start(Stored.X1, Stored.Y1 - 1, plane) - first;
        values = values.Length < length ? new float[length] : values;
        return first;
    }

    private int Start(int x, int y, int plane) => RowStart(y, plane) + Length(Stored.X0, x, y, plane);

    private int Length(int fromX, int toX, int y, int plane)
    {
        int length = 0;
        for (int block = fromX / Block.Size; block < toX / Block.Size; block++)
        {
            length += BlockLength(block, y, plane);
        }

        return length;
    }

    private void Require(bool fits)
    {
        if (!fits)
        {
            throw new InputException(
                $"the checkpoint's {Name} does not fit this job's grid: run without --resume to start again");
        }
    }
}
