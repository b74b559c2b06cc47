using System.Net;
using SkiaSharp;

namespace Jiban.Cli.Figures;

/// <summary>A figure as it was drawn.</summary>
/// <param name="Png">The file's content.</param>
/// <param name="Size">In points.</param>
/// <param name="FirstArea">Where the first panel's data lie, in points from the top left corner.</param>
/// <param name="Notes">What its caption must add, about names that could not be drawn.</param>
internal sealed record Picture(byte[] Png, SKSizeI Size, SKRect FirstArea, string Notes)
{
    /// <summary>Row filters take most of the encoder's time and gain nothing on flat colours.</summary>
    public static byte[] Encode(SKBitmap image)
    {
        using SKPixmap pixels = image.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 4))!;
        return png.ToArray();
    }

    public static string AsUrl(byte[] png) => $"data:image/png;base64,{Convert.ToBase64String(png)}";

    public string ToHtml(string caption) =>
        $"<img alt=\"{WebUtility.HtmlEncode(caption)}\" width=\"{Size.Width}\" src=\"{AsUrl(Png)}\">";
}
