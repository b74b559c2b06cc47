using Jiban.Signals;
using MathNet.Numerics.Statistics;

namespace Jiban.Measurement.Boreholes;

/// <summary>
/// The mean of deconvolved traces, and the lag of its peak: the S travel time from the borehole to the surface.
/// </summary>
public sealed class StackedTrace
{
    private const int Draws = 1000;

    internal StackedTrace(
        IReadOnlyList<Deconvolved> traces, (double From, double To) searchS, BoreholeSettings settings, int stream)
    {
        double[][] records = [.. traces.GroupBy(trace => trace.StartUtc).Select(record => Sum(record, settings))];
        Records = records.Length;
        TimesS = Deconvolution.TimesS(settings);
        Values = [.. Sum(traces, settings).Select(sum => sum / traces.Count)];
        LagS = PeakLagS(Values, searchS);
        LagSigmaS = Records > 1 && !double.IsNaN(LagS)
            ? Bootstrap(records, Around(LagS, settings), settings.Seed, stream)
            : double.NaN;
    }

    /// <summary>How many events it holds.</summary>
    public int Records { get; }

    /// <summary>Lags in s, a millisecond apart.</summary>
    public IReadOnlyList<double> TimesS { get; }

    /// <summary>The mean of the traces, each scaled to a greatest size of 1; NaN with no record.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The peak's lag, between samples; NaN if there is no peak.</summary>
    public double LagS { get; }

    /// <summary>Its standard error, from a bootstrap over events; NaN with fewer than two.</summary>
    public double LagSigmaS { get; }

    /// <summary>Half a cycle of the band's middle frequency to each side of a lag.</summary>
    internal static (double From, double To) Around(double lagS, BoreholeSettings settings)
    {
        double reachS = 1 / (settings.BandHz.Low + settings.BandHz.High);
        return (Math.Max(lagS - reachS, settings.LagsS.From), Math.Min(lagS + reachS, settings.LagsS.To));
    }

    /// <summary>The highest peak of a trace between two lags; NaN if it has none.</summary>
    internal static double PeakLagS(IReadOnlyList<double> values, (double From, double To) searchS)
    {
        int[] samples = Within(searchS, values.Count);
        return Peak.Highest(Array.ConvertAll(samples, i => i * Deconvolution.StepS), Array.ConvertAll(samples, i => values[i]))
            .Position;
    }

    internal static double[] Sum(IEnumerable<Deconvolved> traces, BoreholeSettings settings)
    {
        double[] sum = new double[Deconvolution.Length(settings)];
        foreach (Deconvolved trace in traces)
        {
            Add(trace.Values, sum);
        }

        return sum;
    }

    private static int[] Within((double From, double To) lagsS, int length) =>
        [.. Enumerable.Range(0, length).Where(i => i * Deconvolution.StepS >= lagsS.From && i * Deconvolution.StepS <= lagsS.To)];

    private static void Add(ReadOnlySpan<double> values, Span<double> sum)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] += values[i];
        }
    }

    /// <summary>An event's two horizontals share its path and source, so they are drawn together.</summary>
    private static double Bootstrap(double[][] records, (double From, double To) searchS, int seed, int stream)
    {
        int[] samples = Within(searchS, records[0].Length);
        double[] timesS = Array.ConvertAll(samples, i => i * Deconvolution.StepS), sum = new double[samples.Length];
        double[] lagsS = new double[Draws];
        var random = new RandomStream(seed, stream, 0, 0);
        for (int draw = 0; draw < Draws; draw++)
        {
            Array.Clear(sum);
            for (int i = 0; i < records.Length; i++)
            {
                Add(records[random.Below(records.Length)].AsSpan(samples[0]), sum);
            }

            // A draw whose peak has left the window counts at the edge, so that it widens the error.
            double lagS = Peak.Highest(timesS, sum).Position, edgeS = sum[0] > sum[^1] ? timesS[0] : timesS[^1];
            lagsS[draw] = double.IsNaN(lagS) ? edgeS : lagS;
        }

        // The variance of a bootstrapped mean is short by (n − 1)/n.
        return lagsS.StandardDeviation() * Math.Sqrt(records.Length / (records.Length - 1.0));
    }
}
