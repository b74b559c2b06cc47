using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jiban.Compute;

/// <summary>The buffers of one run, released together.</summary>
internal sealed class BufferSet(Device device) : IDisposable
{
    private readonly List<IDisposable> buffers = [];
    private BufferSet? owner;
    private long heldBytes;

    public Device Device => device;

    /// <summary>The most that has been held at once.</summary>
    public long Bytes { get; private set; }

    public DeviceBuffer<float> Zeros(int length) => Keep(device.Allocate<float>(Math.Max(1, length)));

    public Field Constants<TElement>(IEnumerable<TElement> values)
        where TElement : unmanaged
    {
        // Material constants may take gigabytes, so a list is not copied first.
        ReadOnlySpan<TElement> all =
            values is List<TElement> list ? CollectionsMarshal.AsSpan(list) : values as TElement[] ?? [.. values];
        return Keep(device.Allocate(all.Length > 0 ? all : [default])).Field;
    }

    public DeviceBuffer<TElement> Keep<TElement>(DeviceBuffer<TElement> buffer)
        where TElement : unmanaged
    {
        buffers.Add(buffer);
        Hold((long)buffer.Length * Unsafe.SizeOf<TElement>());
        return buffer;
    }

    /// <summary>A set that may be released early, and is otherwise released with this one.</summary>
    public BufferSet Subset()
    {
        var subset = new BufferSet(device) { owner = this };
        buffers.Add(subset);
        return subset;
    }

    public void Dispose()
    {
        buffers.ForEach(buffer => buffer.Dispose());
        buffers.Clear();
        Hold(-heldBytes);
    }

    private void Hold(long bytes)
    {
        heldBytes += bytes;
        Bytes = Math.Max(Bytes, heldBytes);
        owner?.Hold(bytes);
    }
}
