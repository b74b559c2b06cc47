using System.Text;

namespace Jiban.Formats.Text;

/// <summary>Reads text in the encodings that editors and spreadsheets save. Lines come back ending in LF.</summary>
internal static class TextFile
{
    /// <summary>Some ten million table rows, and within the longest string that .NET holds.</summary>
    public const long LargestBytes = 1_000_000_000;

    /// <summary>The longest line of a table or job, in bytes on disk and in characters once read.</summary>
    public const int LongestLine = 1_000_000;

    /// <summary>The text of a file, or of a pipe such as /dev/stdin.</summary>
    public static string Read(string path, long largestBytes = LargestBytes) => Decode(ReadAllBytes(path, largestBytes), path);

    /// <summary>The same for a file of rows. Too long a line is refused before the file is held in memory.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Hears if the encoding is a guess that could garble names.</param>
    /// <param name="largestBytes">The limit on its size.</param>
    public static string ReadRows(string path, Action<string>? warn = null, long largestBytes = LargestBytes) =>
        Decode(ReadAllBytes(path, largestBytes, limitsLines: true), path, warn);

    /// <summary>The refusal of a line above <see cref="LongestLine"/>.</summary>
    public static InputException LongLine(string source, int line) =>
        new($"{source}, line {line}: longer than the limit of {LongestLine:N0} bytes for a line; is this the right file?");

    /// <summary>A file before decoding, for one that may prove not to be text.</summary>
    public static ReadOnlySpan<byte> ReadAllBytes(string path, long largestBytes = LargestBytes, bool limitsLines = false)
    {
        new ResultFolders().Check(path);
        try
        {
            return ReadBytes(path, largestBytes, limitsLines);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error switch
            {
                _ when Directory.Exists(path) => "this is a folder, not a file",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                _ => $"cannot be read: {error.Message}",
            };
            throw new InputException($"{path}: {cause}", error);
        }
    }

    /// <summary>Decodes bytes; <paramref name="source"/> names them in messages.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string source, Action<string>? warn = null)
    {
        RefuseArchive(bytes, source);
        (Encoding encoding, bool isDoubtful) = TextEncoding.Of(bytes);

        // Padding, and the end-of-file mark of DOS programs.
        string text = encoding.GetString(bytes.StartsWith(encoding.Preamble) ? bytes[encoding.Preamble.Length..] : bytes)
            .TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw Binary(source);
        }

        if (isDoubtful)
        {
            warn?.Invoke($"{source}: read as code page {encoding.CodePage}; if its names come out garbled, save it as UTF-8");
        }

        return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    private static InputException Binary(string source) => new($"{source}: this is a binary file, not text");

    private static void RefuseArchive(ReadOnlySpan<byte> bytes, string source)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InputException($"{source}: this is a workbook or an archive, not text; save the sheet as CSV");
        }
    }

    private static ReadOnlySpan<byte> ReadBytes(string path, long largestBytes, bool limitsLines)
    {
        // Spreadsheets keep a file open for writing while they show it.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        long statedBytes = file.CanSeek ? file.Length : 0;
        RequireWithinLimit(statedBytes);
        byte[] block = new byte[1 << 16];
        if (limitsLines && statedBytes > LongestLine)
        {
            Scan(Stream.Null);
            file.Position = 0;
        }

        using var content = new MemoryStream((int)statedBytes);
        Scan(content);
        return content.GetBuffer().AsSpan(0, (int)content.Length);

        void Scan(Stream sink)
        {
            (long total, long lineStart, int feeds, int returns) = (0, 0, 0, 0);
            for (int count; (count = file.Read(block)) > 0; total += count)
            {
                RequireWithinLimit(total + count);
                ReadOnlySpan<byte> bytes = block.AsSpan(0, count);
                sink.Write(bytes);
                if (limitsLines)
                {
                    RefuseArchive(total == 0 ? bytes : [], path);
                    int end = bytes.IndexOfAny("\r\n"u8);
                    if (total + (end < 0 ? count : end) - lineStart > LongestLine)
                    {
                        throw bytes.ContainsAnyExcept((byte)0) ? LongLine(path, Math.Max(feeds, returns) + 1) : Binary(path);
                    }

                    lineStart = end < 0 ? lineStart : total + bytes.LastIndexOfAny("\r\n"u8) + 1;
                    (feeds, returns) = (feeds + bytes.Count((byte)'\n'), returns + bytes.Count((byte)'\r'));
                }
            }
        }

        void RequireWithinLimit(long bytes)
        {
            if (bytes > largestBytes)
            {
                throw new InputException($"{path}: larger than the limit of {largestBytes / 1e6} MB for a file of this kind");
            }
        }
    }
}
