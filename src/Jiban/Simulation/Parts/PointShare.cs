using Jiban.Compute.Ranks;

namespace Jiban.Simulation.Parts;

/// <summary>
/// The points of a map or snapshot that each rank holds, which the root puts together. Making one is collective.
/// </summary>
/// <param name="ranks">The ranks.</param>
/// <param name="own">This rank's points, by their places along x and y.</param>
/// <param name="countX">All points along x.</param>
/// <param name="countY">All points along y.</param>
internal sealed class PointShare(RankGroup ranks, CellBox own, int countX, int countY)
{
    private readonly CellBox[] boxes = [.. ranks.Gather([own]).Select(box => box[0])];
    private float[] whole = [];

    /// <summary>
    /// Collective. Values are by plane, x and y, the last fastest. Empty but on the root, and valid until the next.
    /// </summary>
    public Span<float> Collect(float[] values, int planes)
    {
        if (ranks.Count == 1)
        {
            return values;
        }

        if (!ranks.IsRoot)
        {
            ranks.Wait(ranks.Send<float>(0, values));
            return [];
        }

        whole = whole.Length == planes * countX * countY ? whole : new float[planes * countX * countY];
        foreach ((int rank, CellBox box) in boxes.Index())
        {
            float[] part = rank == 0 ? values : new float[planes * box.Columns];
            if (rank > 0)
            {
                ranks.Wait(ranks.Receive<float>(rank, part));
            }

            for (int line = 0; line < planes * box.Width; line++)
            {
                (int plane, int x) = Math.DivRem(line, box.Width);
                Array.Copy(part, line * box.Height, whole, (plane * countX + box.X0 + x) * countY + box.Y0, box.Height);
            }
        }

        return whole;
    }
}
