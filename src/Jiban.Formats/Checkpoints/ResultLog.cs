using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Jiban.Formats.Checkpoints;

/// <summary>
/// Results as plain little-endian floats, appended as they come. An HDF5 file cannot be read once its writer has been killed,
/// but this can, and a resumed run writes its files again from it.
/// </summary>
internal sealed class ResultLog : IDisposable
{
    private readonly FileStream file;
    private readonly XxHash3 hash = new();
    private readonly LogMark? resumed;

    /// <param name="path">The file.</param>
    /// <param name="resumed">The part to keep, which must be replayed before more is appended; null for a new log.</param>
    public ResultLog(string path, LogMark? resumed)
    {
        if (resumed is { Bytes: < 0 })
        {
            throw CheckpointManifest.Damaged(path, "its stated length is negative");
        }

        // Unbuffered, so that closing it on a full disk cannot fail.
        file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        this.resumed = resumed;
        file.SetLength(Math.Min(file.Length, resumed?.Bytes ?? 0));
    }

    /// <summary>Gives the kept values in pieces of a length, each with the number of values before it.</summary>
    /// <exception cref="InputException">They are not those that were written.</exception>
    public void Replay(int pieceLength, Action<long, ReadOnlySpan<float>> take)
    {
        long count = file.Length / sizeof(float);
        if (resumed is not null && file.Length != resumed.Bytes)
        {
            throw CheckpointManifest.Damaged(file.Name, "it is cut short");
        }

        var values = new float[Math.Min(pieceLength, count)];
        for (long at = 0; at < count; at += pieceLength)
        {
            Span<float> piece = values.AsSpan(0, (int)Math.Min(pieceLength, count - at));
            file.ReadExactly(MemoryMarshal.AsBytes(piece));
            hash.Append(MemoryMarshal.AsBytes(piece));
            take(at, piece);
        }

        if (resumed is not null && hash.GetCurrentHashAsUInt64() != resumed.Hash)
        {
            throw CheckpointManifest.Damaged(file.Name, "it has changed");
        }
    }

    public void Append(ReadOnlySpan<float> values)
    {
        file.Write(MemoryMarshal.AsBytes(values));
        hash.Append(MemoryMarshal.AsBytes(values));
    }

    /// <summary>Returns once all is on the disk.</summary>
    public LogMark Mark()
    {
        file.Flush(flushToDisk: true);
        return new LogMark(file.Position, hash.GetCurrentHashAsUInt64());
    }

    public void Dispose() => file.Dispose();
}
