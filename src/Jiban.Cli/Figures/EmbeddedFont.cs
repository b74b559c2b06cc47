using ScottPlot;
using SkiaSharp;

namespace Jiban.Cli.Figures;

/// <summary>Answers every request for a font with the one inside the program, so figures look alike on any machine.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    public static SKTypeface Typeface { get; } =
        SKTypeface.FromStream(typeof(EmbeddedFont).Assembly.GetManifestResourceStream("font.ttf"));

    /// <summary>Must precede the first plot.</summary>
    public static void Install()
    {
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        Fonts.Default = Typeface.FamilyName;
    }

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) => Typeface;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => Typeface;
}
