using System.IO.Compression;
using PureHDF.Filters;

namespace Jiban.Formats.Hdf5;

/// <summary>The filters that chunks may have passed through, with three of PureHDF's own mended.</summary>
internal static class ChunkFilters
{
    static ChunkFilters()
    {
        H5Filter.Register(new Mended(new DeflateFilter(), Inflate));

        // PureHDF's gives back part of a pooled buffer, which the next chunk overwrites.
        var checksum = new Fletcher32Filter();
        H5Filter.Register(new Mended(checksum, info => checksum.Filter(info).ToArray()));

        // It makes room for the count and size of values that its third and fifth parameters state.
        var scaled = new ScaleOffsetFilter();
        H5Filter.Register(new Mended(scaled, info => (ulong)info.Parameters[2] * info.Parameters[4] == (ulong)info.ChunkSize
            ? scaled.Filter(info)
            : throw new InvalidDataException("its filter is for chunks of another size")));
    }

    public static bool CanRead(ushort id) =>
        id is DeflateFilter.Id or ShuffleFilter.Id or Fletcher32Filter.Id or ScaleOffsetFilter.Id;

    /// <summary>PureHDF's unpacks without bound. Other filters may have added a few bytes to the chunk before this one.</summary>
    private static Memory<byte> Inflate(FilterInfo info)
    {
        const int MostAddedBytes = 64;
        using var packed = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
        byte[] chunk = GC.AllocateUninitializedArray<byte>(info.ChunkSize + MostAddedBytes);
        int count = packed.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        return count < chunk.Length ? chunk.AsMemory(0, count) : throw new InvalidDataException("a chunk unpacks too far");
    }

    /// <summary>Filters are registered for the whole process, so writing stays as it was.</summary>
    private sealed class Mended(IH5Filter original, Func<FilterInfo, Memory<byte>> read) : IH5Filter
    {
        public ushort FilterId => original.FilterId;

        public string Name => original.Name;

        public Memory<byte> Filter(FilterInfo info) =>
            info.Flags.HasFlag(H5FilterFlags.Decompress) ? read(info) : original.Filter(info);

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            original.GetParameters(chunkDimensions, typeSize, options);
    }
}
