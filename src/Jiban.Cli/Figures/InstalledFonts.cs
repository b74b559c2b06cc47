using SkiaSharp;

namespace Jiban.Cli.Figures;

/// <summary>The machine's own fonts, if any, for names in scripts that the embedded font lacks, such as Japanese.</summary>
internal static class InstalledFonts
{
    // Skia's build for Linux lists the fonts, but cannot search them by letter.
    private static readonly Lazy<SKTypeface[]> All = new(() =>
        [.. SKFontManager.Default.FontFamilies.Order(StringComparer.Ordinal).Select(SKTypeface.FromFamilyName)]);

    /// <summary>A typeface with every letter of a text, or null.</summary>
    public static SKTypeface? For(string text)
    {
        // From Hebrew to Khmer, letters join or change their order, and would be wrong if drawn one by one.
        if (text.Any(letter => letter is >= '\u0590' and < '\u1E00'))
        {
            return null;
        }

        int lacking = text.EnumerateRunes().FirstOrDefault(letter => !EmbeddedFont.Typeface.ContainsGlyph(letter.Value)).Value;
        return SKFontManager.Default.MatchCharacter(lacking) is { } usual && usual.ContainsGlyphs(text)
            ? usual
            : Array.Find(All.Value, typeface => typeface.ContainsGlyphs(text));
    }
}
