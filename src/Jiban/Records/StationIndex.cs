namespace Jiban.Records;

/// <summary>Narrows items to those that could name a station, without going through them all.</summary>
internal sealed class StationIndex<T>
{
    private const string AnyStation = "*";

    private readonly ILookup<string, (int Place, T Item)> byCode;

    /// <param name="items">Any items.</param>
    /// <param name="station">An item's code, as in <see cref="ChannelInfo.Station"/>; null matches any.</param>
    public StationIndex(IEnumerable<T> items, Func<T, string?> station) => byCode = items.Index().ToLookup(
        one => station(one.Item) is { } code && !code.AsSpan().ContainsAny('*', '?') ? code : AnyStation,
        StringComparer.OrdinalIgnoreCase);

    /// <summary>The items with the station's code or with a pattern, in the order in which they were given.</summary>
    public IEnumerable<T> Near(string network, string station) =>
        new[] { AnyStation, station, $"{network}.{station}", $"{network}_{station}" }.Distinct()
            .SelectMany(code => byCode[code]).OrderBy(one => one.Place).Select(one => one.Item);
}
