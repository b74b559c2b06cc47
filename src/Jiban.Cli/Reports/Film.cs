using System.Net;
using Jiban.Cli.Figures;
using SkiaSharp;

namespace Jiban.Cli.Reports;

/// <summary>
/// An animated heat map that needs no script. Its frames, a pixel to a value, form one strip that a style sheet steps
/// through, over a still figure that supplies the axes and the colour bar.
/// </summary>
/// <param name="still">A figure of one panel, with a heat map of the frames' shape.</param>
/// <param name="colours">That heat map's colour bar, with both limits set.</param>
/// <param name="rowsRise">Whether row 0 is drawn at the bottom.</param>
internal sealed class Film(Figure still, Axis colours, bool rowsRise)
{
    public const string Style = """
        .film { position: relative; max-width: 100% }
        .film img { display: block }
        .film div, .film i { position: absolute; print-color-adjust: exact }
        .film i { width: 11px; height: 11px; margin: -5.5px; filter: drop-shadow(0 0 1px #fff) drop-shadow(0 0 1px #fff) }
        .film i::before { content: ""; display: block; height: 100% }
        .film .receiver::before { background: #d55e00; clip-path: polygon(0 0, 100% 0, 50% 100%) }
        .film .source::before { background: #1a1a1a; clip-path: polygon(50% 0, 100% 50%, 50% 100%, 0 50%) }
        .clock { display: inline-block; height: 1.5em; margin-left: 1.5em; overflow: hidden; vertical-align: bottom }
        .clock span { display: block; font-variant-numeric: tabular-nums }
        figure:has(:checked) * { animation-play-state: paused !important }
        @keyframes film { to { background-position: 0 100% } }
        @keyframes clock { to { margin-top: var(--last) } }
        """;

    private const double FrameS = 0.15;

    /// <summary>Few enough to compress well, and enough to look smooth.</summary>
    private const int Shades = 48;

    /// <summary>Two or more, each with its label and its values by row and column.</summary>
    public required IReadOnlyList<(string Label, double[,] Values)> Frames { get; init; }

    /// <summary>The frame that it opens at, which is the one that a printed page shows.</summary>
    public int Opening { get; init; }

    /// <summary>Markers to lay over the frames, placed as shares of the way along the columns and the rows.</summary>
    public IReadOnlyList<(double Across, double Along, bool IsSource)> Marks { get; init; } = [];

    /// <summary>The content of a figure element.</summary>
    public string ToHtml(string caption)
    {
        Picture picture = still.Draw();
        (SKRect area, int width, int height) = (picture.FirstArea, picture.Size.Width, picture.Size.Height);
        string timing = $"{Frames.Count * FrameS:F2}s steps({Frames.Count}, jump-none) {-(Opening + 0.5) * FrameS:F3}s infinite";
        string place = $"left: {100 * area.Left / width:F3}%; top: {100 * area.Top / height:F3}%; "
            + $"width: {100 * area.Width / width:F3}%; height: {100 * area.Height / height:F3}%";
        string strip = $"url({Picture.AsUrl(Strip())}) 0 0 / 100% {100 * Frames.Count}%";
        string marks = string.Concat(Marks.Select(mark => $"<i class=\"{(mark.IsSource ? "source" : "receiver")}\" "
            + $"style=\"left: {100 * mark.Across:F2}%; top: {100 * (rowsRise ? 1 - mark.Along : mark.Along):F2}%\"></i>"));
        string labels = string.Join("<br>", Frames.Select(frame => WebUtility.HtmlEncode(frame.Label)));
        return $"""
            <label><input type="checkbox"> Pause</label><span class="clock">
            <span style="--last: {-1.5 * (Frames.Count - 1)}em; animation: clock {timing}">{labels}</span></span>
            <div class="film" style="width: {width}px">
            {picture.ToHtml(caption)}
            <div style="{place}; background: {strip}; animation: film {timing}">{marks}</div></div>
            """;
    }

    private byte[] Strip()
    {
        (int rows, int columns) = (Frames[0].Values.GetLength(0), Frames[0].Values.GetLength(1));
        var map = new ScottPlot.Colormaps.Viridis();
        SKColor[] shades =
            [.. Enumerable.Range(0, Shades).Select(shade => new SKColor(map.GetColor((shade + 0.5) / Shades).ARGB))];

        // The values at which one shade gives way to the next.
        (double low, double high) = colours.Limits(0, 1, 0);
        double[] steps = [.. Enumerable.Range(1, Shades - 1).Select(shade => low + (high - low) * shade / Shades)
            .Select(place => colours.IsLog ? Math.Pow(10, place) : place)];
        var pixels = new SKColor[Frames.Count * rows * columns];
        for (int line = 0; line < Frames.Count * rows; line++)
        {
            (double[,] values, int row) = (Frames[line / rows].Values, rowsRise ? rows - 1 - line % rows : line % rows);
            for (int column = 0; column < columns; column++)
            {
                int found = Array.BinarySearch(steps, values[row, column]);
                pixels[line * columns + column] = shades[found < 0 ? ~found : found];
            }
        }

        using var image = new SKBitmap(columns, Frames.Count * rows, isOpaque: true) { Pixels = pixels };
        return Picture.Encode(image);
    }
}
