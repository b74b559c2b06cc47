using System.Runtime.CompilerServices;
using Jiban.Kernels.Lanes;

namespace Jiban.Kernels.Kriging;

/// <summary>Fills the factors of each set by Cholesky's method. A set whose pivot is lost to rounding gets a nugget.</summary>
internal struct KrigingFactor<TField> : IKernel
    where TField : struct, IField
{
    /// <summary>The least share of the sill that is added as a nugget when the points all but determine each other.</summary>
    public const double SteadyingNugget = 1e-6;

    private const double LeastPivot = 1e-8;

    public required KrigingSystems<TField> Systems;

    [MethodImpl(Compile.Optimize)]
    public readonly void Run<T>(int x, int y, int z)
        where T : struct, ILane<T>
    {
        int start = Systems.FactorsOf(x), step = Systems.Stride;
        T nugget = 0;
        for (int lost = 1; lost != 0;)
        {
            T fails = Factorise(x, start, nugget) < LeastPivot;
            lost = T.Any(fails) ? 1 : 0;
            nugget = T.Select(fails, T.Max(SteadyingNugget, 10 * nugget), nugget);
        }

        int ones = start + Systems.Ones * step, residuals = start + Systems.Residuals * step;
        T first = Systems.Member<T>(x, 2 * Systems.Size), onesSquared = 0, overlap = 0;
        for (int i = 0; i < Systems.Size; i++)
        {
            T one = Systems.Substitute<T>(start, i, 1, Systems.Factors, ones, step);
            T value = Systems.Member<T>(x, 2 * Systems.Size + i) - first;
            value = Systems.Substitute(start, i, value, Systems.Factors, residuals, step);
            Systems.Factors.Store(ones + i * step, one);
            Systems.Factors.Store(residuals + i * step, value);
            onesSquared = T.Fma(one, one, onesSquared);
            overlap = T.Fma(one, value, overlap);
        }

        T offset = overlap / onesSquared;
        for (int i = 0; i < Systems.Size; i++)
        {
            int at = residuals + i * step;
            Systems.Factors.Store(at, Systems.Factors.Load<T>(at) - offset * Systems.Factors.Load<T>(ones + i * step));
        }

        Systems.Factors.Store(start + Systems.Mean * step, first + offset);
        Systems.Factors.Store(start + Systems.OnesSquared * step, onesSquared);
        Systems.Factors.Store(start + Systems.Nugget * step, nugget);
    }

    /// <summary>Gives the least pivot. After a lost one the rest are kept finite, and mean nothing.</summary>
    [MethodImpl(Compile.Inline)]
    private readonly T Factorise<T>(int lane, int start, T nugget)
        where T : struct, ILane<T>
    {
        T least = 1;
        for (int i = 0; i < Systems.Size; i++)
        {
            int row = start + KrigingSystems<TField>.Row(i) * Systems.Stride;
            T x = Systems.Member<T>(lane, i), y = Systems.Member<T>(lane, Systems.Size + i), pivot = 1 + nugget;
            for (int j = 0; j < i; j++)
            {
                T correlation = Systems.Correlation(Systems.Squared(lane, j, x, y));
                T entry = Systems.Substitute(start, j, correlation, Systems.Factors, row, Systems.Stride);
                Systems.Factors.Store(row + j * Systems.Stride, entry);
                pivot -= entry * entry;
            }

            least = T.Min(least, pivot);
            Systems.Factors.Store(row + i * Systems.Stride, T.Select(least < LeastPivot, 0, 1 / T.Sqrt(T.Abs(pivot))));
        }

        return least;
    }
}
