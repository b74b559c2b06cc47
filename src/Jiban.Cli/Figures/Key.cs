using ScottPlot;

namespace Jiban.Cli.Figures;

/// <summary>An entry of a legend: a line, unless it has a shape or is a band.</summary>
internal sealed record Key(string Label, Pen Pen, MarkerShape Shape = MarkerShape.None, float Size = 0, bool IsBand = false)
{
    /// <summary>A plot of a legend alone. ScottPlot's own place for it outside the axes shows only one row.</summary>
    public static Plot Legend(IEnumerable<Key> keys, int width, Lettering lettering)
    {
        var plot = new Plot();
        plot.HideAxesAndGrid();
        plot.Layout.Frameless();
        Legend legend = plot.ShowLegend([.. keys.Select(key => key.ToItem(width, lettering))], Alignment.UpperCenter);
        (legend.Orientation, legend.TightHorizontalWrapping) = (Orientation.Horizontal, true);
        legend.InterItemPadding = new PixelPadding(0, 18, 2, 0);
        (legend.OutlineWidth, legend.ShadowColor, legend.Margin) = (0, Colors.Transparent, new PixelPadding(0));
        return plot;
    }

    private LegendItem ToItem(int width, Lettering lettering)
    {
        LegendItem item = IsBand ? new() { FillColor = Pen.Color }
            : Shape != MarkerShape.None ? new() { MarkerShape = Shape, MarkerColor = Pen.Color, MarkerSize = Size, LineWidth = 0 }
            : new() { LineColor = Pen.Color, LineWidth = Math.Max(Pen.Width, 1.5f), LinePattern = Pen.Pattern };
        item.LabelFontSize = Lettering.Size;
        lettering.Set(item.LabelStyle, Label, Math.Min(width - 70, 420));
        return item;
    }
}
