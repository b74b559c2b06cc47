using ScottPlot;
using SkiaSharp;

namespace Jiban.Cli.Figures;

/// <summary>Panels in a grid, filled row by row. Sizes are in points, which a report shows as about one pixel each.</summary>
internal sealed class Figure(params Panel[] panels)
{
    /// <summary>Pixels to a point: sharp on dense screens and in print.</summary>
    public const int Scale = 2;

    /// <summary>Of a report's page, which a laptop's screen shows unshrunk.</summary>
    public const int PageWidth = 1100;

    private const int TallestLegend = 600, Gutter = 16;

    // Plots share one typeface and ScottPlot's static state.
    private static readonly Lock Drawing = new();

    public int Columns { get; init; } = 1;

    /// <summary>Of the whole figure, where the usual for its columns does not suit.</summary>
    public int? Width { get; init; }

    /// <summary>Of each row, without its legend. An equal-scale panel shrinks to its shape within its cell.</summary>
    public int PanelHeight { get; init; } = 480;

    public Picture Draw()
    {
        lock (Drawing)
        {
            var lettering = new Lettering(InstalledFonts.For);
            int cellWidth = ((Width ?? (Columns > 1 ? PageWidth : 880)) - (Columns - 1) * Gutter) / Columns;
            (SKBitmap Image, PixelRect Area)[] drawn =
                Array.ConvertAll(panels, panel => Draw(panel, cellWidth, PanelHeight, lettering));

            // One legend serves all panels if one of them has every entry.
            IReadOnlyList<Key> fullest = panels.MaxBy(panel => panel.Keys.Count)!.Keys;
            bool isShared = panels.All(panel => panel.Keys.All(fullest.Contains));
            SKBitmap[] images =
                [.. panels.Zip(drawn, (panel, axes) => WithLegend(axes.Image, isShared ? [] : panel.Keys, lettering))];
            using SKBitmap sheet = WithLegend(Arrange(images, Columns), isShared ? fullest : [], lettering);
            return new Picture(
                Picture.Encode(sheet), new(sheet.Width / Scale, sheet.Height / Scale), drawn[0].Area.ToSKRect(), lettering.Notes);
        }
    }

    private static (SKBitmap Image, PixelRect Area) Draw(Panel panel, int width, int height, Lettering lettering)
    {
        // The room that labels take is known only once drawn, and changes a little with the size.
        for (int pass = 0; ; pass++)
        {
            using Plot plot = panel.ToPlot(width, height, lettering);
            SKBitmap image = Render(plot, width, height);
            PixelRect area = plot.LastRender.DataRect;
            AxisLimits limits = plot.Axes.GetLimits();
            double shape = Math.Clamp(Math.Abs(limits.VerticalSpan / limits.HorizontalSpan), 0.02, 50);
            int spareWidth = (int)(area.Width - area.Height / shape), spareHeight = (int)(area.Height - area.Width * shape);
            if (!panel.IsEqualScale || pass == 3 || Math.Max(spareWidth, spareHeight) <= 1)
            {
                return (image, area);
            }

            image.Dispose();
            (width, height) = (width - Math.Max(spareWidth, 0), height - Math.Max(spareHeight, 0));
        }
    }

    private static SKBitmap WithLegend(SKBitmap axes, IReadOnlyList<Key> keys, Lettering lettering)
    {
        if (keys.Count == 0)
        {
            return axes;
        }

        int width = axes.Width / Scale;
        using Plot legend = Key.Legend(keys, width, lettering);
        Render(legend, width, TallestLegend).Dispose(); // to learn how many rows it wraps to
        return Arrange([axes, Render(legend, width, (int)legend.Legend.LastRenderSize.Height + 4)], columns: 1);
    }

    private static SKBitmap Render(Plot plot, int width, int height)
    {
        var image = new SKBitmap(Scale * width, Scale * height);
        using var canvas = new SKCanvas(image);
        plot.ScaleFactor = Scale;
        plot.Render(canvas, image.Width, image.Height);
        return image;
    }

    /// <summary>Joins images into one and disposes them.</summary>
    private static SKBitmap Arrange(SKBitmap[] images, int columns)
    {
        SKBitmap[][] rows = [.. images.Chunk(columns)];
        int[] heights = Array.ConvertAll(rows, row => row.Max(image => image.Height));
        int cellWidth = images.Max(image => image.Width) + Scale * Gutter;
        var sheet = new SKBitmap(cellWidth * rows[0].Length - Scale * Gutter, heights.Sum());
        using var canvas = new SKCanvas(sheet);
        canvas.Clear(SKColors.White);
        for (int i = 0; i < images.Length; i++)
        {
            using SKBitmap image = images[i];
            canvas.DrawBitmap(image, i % columns * cellWidth, heights.Take(i / columns).Sum());
        }

        return sheet;
    }
}
