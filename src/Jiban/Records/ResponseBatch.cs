namespace Jiban.Records;

/// <summary>
/// Traces that wait to have their responses removed. Those that abut are joined first, since a record that comes in files of a
/// minute would otherwise be tapered at every one.
/// </summary>
internal sealed class ResponseBatch(ResponseRemoval removal, Action<string> warn)
{
    private const int MostSamples = 1 << 23;

    private readonly List<(Trace Trace, PoleZeroResponse Response)> waiting = [];
    private long samples;

    public bool IsFull => samples >= MostSamples;

    /// <param name="trace">Its <see cref="Trace.Motion"/> is the one that the response is to.</param>
    /// <param name="response">Stored values per SI unit.</param>
    public void Add(Trace trace, PoleZeroResponse response)
    {
        waiting.Add((trace, response));
        samples += trace.Samples.Length;
    }

    /// <summary>Empties the batch, and gives its traces as ground motion.</summary>
    public IEnumerable<Trace> Take()
    {
        var channels = waiting.ToLookup(one => (one.Trace.Id, one.Trace.RateHz, one.Trace.Event, one.Response), one => one.Trace);
        waiting.Clear();
        samples = 0;
        return from channel in channels
               from joined in Join(channel)
               from run in Unclipped(joined)
               select removal.Apply(run, channel.Key.Response, run.Motion);
    }

    private static IEnumerable<Trace> Join(IEnumerable<Trace> traces)
    {
        Trace[] sorted = [.. traces.OrderBy(trace => trace.StartUtc)];
        for (int next = 0; next < sorted.Length;)
        {
            Trace head = sorted[next++];
            List<double> joined = [.. head.Samples.Span];
            while (next < sorted.Length && Math.Abs(head.SampleAt(sorted[next].StartUtc) - joined.Count) <= 0.5)
            {
                joined.AddRange(sorted[next++].Samples.Span);
            }

            yield return joined.Count == head.Samples.Length ? head : head with { Samples = joined.ToArray() };
        }
    }

    /// <summary>Filtering would round off clipped peaks and hide them from later checks, so their stretch is cut out.</summary>
    private Trace[] Unclipped(Trace trace)
    {
        if (Clipping.Find(trace.Samples.Span) is not [int first, ..] tops)
        {
            return [trace];
        }

        int after = tops[^1] + trace.Samples.Span[tops[^1]..].IndexOfAnyExcept(trace.Samples.Span[tops[^1]]);
        warn($"{trace.Id} is clipped from {trace.TimeOf(first):s} to {trace.TimeOf(after):s}; that stretch is left out");
        return
        [
            trace with { Samples = trace.Samples[..first] },
            trace with { Samples = trace.Samples[after..], StartUtc = trace.TimeOf(after) },
        ];
    }
}
