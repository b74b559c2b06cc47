using System.Text.RegularExpressions;
using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Formats.Metadata;

/// <summary>
/// Reads stations from CSV, FDSN text, StationXML, SAC pole-zero files and WIN channel tables, known by content.
/// </summary>
public static partial class StationFile
{
    /// <summary>One inventory from all the files. A folder stands for the files in it.</summary>
    /// <exception cref="InputException">A file is missing, damaged or of another kind.</exception>
    public static Inventory Read(IEnumerable<string> paths, Action<string>? warn = null)
    {
        var channels = new List<ChannelInfo>();
        string? nameless = null;
        foreach (string path in paths.SelectMany(FilesOf).Distinct())
        {
            foreach (ChannelInfo info in Parse(TextFile.Decode(TextFile.ReadAllBytes(path), path, warn), path, warn))
            {
                if (info is { Station: "*", Channel: null, Response: not null })
                {
                    nameless = nameless is null ? path : throw new InputException(
                        $"{path}: neither this response nor that in {nameless} names its channel; above each, add lines such as "
                        + "'* STATION : ABC' and '* CHANNEL : HHZ'");
                    warn?.Invoke($"{path}: the response names no station, so it is used for every record that has no other");
                }

                channels.Add(info);
            }
        }

        return new Inventory(channels);
    }

    internal static ChannelInfo[] Parse(string text, string source, Action<string>? warn = null)
    {
        ChannelInfo[] channels =
        [
            .. XmlFile.IsXml(text) ? StationXml.Read(text, source, warn)
                : SeedResponse().IsMatch(text.AsSpan(0, Math.Min(text.Length, 4096))) ? throw new InputException(
                    $"{source}: SEED RESP and dataless files are not read; give StationXML or SAC poles and zeros")
                : SacPoleZeros.Recognizes(text) ? SacPoleZeros.Read(text, source)
                : WinChannelTable.Recognizes(text) ? WinChannelTable.Read(text, source)
                : StationTable.Read(text, source, warn),
        ];
        return channels.Length > 0 ? channels : throw new InputException($"{source}: there are no stations in it");
    }

    private static IEnumerable<string> FilesOf(string path) => !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path, "*", new EnumerationOptions()) is { Length: > 0 } files ? files.Order(StringComparer.Ordinal)
        : throw new InputException($"{path}: there are no files in this folder");

    [GeneratedRegex(@"^B05[02]F\d\d\s|\A\d{6}V 0\d\d", RegexOptions.Multiline)]
    private static partial Regex SeedResponse();
}
