using System.Runtime.CompilerServices;
using Jiban.Kernels.Lanes;

namespace Jiban.Kernels.Kriging;

/// <summary>
/// Ordinary kriging from sets of points. With a set's correlations C = L Lᵀ, u = L⁻¹1, and y = L⁻¹c for a target's correlations
/// c, the mean is m = u·L⁻¹z / u·u, the estimate m + y·L⁻¹(z − m), and the variance over the sill 1 − y·y + (1 − u·y)² / u·u.
/// Each lane has its own set, stored by blocks of lanes, or all share one.
/// </summary>
internal struct KrigingSystems<TField>
    where TField : struct, IField
{
    /// <summary>Each set's x and y in ranges, then its values.</summary>
    public required TField Members;

    /// <summary>Each set's L by rows with the diagonal inverted, then u, L⁻¹(z − m), m, u·u and the nugget added.</summary>
    public required TField Factors;

    /// <summary>One number: the partial sill over the sill.</summary>
    public required TField Structured;

    public required int Size, Shape;

    /// <summary>The distance between a set's entries: a block, or 1 for a shared set.</summary>
    public required int Stride;

    public readonly int Ones => Row(Size);

    public readonly int Residuals => Ones + Size;

    public readonly int Mean => Residuals + Size;

    public readonly int OnesSquared => Mean + 1;

    public readonly int Nugget => Mean + 2;

    public readonly int FactorLength => Mean + 3;

    [MethodImpl(Compile.Inline)]
    public static int Row(int i) => i * (i + 1) / 2;

    [MethodImpl(Compile.Inline)]
    public readonly T Member<T>(int lane, int entry)
        where T : struct, ILane<T> =>
        Stride == 1 ? Members.Broadcast<T>(entry) : Members.Load<T>(Block.Origin(lane, 3 * Size) + entry * Block.Size);

    [MethodImpl(Compile.Inline)]
    public readonly int FactorsOf(int lane) => Stride == 1 ? 0 : Block.Origin(lane, FactorLength);

    [MethodImpl(Compile.Inline)]
    public readonly T Factor<T>(int start, int entry)
        where T : struct, ILane<T> => Stride == 1 ? Factors.Broadcast<T>(entry) : Factors.Load<T>(start + entry * Block.Size);

    /// <summary>The square of a member's distance from a place.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly T Squared<T>(int lane, int member, T x, T y)
        where T : struct, ILane<T>
    {
        (T alongX, T alongY) = (Member<T>(lane, member) - x, Member<T>(lane, Size + member) - y);
        return alongX * alongX + alongY * alongY;
    }

    [MethodImpl(Compile.Inline)]
    public readonly T Correlation<T>(T squared)
        where T : struct, ILane<T> => Structured.Broadcast<T>(0) * Covariance.Correlation(Shape, squared);

    /// <summary>Entry i of L⁻¹b, from b's entry and the earlier ones, which lie at steps from a place in a field.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly T Substitute<T>(int start, int i, T entry, TField earlier, int at, int step)
        where T : struct, ILane<T> => (entry - Dot<T>(start, Row(i), i, earlier, at, step)) * Factor<T>(start, Row(i) + i);

    /// <summary>Factor entries times those of a field, in two sums so that one need not wait for the other.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly T Dot<T>(int start, int entry, int count, TField other, int at, int step)
        where T : struct, ILane<T>
    {
        T even = 0, odd = 0;
        int k = 0;
        for (; k + 1 < count; k += 2)
        {
            even = T.Fma(Factor<T>(start, entry + k), other.Load<T>(at + k * step), even);
            odd = T.Fma(Factor<T>(start, entry + k + 1), other.Load<T>(at + (k + 1) * step), odd);
        }

        return k < count ? T.Fma(Factor<T>(start, entry + k), other.Load<T>(at + k * step), even) + odd : even + odd;
    }
}
