using Jiban.Records;

namespace Jiban.Measurement;

/// <summary>
/// One sensor's components on one time grid, over the span that they share: scaled to SI where the unit is known, turned to
/// north, east and up where the directions are, and NaN in gaps. Channels are matched by time, never by index.
/// </summary>
internal sealed class Recording
{
    /// <summary>A longer silence of all channels ends a recording.</summary>
    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(30);

    /// <summary>
    /// A channel is dead if every other of its sensor swings this many times as far. A vertical is allowed more, since tilt
    /// swings both horizontals of a sound sensor.
    /// </summary>
    private const double DeadHorizontalRatio = 15, DeadVerticalRatio = 200;

    private readonly Channel[] channels;
    private readonly Lazy<double[]>[] raw;
    private readonly (int Channel, double Weight)[][] mixes;
    private readonly Lazy<double[]?>[] components;

    private Recording(Channel[] channels, DateTime startUtc, DateTime endUtc, double rateHz)
    {
        (this.channels, StartUtc, RateHz) = (channels, startUtc, rateHz);
        Length = checked((int)(SampleAt(endUtc) + 0.01) + 1);
        raw = [.. channels.Select(channel => new Lazy<double[]>(() => channel.On(StartUtc, RateHz, Length)))];
        int[] horizontals = [.. Enumerable.Range(0, channels.Length).Where(i => channels[i].UpSign == 0)];
        IsOriented = horizontals.All(i => channels[i].AzimuthDeg is not null)
            && (horizontals is not [var lone] || channels[lone].AzimuthDeg is 0 or 90);
        mixes =
        [
            Horizontal(horizontals, Component.North),
            Horizontal(horizontals, Component.East),
            [.. channels.Index().Where(one => one.Item.UpSign != 0).Select(one => (one.Index, (double)one.Item.UpSign))],
        ];
        components = [.. mixes.Select(mix => new Lazy<double[]?>(() => Mix(mix)))];
    }

    /// <summary>A trace of it, for the event, position, picks and unit. A pick on any one channel serves all.</summary>
    public Trace Head => field ??= channels[0].Head with
    {
        PickPUtc = channels.Min(channel => channel.Head.PickPUtc),
        PickSUtc = channels.Min(channel => channel.Head.PickSUtc),
    };

    public string Station => Head.Id.Station;

    /// <summary>The code that its channels share, such as "XX.SYN..HH".</summary>
    public string Sensor => SensorOf(Head);

    /// <summary>The sensor and its start, such as "XX.SYN..HH 2020-01-01T00:00:00".</summary>
    public string Name => $"{SensorOf(Head)} {StartUtc:s}";

    /// <summary>True for KiK-net's sensor 1, and for any sensor more than 3 m down.</summary>
    public bool IsBorehole => ChannelCode.Split(Head.Id.Channel).Sensor == "1" || DepthM > 3;

    public double? DepthM => Head.DepthM;

    /// <summary>False if the horizontals have no azimuth; north and east are then merely the first and the second.</summary>
    public bool IsOriented { get; }

    public DateTime StartUtc { get; }

    public DateTime EndUtc => TimeOf(Length - 1);

    public double RateHz { get; }

    public int Length { get; }

    /// <summary>A component's samples, which callers share and must not change; null if it was not recorded.</summary>
    public double[]? this[Component component] => components[(int)component].Value;

    /// <summary>The traces of each sensor, event and stretch of time.</summary>
    public static IEnumerable<List<Trace>> Group(IEnumerable<Trace> traces) => traces
        .Where(trace => trace.Samples.Length > 0 && trace.RateHz > 0)
        .GroupBy(trace => (SensorOf(trace), trace.Event))
        .SelectMany(SplitInTime);

    /// <summary>Makes a recording of each group of traces, in order of station and start.</summary>
    public static List<Recording> Assemble(IEnumerable<Trace> traces, Action<Rejection> reject)
    {
        List<Recording> recordings = [];
        foreach (List<Trace> together in Group(traces))
        {
            Channel[] channels = [.. together.GroupBy(trace => trace.Id.Channel).OrderBy(runs => runs.Key, StringComparer.Ordinal)
                .Select(runs => new Channel(runs))];
            DateTime startUtc = channels.Max(channel => channel.Head.StartUtc), endUtc = channels.Min(channel => channel.EndUtc);
            if ((Conflict(channels) ?? (startUtc > endUtc ? "its channels do not overlap in time" : null)) is { } why)
            {
                reject(new Rejection($"{SensorOf(together[0])} {together[0].StartUtc:s}", why));
            }
            else
            {
                recordings.Add(new Recording(channels, startUtc, endUtc, channels.Min(channel => channel.Head.RateHz)));
            }
        }

        return [.. recordings.OrderBy(one => one.Station, StringComparer.Ordinal).ThenBy(one => one.StartUtc)];
    }

    /// <summary>
    /// The recordings over their common span, on one grid at the lowest of their rates; null if they have none.
    /// </summary>
    public static Recording[]? Align(params IReadOnlyList<Recording> recordings)
    {
        DateTime startUtc = recordings.Max(one => one.StartUtc), endUtc = recordings.Min(one => one.EndUtc);
        double rateHz = recordings.Min(one => one.RateHz);
        return startUtc > endUtc ? null : [.. recordings.Select(one => new Recording(one.channels, startUtc, endUtc, rateHz))];
    }

