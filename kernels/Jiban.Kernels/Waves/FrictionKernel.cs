using System.Runtime.CompilerServices;
using Jiban.Kernels.Lanes;

namespace Jiban.Kernels.Waves;

/// <summary>Multiplies a box of one velocity by a factor for each of the three axes.</summary>
internal struct FrictionKernel<TField> : IKernel
    where TField : struct, IField
{
    public TField Velocity, KeptX, KeptY, KeptZ;
    public int Origin, StrideY, StrideZ;

    [MethodImpl(Compile.Inline)]
    public readonly void Run<T>(int x, int y, int z)
        where T : struct, ILane<T>
    {
        int index = Origin + x + y * StrideY + z * StrideZ;
        Velocity.Store(index, Velocity.Load<T>(index) * (KeptX.Load<T>(x) * KeptY.Broadcast<T>(y) * KeptZ.Broadcast<T>(z)));
    }
}
