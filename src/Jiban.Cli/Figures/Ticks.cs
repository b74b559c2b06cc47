using System.Globalization;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Jiban.Cli.Figures;

/// <summary>Chooses round ticks whose labels have room, and three or more where it can, so that the scale can be read.</summary>
/// <param name="axis">The axis.</param>
/// <param name="limits">Its ends, as places.</param>
/// <param name="length">Its length in points.</param>
/// <param name="isUpright">Whether labels stand above one another.</param>
internal sealed class Ticks(Axis axis, (double Low, double High) limits, double length, bool isUpright)
{
    private const double LetterWidth = 7.6, LineHeight = 16;

    private double Span => limits.High - limits.Low;

    /// <summary>On less than this many decades, even steps read better than 1, 2, 5.</summary>
    private bool HasDecades => axis.IsLog && Span >= 0.7;

    /// <summary>The places and labels of the numbered ticks.</summary>
    public (double Place, string Label)[] Numbers()
    {
        (double Place, string Label)[][] fineToCoarse = [.. (HasDecades ? Decades() : Steps()).Select(Labelled)];
        var airy = Array.Find(fineToCoarse, ticks => HasRoom(ticks, isUpright ? 14 : 20)) ?? [];
        return airy.Length >= 3 ? airy : Array.FindLast(fineToCoarse, ticks => ticks.Length >= 3 && HasRoom(ticks, 4))
            ?? Array.Find(fineToCoarse, ticks => HasRoom(ticks, 4)) ?? [];
    }

    public void ApplyTo(IAxis target, Lettering lettering)
    {
        target.TickLabelStyle.FontSize = Lettering.Size - 1;
        var ticks = new NumericManual();
        var labelled = axis.Names is { } names ? Names(names, target.TickLabelStyle, lettering) : Numbers();
        Array.ForEach(labelled, tick => ticks.AddMajor(tick.Place, tick.Label));
        if (HasDecades && length / Span >= LineHeight)
        {
            Array.ForEach(Labelled(InEachDecade(1, 2, 3, 4, 5, 6, 7, 8, 9)), tick => ticks.AddMinor(tick.Place));
        }

        target.TickGenerator = ticks;
    }

    private (double Place, string Label)[] Names(IReadOnlyList<string> names, LabelStyle style, Lettering lettering)
    {
        double cell = length / Span;
        string[] labels = lettering.Set(style, names, isUpright ? 130 : (float)Math.Max(cell - 8, 70));
        double room = isUpright ? LineHeight : labels.Select(label => Lettering.Width(style, label)).DefaultIfEmpty().Max() + 6;
        int stride = (int)Math.Ceiling(room / cell);
        return [.. labels.Select((label, i) => (i + 1.0, label)).Where((_, i) => i % stride == 0)];
    }

    private IEnumerable<IEnumerable<double>> Steps()
    {
        (double first, double last) = axis.IsLog ? (Math.Pow(10, limits.Low), Math.Pow(10, limits.High)) : limits;
        double power = Math.Pow(10, Math.Floor(Math.Log10((last - first) / 15)));
        return from factor in (double[])[1, 2, 5, 10, 20, 50, 100, 200]
               let step = axis.IsWhole ? Math.Max(1, factor * power) : factor * power
               where (last - first) / step <= 15
               select Enumerable.Range(0, 17).Select(i => (Math.Floor(first / step) + i) * step);
    }

    private IEnumerable<IEnumerable<double>> Decades()
    {
        if (Span < 1.3)
        {
            yield return InEachDecade(1, 2, 3, 5, 7);
        }

        yield return InEachDecade(1, 2, 5);
        foreach (int stride in (int[])[1, 2, 3, 5, 10, 20, 50, 100])
        {
            yield return InEachDecade(1).Where(value => Math.Round(Math.Log10(value)) % stride == 0);
        }
    }

    private IEnumerable<double> InEachDecade(params int[] digits) =>
        from decade in Enumerable.Range((int)Math.Floor(limits.Low), (int)Span + 3)
        from digit in digits
        select digit * Math.Pow(10, decade);

    /// <summary>Those within the limits, all plain or all with an exponent.</summary>
    private (double Place, string Label)[] Labelled(IEnumerable<double> values)
    {
        double[] inside = [.. values.Where(value => Math.Abs(axis.Place(value) - limits.Low - Span / 2) <= (0.5 + 1e-9) * Span)];
        string format = inside.All(value => Math.Abs(value) is 0 or (>= 0.999e-4 and < 1e7)) ? "0.##########" : "0.##########e0";
        return Array.ConvertAll(inside, value => (
            Math.Clamp(axis.Place(value), limits.Low, limits.High),
            value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−')));
    }

    private bool HasRoom((double Place, string Label)[] ticks, double gap) => ticks.Zip(ticks.Skip(1)).All(pair =>
        (pair.Second.Place - pair.First.Place) / Span * length
        >= gap + (isUpright ? LineHeight : LetterWidth * (pair.First.Label.Length + pair.Second.Label.Length) / 2));
}
