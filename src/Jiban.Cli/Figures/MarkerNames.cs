using ScottPlot;
using SkiaSharp;

namespace Jiban.Cli.Figures;

/// <summary>Puts each marker's name on the first side where it covers no marker or earlier name, within the frame.</summary>
internal sealed class MarkerNames(IReadOnlyList<(Coordinates Place, string Name)> markers, Lettering lettering) : IPlottable
{
    private const float Radius = 6, Gap = 10, Widest = 150;

    // To the right, left, top and bottom, and then at the corners.
    private static readonly (int X, int Y)[] Sides = [(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1)];

    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    /// <summary>The box of each name of a given size, or null where there is no room.</summary>
    public static SKRect?[] Place(IReadOnlyList<(SKPoint At, SKSize Size)> names, SKRect frame)
    {
        List<SKRect> taken = [.. names.Select(name => Around(name.At, new SKSize(2 * Radius, 2 * Radius)))];
        var boxes = new SKRect?[names.Count];
        foreach ((int i, (SKPoint at, SKSize size)) in names.Index().Where(name => name.Item.Size.Width > 0))
        {
            boxes[i] = Sides
                .Select(side => Around(at + new SKPoint(side.X * (Gap + size.Width / 2), side.Y * (Gap + size.Height / 2)), size))
                .Where(box => frame.Contains(box) && !taken.Exists(other => other.IntersectsWith(box)))
                .Cast<SKRect?>().FirstOrDefault();
            if (boxes[i] is { } found)
            {
                taken.Add(SKRect.Inflate(found, 2, 2));
            }
        }

        return boxes;
    }

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        LabelStyle[] labels = [.. markers.Select(marker => lettering.Set(
            new LabelStyle
            {
                FontSize = Lettering.Size - 2,
                ForeColor = Pen.Black.Color,
                BackgroundColor = Colors.White.WithOpacity(0.8),
                PixelPadding = new PixelPadding(1),
                Alignment = Alignment.MiddleCenter,
            },
            marker.Name, Widest))];
        SKRect?[] boxes = Place(
            [.. markers.Zip(labels, (marker, label) =>
                (Axes.GetPixel(marker.Place).ToSKPoint(), new SKSize(label.Measure(rp.Paint).Width, Lettering.Size + 1)))],
            rp.DataRect.ToSKRect());
        foreach ((LabelStyle label, SKRect? box) in labels.Zip(boxes))
        {
            if (box is { } found)
            {
                label.Render(rp.Canvas, new Pixel(found.MidX, found.MidY), rp.Paint);
            }
            else if (label.Text.Length > 0)
            {
                lettering.HasDroppedNames = true;
            }
        }
    }

    private static SKRect Around(SKPoint middle, SKSize size) =>
        SKRect.Create(middle - new SKPoint(size.Width / 2, size.Height / 2), size);
}
