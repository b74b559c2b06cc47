using System.Text;
using System.Text.Unicode;

namespace Jiban.Formats.Text;

/// <summary>Reads text in the encodings that editors and spreadsheets save. Lines come back ending in LF.</summary>
internal static class TextFile
{
    /// <summary>Some ten million table rows, and within the longest string that .NET holds.</summary>
    public const long LargestBytes = 1_000_000_000;

    /// <summary>The text of a file, or of a pipe such as /dev/stdin.</summary>
    public static string Read(string path, long largestBytes = LargestBytes) => Decode(ReadAllBytes(path, largestBytes), path);

    /// <summary>The same before decoding, for a file that may prove not to be text.</summary>
    public static ReadOnlySpan<byte> ReadAllBytes(string path, long largestBytes = LargestBytes)
    {
        new ResultFolders().Check(path);
        try
        {
            return ReadBytes(path, largestBytes);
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
    public static string Decode(ReadOnlySpan<byte> bytes, string source)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InputException($"{source}: this is a workbook or an archive, not text; save the sheet as CSV");
        }

        string text = (UnicodeEncodingOf(bytes)?.GetString(bytes) ?? DecodeCodePage(bytes)).TrimStart('\uFEFF');
        text = text.TrimEnd('\0', '\u001A'); // padding, and the end-of-file mark of DOS programs
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new InputException($"{source}: this is a binary file, not text")
            : text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    private static ReadOnlySpan<byte> ReadBytes(string path, long largestBytes)
    {
        // Spreadsheets keep a file open for writing while they show it.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        long statedBytes = file.CanSeek ? file.Length : 0;
        RequireWithinLimit(statedBytes);
        using var content = new MemoryStream((int)statedBytes);
        byte[] block = new byte[1 << 16];
        for (int count; (count = file.Read(block)) > 0;)
        {
            RequireWithinLimit(content.Length + count);
            content.Write(block, 0, count);
        }

        return content.GetBuffer().AsSpan(0, (int)content.Length);

        void RequireWithinLimit(long bytes)
        {
            if (bytes > largestBytes)
            {
                throw new InputException($"{path}: larger than the limit of {largestBytes / 1e6} MB for a file of this kind");
            }
        }
    }

    private static Encoding? UnicodeEncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => UnmarkedUtf16(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null),
    };

    /// <summary>Digits and separators in UTF-16 have a zero high byte, so zeros gather at even or at odd offsets.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int pairs = Math.Min(bytes.Length, 1 << 14) / 2, even = 0, odd = 0;
        for (int i = 0; i < pairs; i++)
        {
            even += bytes[2 * i] == 0 ? 1 : 0;
            odd += bytes[2 * i + 1] == 0 ? 1 : 0;
        }

        return Math.Abs(odd - even) <= pairs / 4 ? null : odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    /// <summary>
    /// Shift-JIS if the bytes spell Japanese words in it, else a Windows code page: the machine's own, or Western.
    /// Accented Latin letters often pass for kanji too, but for lone ones.
    /// </summary>
    private static string DecodeCodePage(ReadOnlySpan<byte> bytes)
    {
        const int ShiftJis = 932, MachineDefault = 0, Western = 1252;
        EncodingProvider pages = CodePagesEncodingProvider.Instance;
        var markFaults = new DecoderReplacementFallback("\uFFFD");
        string japanese = pages.GetEncoding(ShiftJis, EncoderFallback.ReplacementFallback, markFaults)!.GetString(bytes);
        bool hasWord = false;
        for (int i = 1; i < japanese.Length && !hasWord; i++)
        {
            hasWord = IsJapanese(japanese[i - 1]) && IsJapanese(japanese[i]);
        }

        return hasWord && !japanese.Contains('\uFFFD', StringComparison.Ordinal)
            ? japanese
            : (pages.GetEncoding(MachineDefault) ?? pages.GetEncoding(Western)!).GetString(bytes);

        static bool IsJapanese(char c) => c is (>= '\u3000' and <= '\u9FFF') or (>= '\uFF01' and <= '\uFF9F');
    }
}
