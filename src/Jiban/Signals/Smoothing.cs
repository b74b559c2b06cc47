namespace Jiban.Signals;

/// <summary>A window that smooths an amplitude spectrum. Both kinds weigh by (sin z / z)⁴, and differ in what z is.</summary>
public sealed record Smoothing
{
    // Beyond three lobes lies 0.014 % of the window. The steps resolve the window itself, and a resonance with Q up to 50.
    private const double Reach = 3 * Math.PI, WindowStep = Math.PI / 4, RelativeStep = 0.01;

    private readonly bool isLogarithmic;
    private readonly double bandwidth;

    private Smoothing(bool isLogarithmic, double bandwidth) =>
        (this.isLogarithmic, this.bandwidth) = bandwidth > 0 && double.IsFinite(bandwidth)
            ? (isLogarithmic, bandwidth)
            : throw new InputException("a smoothing bandwidth must be above 0");

    /// <summary>The Parzen window: z = πu(f − fc)/2, with u = 280/(151 · bandwidth).</summary>
    /// <exception cref="InputException">The bandwidth is not above 0.</exception>
    public static Smoothing Parzen(double bandwidthHz) => new(isLogarithmic: false, bandwidthHz);

    /// <summary>The window of Konno and Ohmachi (1998): z = b·log₁₀(f/fc). A smaller b smooths more.</summary>
    /// <exception cref="InputException">The coefficient is not above 0.</exception>
    public static Smoothing KonnoOhmachi(double b = 40) => new(isLogarithmic: true, b);

    /// <summary>The weighted mean of a spectrum about each centre. Every bin above 0 Hz counts.</summary>
    /// <param name="frequenciesHz">The evenly spaced, rising frequencies of the bins.</param>
    /// <param name="amplitudes">The amplitude in each bin.</param>
    /// <param name="centresHz">Frequencies above 0 at which the result is wanted.</param>
    public double[] Apply(IReadOnlyList<double> frequenciesHz, ReadOnlySpan<double> amplitudes, IEnumerable<double> centresHz) =>
        OverBins(frequenciesHz, centresHz, mostKept: 0)(amplitudes);

    /// <summary>The kind and its bandwidth, such as "parzen:0.05".</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{(isLogarithmic ? "konno-ohmachi" : "parzen")}:{bandwidth}");

    /// <summary>
    /// <see cref="Apply"/> for any number of spectra. Up to so many weights are kept; more are worked out anew for each.
    /// </summary>
    internal Func<ReadOnlySpan<double>, double[]> OverBins(
        IReadOnlyList<double> frequenciesHz, IEnumerable<double> centresHz, long mostKept = 1 << 25)
    {
        double[] axis = [.. frequenciesHz.Select(Axis)], centres = [.. centresHz.Select(Axis)];
        return (long)axis.Length * centres.Length <= mostKept ? Matrix(centres).Apply : OneByOne;

        WeightMatrix Matrix(params double[] some) => new(axis.Length, some.Select(centre =>
            (0, Normalised([.. axis.Select((z, bin) => frequenciesHz[bin] > 0 ? Window(z - centre) : 0)]))));

        double[] OneByOne(ReadOnlySpan<double> amplitudes)
        {
            double[] smoothed = new double[centres.Length];
            for (int i = 0; i < centres.Length; i++)
            {
                smoothed[i] = Matrix(centres[i]).Apply(amplitudes)[0];
            }

            return smoothed;
        }
    }

    /// <summary>The same with the window cut at |z| = <paramref name="reach"/>. Each centre takes at least one bin.</summary>
    internal WeightMatrix OverNearBins(IReadOnlyList<double> frequenciesHz, IEnumerable<double> centresHz, double reach)
    {
        double[] axis = [.. frequenciesHz.Select(Axis)];
        return new(axis.Length, centresHz.Select(Axis).Select(centre =>
        {
            int first = Math.Clamp(Place(centre - reach), 1, axis.Length - 1), end = Math.Max(Place(centre + reach), first + 1);
            return (first, Normalised(Array.ConvertAll(axis[first..end], z => Window(z - centre))));
        }));

        int Place(double z) => Array.BinarySearch(axis, z) is var at && at < 0 ? ~at : at;
    }

    /// <summary>
    /// Where to compute a continuous spectrum, and the matrix that smooths it as <see cref="Apply"/> would with fine bins.
    /// </summary>
    internal (double[] FrequenciesHz, WeightMatrix Matrix) OverContinuum(IReadOnlyList<double> centresHz)
    {
        List<(double Hz, double WidthHz)> cells = [];
        double edgeHz = 0, lowestHz = centresHz.Min();
        foreach (double centre in centresHz.Order().Select(Axis))
        {
            for (edgeHz = Math.Max(edgeHz, Hz(centre - Reach)); edgeHz < Hz(centre + Reach); edgeHz += cells[^1].WidthHz)
            {
                double widthHz = Math.Min(Hz(Axis(edgeHz) + WindowStep) - edgeHz, RelativeStep * Math.Max(edgeHz, lowestHz));
                cells.Add((edgeHz + widthHz / 2, widthHz));
            }
        }

        double[] axis = [.. cells.Select(cell => Axis(cell.Hz))];
        return ([.. cells.Select(cell => cell.Hz)], new WeightMatrix(cells.Count, centresHz.Select(Axis).Select(centre =>
        {
            int first =
                Array.FindIndex(axis, z => z >= centre - Reach), last = Array.FindLastIndex(axis, z => z <= centre + Reach);
            return (first, Normalised(
                [.. Enumerable.Range(first, last - first + 1).Select(i => Window(axis[i] - centre) * cells[i].WidthHz)]));
        })));
    }

    private static double Window(double z)
    {
        double sinc = z == 0 ? 1 : Math.Sin(z) / z;
        return sinc * sinc * sinc * sinc;
    }

    private static double[] Normalised(double[] weights)
    {
        double sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }

    /// <summary>The scale on which z is a difference.</summary>
    private double Axis(double hz) => isLogarithmic ? bandwidth * Math.Log10(hz) : hz * (140 * Math.PI / 151) / bandwidth;

    private double Hz(double axis) => isLogarithmic ? Math.Pow(10, axis / bandwidth) : axis * bandwidth / (140 * Math.PI / 151);
}
