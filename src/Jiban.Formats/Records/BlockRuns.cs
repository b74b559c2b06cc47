using Jiban.Records;

namespace Jiban.Formats.Records;

/// <summary>Joins short blocks of samples, which may come in any order or twice, into gap-free runs.</summary>
internal sealed class BlockRuns(RecordSource source)
{
    private readonly OrderedDictionary<(ChannelId Id, double RateHz), List<(DateTime StartUtc, double[] Samples)>> channels = [];

    public bool IsEmpty => channels.Count == 0;

    public void Add(ChannelId id, DateTime startUtc, double rateHz, double[] samples) =>
        (channels.TryGetValue((id, rateHz), out var blocks) ? blocks : channels[(id, rateHz)] = []).Add((startUtc, samples));

    public IEnumerable<Trace> Traces()
    {
        HashSet<string> overlaps = [];
        List<double> run = [];
        foreach (((ChannelId id, double rateHz), var blocks) in channels)
        {
            (DateTime StartUtc, double[] Samples) last = (default, []);
            DateTime runUtc = default;
            run.Clear();
            foreach ((DateTime startUtc, double[] samples) in blocks.OrderBy(block => block.StartUtc))
            {
                if (startUtc == last.StartUtc && samples.AsSpan().SequenceEqual(last.Samples))
                {
                    continue;
                }

                double gapSamples = (startUtc - runUtc).TotalSeconds * rateHz - run.Count;
                if (run.Count > 0 && Math.Abs(gapSamples) > 0.5)
                {
                    if (gapSamples < 0 && RecordClock.Overlap(id, startUtc, -gapSamples / rateHz) is var overlap
                        && overlaps.Add(overlap))
                    {
                        source.Warn($"{overlap} (first at {startUtc:s}Z)");
                    }

                    yield return new Trace { Id = id, StartUtc = runUtc, RateHz = rateHz, Samples = run.ToArray() };
                    run.Clear();
                }

                runUtc = run.Count == 0 ? startUtc : runUtc;
                run.AddRange(samples);
                last = (startUtc, samples);
            }

            yield return new Trace { Id = id, StartUtc = runUtc, RateHz = rateHz, Samples = run.ToArray() };
        }
    }
}
