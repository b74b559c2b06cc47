using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Runtime;

namespace Jiban.Compute.Gpu;

/// <summary>Device memory. Its <see cref="Field"/> is a handle to the ILGPU buffer.</summary>
internal sealed class GpuBuffer<TElement> : DeviceBuffer<TElement>
    where TElement : unmanaged
{
    private static readonly int WordsPerElement = Unsafe.SizeOf<TElement>() / sizeof(float);

    private readonly GpuDevice device;
    private readonly MemoryBuffer1D<float, Stride1D.Dense> memory;
    private GCHandle handle;

    public GpuBuffer(GpuDevice device, Accelerator accelerator, int length)
        : base(device, length)
    {
        this.device = device;
        memory = accelerator.Allocate1D<float>(Math.Max(1L, length) * WordsPerElement);
        memory.MemSetToZero();
        handle = GCHandle.Alloc(memory);
    }

    public override Field Field => new(GCHandle.ToIntPtr(handle));

    public override void Dispose()
    {
        if (handle.IsAllocated)
        {
            handle.Free();
            GpuDevice.Free(memory);
        }
    }

    protected override void Write(ReadOnlySpan<TElement> source, int offset)
    {
        try
        {
            Words(offset, source.Length).CopyFromCPU(MemoryMarshal.Cast<TElement, float>(source));
        }
        catch (AcceleratorException exception)
        {
            throw device.Failure(exception);
        }
    }

    protected override void Read(Span<TElement> destination, int offset)
    {
        try
        {
            Words(offset, destination.Length).CopyToCPU(MemoryMarshal.Cast<TElement, float>(destination));
        }
        catch (AcceleratorException exception)
        {
            throw device.Failure(exception);
        }
    }

    private ArrayView<float> Words(long offset, long count)
    {
        // A CUDA copy acts in the calling thread's context, which ILGPU sets for a launch but not for a copy.
        memory.Accelerator.Bind();
        return memory.View.BaseView.SubView(offset * WordsPerElement, count * WordsPerElement);
    }
}
