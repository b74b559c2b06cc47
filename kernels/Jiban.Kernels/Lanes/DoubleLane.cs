using System.Runtime.CompilerServices;

namespace Jiban.Kernels.Lanes;

/// <summary>
/// One double: a GPU thread, or a point of a scalar kernel. A mask is 1 or 0. Comparisons are built from &lt; and ==,
/// since the unordered comparisons that C# emits for &lt;= treat NaN differently once ILGPU has compiled them.
/// Keep a constant on the right: in moving one there, ILGPU makes the comparison true for NaN on CUDA.
/// </summary>
[method: MethodImpl(Compile.Inline)]
internal readonly unsafe struct DoubleLane(double number) : ILane<DoubleLane>
{
    private readonly double v = number;

    public static int Width => 1;

    public static bool IsDouble => true;

    public float FirstSingle => (float)v;

    public double FirstDouble => v;

    [MethodImpl(Compile.Inline)]
    public static implicit operator DoubleLane(float value) => new(value);

    [MethodImpl(Compile.Inline)]
    public static implicit operator DoubleLane(double value) => new(value);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator +(DoubleLane a, DoubleLane b) => new(a.v + b.v);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator -(DoubleLane a, DoubleLane b) => new(a.v - b.v);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator *(DoubleLane a, DoubleLane b) => new(a.v * b.v);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator /(DoubleLane a, DoubleLane b) => new(a.v / b.v);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator -(DoubleLane a) => new(-a.v);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator <(DoubleLane a, DoubleLane b) => new(a.v < b.v ? 1.0 : 0.0);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator >(DoubleLane a, DoubleLane b) => new(a.v > b.v ? 1.0 : 0.0);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator <=(DoubleLane a, DoubleLane b) => new(a.v < b.v | a.v == b.v ? 1.0 : 0.0);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator >=(DoubleLane a, DoubleLane b) => new(a.v > b.v | a.v == b.v ? 1.0 : 0.0);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator &(DoubleLane a, DoubleLane b) => new(a.v * b.v);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator |(DoubleLane a, DoubleLane b) => Max(a, b);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane operator !(DoubleLane mask) => new(1 - mask.v);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane Select(DoubleLane mask, DoubleLane whenTrue, DoubleLane whenFalse) =>
        new(mask.v > 0 ? whenTrue.v : whenFalse.v);

    [MethodImpl(Compile.Inline)]
    public static bool Any(DoubleLane mask) => mask.v > 0;

    [MethodImpl(Compile.Inline)]
    public static DoubleLane Fma(DoubleLane a, DoubleLane b, DoubleLane c) => new(a.v * b.v + c.v);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane Sqrt(DoubleLane a) => new(Math.Sqrt(a.v));

    [MethodImpl(Compile.Inline)]
    public static DoubleLane Abs(DoubleLane a) => new(Math.Abs(a.v));

    [MethodImpl(Compile.Inline)]
    public static DoubleLane Min(DoubleLane a, DoubleLane b) => new(Math.Min(a.v, b.v));

    [MethodImpl(Compile.Inline)]
    public static DoubleLane Max(DoubleLane a, DoubleLane b) => new(Math.Max(a.v, b.v));

    [MethodImpl(Compile.Inline)]
    public static DoubleLane Floor(DoubleLane a) => new(Math.Floor(a.v));

    [MethodImpl(Compile.Inline)]
    public static DoubleLane PowerOfTwo(DoubleLane n) => new(BitConverter.Int64BitsToDouble(((long)n.v + 1023) << 52));

    [MethodImpl(Compile.Inline)]
    public static DoubleLane Exponent(DoubleLane a) => new((BitConverter.DoubleToInt64Bits(a.v) >> 52) - 1023);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane Load(void* address, int index) => new(((double*)address)[index]);

    [MethodImpl(Compile.Inline)]
    public static DoubleLane Broadcast(void* address, int index) => Load(address, index);

    [MethodImpl(Compile.Inline)]
    public static void Store(void* address, int index, DoubleLane value) => ((double*)address)[index] = value.v;
}
