namespace Jiban.Records;

/// <summary>What a channel's code says of its sensor and direction.</summary>
internal static class ChannelCode
{
    /// <summary>A channel code as the part that names the sensor and the part that names the direction.</summary>
    public static (string Sensor, string Direction) Split(string code) => code.ToUpperInvariant() switch
    {
        [_, _, '1' or '2'] kik when kik[..2] is "NS" or "EW" or "UD" => (kik[2..], kik[..2]),
        [>= 'A' and <= 'Z', >= 'A' and <= 'Z', 'Z' or 'N' or 'E' or 'R' or 'T' or '1' or '2' or '3'] seed when seed != "DWN"
            && seed != "VER" =>
            (seed[..2], seed[2..]),
        var other => ("", other),
    };

    public static bool NamesVertical(string direction) =>
        direction is "Z" or "3" or "U" or "V" or "UD" or "UP" or "VER" or "VRT" or "VERTICAL" or "DOWN" or "DWN";
}
