using System.Numerics;
using Jiban.Signals;

namespace Jiban.Measurement.Ratios;

/// <summary>Windows a pair of records, and divides their smoothed spectra. Each keeps its own rate.</summary>
internal sealed class EventSpectra(RatioSettings settings, Action<Rejection> reject)
{
    public const double ShortestWindowS = 1;

    // Recorders' anti-alias filters begin at about 0.4 of the rate. The margin keeps an emergent P wave out of the noise.
    private const double TaperShare = 0.1, HighestShareOfRate = 0.4, NoiseMarginS = 0.5;
    private const int MostSmoothersKept = 6;

    private readonly Dictionary<(int Size, double RateHz), Func<ReadOnlySpan<double>, double[]>> smoothers = [];

    /// <summary>The pair's ratio; null if it was rejected.</summary>
    public EventRatio? Divide(SensorPair pair)
    {
        HorizontalMotion[] directions = settings.Component.Directions();
        while (directions.Length > 0)
        {
            Component[] components = [.. directions.SelectMany(direction => direction.Components())];
            if (Windows(pair, components) is not (Window top, Window bottom))
            {
                return Reject(pair, $"its two records hold less than {ShortestWindowS} s of the window");
            }

            // Without a faulty channel, the onset may differ, so the windows are placed again.
            (HorizontalMotion faulty, string? why) = directions
                .Select(
                    direction => (direction, Why: top.Fault(direction) ?? bottom.Fault(direction) ?? pair.DeadAlong(direction)))
                .FirstOrDefault(found => found.Why is not null);
            if (why is null)
            {
                return Divide(pair, top, bottom, directions);
            }

            reject(new Rejection($"{pair.Name} {faulty.ToString().ToLowerInvariant()}", why));
            directions = Array.FindAll(directions, direction => direction != faulty);
        }

        return null;
    }

    private EventRatio? Divide(SensorPair pair, Window top, Window bottom, HorizontalMotion[] directions)
    {
        (double[] above, double topNoiseS) = Screened(top, directions, pair.Derivatives);
        (double[] below, double baseNoiseS) = Screened(bottom, directions, 0);
        double[] ratios = [.. above.Zip(below, (a, b) => a / b is > 0 and < double.PositiveInfinity ? a / b : double.NaN)];
        string onset = settings.WindowLengthS is null ? "none" : top.IsPicked && bottom.IsPicked ? "pick" : "automatic";
        return ratios.Any(double.IsFinite)
            ? new EventRatio(
                pair.Name, ratios, top.FromUtc, top.LengthS, onset, Math.Min(topNoiseS, baseNoiseS), pair.SeparationM)
            : Reject(pair, settings.FrequenciesHz.Any(hz => top.Resolves(hz) && bottom.Resolves(hz))
                ? $"at no frequency are both records {settings.LeastSignalToNoise} times above their noise"
                : "its window and rate resolve none of the frequencies");
    }

    private EventRatio? Reject(SensorPair pair, string why)
    {
        reject(new Rejection(pair.Name, why));
        return null;
    }

    private (Window Top, Window Base)? Windows(SensorPair pair, Component[] components)
    {
        // A borehole shares the surface's window. A reference station lies at another distance, and has its own.
        bool isShared = pair.Base.IsBorehole && pair.Base.Station == pair.Top.Station;
        Window top = Whole(pair.Top, pair.Top.Head.PickSUtc ?? (isShared ? pair.Base.Head.PickSUtc : null));
        Window bottom = isShared ? top with { Recording = pair.Base } : Whole(pair.Base, pair.Base.Head.PickSUtc);
        if (settings.WindowLengthS is { } wantedS)
        {
            (top, bottom) = (FromOnset(top, wantedS), FromOnset(bottom, wantedS));
            double lengthS = Math.Min(wantedS, Math.Min(top.LengthS, bottom.LengthS));
            (top, bottom) = (top with { LengthS = lengthS }, bottom with { LengthS = lengthS });
        }

        return top.LengthS >= ShortestWindowS ? (top, bottom) : null;

        Window Whole(Recording recording, DateTime? pickUtc)
        {
            (DateTime fromUtc, DateTime toUtc) =
                isShared || settings.WindowLengthS is null
                    ? (pair.StartUtc, pair.EndUtc)
                    : (recording.StartUtc, recording.EndUtc);
            DateTime shearUtc = pickUtc ?? Onsets.Shear(recording, components);
            return new Window(
                recording, fromUtc, (toUtc - fromUtc).TotalSeconds + 1 / pair.Top.RateHz, shearUtc, pickUtc is not null);
        }

        // The taper ends at the onset, so that the first S wave has its full weight.
        static Window FromOnset(Window whole, double wantedS)
        {
            double skipS = Math.Max(0, (whole.ShearUtc - whole.FromUtc).TotalSeconds - TaperShare / 2 * wantedS);
            DateTime fromUtc = whole.Recording.TimeOf(Math.Round(whole.Recording.SampleAt(whole.FromUtc.AddSeconds(skipS))));
            return whole with { FromUtc = fromUtc, LengthS = whole.LengthS - (fromUtc - whole.FromUtc).TotalSeconds };
        }
    }

