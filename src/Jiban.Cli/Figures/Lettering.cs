using System.Text;
using ScottPlot;
using SkiaSharp;

namespace Jiban.Cli.Figures;

/// <summary>Makes the texts of one figure drawable, whatever their length and script, and says what that changed.</summary>
/// <param name="findTypeface">Gives a typeface with every letter of a text that the embedded one lacks, or null.</param>
internal sealed class Lettering(Func<string, SKTypeface?> findTypeface)
{
    /// <summary>Of ordinary text, in points.</summary>
    public const float Size = 14;

    private const float LeastSize = 12;

    private readonly List<string> numbered = [];

    public bool HasDroppedNames { get; set; }

    /// <summary>Sentences for the caption, each after a space.</summary>
    public string Notes =>
        (numbered.Count > 0 ? $" In the figure, {string.Join(", ", numbered.Select((text, i) => $"[{i + 1}] is {text}"))}." : "")
        + (HasDroppedNames ? " Names are left out where there is no room." : "");

    /// <summary>Gives a label a text. One that is too wide is set a little smaller, and then loses its middle.</summary>
    public LabelStyle Set(LabelStyle label, string text, float widest)
    {
        label.Text = Set(label, [text], widest)[0];
        return label;
    }

    /// <summary>The same for texts that share a style, as ticks do. Gives what to draw for each.</summary>
    public string[] Set(LabelStyle style, IEnumerable<string> texts, float widest)
    {
        string[] all = [.. texts.Select(text => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)))];
        string together = string.Concat(all);
        SKTypeface? typeface = EmbeddedFont.Typeface.ContainsGlyphs(together) ? EmbeddedFont.Typeface : findTypeface(together);
        all = typeface is null ? Array.ConvertAll(all, Numbered) : all;
        style.Font = typeface ?? EmbeddedFont.Typeface;
        float width = all.Select(text => Width(style, text)).DefaultIfEmpty().Max();
        if (width > widest)
        {
            style.FontSize = Math.Max(MathF.Floor(style.FontSize * widest / width), Math.Min(LeastSize, style.FontSize));
        }

        return Array.ConvertAll(all, text => Shortened(style, text, widest));
    }

    public static float Width(LabelStyle style, string text)
    {
        using var font = new SKFont(style.Font ?? EmbeddedFont.Typeface, style.FontSize) { LinearMetrics = true };
        return font.MeasureText(text);
    }

    /// <summary>Names that are alike mostly differ at an end, so both ends stay.</summary>
    private static string Shortened(LabelStyle style, string text, float widest)
    {
        Rune[] letters = [.. text.EnumerateRunes()];

        // No letter is narrower than two points, which bounds the work on a text of any length.
        for (int kept = Math.Min(letters.Length - 1, (int)(widest / 2)); kept > 1 && Width(style, text) > widest; kept--)
        {
            text = $"{string.Concat(letters[..(kept / 2)]).TrimEnd()}…{string.Concat(letters[^(kept - kept / 2)..]).TrimStart()}";
        }

        return text;
    }

    /// <summary>Each word with letters that cannot be drawn becomes a number, which the caption explains.</summary>
    private string Numbered(string text) => string.Join(' ', text.Split(' ').Select(word =>
    {
        string bare = word.TrimEnd(',', ':');
        if (EmbeddedFont.Typeface.ContainsGlyphs(word))
        {
            return word;
        }

        if (!numbered.Contains(bare))
        {
            numbered.Add(bare);
        }

        return $"[{numbered.IndexOf(bare) + 1}]{word[bare.Length..]}";
    }));
}
