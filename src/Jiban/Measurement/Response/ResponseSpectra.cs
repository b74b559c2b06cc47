using Jiban.Records;
using Jiban.Signals;

namespace Jiban.Measurement.Response;

/// <summary>Response spectra, peak motions and Japan's long-period class.</summary>
public static class ResponseSpectra
{
    /// <summary>Takes records of acceleration, velocity or displacement. A raw record loses its mean.</summary>
    /// <exception cref="InputException">The settings are impossible, or no channel is usable.</exception>
    public static ResponseResult Measure(
        IEnumerable<Trace> traces, ResponseSettings settings, CancellationToken cancellation = default)
    {
        settings.Check();
        List<ChannelResponse> channels = [];
        List<Rejection> rejected = [];
        foreach (List<Trace> together in Recording.Group(traces))
        {
            cancellation.ThrowIfCancellationRequested();
            Recording? sensor = Recording.Assemble(together, _ => { }).FirstOrDefault();
            List<Trace> sound = [];
            bool mayBeStill = MayBeStill(together);
            foreach (IGrouping<ChannelId, Trace> runs in together.GroupBy(trace => trace.Id))
            {
                (Trace whole, string? fault) = Joined(runs, sensor, mayBeStill);
                fault = whole.Motion == Motion.Counts
                    ? "its unit is not known; give its gain with --stations, or its unit with --unit"
                    : fault ?? settings.Fault(whole.RateHz);
                if (fault is null)
                {
                    sound.Add(whole);
                }
                else
                {
                    rejected.Add(new Rejection($"{whole.Id} {whole.StartUtc:s}", fault));
                }
            }

            bool hasOffset = sound.Exists(HasOffset);
            int? longPeriodClass = sensor is not null && sound.Count(trace => new Channel([trace]).UpSign == 0) == 2
                ? LongPeriodClass(sensor, hasOffset || sound.All(IsRaw), settings)
                : null;
            channels.AddRange(sound.Select(trace => Respond(trace, hasOffset || IsRaw(trace), settings, longPeriodClass)));
        }

        return channels.Count > 0 ? new ResponseResult(channels, rejected) : throw new InputException(
            "no channel is usable" + string.Concat(rejected.Take(3).Select(one => $"; {one.What}: {one.Why}")));
    }

    /// <summary>A channel's runs as one trace, and why it cannot be used.</summary>
    internal static (Trace Whole, string? Fault) Joined(IEnumerable<Trace> runs, Recording? sensor, bool mayBeStill)
    {
        var channel = new Channel(runs);
        Trace head = channel.Head;
        Trace whole = head.EndUtc == channel.EndUtc ? head : head with
        {
            Samples = Array.ConvertAll(
                channel.On(head.StartUtc, head.RateHz, (int)(head.SampleAt(channel.EndUtc) + 1.5)), value => value / head.Scale),
        };
        ReadOnlySpan<double> samples = whole.Samples.Span;
        return (whole, samples.Contains(double.NaN) ? "it has a gap"
            : !mayBeStill && !samples.ContainsAnyExcept(samples[0]) ? "it is dead: it never changes"
            : channel.ClippedAt(head.StartUtc, channel.EndUtc) is { } clipped ? $"it is clipped at {clipped:s}"
            : mayBeStill ? null
            : sensor?.Fault(head.Id));
    }

    /// <summary>An undated record that is not in counts, such as a simulation's, is rightly still on a nodal plane.</summary>
    internal static bool MayBeStill(List<Trace> together) =>
        together.TrueForAll(trace => trace.StartUtc == DateTime.UnixEpoch) && !together.TrueForAll(IsRaw);

    internal static bool IsRaw(Trace trace) => trace.Samples.ToArray().All(value => Math.Abs(value - Math.Round(value)) < 1e-9);

