namespace Jiban.Earth;

/// <summary>A box of a volume's nodes, listed by north, east and depth. An array of one number stands for all of them.</summary>
internal sealed class VolumeValues(float[] vpMS, float[] vsMS, float[] densityKgM3, float[]? qp, float[]? qs)
{
    public Solid this[int at] => new(Of(vpMS, at), Of(vsMS, at), Of(densityKgM3, at), Of(qp, at), Of(qs, at));

    /// <summary>The lowest Q at each depth.</summary>
    /// <param name="columns">How many the box has.</param>
    /// <param name="depthsM">Those of a column's nodes.</param>
    /// <param name="describe">Names a column in messages.</param>
    /// <exception cref="InputException">A solid is impossible.</exception>
    public double[] Check(int columns, double[] depthsM, Func<int, string> describe)
    {
        double[] lowestQ = [.. depthsM.Select(_ => double.PositiveInfinity)];
        for (int column = 0, at = 0; column < columns; column++)
        {
            for (int k = 0; k < depthsM.Length; k++)
            {
                Solid solid = this[at++];
                lowestQ[k] = solid.Fault is { } fault
                    ? throw new InputException($"at {describe(column)}, depth_m {depthsM[k]}: {fault}")
                    : Math.Min(lowestQ[k], solid.LowestQ);
            }
        }

        return lowestQ;
    }

    private static float Of(float[]? values, int at) => values?[values.Length == 1 ? 0 : at] ?? float.PositiveInfinity;
}
