using System.Diagnostics;

namespace Jiban.Compute.Ranks;

/// <summary>
/// The processes that share a run. Rank 0, the root, writes the results. Every rank must make the collective calls in the same
/// order. A wait on the root throws once any rank has failed, so that none waits for ever; see <see cref="RankEnding"/>.
/// </summary>
internal sealed class RankGroup
{
    private const int DataTag = 0;

    /// <summary>A wait spins for so long, which covers a step's exchange, and then sleeps.</summary>
    private static readonly TimeSpan Spin = TimeSpan.FromMilliseconds(50);

    private readonly IRankLink? link;
    private readonly RankEnding? ending;
    private int unfinished;

    /// <param name="link">Null for a process on its own.</param>
    public RankGroup(IRankLink? link) => (this.link, ending) = (link, link is null ? null : new RankEnding(link));

    public static RankGroup Alone { get; } = new(null);

    public int Index => link?.Index ?? 0;

    public int Count => link?.Count ?? 1;

    public bool IsRoot => Index == 0;

    private IRankLink Link => link ?? throw new InvalidOperationException("A lone process has no peer.");

    /// <summary>A rank's part of so many items in a row. Parts differ by one at most, and may be empty.</summary>
    public (int First, int Count) Share(int items, int? rank = null)
    {
        int first = Cpu.Tiling.Cut(items, rank ?? Index, Count);
        return (first, Cpu.Tiling.Cut(items, (rank ?? Index) + 1, Count) - first);
    }

    /// <summary>Starts to send values, which must be left alone until <see cref="Wait"/> has returned.</summary>
    public Transfer Send<T>(int peer, ReadOnlyMemory<T> values)
        where T : unmanaged => Start(sends: true, peer, values);

    /// <summary>Starts to receive exactly as many values as the peer sends.</summary>
    public Transfer Receive<T>(int peer, Memory<T> values)
        where T : unmanaged => Start<T>(sends: false, peer, values);

    /// <summary>Waits for transfers, each of which is waited for once.</summary>
    /// <exception cref="RankFailedException">This is the root, and another rank has failed.</exception>
    public void Wait(params IReadOnlyList<Transfer> transfers)
    {
        long began = Stopwatch.GetTimestamp();
        foreach (Transfer transfer in transfers)
        {
            while (!transfer.IsDone())
            {
                if (Stopwatch.GetElapsedTime(began) < Spin)
                {
                    Thread.Yield();
                    continue;
                }

                ending?.ThrowIfAnotherFailed();
                Thread.Sleep(1);
            }

            unfinished--;
        }
    }

    /// <summary>Collective. Gives the root every rank's values, which may differ in number, and the others nothing.</summary>
    public T[][] Gather<T>(T[] own)
        where T : unmanaged
    {
        if (!IsRoot)
        {
            SendCounted(0, own);
            return [];
        }

        return [own, .. Enumerable.Range(1, Count - 1).Select(ReceiveCounted<T>)];
    }

    /// <summary>Collective. Gives every rank the root's values; the others' are not read.</summary>
    public T[] Broadcast<T>(T[] values)
        where T : unmanaged
    {
        for (int peer = 1; IsRoot && peer < Count; peer++)
        {
            SendCounted(peer, values);
        }

        return IsRoot ? values : ReceiveCounted<T>(0);
    }

    /// <summary>Collective. Gives every rank the values of all, end to end in the order of the ranks.</summary>
    public T[] AllGather<T>(params T[] own)
        where T : unmanaged => Count == 1 ? own : Broadcast<T>([.. Gather(own).SelectMany(values => values)]);

    /// <summary>Ends this rank's work, and gives its exit status. Of all ranks' messages, one is printed.</summary>
    /// <param name="status">0 if it did not fail.</param>
    /// <param name="message">Why it failed.</param>
    /// <param name="print">Writes a line to standard error.</param>
    public int End(int status, string message, Action<string> print)
    {
        if (ending is null && status != 0)
        {
            print(message);
        }

        return ending?.End(status, message, isIdle: unfinished == 0, print) ?? status;
    }

    private Transfer Start<T>(bool sends, int peer, ReadOnlyMemory<T> values)
        where T : unmanaged
    {
        unfinished++;
        return Transfer.Start(Link, sends, peer, DataTag, values);
    }

    private void SendCounted<T>(int peer, T[] values)
        where T : unmanaged => Wait(Send<int>(peer, new[] { values.Length }), Send<T>(peer, values));

    private T[] ReceiveCounted<T>(int peer)
        where T : unmanaged
    {
        var count = new int[1];
        Wait(Receive<int>(peer, count));
        var values = new T[count[0]];
        Wait(Receive<T>(peer, values));
        return values;
    }
}
