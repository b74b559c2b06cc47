using System.Numerics;
using Jiban.Records;
using Jiban.Signals;

namespace Jiban.Forward;

/// <summary>Continuous ambient noise, from the responses of sensors to sources that never stop.</summary>
public static class SyntheticNoise
{
    private const double LongestTraceS = 86400;
    private const int MostTraceSamples = 1 << 24;

    /// <summary>
    /// Convolves each response with its source's white noise. The power is that of a source that fires once a second, at
    /// random times. The traces are made as they are asked for, a day or less of every channel at a time.
    /// </summary>
    /// <param name="responses">
    /// Of one rate. The first trace of each channel answers the first source, the second of that name another source, and
    /// so on. A source acts at the first sample of its traces.
    /// </param>
    /// <param name="startUtc">Time of the first sample. Each start draws other noise.</param>
    /// <param name="durationS">Length of the noise.</param>
    /// <param name="seed">One seed and start give one record.</param>
    /// <exception cref="InputException">There is no response, they do not match, or the times are impossible.</exception>
    public static IEnumerable<Trace> Make(IEnumerable<Trace> responses, DateTime startUtc, double durationS, int seed = 1)
    {
        Trace[][] channels = [.. responses.GroupBy(trace => trace.Id).Select(channel => channel.ToArray())];
        double rateHz = channels.Length > 0 ? channels[0][0].RateHz : throw new InputException("noise needs a response");
        foreach ((Trace[] channel, Trace trace) in channels.SelectMany(channel => channel, (channel, trace) => (channel, trace)))
        {
            string? fault = Math.Abs(trace.RateHz / rateHz - 1) > 1e-6
                    ? $"is sampled at {trace.RateHz:G6} Hz, but the first trace at {rateHz:G6} Hz"
                : trace.Motion != channel[0].Motion ? "measures another kind of motion than the first trace of that name"
                : channel.Any(other => other.EndUtc < trace.StartUtc) ? "has a gap, or holds more than one event"
                : null;
            if (fault is not null)
            {
                throw new InputException($"{trace.Source}: {trace.Id} {fault}");
            }
        }

        return durationS * rateHz >= 1 && durationS < (DateTime.MaxValue - startUtc).TotalSeconds
            ? Days(channels, new SampleClock(startUtc, rateHz), (long)Math.Round(durationS * rateHz), seed)
            : throw new InputException($"noise of {durationS} s is shorter than a sample, or ends after the year 9999");
    }

    private static IEnumerable<Trace> Days(Trace[][] channels, SampleClock clock, long samples, int seed)
    {
        var mixer = new Mixer(channels, clock, seed);
        int most = (int)Math.Clamp(Math.Round(LongestTraceS * clock.RateHz), 1, MostTraceSamples);
        for (long first = 0; first < samples; first += most)
        {
            double[][] day = mixer.Next((int)Math.Min(most, samples - first));
            for (int channel = 0; channel < channels.Length; channel++)
            {
                yield return channels[channel][0] with
                {
                    StartUtc = clock.TimeOf(first),
                    Samples = day[channel],
                    Scale = 1,
                    Event = null,
                    PickPUtc = null,
                    PickSUtc = null,
                    Source = "synthetic",
                };
            }
        }
    }

    /// <summary>Convolution by overlap and save.</summary>
    private sealed class Mixer
    {
        private readonly int overlap, size;
        private readonly Complex[][][] filters;
        private readonly RandomStream[] streams;
        private readonly double[][] white;

        public Mixer(Trace[][] channels, SampleClock clock, int seed)
        {
            overlap = channels.Max(channel => channel.Max(trace => trace.Samples.Length));
            size = Spectrum.Size(8 * overlap);
            filters = Array.ConvertAll(channels, channel => Array.ConvertAll(channel, trace => Array.ConvertAll(
                Spectrum.Forward(trace.Samples.Span, size), bin => bin * trace.Scale / Math.Sqrt(clock.RateHz))));
            (int day, int second) = (DateOnly.FromDateTime(clock.StartUtc).DayNumber, (int)clock.StartUtc.TimeOfDay.TotalSeconds);
            streams = [.. Enumerable.Range(0, channels.Max(channel => channel.Length))
                .Select(source => new RandomStream(seed, source, day, second))];
            white = Array.ConvertAll(streams, _ => new double[size]);
            Draw(0, overlap);
        }

        public double[][] Next(int count)
        {
            double[][] noise = Array.ConvertAll(filters, _ => new double[count]);
            for (int first = 0; first < count; first += size - overlap)
            {
                int fresh = Math.Min(size - overlap, count - first);
                Draw(overlap, fresh);
                Complex[][] sources = Array.ConvertAll(white, samples => Spectrum.Forward(samples, size));
                for (int channel = 0; channel < filters.Length; channel++)
                {
                    var sum = new Complex[size / 2 + 1];
                    foreach ((Complex[] filter, Complex[] source) in filters[channel].Zip(sources))
                    {
                        for (int bin = 0; bin < sum.Length; bin++)
                        {
                            sum[bin] += filter[bin] * source[bin];
                        }
                    }

                    Array.Copy(Spectrum.Inverse(sum, size), overlap, noise[channel], first, fresh);
                }

                Array.ForEach(white, samples => Array.Copy(samples, fresh, samples, 0, overlap));
            }

            return noise;
        }

        private void Draw(int first, int count)
        {
            for (int source = 0; source < white.Length; source++)
            {
                foreach (ref double sample in white[source].AsSpan(first, count))
                {
                    sample = streams[source].Normal();
                }
            }
        }
    }
}
