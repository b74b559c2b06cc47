using Jiban.Kernels.Lanes;
using Jiban.Simulation.Parts;

namespace Jiban.Simulation.Scheme;

/// <summary>Which axes the absorber damps where in a level, as bits 0 to 2 for x to z.</summary>
/// <param name="Blocks">By the sides across x, for each block of a row.</param>
/// <param name="Y">By the sides across y.</param>
/// <param name="Rows">By the bottom.</param>
/// <param name="GuideRows">In so many of the level's rows, any damping is of every axis.</param>
/// <param name="All">Every axis that the run has.</param>
internal sealed record DampedAxes(int[] Blocks, int[] Y, int[] Rows, int GuideRows, int All)
{
    public int Of(int block, int y, int z) => Join(Blocks[block] | Y[y], z);

    /// <summary>The same for some whole blocks of columns, counted from their first.</summary>
    public DampedAxes Within(CellBox box) =>
        this with { Blocks = Blocks[(box.X0 / Block.Size)..(box.X1 / Block.Size)], Y = Y[box.Y0..box.Y1] };

    /// <summary>How many blocks are damped, and how many axes they damp in all.</summary>
    public (long Blocks, long Axes) Count()
    {
        var kinds = (
            from x in Blocks.CountBy(axes => axes)
            from y in Y.CountBy(axes => axes)
            from z in Enumerable.Range(0, Rows.Length)
            select (Blocks: (long)x.Value * y.Value, Axes: int.PopCount(Join(x.Key | y.Key, z)))).ToList();
        return (kinds.Where(kind => kind.Axes > 0).Sum(kind => kind.Blocks), kinds.Sum(kind => kind.Blocks * kind.Axes));
    }

    private int Join(int sides, int z) => (sides | Rows[z]) is > 0 and int axes ? z < GuideRows ? All : axes : 0;
}
