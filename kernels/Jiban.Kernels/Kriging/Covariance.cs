using System.Runtime.CompilerServices;
using Jiban.Kernels.Lanes;

namespace Jiban.Kernels.Kriging;

/// <summary>The variogram models, as one less their rise.</summary>
internal static class Covariance
{
    public const int Spherical = 0, Exponential = 1, Gaussian = 2;

    /// <summary>The correlation of two points, from the square of their distance in ranges.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Correlation<T>(int shape, T squared)
        where T : struct, ILane<T> => shape == Spherical
        ? T.Select(squared < 1, 1 - T.Sqrt(squared) * (1.5f - 0.5f * squared), 0)
        : LaneMath.Exp(-3 * (shape == Exponential ? T.Sqrt(squared) : squared));
}
