namespace Jiban.Records;

/// <summary>Events and picks, which go to the traces that recorded them.</summary>
public sealed class Catalogue
{
    // No wave outruns the first speed along the surface, and strong motion is over a minute after the second has arrived.
    private const double FastestMS = 15_000, SlowestMS = 2500, CodaS = 60, UnknownDistanceM = 200_000, FarthestM = 2.1e7;

    private readonly TimeIndex<Earthquake> byTime;
    private readonly StationIndex<Pick> picksByStation;

    /// <summary>Events without an origin time match nothing.</summary>
    public Catalogue(IEnumerable<Earthquake> events, IEnumerable<Pick>? picks = null)
    {
        (Events, Picks) = ([.. events], [.. picks ?? []]);
        picksByStation = new(Picks, pick => pick.Station);
        var longest = TimeSpan.FromSeconds(FarthestM / SlowestMS + CodaS);
        byTime = new(
            Events.Where(quake => quake.OriginUtc is not null),
            quake => (quake.OriginUtc, quake.OriginUtc < DateTime.MaxValue - longest ? quake.OriginUtc + longest : null));
    }

    /// <summary>The events, as given.</summary>
    public IReadOnlyList<Earthquake> Events { get; }

    /// <summary>The picks, as given.</summary>
    public IReadOnlyList<Pick> Picks { get; }

    /// <summary>
    /// Gives each trace the event whose waves it holds, and that event's earliest P and S picks at its station. Of several
    /// events, one whose onset is in the trace comes first, then one picked there, then the one that should be strongest.
    /// </summary>
    /// <param name="traces">Read one at a time. Give them their positions first.</param>
    /// <param name="warn">Hears of traces that hold no event, or the onsets of several.</param>
    public IEnumerable<Trace> Apply(IEnumerable<Trace> traces, Action<string>? warn = null)
    {
        Dictionary<(string, string), StationPicks> stations = [];
        foreach (Trace trace in traces)
        {
            ChannelId id = trace.Id;
            if (!stations.TryGetValue((id.Network, id.Station), out StationPicks? picks))
            {
                stations[(id.Network, id.Station)] = picks =
                    new([.. picksByStation.Near(id.Network, id.Station).Where(pick => pick.IsAt(id))]);
            }

            yield return Apply(trace, picks, warn);
        }
    }

    private Trace Apply(Trace trace, StationPicks station, Action<string>? warn)
    {
        Candidate[] found =
        [
            .. from quake in byTime.Meeting(trace.StartUtc, trace.EndUtc)
               let candidate = Weigh(quake, trace, station.ByEvent[quake.Id])
               where candidate is not null
               orderby candidate.HasOnset descending, candidate.IsPicked descending, candidate.Strength descending
               select candidate,
        ];
        string record = $"{trace.Id.Station} at {trace.StartUtc:yyyy-MM-ddTHH:mm}Z";
        if (found.Length == 0 && Events.Count > 0)
        {
            warn?.Invoke($"{record}: no event given falls in the record{(trace.Event is null ? "" : "; its header's is kept")}");
        }
        else if (found.Length > 1 && found[0].HasOnset == found[1].HasOnset)
        {
            warn?.Invoke($"{record}: {found.Length} events fall in the record; that of {found[0].Event.OriginUtc:s}Z is taken");
        }

        Earthquake? chosen = found.FirstOrDefault()?.Event;
        Pick[] picks =
            [.. chosen is null ? [] : station.ByEvent[chosen.Id], .. station.Loose.Meeting(trace.StartUtc, trace.EndUtc)];
        return trace with
        {
            Event = chosen ?? trace.Event,
            PickPUtc = picks.Min(pick => pick.PUtc) ?? trace.PickPUtc,
            PickSUtc = picks.Min(pick => pick.SUtc) ?? trace.PickSUtc,
        };
    }

    private static Candidate? Weigh(Earthquake quake, Trace trace, IEnumerable<Pick> picks)
    {
        DateTime origin = quake.OriginUtc!.Value;
        double startS = (trace.StartUtc - origin).TotalSeconds, endS = (trace.EndUtc - origin).TotalSeconds;
        double? distanceM =
            trace.Position is { } place ? double.Hypot(place.To(quake.Epicentre).DistanceM, quake.DepthM ?? 0) : null;
        DateTime? picked = picks.Min(pick => pick.PUtc ?? pick.SUtc);
        double slowestS = (distanceM ?? UnknownDistanceM) / SlowestMS;
        bool isPicked = picked >= trace.StartUtc && picked <= trace.EndUtc;

        // Amplitudes fall about as distance to the power 1.5.
        return isPicked || (endS >= (distanceM ?? 0) / FastestMS && startS <= slowestS + CodaS)
            ? new(quake, picked is null ? startS <= slowestS : isPicked, isPicked,
                (quake.Magnitude ?? 0) - 1.5 * Math.Log10(1 + (distanceM ?? 0)))
            : null;
    }

    /// <summary>One station's picks: those of each event, and those that name none.</summary>
    private sealed class StationPicks(Pick[] picks)
    {
        public ILookup<string?, Pick> ByEvent { get; } = picks.ToLookup(pick => pick.EventId);

        public TimeIndex<Pick> Loose { get; } = new(
            picks.Where(pick => pick.EventId is null && (pick.PUtc ?? pick.SUtc) is not null),
            pick => (pick.PUtc ?? pick.SUtc, pick.PUtc ?? pick.SUtc));
    }

    private sealed record Candidate(Earthquake Event, bool HasOnset, bool IsPicked, double Strength);
}
