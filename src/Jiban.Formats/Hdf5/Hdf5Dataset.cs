using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Jiban.Formats.Text;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Jiban.Formats.Hdf5;

/// <summary>A dataset that is being read. Other programs write them too, so numbers may be of any type and byte order.</summary>
internal sealed class Hdf5Dataset : Hdf5Object
{
    private readonly Hdf5Reader reader;
    private readonly NativeDataset dataset;
    private readonly string folder;

    /// <summary>Refuses storage that PureHDF would read wrongly or not at all.</summary>
    public Hdf5Dataset(Hdf5Reader reader, IH5Dataset dataset, string path, string folder)
        : base(dataset)
    {
        (this.reader, this.dataset, Path, Shape) = (reader, (NativeDataset)dataset, path, dataset.Space.Dimensions);
        this.folder = folder;
        Chunks = dataset.Layout.Class == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks : null;
        string? fault = dataset.Space.Type == H5DataspaceType.Null ? "holds no values"
            : PureHdfInternals.Filters(dataset).Where(filter => !ChunkFilters.CanRead(filter.Id)).ToArray() is [var odd, ..]
                ? $"is compressed by the filter {Table.Quote(odd.Name)} (number {odd.Id}); store it with gzip, or uncompressed"
            : HasRoomBetweenChunks() ? "can grow along a later axis than its first; store it without maxshape or libver"
            : null;
        if (fault is not null)
        {
            throw new InputException($"{path} {fault}");
        }

        reader.Require(path, Math.Max(Product(Shape), Product(Chunks ?? [])) * dataset.Type.Size, isSpent: false);
        if (IsVirtual)
        {
            reader.NoteOtherFile(path, "as a virtual dataset, in which a missing file's values become the fill value");
        }
        else if (PureHdfInternals.IsStoredOutside(dataset))
        {
            reader.NoteOtherFile(path);
        }
    }

    public string Path { get; }

    public ulong[] Shape { get; }

    /// <summary>The shape of a chunk; null if it is stored in one piece.</summary>
    public ulong[]? Chunks { get; }

    /// <summary>Whether it holds anything but one number.</summary>
    public bool Varies => Shape.Any(length => length != 1);

    private bool IsVirtual => dataset.Layout.Class == H5DataLayoutClass.VirtualStorage;

    public string[] Texts()
    {
        reader.Require(Path, Product(Shape) * Math.Max(dataset.Type.Size, 32), isSpent: true);
        return IsText(dataset.Type)
            ? Array.ConvertAll(Guarded(() => dataset.Read<string?[]>(Access())), text => text ?? "")
            : throw new InputException($"{Path} must hold names, as text");
    }

    /// <summary>All its numbers, or those of a box.</summary>
    public T[] Numbers<T>((int[] First, int[] Lengths)? box = null)
        where T : unmanaged, INumber<T>
    {
        if (!StoredNumbers.CanRead(dataset.Type))
        {
            throw new InputException($"{Path} must hold integers, or floats of up to 64 bits");
        }

        HyperslabSelection? selection = box is var (first, lengths) ? new(first.Length, Wide(first), Wide(lengths)) : null;
        double count = selection?.TotalElementCount ?? Product(Shape);
        if (count * dataset.Type.Size > Array.MaxLength)
        {
            string size = $"{count * dataset.Type.Size / 1e9:G3} GB, but 2.1 GB is the most";
            throw new InputException(box is null
                ? $"{Path} holds {size}: crop or thin it"
                : $"the chunks of {Path} from top to bottom hold {size}: store it contiguous, or in narrower chunks");
        }

        double heldBytes = count * Math.Max(dataset.Type.Size, Unsafe.SizeOf<T>());
        reader.Require(Path, heldBytes, isSpent: false);
        T[] numbers = count == 0 ? [] : Guarded(() => StoredNumbers.Read<T>(
            dataset.Type, PureHdfInternals.IsBigEndian(dataset), (int)count, bytes => Fill(bytes, selection)));
        reader.Require(Path, heldBytes, isSpent: true);
        return numbers;

        static ulong[] Wide(int[] values) => Array.ConvertAll(values, value => (ulong)value);
    }

    private static double Product(ulong[] lengths) => lengths.Aggregate(1.0, (product, length) => product * length);

    // PureHDF seeks a virtual dataset's sources by the external prefix, not the virtual one.
    private H5DatasetAccess Access() => IsVirtual ? new(ExternalFilePrefix: folder) : new(ChunkCache: new WholeChunks(this));

    /// <summary>PureHDF gathers a virtual dataset only into elements of the stored size.</summary>
    private void Fill(Span<byte> bytes, HyperslabSelection? selection)
    {
        switch (IsVirtual ? dataset.Type.Size : 1)
        {
            case 2: dataset.Read(Access(), MemoryMarshal.Cast<byte, ushort>(bytes), selection); break;
            case 4: dataset.Read(Access(), MemoryMarshal.Cast<byte, uint>(bytes), selection); break;
            case 8: dataset.Read(Access(), MemoryMarshal.Cast<byte, ulong>(bytes), selection); break;
            default: dataset.Read(Access(), bytes, selection); break;
        }
    }

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw new InputException($"{Path} is damaged or cut short: {fault.GetBaseException().Message}", fault);
        }
    }

    /// <summary>
    /// The latest layout numbers chunks by the largest shape, unless two axes are unlimited. PureHDF numbers them by the
    /// present one, and so takes the wrong chunks.
    /// </summary>
    private bool HasRoomBetweenChunks()
    {
        ulong[] largest = dataset.Space.MaxDimensions;
        return Chunks is { } chunks && PureHdfInternals.HasLatestLayout(dataset) && largest.Count(ulong.MaxValue) < 2
            && Enumerable.Range(1, Shape.Length - 1).Any(axis => largest[axis] == ulong.MaxValue
                || (Across(largest, axis) != Across(Shape, axis)
                    && Enumerable.Range(0, axis).Any(one => Across(Shape, one) > 1)));

        double Across(ulong[] shape, int axis) => Math.Ceiling((double)shape[axis] / chunks[axis]);
    }

    /// <summary>
    /// Values are read row by row, so each chunk is needed again and again. PureHDF's own cache keeps 1 MB, and would unpack
    /// a larger chunk once for every row. It also takes a chunk that unpacks short for one that ends in zeros.
    /// </summary>
    private sealed class WholeChunks(Hdf5Dataset owner) : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> chunks = [];
        private double held;

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
        {
            if (!chunks.TryGetValue(chunkIndex, out Memory<byte> chunk))
            {
                double bytes = Product(owner.Chunks!) * owner.dataset.Type.Size;
                owner.reader.Require(owner.Path, held += bytes, isSpent: false);
                chunk = chunkReader();
                chunks[chunkIndex] = chunk.Length == bytes ? chunk : throw new InvalidDataException("a chunk has the wrong size");
            }

            return chunk;
        }
    }
}
