using Jiban.Formats.Text;
using Jiban.Measurement.Hv;
using static Jiban.Formats.Text.BareText;

namespace Jiban.Formats;

/// <summary>Ellipticity and H/V curves.</summary>
public static class EllipticityFile
{
    private static readonly Column
        Ratio = Column.Number("ellipticity", Quantity.Ratio, "mean", "average", "hv", "hvsr", "ratio", "amplitude")
            .Or("hv ratio", "hv spectral ratio", "spectral ratio", "HVスペクトル比"),
        Sigma = Column.Number("sigma", Quantity.Ratio, "std", "stdev", "sd").Optional(),
        Low = Column.Number("low", Quantity.Ratio, "min").Optional(),
        High = Column.Number("high", Quantity.Ratio, "max").Optional();

    /// <summary>
    /// Reads <c>frequency_hz</c> (or <c>period_s</c>) and <c>ellipticity</c> (or <c>mean</c>), with either <c>sigma</c> or
    /// <c>low</c> and <c>high</c>, which lie one lognormal standard deviation from the mean. Geopsy's .hv is such a table.
    /// </summary>
    /// <param name="path">The table. Rows with no value are passed over.</param>
    /// <param name="warn">Is told of columns that are not used.</param>
    /// <exception cref="InputException">The file cannot be read, or holds an impossible value.</exception>
    public static MeasuredCurve Read(string path, Action<string>? warn = null)
    {
        Table table = Table.Read(path, [Ratio, Sigma, Low, High, FrequencyTable.Frequency, FrequencyTable.Period], warn);
        MeasuredCurve curve = FrequencyTable.Curve(table, Ratio, Sigma, isSigned: true);
        if (table.Has(Low) != table.Has(High))
        {
            throw table.HeaderError("give both low and high, or neither");
        }

        // A single window has no spread: Geopsy then repeats the mean, and Jiban leaves the cells empty.
        TableRow[] rows = [.. table.Rows().Where(row => row.OptionalText(Ratio) is not null)];
        return table.Has(Sigma) || Array.TrueForAll(rows, row => row.OptionalNumber(Low) == row.OptionalNumber(High))
            ? curve
            : new MeasuredCurve { Abscissae = curve.Abscissae, Values = curve.Values, Sigmas = Array.ConvertAll(rows, SigmaOf) };
    }

    /// <summary>Writes a curve as Geopsy's .hv text.</summary>
    public static void WriteGeopsy(TextWriter writer, HvsrCurve curve)
    {
        int peaks = curve.WindowPeaksHz.Count(double.IsFinite);
        writer.Write($"# GEOPSY output version 1.1\n# Number of windows = {curve.Windows.Count}\n");
        if (double.IsFinite(curve.F0Hz))
        {
            writer.Write($"# f0 from average\t{Format(curve.F0Hz)}\n");
        }

        writer.Write($"# Number of windows for f0 = {peaks}\n");
        if (peaks > 0)
        {
            writer.Write($"# f0 from windows\t{WithBounds(curve.WindowF0Hz, curve.WindowF0SigmaLn)}\n");
        }

        if (double.IsFinite(curve.F0Hz))
        {
            writer.Write($"# Peak amplitude\t{Format(curve.PeakAmplitude)}\n");
        }

        writer.Write("# Position\t0 0 0\n# Category\tDefault\n# Frequency\tAverage\tMin\tMax\n");
        for (int i = 0; i < curve.Mean.Count; i++)
        {
            writer.Write($"{Format(curve.FrequenciesHz[i])}\t{WithBounds(curve.Mean[i], curve.SigmaLn[i])}\n");
        }

        static string WithBounds(double mean, double sigmaLn)
        {
            double factor = double.IsNaN(sigmaLn) ? 1 : Math.Exp(sigmaLn);
            return $"{Format(mean)}\t{Format(mean / factor)}\t{Format(mean * factor)}";
        }
    }

    /// <summary>The mean times the sigma of its logarithm, which is how an inversion takes it.</summary>
    private static double SigmaOf(TableRow row) => row.Positive(High) > row.Positive(Low)
        ? Math.Abs(row.Number(Ratio)) * Math.Log(row.Number(High) / row.Number(Low)) / 2
        : throw row.Error(High, "must be above low");
}
