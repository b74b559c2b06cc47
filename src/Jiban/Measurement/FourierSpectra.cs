using System.Numerics;
using Jiban.Measurement.Response;
using Jiban.Records;
using Jiban.Signals;

namespace Jiban.Measurement;

/// <summary>A smoothed Fourier amplitude spectrum, in the unit of its motion times seconds; NaN where unresolved.</summary>
internal sealed record FourierSpectrum(ChannelId Id, DateTime StartUtc, Motion Motion, bool IsHorizontal, double[] Amplitudes);

/// <summary>Fourier amplitude spectra of whole records.</summary>
internal sealed class FourierSpectra(IReadOnlyList<double> frequenciesHz, Smoothing smoothing, PassBand? band)
{
    /// <summary>Ends the channel code of the root mean square of two horizontals.</summary>
    public const string Horizontal = "H";

    // Recorders' anti-alias filters begin at about 0.4 of the rate.
    private const double TaperShare = 0.05, HighestShareOfRate = 0.4;

    /// <summary>A short record is padded to this, or its lowest frequencies would step from bin to bin.</summary>
    private const int LeastSize = 16384;

    private (int Size, double RateHz, Func<ReadOnlySpan<double>, double[]> Apply)? smoother;

    public List<FourierSpectrum> Spectra { get; } = [];

    public List<Rejection> Rejected { get; } = [];

    /// <summary>Measures each channel, and each sensor's two horizontals together.</summary>
    public void Add(IEnumerable<Trace> traces, CancellationToken cancellation)
    {
        foreach (List<Trace> together in Recording.Group(traces))
        {
            cancellation.ThrowIfCancellationRequested();
            Recording? sensor = Recording.Assemble(together, _ => { }).FirstOrDefault();
            bool isSynthetic = ResponseSpectra.MayBeStill(together);
            int horizontals = 0;
            foreach (IGrouping<ChannelId, Trace> runs in together.GroupBy(trace => trace.Id))
            {
                (Trace whole, string? fault) = ResponseSpectra.Joined(runs, sensor, isSynthetic);
                if (fault is not null)
                {
                    Rejected.Add(new Rejection($"{whole.Id} {whole.StartUtc:s}", fault));
                    continue;
                }

                horizontals += new Channel([whole]).UpSign == 0 ? 1 : 0;
                double[] samples = Array.ConvertAll(whole.Samples.ToArray(), value => value * whole.Scale);
                Spectra.Add(new(whole.Id, whole.StartUtc, whole.Motion, false, Amplitudes([samples], whole.RateHz, isSynthetic)));
            }

            if (sensor is not null && horizontals == 2)
            {
                ChannelId id = sensor.Head.Id with { Channel = ChannelCode.Split(sensor.Head.Id.Channel).Sensor + Horizontal };
                double[][] both = [[.. sensor[Component.North]!], [.. sensor[Component.East]!]];
                Spectra.Add(new(id, sensor.StartUtc, sensor.Head.Motion, true, Amplitudes(both, sensor.RateHz, isSynthetic)));
            }
        }
    }

    /// <summary>A synthetic record starts from rest, perhaps just before its first wave, so only its end is tapered.</summary>
    private double[] Amplitudes(double[][] channels, double rateHz, bool isSynthetic)
    {
        int count = channels[0].Length, size = Spectrum.Size(Math.Max(2 * count, LeastSize));
        double[] binsHz = Spectrum.FrequenciesHz(size, rateHz), amplitudes = new double[binsHz.Length];
        foreach (double[] samples in channels)
        {
            bool startsAtRest = isSynthetic && Math.Abs(samples[0]) <= 1e-3 * samples.Max(Math.Abs);
            if (!startsAtRest)
            {
                Conditioning.RemoveMean(samples);
            }

            Conditioning.Taper(samples, startsAtRest ? 0 : TaperShare * (count - 1), TaperShare * (count - 1));
            Complex[] bins = Spectrum.Forward(samples, size);
            for (int i = 1; i < bins.Length; i++)
            {
                double gain = (band?.Gain(binsHz[i]) ?? 1) / (rateHz * Math.Sqrt(channels.Length));
                amplitudes[i] = double.Hypot(amplitudes[i], gain * bins[i].Magnitude);
            }
        }

        if (smoother?.Size != size || smoother?.RateHz != rateHz)
        {
            smoother = (size, rateHz, smoothing.OverBins(binsHz, frequenciesHz));
        }

        return [.. smoother!.Value.Apply(amplitudes).Zip(
            frequenciesHz, (value, hz) => hz * count >= rateHz && hz <= HighestShareOfRate * rateHz ? value : double.NaN)];
    }
}
