using System.Runtime.CompilerServices;

namespace Jiban.Kernels.Lanes;

/// <summary>
/// One float: a GPU thread, or a point of a scalar kernel. A mask is 1 or 0. Comparisons are built from &lt; and ==,
/// since the unordered comparisons that C# emits for &lt;= treat NaN differently once ILGPU has compiled them.
/// Keep a constant on the right: in moving one there, ILGPU makes the comparison true for NaN on CUDA.
/// </summary>
[method: MethodImpl(Compile.Inline)]
internal readonly unsafe struct SingleLane(float number) : ILane<SingleLane>
{
    private readonly float v = number;

    public static int Width => 1;

    public static bool IsDouble => false;

    public float FirstSingle => v;

    public double FirstDouble => v;

    [MethodImpl(Compile.Inline)]
    public static implicit operator SingleLane(float value) => new(value);

    [MethodImpl(Compile.Inline)]
    public static implicit operator SingleLane(double value) => new((float)value);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator +(SingleLane a, SingleLane b) => new(a.v + b.v);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator -(SingleLane a, SingleLane b) => new(a.v - b.v);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator *(SingleLane a, SingleLane b) => new(a.v * b.v);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator /(SingleLane a, SingleLane b) => new(a.v / b.v);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator -(SingleLane a) => new(-a.v);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator <(SingleLane a, SingleLane b) => new(a.v < b.v ? 1f : 0f);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator >(SingleLane a, SingleLane b) => new(a.v > b.v ? 1f : 0f);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator <=(SingleLane a, SingleLane b) => new(a.v < b.v | a.v == b.v ? 1f : 0f);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator >=(SingleLane a, SingleLane b) => new(a.v > b.v | a.v == b.v ? 1f : 0f);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator &(SingleLane a, SingleLane b) => new(a.v * b.v);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator |(SingleLane a, SingleLane b) => Max(a, b);

    [MethodImpl(Compile.Inline)]
    public static SingleLane operator !(SingleLane mask) => new(1 - mask.v);

    [MethodImpl(Compile.Inline)]
    public static SingleLane Select(SingleLane mask, SingleLane whenTrue, SingleLane whenFalse) =>
        new(mask.v > 0 ? whenTrue.v : whenFalse.v);

    [MethodImpl(Compile.Inline)]
    public static bool Any(SingleLane mask) => mask.v > 0;

    [MethodImpl(Compile.Inline)]
    public static SingleLane Fma(SingleLane a, SingleLane b, SingleLane c) => new(a.v * b.v + c.v);

    [MethodImpl(Compile.Inline)]
    public static SingleLane Sqrt(SingleLane a) => new(MathF.Sqrt(a.v));

    [MethodImpl(Compile.Inline)]
    public static SingleLane Abs(SingleLane a) => new(Math.Abs(a.v));

    [MethodImpl(Compile.Inline)]
    public static SingleLane Min(SingleLane a, SingleLane b) => new(Math.Min(a.v, b.v));

    [MethodImpl(Compile.Inline)]
    public static SingleLane Max(SingleLane a, SingleLane b) => new(Math.Max(a.v, b.v));

    [MethodImpl(Compile.Inline)]
    public static SingleLane Floor(SingleLane a) => new(MathF.Floor(a.v));

    [MethodImpl(Compile.Inline)]
    public static SingleLane PowerOfTwo(SingleLane n) => new(BitConverter.Int32BitsToSingle(((int)n.v + 127) << 23));

    [MethodImpl(Compile.Inline)]
    public static SingleLane Exponent(SingleLane a) => new((BitConverter.SingleToInt32Bits(a.v) >> 23) - 127);

    [MethodImpl(Compile.Inline)]
    public static SingleLane Load(void* address, int index) => new(((float*)address)[index]);

    [MethodImpl(Compile.Inline)]
    public static SingleLane Broadcast(void* address, int index) => Load(address, index);

    [MethodImpl(Compile.Inline)]
    public static void Store(void* address, int index, SingleLane value) => ((float*)address)[index] = value.v;
}
