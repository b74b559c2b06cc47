using System.Runtime.CompilerServices;
using Jiban.Kernels.Lanes;

namespace Jiban.Kernels.Kriging;

/// <summary>Estimates at one target in each lane, from factors that <see cref="KrigingFactor{TField}"/> filled.</summary>
internal struct KrigingEstimate<TField> : IKernel
    where TField : struct, IField
{
    public required KrigingSystems<TField> Systems;

    /// <summary>Every lane's x, then its y.</summary>
    public required TField Targets;

    /// <summary>Room for each lane's y.</summary>
    public required TField Weights;

    /// <summary>Every lane's estimate, then its variance over the sill, then the nugget that its set needed.</summary>
    public required TField Results;

    public required int Lanes;

    /// <summary>1 if each target is a member, to be predicted by the others from the diagonal of the inverse system.</summary>
    public required int LeavesOut;

    [MethodImpl(Compile.Optimize)]
    public readonly void Run<T>(int x, int y, int z)
        where T : struct, ILane<T>
    {
        int start = Systems.FactorsOf(x), weights = Block.Origin(x, Systems.Size);
        T targetX = Targets.Load<T>(x), targetY = Targets.Load<T>(Lanes + x);
        T squares = 0, overlap = 0, sum = 0, nearest = 1, measured = 0;
        for (int i = 0; i < Systems.Size; i++)
        {
            T squared = Systems.Squared(x, i, targetX, targetY);
            T entry = LeavesOut == 0 ? Systems.Correlation(squared) : T.Select(squared > 0, 0, 1);
            T weight = Systems.Substitute(start, i, entry, Weights, weights, Block.Size);
            Weights.Store(weights + i * Block.Size, weight);
            squares = T.Fma(weight, weight, squares);
            overlap = T.Fma(weight, Systems.Factor<T>(start, Systems.Ones + i), overlap);
            sum = T.Fma(weight, Systems.Factor<T>(start, Systems.Residuals + i), sum);
            nearest = T.Min(nearest, squared);
            measured = T.Select(squared > 0, measured, Systems.Member<T>(x, 2 * Systems.Size + i));
        }

        T onesSquared = Systems.Factor<T>(start, Systems.OnesSquared), value, variance;
        if (LeavesOut == 0)
        {
            value = T.Select(nearest > 0, Systems.Factor<T>(start, Systems.Mean) + sum, measured);
            variance = T.Select(nearest > 0, T.Max(1 - squares + (1 - overlap) * (1 - overlap) / onesSquared, 0), 0);
        }
        else
        {
            variance = 1 / (squares - overlap * overlap / onesSquared);
            value = measured - sum * variance;
        }

        Results.Store(x, value);
        Results.Store(Lanes + x, variance);
        Results.Store(2 * Lanes + x, Systems.Factor<T>(start, Systems.Nugget));
    }
}
