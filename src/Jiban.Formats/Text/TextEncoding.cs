using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Jiban.Formats.Text;

/// <summary>
/// Tells a text's encoding from its bytes. A table has a few words at most, too few for a statistical detector, so this goes by
/// the shapes that words take in each code page.
/// </summary>
internal static partial class TextEncoding
{
    private const int ShiftJis = 932, Thai = 874, Chinese = 936, Korean = 949, Cyrillic = 1251, Western = 1252;
    private const int MachineDefault = 0, SampleBytes = 1 << 20;

    /// <summary>The encoding, and whether it is a guess among code pages that look alike.</summary>
    public static (Encoding Encoding, bool IsDoubtful) Of(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, false),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, false),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, false),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, false),
        _ when UnmarkedUtf16(bytes) is { } utf16 => (utf16, false),
        _ when Utf8.IsValid(bytes) => (Encoding.UTF8, false),
        _ => CodePageOf(Sample(bytes)),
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

    /// <summary>Whole lines from the first byte outside ASCII.</summary>
    private static ReadOnlySpan<byte> Sample(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[Math.Max(bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) - 1, 0)..];
        return bytes.Length <= SampleBytes ? bytes : bytes[..(bytes[..SampleBytes].LastIndexOfAny("\r\n"u8) + 1)];
    }

    private static (Encoding, bool) CodePageOf(ReadOnlySpan<byte> bytes)
    {
        // Each byte becomes the character of the same number, for the patterns below.
        string raw = Encoding.Latin1.GetString(bytes), japanese = Page(ShiftJis).GetString(bytes);
        bool isJapanese = !japanese.Contains('\uFFFD', StringComparison.Ordinal) && JapaneseWord().IsMatch(japanese);

        // Kana and the common kanji start with bytes that the other scripts leave unused.
        if (isJapanese && raw.AsSpan().ContainsAnyInRange('\u0081', '\u009F'))
        {
            return (Page(ShiftJis), false);
        }

        Encoding? machine = CodePagesEncodingProvider.Instance.GetEncoding(MachineDefault);
        string[] words = [.. ForeignWord().Matches(raw).Select(word => word.Value)];
        if (machine is { CodePage: not Western } || Array.TrueForAll(words, word => word.Length < 3))
        {
            return (machine ?? Page(Western), false);
        }

        int page = Array.TrueForAll(words, CyrillicWord().IsMatch) ? Cyrillic
            : isJapanese && Array.TrueForAll(words, word => !word.AsSpan().ContainsAnyExceptInRange('\xA1', '\xDF')) ? ShiftJis
            : Array.TrueForAll(words, HangulWord().IsMatch) ? Korean
            : Array.TrueForAll(words, ChineseWord().IsMatch) ? Chinese
            : Array.TrueForAll(words, ThaiWord().IsMatch) ? Thai
            : isJapanese ? ShiftJis
            : Western;
        return (Page(page), true);
    }

    private static Encoding Page(int number) => CodePagesEncodingProvider.Instance.GetEncoding(
        number, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"))!;

    /// <summary>An accented Latin letter and the next often pass for one kanji, but then other Latin letters touch it.</summary>
    [GeneratedRegex(@"[\u3000-\u9FFF\uFF01-\uFF9F]{2}|(?<![A-Za-z])[\u3000-\u9FFF\uFF01-\uFF5E](?![A-Za-z])|\u3000")]
    private static partial Regex JapaneseWord();

    /// <summary>Two or more bytes outside ASCII in a row, which Latin scripts seldom have.</summary>
    [GeneratedRegex(@"[\xA1-\xFF]{2,}")]
    private static partial Regex ForeignWord();

    /// <summary>Small letters, perhaps after a capital.</summary>
    [GeneratedRegex(@"^\xAB?[\xA8\xC0-\xDF]?[\xB8\xE0-\xFF]+[\xB2\xB3\xBB]?$")]
    private static partial Regex CyrillicWord();

    [GeneratedRegex(@"^(?:[\xB0-\xC8][\xA1-\xFE])+$")]
    private static partial Regex HangulWord();

    [GeneratedRegex(@"^(?:[\xA1-\xA3\xB0-\xD7][\xA1-\xFE])+$")]
    private static partial Regex ChineseWord();

    [GeneratedRegex(@"^[\xA1-\xCE\xE0-\xE4][\xA1-\xDA\xE0-\xED]+$")]
    private static partial Regex ThaiWord();
}
