using Jiban.Cli.Output;

namespace Jiban.Cli.Measure;

/// <summary>Where a station's files go.</summary>
internal static class StationFolder
{
    /// <summary>What begins the names of a station's files: a folder of its own if there are several.</summary>
    public static string Prefix(OutputFolder folder, string station, int stations)
    {
        // A folder must not take the name of a result beside it, such as report.html.
        bool isLikeResult = Path.GetExtension(station.TrimEnd('.')).ToLowerInvariant() is ".csv" or ".png" or ".html" or ".json";
        return stations > 1 ? $"{folder.SafeName(isLikeResult ? $"{station}_" : station)}/" : "";
    }
}
