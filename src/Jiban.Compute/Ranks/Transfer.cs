using System.Buffers;

namespace Jiban.Compute.Ranks;

/// <summary>A message on its way, which keeps its memory pinned until it is done.</summary>
internal sealed class Transfer
{
    /// <summary>MPI counts in 32 bits.</summary>
    private const int PieceBytes = 1 << 30;

    private readonly Queue<Func<bool>> pieces = [];
    private MemoryHandle pin;

    private Transfer(MemoryHandle pin) => this.pin = pin;

    public static unsafe Transfer Start<T>(IRankLink link, bool sends, int peer, int tag, ReadOnlyMemory<T> values)
        where T : unmanaged
    {
        var transfer = new Transfer(values.Pin());
        for (long at = 0, bytes = (long)values.Length * sizeof(T); at < bytes; at += PieceBytes)
        {
            transfer.pieces.Enqueue(
                link.Start(sends, peer, tag, (nint)((byte*)transfer.pin.Pointer + at), (int)Math.Min(PieceBytes, bytes - at)));
        }

        return transfer;
    }

    /// <summary>Asking also lets the link move its messages on.</summary>
    public bool IsDone()
    {
        while (pieces.TryPeek(out Func<bool>? isDone) && isDone())
        {
            pieces.Dequeue();
        }

        if (pieces.Count == 0)
        {
            pin.Dispose();
        }

        return pieces.Count == 0;
    }
}
