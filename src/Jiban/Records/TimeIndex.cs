namespace Jiban.Records;

/// <summary>Finds the items whose spans of time meet a given one, without going through them all.</summary>
internal sealed class TimeIndex<T>
{
    private readonly (DateTime From, DateTime To, int Place, T Item)[] spans;

    /// <summary>A binary tree over the sorted spans: at the middle of each stretch, the latest end in that stretch.</summary>
    private readonly DateTime[] latest;

    /// <param name="items">Any items.</param>
    /// <param name="span">An item's first and last time; null where it is open.</param>
    public TimeIndex(IEnumerable<T> items, Func<T, (DateTime? From, DateTime? To)> span)
    {
        spans =
        [
            .. from one in items.Index()
               let ends = span(one.Item)
               orderby ends.From
               select (ends.From ?? DateTime.MinValue, ends.To ?? DateTime.MaxValue, one.Index, one.Item),
        ];
        latest = new DateTime[spans.Length];
        Build(0, spans.Length);
    }

    /// <summary>The items that meet the span, ends included, in the order in which they were given.</summary>
    public IEnumerable<T> Meeting(DateTime fromUtc, DateTime toUtc)
    {
        List<int> found = [];
        Search(0, spans.Length);
        return found.OrderBy(i => spans[i].Place).Select(i => spans[i].Item);

        void Search(int first, int end)
        {
            int middle = first + (end - first) / 2;
            if (first < end && latest[middle] >= fromUtc && spans[first].From <= toUtc)
            {
                if (spans[middle].From <= toUtc && spans[middle].To >= fromUtc)
                {
                    found.Add(middle);
                }

                Search(first, middle);
                Search(middle + 1, end);
            }
        }
    }

    private DateTime Build(int first, int end)
    {
        if (first == end)
        {
            return DateTime.MinValue;
        }

        int middle = first + (end - first) / 2;
        long below = Math.Max(Build(first, middle).Ticks, Build(middle + 1, end).Ticks);
        return latest[middle] = new(Math.Max(spans[middle].To.Ticks, below));
    }
}
