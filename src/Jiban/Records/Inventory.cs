namespace Jiban.Records;

/// <summary>Descriptions of stations and channels, which give traces their place, direction and unit.</summary>
public sealed class Inventory
{
    private static readonly PoleZeroResponse Flat = new() { Zeros = [], Poles = [], Constant = 1 };

    private readonly ILookup<string?, ChannelInfo> byWinChannel;
    private readonly StationIndex<ChannelInfo> byStation;
    private readonly bool hasGains;

    /// <summary>Where descriptions overlap, the one that names a channel most closely holds, and then the last.</summary>
    public Inventory(IEnumerable<ChannelInfo> channels)
    {
        Channels = [.. channels];
        byWinChannel = Channels.ToLookup(info => info.WinChannel, StringComparer.OrdinalIgnoreCase);
        byStation = new(Channels, info => info.Station);
        hasGains = Channels.Any(info => info.Motion != Motion.Counts);
    }

    /// <summary>The descriptions, as given.</summary>
    public IReadOnlyList<ChannelInfo> Channels { get; }

    /// <summary>A station's place on the local grid, if one was given.</summary>
    public (double NorthM, double EastM)? LocalPosition(string station) =>
        LastPlace(byStation.Near("", station).Where(info => info.NamesStation("", station)))
        ?? LastPlace(Channels.Where(info =>
            info.Station.Split(['.', '_'], 2)[^1].Equals(station, StringComparison.OrdinalIgnoreCase)));

    /// <summary>The traces with what is known of their channels, which replaces what their headers said, except a unit.</summary>
    /// <param name="traces">Read as needed. Those that are filtered come later, joined where they abut.</param>
    /// <param name="removal">How responses are removed; null to apply gains alone and leave the samples as they are.</param>
    /// <param name="warn">Hears of traces that match nothing, and of descriptions that disagree.</param>
    public IEnumerable<Trace> Apply(IEnumerable<Trace> traces, ResponseRemoval? removal = null, Action<string>? warn = null)
    {
        warn ??= _ => { };
        var batch = new ResponseBatch(removal ?? new(), warn);
        Dictionary<ChannelId, TimeIndex<ChannelInfo>> epochs = [];
        foreach (Trace named in traces.Select(Named))
        {
            (Trace trace, PoleZeroResponse? response) = Describe(named, Matches(named, epochs), removal, warn);
            if (response is null)
            {
                yield return trace;
                continue;
            }

            batch.Add(trace, response);
            foreach (Trace corrected in batch.IsFull ? batch.Take() : [])
            {
                yield return corrected;
            }
        }

        foreach (Trace corrected in batch.Take())
        {
            yield return corrected;
        }
    }

    private static (double NorthM, double EastM)? LastPlace(IEnumerable<ChannelInfo> matches) =>
        matches.LastOrDefault(info => info.LocalPosition is not null)?.LocalPosition;

    /// <summary>The descriptions that hold at a trace's start, the closest and then the last first.</summary>
    private ChannelInfo[] Matches(Trace trace, Dictionary<ChannelId, TimeIndex<ChannelInfo>> epochs)
    {
        ChannelId id = trace.Id;
        if (!epochs.TryGetValue(id, out TimeIndex<ChannelInfo>? index))
        {
            epochs[id] = index = new(
                byStation.Near(id.Network, id.Station).Where(info => info.Names(id)), info => (info.StartUtc, info.EndUtc));
        }

        return [.. index.Meeting(trace.StartUtc, trace.StartUtc).Where(info => info.EndUtc != trace.StartUtc)
            .Reverse().OrderByDescending(info => info.Closeness)];
    }

    private Trace Named(Trace trace) =>
        trace.Id.Station.Length == 0 && byWinChannel[trace.Id.Channel].LastOrDefault() is { } info
            ? trace with { Id = new(info.Network ?? "", info.Station, info.Location ?? "", info.Channel ?? trace.Id.Channel) }
            : trace;

    /// <summary>The trace with its metadata, and the response to divide out of it, if any.</summary>
    private (Trace Trace, PoleZeroResponse? Response) Describe(
        Trace trace, ChannelInfo[] matches, ResponseRemoval? removal, Action<string> warn)
    {
        ChannelId id = trace.Id;
        if (matches.Length == 0 && Channels.Count > 0)
        {
            warn($"{id}: no station or channel given matches its codes and date"
                + (trace.Motion == Motion.Counts ? ", so it stays in counts" : ""));
        }

        Trace placed = trace with
        {
            Position = Choose("position", info => info.Position) ?? trace.Position,
            ElevationM = Choose("elevation", info => info.ElevationM) ?? trace.ElevationM,
            DepthM = Choose("depth", info => info.DepthM) ?? trace.DepthM,
            AzimuthDeg = Choose("azimuth", info => info.AzimuthDeg) ?? trace.AzimuthDeg,
            DipDeg = Choose("dip", info => info.DipDeg) ?? trace.DipDeg,
        };
        if (placed.DipDeg is null && ChannelCode.NamesVertical(ChannelCode.Split(id.Channel).Direction))
        {
            // Tables give vertical channels an azimuth of 0, which without a dip would make them horizontal.
            placed = placed with { AzimuthDeg = trace.AzimuthDeg };
        }

        ChannelInfo[] sensors = Array.FindAll(matches, info => info.Motion != Motion.Counts);
        if (trace.Motion != Motion.Counts)
        {
            if (sensors.Length > 0)
            {
                warn($"{id}: its file already gives it a unit, so the gain or response given for it is not used");
            }
        }
        else if (removal is not null
            && Array.Find(sensors, info => info.Response is not null) is { Response: { } response } sensor)
        {
            _ = Choose("response", info => info.Response?.Constant);
            return (placed with { Motion = sensor.Motion }, response);
        }
        else if (Choose("gain", info => info.Motion == Motion.Counts ? null : info.Gain) is { } gain)
        {
            placed = placed with { Scale = 1 / gain, Motion = sensors.First(info => info.Gain is not null).Motion };
        }
        else if (hasGains && matches.Length > 0)
        {
            warn($"{id}: no gain is given for it, so it stays in counts");
        }

        bool isReshaped = removal is not null
            && (removal.PreFilter is not null || (removal.Output ?? placed.Motion) != placed.Motion);
        if (isReshaped && placed.Motion == Motion.Counts)
        {
            warn($"{id}: it is in counts, so it is neither pre-filtered nor turned into another motion");
        }

        return (placed, isReshaped && placed.Motion != Motion.Counts ? Flat with { Constant = 1 / placed.Scale } : null);

        T? Choose<T>(string what, Func<ChannelInfo, T?> field)
            where T : struct
        {
            ChannelInfo[] giving = Array.FindAll(matches, info => field(info) is not null);
            if (giving is [var first, var second, ..] && first.Closeness == second.Closeness
                && !field(first).Equals(field(second)))
            {
                warn($"{id}: two descriptions disagree on its {what}; the last is used");
            }

            return giving.Length > 0 ? field(giving[0]) : null;
        }
    }
}
