using System.Text.Json;

namespace Jiban.Formats;

/// <summary>
/// Result tables are plain CSV, with no place for a version, so they take that of their folder's summary.json. An instance
/// reads each summary once.
/// </summary>
internal sealed class ResultFolders
{
    public const string SummaryName = "summary.json", ListName = ".jiban-files";

    /// <summary>A result lies in its folder, or at most this far below it, as traces/NAME.csv lies one below.</summary>
    private const int DeepestResult = 3;

    private readonly Dictionary<string, double?> versions = [];

    public static string ListHeader { get; } =
        $"# Files that jiban wrote here; {StoredFormat.VersionKey} {StoredFormat.FileList.Version}";

    /// <summary>The names in a folder's list of results; null if it has none.</summary>
    /// <exception cref="InputException">The list is of a later version.</exception>
    public static string[]? Listed(string folder)
    {
        string path = Path.Combine(folder, ListName);
        if (!File.Exists(path))
        {
            return null;
        }

        string[] lines = File.ReadAllLines(path);
        StoredFormat.FileList.Check(StoredFormat.VersionIn(lines.FirstOrDefault("")), path);
        return [.. lines.Skip(1)];
    }

    /// <summary>The version that a summary states; null if it is damaged, or is another program's file of that name.</summary>
    /// <param name="json">The file.</param>
    /// <param name="isOwn">Whether it is known to be Jiban's.</param>
    public static double? SummaryVersion(ReadOnlyMemory<byte> json, bool isOwn = false)
    {
        try
        {
            using var summary = JsonDocument.Parse(json.Span.StartsWith("\uFEFF"u8) ? json[3..] : json);
            JsonElement root = summary.RootElement;
            return root.ValueKind == JsonValueKind.Object
                && (isOwn || (root.TryGetProperty("command", out _) && root.TryGetProperty("version", out _)))
                && root.TryGetProperty(StoredFormat.VersionKey, out JsonElement version)
                && version.ValueKind == JsonValueKind.Number
                ? version.GetDouble()
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Refuses a file that is among results of a later version. A user's own file that lies there is not.</summary>
    public void Check(string file)
    {
        try
        {
            string path = Path.GetFullPath(file);
            string? folder = Path.GetDirectoryName(path);
            for (int up = 0; up <= DeepestResult && folder is not null; up++, folder = Path.GetDirectoryName(folder))
            {
                if (VersionOf(folder) is { } version)
                {
                    if (version > StoredFormat.Summary.Version && IsResult(folder, path))
                    {
                        StoredFormat.Summary.Check(version, $"{file} belongs to {Path.Combine(folder, SummaryName)}");
                    }

                    return;
                }
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // A summary that cannot be read states no version, and whoever opens the file says what is wrong with that.
        }
    }

    /// <summary>Without a list that can be read, everything in the folder counts.</summary>
    private static bool IsResult(string folder, string path)
    {
        try
        {
            return Listed(folder)?.Contains(Path.GetRelativePath(folder, path).Replace('\\', '/')) ?? true;
        }
        catch (InputException)
        {
            return true;
        }
    }

    private double? VersionOf(string folder)
    {
        if (!versions.TryGetValue(folder, out double? version))
        {
            // A pipe has no length, and opening one could wait for ever.
            var summary = new FileInfo(Path.Combine(folder, SummaryName));
            versions[folder] = version = summary is { Exists: true, Length: > 0 }
                ? SummaryVersion(File.ReadAllBytes(summary.FullName), File.Exists(Path.Combine(folder, ListName)))
                : null;
        }

        return version;
    }
}
