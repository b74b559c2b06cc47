using Jiban.Compute;
using Jiban.Kernels.Lanes;

namespace Jiban.Benchmarks.Tracing;

/// <summary>A buffer that notes which threads touch which. An index outside it throws.</summary>
internal readonly struct TracedField(Field memory, TracedField.Marks marks) : IField
{
    public T Load<T>(int index)
        where T : struct, ILane<T>
    {
        marks.Touch(index, Marks.Read);
        return memory.Load<T>(index);
    }

    public T Broadcast<T>(int index)
        where T : struct, ILane<T> => memory.Broadcast<T>(index);

    public void Store<T>(int index, T value)
        where T : struct, ILane<T>
    {
        marks.Touch(index, Marks.Written);
        memory.Store(index, value);
    }

    public int Int(int index) => memory.Int(index);

    public T Load<T>(int index, int offset)
        where T : struct, ILane<T> => Load<T>(index + offset);

    public void Store<T>(int index, int offset, T value)
        where T : struct, ILane<T> => Store(index + offset, value);

    public void Prefetch(int index, int offset)
    {
        // A GPU does nothing here.
    }

    /// <summary>What has been done to each word of a buffer.</summary>
    internal sealed class Marks(TracingDevice device, int length)
    {
        public const byte Read = 1, Written = 2;

        private readonly byte[] uses = new byte[length];

        /// <summary>The last even and the last odd thread to touch each word, so that none wipes its neighbour's marks.</summary>
        private readonly int[][] threads = [new int[length], new int[length]];

        public void StartLaunch() => Array.Clear(uses);

        public void Touch(int index, byte use)
        {
            (KernelTrace trace, int thread) = (device.Current, device.Thread);
            (int[] own, int[] before) = (threads[thread & 1], threads[~thread & 1]);
            trace.Accesses++;
            trace.Words += (uses[index] & use) == 0 ? 1 : 0;
            uses[index] |= use;
            if (own[index] != thread && device.HasNeighbour)
            {
                trace.Compared++;
                trace.Neighbouring += before[index] == thread - 1 || (index > 0 && before[index - 1] == thread - 1) ? 1 : 0;
            }

            own[index] = thread;
        }
    }
}
