using Jiban.Formats.Records;
using Jiban.Formats.Text;

namespace Jiban.Formats.Hdf5;

/// <summary>One reading of an HDF5 file: it opens the file and those it links to, limits them, and names faults.</summary>
internal sealed class Hdf5Reader : IDisposable
{
    /// <summary>Datasets may hold a free amount plus a multiple of the file's size. Gzip packs at most 1032 to 1.</summary>
    private const long LargestExpansion = 1100, FreeBytes = 250_000_000;

    /// <summary>Marks a fault that names its file already, as that of a tile does while its volume is being opened.</summary>
    private const string Named = "named";

    private readonly Stack<IDisposable> opened = [];
    private readonly Dictionary<string, Hdf5Group> linked = [];
    private readonly string name;
    private readonly Action<string>? allowOtherFile;
    private double allowanceBytes = FreeBytes;

    private Hdf5Reader(string name, Action<string>? allowOtherFile) => (this.name, this.allowOtherFile) = (name, allowOtherFile);

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10];

    /// <param name="path">The file.</param>
    /// <param name="read">Is given the root group.</param>
    /// <param name="allowOtherFile">Is told of values that come from other files. Without it they are refused.</param>
    public static T Read<T>(string path, Func<Hdf5Group, T> read, Action<string>? allowOtherFile = null) =>
        Read(new Hdf5Reader(path, allowOtherFile), reader => read(reader.Open(path)));

    /// <summary>The same for a record, which may lie in an archive.</summary>
    public static T Read<T>(RecordSource source, Func<Hdf5Group, T> read) => source.IsLeftOnDisk
        ? Read(source.Path!, read)
        : Read(new Hdf5Reader(source.Name, null), reader => read(reader.Open(source.OpenBytes(), "")));

    public void Dispose()
    {
        while (opened.TryPop(out IDisposable? one))
        {
            one.Dispose();
        }
    }

    /// <summary>A dataset that is never written, or is packed twice, can claim any size in a small file.</summary>
    public void Require(string path, double bytes, bool isSpent)
    {
        if (bytes > allowanceBytes)
        {
            throw new InputException($"{path} claims {bytes / 1e6:G3} MB, past the limit of {FreeBytes / 1e6} MB plus "
                + $"{LargestExpansion} times the file's size; is the file damaged?");
        }

        allowanceBytes -= isSpent ? bytes : 0;
    }

    /// <summary>Warns that something lies in another file, or refuses it.</summary>
    public void NoteOtherFile(string path, string detail = "") => (allowOtherFile
        ?? throw new InputException($"{path} lies in another file, which is not read; copy it into this one"))(
            $"{name}: {path} is read from another file{(detail.Length > 0 ? $", {detail}" : "")}");

    /// <summary>The root of the file that a link names: beside the linking file, or else from the working folder.</summary>
    public Hdf5Group Follow(string path, string folder, string file)
    {
        // A share is never tried, since that would reach over the network; pipes and devices have no length.
        string? found = allowOtherFile is null || file is ['/' or '\\', '/' or '\\', ..] ? null : Array.Find(
            [Path.GetFullPath(Path.Combine(folder, file)), Path.GetFullPath(file)], one => PlainFile.Length(one) > 0);
        NoteOtherFile(path, found ?? Table.Quote(file));
        return found is null ? throw new InputException($"{path} is a link to {Table.Quote(file)}, which is no local file")
            : linked.TryGetValue(found, out Hdf5Group? root) ? root
            : linked[found] = Open(found);
    }

    private static T Read<T>(Hdf5Reader reader, Func<Hdf5Reader, T> read)
    {
        try
        {
            return read(reader);
        }
        catch (InputException fault) when (StoredFormat.IsRefusal(fault) || fault.Data.Contains(Named)
            || fault.Message.StartsWith($"{reader.name}:", StringComparison.Ordinal))
        {
            throw;
        }
        catch (Exception fault)
        {
            // PureHDF reports damage by exceptions of every type.
            string cause = fault switch
            {
                InputException => fault.Message,
                FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException =>
                    $"cannot be read: {fault.Message}",
                _ => $"this is not HDF5, or is damaged or cut short: {fault.GetBaseException().Message}",
            };
            throw new InputException($"{reader.name}: {cause}", fault) { Data = { [Named] = true } };
        }
        finally
        {
            reader.Dispose();
        }
    }

    /// <summary>Given a bare file, PureHDF asks the system for every column of a box by itself.</summary>
    private Hdf5Group Open(string path) => Open(
        new BufferedStream(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 0), 1 << 14),
        Path.GetDirectoryName(path) ?? "");

    private Hdf5Group Open(Stream content, string folder)
    {
        opened.Push(content);
        allowanceBytes += LargestExpansion * content.Length;
        var file = GuardedDriver.Open(content);
        opened.Push(file);
        return new Hdf5Group(this, file, folder);
    }
}