    /// <summary>
    /// Tells a raw accelerogram that was saved in physical units: it swings about a mean which, integrated, outgrows the
    /// velocity of the swings. A corrected record ends near rest, and a step or a pulse seldom crosses its mean.
    /// </summary>
    internal static bool HasOffset(Trace trace)
    {
        const int LeastCrossings = 10;
        double[] samples = trace.Samples.ToArray();
        (double mean, double sum, double peak, int crossings) = (samples.Average(), 0, 0, 0);
        for (int i = 0; i < samples.Length; i++)
        {
            sum += samples[i] - mean;
            peak = Math.Max(peak, Math.Abs(sum));
            crossings += i > 0 && samples[i] > mean != samples[i - 1] > mean ? 1 : 0;
        }

        return trace.Motion == Motion.Acceleration && crossings >= LeastCrossings && Math.Abs(mean) * samples.Length > peak;
    }

    private static ChannelResponse Respond(Trace trace, bool isRaw, ResponseSettings settings, int? longPeriodClass)
    {
        var ground = new GroundAcceleration(
            trace.Samples.ToArray().Select(value => value * trace.Scale), trace.RateHz, trace.Motion,
            isRaw, settings.HighPassHz, settings.Band);
        int usual = settings.AsSampled ? 1 : 4;
        return new ChannelResponse
        {
            Id = trace.Id,
            StartUtc = trace.StartUtc,
            PgaMS2 = ground.At(1).Max(Math.Abs),
            PgvMS = Peaks(ground.At(usual, forVelocity: true), usual * trace.RateHz, 1, 0, 0).Ground,
            LongPeriodClass = longPeriodClass,
            Points = [.. settings.PeriodsS.Select(periodS =>
            {
                (int factor, double ringS) = settings.Stepping(trace.RateHz, periodS);
                (double rateHz, double damping) = (factor * trace.RateHz, settings.DampingPercent / 100);
                var peaks = Peaks(ground.At(factor), rateHz, periodS, damping, ringS);
                double avrs = Peaks(ground.At(factor, forVelocity: true), rateHz, periodS, damping, ringS).Avrs;
                return new ResponsePoint { PeriodS = periodS, SdM = peaks.Sd, SvMS = peaks.Sv, AvrsMS = avrs, SaMS2 = peaks.Sa };
            })],
        };
    }

    private static (double Sd, double Sv, double Avrs, double Sa, double Ground) Peaks(
        double[] ground, double rateHz, double periodS, double damping, double ringS)
    {
        var oscillator = new Oscillator(periodS, damping, 1 / rateHz);
        (double Sd, double Sv, double Avrs, double Sa, double Ground) peak = default;
        for (int i = 1, end = ground.Length + (int)(ringS * rateHz); i < end; i++)
        {
            oscillator.Step(i <= ground.Length ? ground[i - 1] : 0, i < ground.Length ? ground[i] : 0);
            peak = (Greater(peak.Sd, oscillator.DisplacementM), Greater(peak.Sv, oscillator.VelocityMS),
                Greater(peak.Avrs, oscillator.AbsoluteVelocityMS), Greater(peak.Sa, oscillator.AbsoluteAccelerationMS2),
                Greater(peak.Ground, oscillator.GroundVelocityMS));
        }

        return peak;

        static double Greater(double peak, double value) => double.MaxNative(peak, Math.Abs(value));
    }

    private static int? LongPeriodClass(Recording sensor, bool isRaw, ResponseSettings settings)
    {
        (double[] north, double[] east) = (Acceleration(Component.North), Acceleration(Component.East));
        return LongPeriodScale.ClassOf(periodS =>
        {
            Oscillator a = new(periodS, 0.05, 1 / sensor.RateHz), b = a;
            double greatestSquare = 0;
            for (int i = 1; i < north.Length; i++)
            {
                a.Step(north[i - 1], north[i]);
                b.Step(east[i - 1], east[i]);
                greatestSquare = Math.Max(
                    greatestSquare, a.AbsoluteVelocityMS * a.AbsoluteVelocityMS + b.AbsoluteVelocityMS * b.AbsoluteVelocityMS);
            }

            return Math.Sqrt(greatestSquare);
        });

        double[] Acceleration(Component component) =>
            new GroundAcceleration(
                sensor[component]!, sensor.RateHz, sensor.Head.Motion, isRaw, settings.HighPassHz, settings.Band)
                .At(1, forVelocity: true);
    }
}
