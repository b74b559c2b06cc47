using System.Runtime.InteropServices;
using Jiban.Formats.Text;

namespace Jiban.Formats.Records;

/// <summary>The content of one file, or of one member of an archive.</summary>
internal sealed class RecordSource(string name, ReadOnlyMemory<byte> bytes, Action<string>? warn = null, string? path = null)
{
    /// <summary>Enough for the header of a table with some thousands of columns.</summary>
    private const int HeadBytes = 1 << 16;

    /// <summary>The name for messages: a path, which goes on through any archives.</summary>
    public string Name => name;

    public ReadOnlyMemory<byte> Bytes => bytes;

    /// <summary>The file on disk; null inside an archive.</summary>
    public string? Path => path;

    /// <summary>Whether it is a wavefield.h5, whose bytes are not loaded but read from <see cref="Path"/>.</summary>
    public bool IsLeftOnDisk { get; init; }

    /// <summary>The start of the file as text; empty if it is binary.</summary>
    public string Head => field ??= DecodeHead();

    /// <summary>Reads up to so many bytes of a stream.</summary>
    public static RecordSource From(Stream content, long mostBytes, string name, Action<string>? warn, string? path = null)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)mostBytes);
        return new(name, bytes.AsMemory(0, content.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)), warn, path);
    }

    /// <summary>The bytes as a stream, without a copy.</summary>
    public MemoryStream OpenBytes() => MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> array)
        ? new(array.Array!, array.Offset, array.Count, writable: false)
        : new(bytes.ToArray());

    /// <summary>The whole file as text, in whatever encoding it was saved.</summary>
    public string Text() => bytes.Length <= TextFile.LargestBytes
        ? TextFile.Decode(bytes.Span, name)
        : throw Error($"larger than the limit of {TextFile.LargestBytes / 1e9} GB for a text file; split it");

    /// <summary>Gives a warning, with the name in front.</summary>
    public void Warn(string message) => warn?.Invoke($"{name}: {message}");

    /// <summary>Gives a warning as it stands, so that one which many files share is shown once.</summary>
    public void Remark(string message) => warn?.Invoke(message);

    /// <summary>An error to throw, with the name in front.</summary>
    public InputException Error(string message) => new($"{name}: {message}");

    private string DecodeHead()
    {
        // Cut within a letter, the text would be taken for another encoding.
        ReadOnlySpan<byte> head = bytes.Span[..Math.Min(bytes.Length, HeadBytes)];
        head = head.Length < bytes.Length && !head.Contains((byte)0) && head.LastIndexOfAny("\r\n"u8) is > 0 and int end
            ? head[..(end + 1)]
            : head;
        try
        {
            return TextFile.Decode(head, name);
        }
        catch (InputException)
        {
            return "";
        }
    }
}