    /// <summary>The smoothed spectrum, NaN where it does not count, and the length of the noise that screened it.</summary>
    private (double[] Amplitudes, double NoiseS) Screened(Window window, HorizontalMotion[] directions, int derivatives)
    {
        double[][] signal = [.. directions.Select(direction => window.Recording.Along(direction, window.FromUtc, window.ToUtc))];
        double[][] noise = settings.LeastSignalToNoise > 0 ? Noise(window, directions, signal[0].Length) : [];
        double rateHz = window.Recording.RateHz;
        int size = Spectrum.Size(2 * signal[0].Length);
        double[] amplitudes = Smoothed(signal, size, rateHz, derivatives);
        double[]? floor = noise.Length > 0 ? Smoothed(noise, size, rateHz, derivatives) : null;

        // The spectrum of steady noise grows as the root of its length.
        double least = noise.Length > 0 ? settings.LeastSignalToNoise * Math.Sqrt((double)signal[0].Length / noise[0].Length) : 0;
        for (int i = 0; i < amplitudes.Length; i++)
        {
            bool counts = window.Resolves(settings.FrequenciesHz[i]) && (floor is null || amplitudes[i] >= least * floor[i]);
            amplitudes[i] = counts ? amplitudes[i] : double.NaN;
        }

        return (amplitudes, noise.Length > 0 ? noise[0].Length / rateHz : 0);
    }

    /// <summary>
    /// The unbroken motion just before the first arrival, no longer than the signal; empty if there is too little.
    /// </summary>
    private static double[][] Noise(Window window, HorizontalMotion[] directions, int longest)
    {
        Recording recording = window.Recording;
        DateTime endUtc = (recording.Head.PickPUtc ?? Onsets.First(recording, window.ShearUtc)).AddSeconds(-NoiseMarginS);
        double[][] before = [.. directions.Select(direction => recording.Along(direction, recording.StartUtc, endUtc))];
        int count = Math.Min(longest, before.Min(samples => samples.Length - 1 - Array.FindLastIndex(samples, double.IsNaN)));
        return count >= ShortestWindowS * recording.RateHz ? Array.ConvertAll(before, samples => samples[^count..]) : [];
    }

    private double[] Smoothed(double[][] channels, int size, double rateHz, int derivatives)
    {
        double[] binsHz = Spectrum.FrequenciesHz(size, rateHz), amplitudes = new double[binsHz.Length];
        foreach (double[] samples in channels)
        {
            Conditioning.RemoveMean(samples);
            Conditioning.Taper(samples, TaperShare);
            Complex[] bins = Spectrum.Forward(samples, size);
            for (int i = 1; i < bins.Length; i++)
            {
                amplitudes[i] =
                    double.Hypot(amplitudes[i], bins[i].Magnitude * Math.Pow(Math.Tau * binsHz[i], derivatives) / rateHz);
            }
        }

        if (!smoothers.TryGetValue((size, rateHz), out Func<ReadOnlySpan<double>, double[]>? smoother))
        {
            if (smoothers.Count == MostSmoothersKept)
            {
                smoothers.Clear();
            }

            smoothers[(size, rateHz)] = smoother = settings.Smoothing.OverBins(binsHz, settings.FrequenciesHz);
        }

        return smoother(amplitudes);
    }

    private sealed record Window(Recording Recording, DateTime FromUtc, double LengthS, DateTime ShearUtc, bool IsPicked)
    {
        /// <summary>The time of its last sample.</summary>
        public DateTime ToUtc => FromUtc.AddSeconds(LengthS - 1 / Recording.RateHz);

        public bool Resolves(double frequencyHz) =>
            frequencyHz * LengthS >= 1 && frequencyHz <= HighestShareOfRate * Recording.RateHz;

        public string? Fault(HorizontalMotion direction) => Recording.FaultAlong(direction, FromUtc, ToUtc);
    }
}
