using System.IO.Enumeration;
using Jiban.Earth;

namespace Jiban.Records;

/// <summary>What is known of a station or of one of its channels. Codes may hold * and ?; a null code matches any.</summary>
public sealed record ChannelInfo
{
    /// <summary>Network code.</summary>
    public string? Network { get; init; }

    /// <summary>Station code, alone or as NETWORK.STATION or NETWORK_STATION.</summary>
    public required string Station { get; init; }

    /// <summary>Location code.</summary>
    public string? Location { get; init; }

    /// <summary>Channel code.</summary>
    public string? Channel { get; init; }

    /// <summary>The number, in four hexadecimal digits, by which WIN records know this channel.</summary>
    public string? WinChannel { get; init; }

    /// <summary>When this description came into force.</summary>
    public DateTime? StartUtc { get; init; }

    /// <summary>When it ceased to be.</summary>
    public DateTime? EndUtc { get; init; }

    /// <summary>Where the station is.</summary>
    public GeoPoint? Position { get; init; }

    /// <summary>Where it is on a local grid.</summary>
    public (double NorthM, double EastM)? LocalPosition { get; init; }

    /// <summary>The sensor's height in m above sea level.</summary>
    public double? ElevationM { get; init; }

    /// <summary>The sensor's depth in m below the ground.</summary>
    public double? DepthM { get; init; }

    /// <summary>The direction of positive motion, clockwise from north.</summary>
    public double? AzimuthDeg { get; init; }

    /// <summary>The same, down from the horizontal, so −90 is up.</summary>
    public double? DipDeg { get; init; }

    /// <summary>What the sensor measures; <see cref="Gain"/> and <see cref="Response"/> need it.</summary>
    public Motion Motion { get; init; }

    /// <summary>Counts per SI unit of <see cref="Motion"/>, where the response is flat.</summary>
    public double? Gain { get; init; }

    /// <summary>The same at every frequency.</summary>
    public PoleZeroResponse? Response { get; init; }

    /// <summary>Of two descriptions of a channel, the one that names it more closely holds.</summary>
    internal int Closeness => (Station == "*" ? 0 : 16) + Weigh(Channel, 8) + Weigh(Location, 2) + Weigh(Network, 1);

    internal bool NamesStation(string network, string station) =>
        (network.Length == 0 || Fits(Network, network))
        && (Fits(Station, station) || Fits(Station, $"{network}.{station}") || Fits(Station, $"{network}_{station}"));

    internal bool Names(ChannelId id) =>
        NamesStation(id.Network, id.Station) && Fits(Location, id.Location) && Fits(Channel, id.Channel);

    private static int Weigh(string? code, int weight) =>
        code is null or "*" ? 0 : code.AsSpan().ContainsAny('*', '?') ? weight / 2 : weight;

    private static bool Fits(string? pattern, string code) =>
        pattern is null or "*" || pattern.Equals(code, StringComparison.OrdinalIgnoreCase)
        || (pattern.AsSpan().ContainsAny('*', '?') && FileSystemName.MatchesSimpleExpression(pattern, code));
}
