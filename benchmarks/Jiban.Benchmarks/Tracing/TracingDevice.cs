using System.Reflection;
using Jiban.Compute;
using Jiban.Compute.Cpu;
using Jiban.Kernels;
using Jiban.Kernels.Lanes;

namespace Jiban.Benchmarks.Tracing;

/// <summary>Runs kernels a point at a time, as a GPU's threads would, and counts their work and their addresses.</summary>
internal sealed class TracingDevice() : Device(new ThreadTeam(1))
{
    private const BindingFlags InstanceFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly CpuDevice host = new(threads: 1);
    private readonly Dictionary<nint, TracedField.Marks> marks = [];

    public override string Id => "trace";

    public override string Description => "a tracer of kernels";

    public Dictionary<Type, KernelTrace> Traces { get; } = [];

    /// <summary>The addresses of 64-bit launches, whose operations are not counted.</summary>
    public Dictionary<Type, KernelTrace> DoubleTraces { get; } = [];

    public KernelTrace Current { get; private set; } = new();

    /// <summary>The running thread, counted over all launches.</summary>
    public int Thread { get; private set; } = 1;

    /// <summary>Whether the thread before it lies in the same block.</summary>
    public bool HasNeighbour { get; private set; }

    internal override long MemoryBytes => host.MemoryBytes;

    internal override DeviceBuffer<TElement> Allocate<TElement>(int length)
    {
        DeviceBuffer<TElement> buffer = host.Allocate<TElement>(length);
        marks[buffer.Field.Address] = new TracedField.Marks(this, length);
        return buffer;
    }

    internal override void Synchronize()
    {
        // A launch here returns only when it is done.
    }

    private protected override void Execute<TKernel>(in TKernel kernel, Extent extent, Precision precision)
    {
        (Dictionary<Type, KernelTrace> traces, Type lane) =
            precision == Precision.Bits64 ? (DoubleTraces, typeof(DoubleLane)) : (Traces, typeof(CountingLane));
        Current = traces[typeof(TKernel)] = traces.GetValueOrDefault(typeof(TKernel)) ?? new KernelTrace();
        object twin = Bind(kernel);
        typeof(TracingDevice).GetMethod(nameof(Sweep), InstanceFields)!.MakeGenericMethod(twin.GetType(), lane)
            .Invoke(this, BindingFlags.DoNotWrapExceptions, null, [twin, extent], null);
    }

    private protected override void Release() => host.Dispose();

    private static Type Traced(Type type) =>
        type == typeof(Field) ? typeof(TracedField)
        : type.IsGenericType ? type.GetGenericTypeDefinition().MakeGenericType([.. type.GenericTypeArguments.Select(Traced)])
        : type;

    /// <summary>Copies a kernel, or a part of one, to its twin over <see cref="TracedField"/>.</summary>
    private object Bind(object value)
    {
        if (value is Field field)
        {
            TracedField.Marks own = marks.GetValueOrDefault(field.Address) ?? new(this, 0);
            own.StartLaunch();
            return new TracedField(field, own);
        }

        Type twin = Traced(value.GetType());
        if (twin == value.GetType())
        {
            return value;
        }

        object copy = Activator.CreateInstance(twin)!;
        foreach (FieldInfo member in value.GetType().GetFields(InstanceFields))
        {
            twin.GetField(member.Name, InstanceFields)!.SetValue(copy, Bind(member.GetValue(value)!));
        }

        return copy;
    }

    private void Sweep<TKernel, T>(TKernel kernel, Extent extent)
        where TKernel : struct, IKernel
        where T : struct, ILane<T>
    {
        long before = CountingLane.Operations;
        for (int row = 0; row < extent.Y * extent.Z; row++)
        {
            for (int x = 0; x < extent.X; x++)
            {
                (Thread, HasNeighbour) = (Thread + 1, x % Block.Size > 0);
                kernel.Run<T>(x, row % extent.Y, row / extent.Y);
            }
        }

        Current.Threads += extent.Points;
        Current.Operations += CountingLane.Operations - before;
    }
}
