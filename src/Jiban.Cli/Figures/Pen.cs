using ScottPlot;

namespace Jiban.Cli.Figures;

/// <summary>How something is drawn: <c>Pen.Blue with { IsDashed = true }</c>. The colours are Okabe and Ito's, which stay
/// distinct for colour-blind readers.</summary>
internal sealed record Pen(uint Rgb, float Width = 1.8f, bool IsDashed = false, double Opacity = 1)
{
    public static Pen Blue { get; } = new(0x0072B2);

    public static Pen Vermilion { get; } = new(0xD55E00);

    public static Pen Green { get; } = new(0x009E73);

    public static Pen Purple { get; } = new(0xCC79A7);

    public static Pen Orange { get; } = new(0xE69F00);

    public static Pen Sky { get; } = new(0x56B4E9);

    public static Pen Black { get; } = new(0x1A1A1A);

    /// <summary>For the many curves behind a result.</summary>
    public static Pen Faint { get; } = new(0x808080, Width: 1, Opacity: 0.4);

    /// <summary>Across a dot, in points.</summary>
    public float DotSize { get; init; } = 6;

    public LinePattern Pattern => IsDashed ? LinePattern.DenselyDashed : LinePattern.Solid;

    public Color Color => new Color((byte)(Rgb >> 16), (byte)(Rgb >> 8), (byte)Rgb).WithOpacity(Opacity);

    /// <summary>
    /// The pen and label of one of some named curves. Where they outnumber the pens, colours shade from the first to the last,
    /// and a few along the way keep their names.
    /// </summary>
    public static (string? Label, Pen Pen) Among(int count, int index, string name)
    {
        const int Pens = 14, Named = 7;
        if (count <= Pens)
        {
            return (name, Series(index));
        }

        // Viridis ends in a yellow too pale for a line.
        uint rgb = new ScottPlot.Colormaps.Viridis().GetColor(0.9 * index / (count - 1)).ARGB & 0xFFFFFF;
        bool isNamed = Enumerable.Range(0, Named).Any(step => step * (count - 1) / (Named - 1) == index);
        return (isNamed ? $"{name} ({index + 1} of {count})" : null, new Pen(rgb, Width: 1, Opacity: 0.8));
    }

    /// <summary>The pen of a series counted from 0; when the colours run out they return dashed.</summary>
    public static Pen Series(int index)
    {
        Pen[] colours = [Blue, Vermilion, Green, Purple, Orange, Sky, Black];
        return colours[index % colours.Length] with { IsDashed = index / colours.Length % 2 == 1 };
    }
}
