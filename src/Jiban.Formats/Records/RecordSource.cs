using System.Runtime.InteropServices;

namespace Jiban.Formats.Records;

/// <summary>The content of one file, or of one member of an archive.</summary>
internal sealed class RecordSource(string name, ReadOnlyMemory<byte> bytes, Action<string>? warn = null, string? path = null)
{
    /// <summary>The name for messages: a path, which goes on through any archives.</summary>
    public string Name => name;

    public ReadOnlyMemory<byte> Bytes => bytes;

    /// <summary>The file on disk; null inside an archive.</summary>
    public string? Path => path;

    /// <summary>Whether it is a wavefield.h5, whose bytes are not loaded but read from <see cref="Path"/>.</summary>
    public bool IsLeftOnDisk { get; init; }

    /// <summary>The bytes as a stream, without a copy.</summary>
    public MemoryStream OpenBytes() => MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> array)
        ? new(array.Array!, array.Offset, array.Count, writable: false)
        : new(bytes.ToArray());

    /// <summary>Gives a warning, with the name in front.</summary>
    public void Warn(string message) => warn?.Invoke($"{name}: {message}");

    /// <summary>Gives a warning as it stands, so that one which many files share is shown once.</summary>
    public void Remark(string message) => warn?.Invoke(message);

    /// <summary>An error to throw, with the name in front.</summary>
    public InputException Error(string message) => new($"{name}: {message}");
}