    public DateTime TimeOf(double sample) => new SampleClock(StartUtc, RateHz).TimeOf(sample);

    public double SampleAt(DateTime timeUtc) => new SampleClock(StartUtc, RateHz).SampleAt(timeUtc);

    /// <summary>Why a component cannot be used, over the whole recording or a stretch of it; or null.</summary>
    public string? Fault(Component component, int first = 0, int? count = null)
    {
        int length = count ?? Length - first;
        return mixes[(int)component].Length == 0 ? $"there is no {component.ToString().ToLowerInvariant()} component"
            : first < 0 || length < 1 || length > Length - first ? "the window reaches outside the record"
            : mixes[(int)component].Select(part => Fault(part.Channel, first, length)).FirstOrDefault(why => why is not null);
    }

    /// <summary>Why one of its channels cannot be used; or null.</summary>
    public string? Fault(ChannelId id) => Fault(Array.FindIndex(channels, channel => channel.Head.Id == id), 0, Length);

    private static string SensorOf(Trace trace) =>
        (trace.Id with { Channel = ChannelCode.Split(trace.Id.Channel).Sensor }).ToString();

    private static IEnumerable<List<Trace>> SplitInTime(IEnumerable<Trace> traces)
    {
        List<Trace> together = [];
        DateTime endUtc = default;
        foreach (Trace trace in traces.OrderBy(trace => trace.StartUtc))
        {
            if (together.Count > 0 && trace.StartUtc - endUtc > LongestGap)
            {
                yield return together;
                together = [];
            }

            together.Add(trace);
            endUtc = trace.EndUtc > endUtc ? trace.EndUtc : endUtc;
        }

        yield return together;
    }

    private static string? Conflict(Channel[] channels)
    {
        Channel[] horizontals = [.. channels.Where(channel => channel.UpSign == 0)];
        string codes = string.Join(", ", channels.Select(channel => channel.Head.Id.Channel));
        return horizontals.Length > 2 || channels.Length - horizontals.Length > 1
            ? $"the channels {codes} are not one vertical and two horizontals; give their directions in a station table"
            : horizontals is [{ AzimuthDeg: { } a }, { AzimuthDeg: { } b }] && Math.Abs(double.SinPi((b - a) / 180)) < 0.5
            ? $"the horizontals point to {a}° and {b}°, too nearly the same line"
            : channels.Any(channel => channel.Head.Motion != channels[0].Head.Motion)
            ? $"the channels {codes} are not all in the same unit"
            : null;
    }

    /// <summary>The channels and weights that make a horizontal component. The two need not be at right angles.</summary>
    private (int Channel, double Weight)[] Horizontal(int[] horizontals, Component component)
    {
        if (!IsOriented)
        {
            return [.. horizontals.Skip((int)component).Take(1).Select(i => (i, 1.0))];
        }

        double[] turns = [.. horizontals.Select(i => channels[i].AzimuthDeg.GetValueOrDefault() / 180)];
        if (turns is not [var a, var b])
        {
            return turns is [var only] && only == 0.5 * (int)component ? [(horizontals[0], 1)] : [];
        }

        double[] weights = component == Component.North
            ? [double.SinPi(b), -double.SinPi(a)]
            : [-double.CosPi(b), double.CosPi(a)];
        return [.. horizontals.Zip(weights, (i, weight) => (i, weight / double.SinPi(b - a)))
            .Where(part => Math.Abs(part.Item2) > 1e-9)];
    }

    private double[]? Mix((int Channel, double Weight)[] mix) => mix switch
    {
        [] => null,
        [(var only, 1)] => raw[only].Value,
        [var (only, weight)] => Array.ConvertAll(raw[only].Value, value => weight * value),
        [var a, var b, ..] => [.. raw[a.Channel].Value.Zip(raw[b.Channel].Value, (x, y) => a.Weight * x + b.Weight * y)],
    };

    private string? Fault(int channel, int first, int count)
    {
        ChannelId id = channels[channel].Head.Id;
        int gap = Array.FindIndex(raw[channel].Value, first, count, value => !double.IsFinite(value));
        if (gap >= 0)
        {
            return $"{id} has a gap at {TimeOf(gap):s}";
        }

        double swing = Swing(channel), ratio = channels[channel].UpSign == 0 ? DeadHorizontalRatio : DeadVerticalRatio;
        double[] others = [.. Enumerable.Range(0, channels.Length).Where(other => other != channel).Select(Swing)];
        return swing == 0 ? $"{id} is dead: it never changes"
            : others.Length > 1 && others.All(other => other > ratio * swing)
            ? $"{id} is dead: it moves {others.Min() / swing:F0} times less than the sensor's other channels"
            : channels[channel].ClippedAt(TimeOf(first), TimeOf(first + count - 1)) is { } clipped
                ? $"{id} is clipped at {clipped:s}"
            : null;

        double Swing(int index)
        {
            (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (double value in raw[index].Value.AsSpan(first, count))
            {
                (least, greatest) = (value < least ? value : least, value > greatest ? value : greatest);
            }

            return greatest - least;
        }
    }
}
