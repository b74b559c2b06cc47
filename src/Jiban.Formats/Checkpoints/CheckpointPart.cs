using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Jiban.Runs;

namespace Jiban.Formats.Checkpoints;

/// <summary>
/// One rank's part of a checkpoint: little-endian arrays end to end; an index of each one's name, start, length and XXH3 hash;
/// and where that index starts.
/// </summary>
internal sealed class CheckpointPart(string path) : IStateReader
{
    private const int PieceValues = 1 << 24;

    private Dictionary<string, Entry> Index => field ??= Reading(ReadIndex);

    /// <summary>Returns once the part is on the disk.</summary>
    public static void Write(string path, Action<IStateWriter> write)
    {
        using FileStream file = File.Create(path);
        var arrays = new Writer(file);
        write(arrays);
        long start = file.Position;
        using var index = new BinaryWriter(file);
        index.Write(arrays.Entries.Count);
        foreach ((string name, Entry entry) in arrays.Entries)
        {
            index.Write(name);
            index.Write(entry.Start);
            index.Write(entry.Bytes);
            index.Write(entry.Hash);
        }

        index.Write(start);
        file.Flush(flushToDisk: true);
    }

    public bool Has(string name) => Index.ContainsKey(name);

    public T[] Read<T>(string name)
        where T : unmanaged => Reading(file =>
        {
            Entry entry = Index.TryGetValue(name, out Entry found) && found is { Start: >= 0, Bytes: >= 0 }
                && found.Bytes <= file.Length - found.Start
                ? found
                : throw new InvalidDataException($"{name} is missing");
            var values = new T[entry.Bytes / Unsafe.SizeOf<T>()];
            var hash = new XxHash3();
            file.Position = entry.Start;
            for (long at = 0; at < values.Length; at += PieceValues)
            {
                Span<byte> piece = MemoryMarshal.AsBytes(values.AsSpan((int)at, (int)Math.Min(PieceValues, values.Length - at)));
                file.ReadExactly(piece);
                hash.Append(piece);
            }

            return hash.GetCurrentHashAsUInt64() == entry.Hash ? values : throw new InvalidDataException($"{name} has changed");
        });

    private static Dictionary<string, Entry> ReadIndex(FileStream file)
    {
        using var index = new BinaryReader(file);
        file.Seek(-sizeof(long), SeekOrigin.End);
        file.Position = index.ReadInt64();
        return Enumerable.Range(0, index.ReadInt32())
            .ToDictionary(_ => index.ReadString(), _ => new Entry(index.ReadInt64(), index.ReadInt64(), index.ReadUInt64()));
    }

    private T Reading<T>(Func<FileStream, T> read)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return read(file);
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or ArgumentException or FormatException)
        {
            throw CheckpointManifest.Damaged(path, fault.Message);
        }
    }

    private readonly record struct Entry(long Start, long Bytes, ulong Hash);

    private sealed class Writer(FileStream file) : IStateWriter
    {
        public OrderedDictionary<string, Entry> Entries { get; } = [];

        public void Write<T>(string name, ReadOnlySpan<T> values)
            where T : unmanaged
        {
            (long start, var hash) = (file.Position, new XxHash3());
            for (long at = 0; at < values.Length; at += PieceValues)
            {
                ReadOnlySpan<byte> piece =
                    MemoryMarshal.AsBytes(values.Slice((int)at, (int)Math.Min(PieceValues, values.Length - at)));
                file.Write(piece);
                hash.Append(piece);
            }

            Entries.Add(name, new Entry(start, file.Position - start, hash.GetCurrentHashAsUInt64()));
        }
    }
}
