using Jiban.Formats;
using Jiban.Formats.Checkpoints;

namespace Jiban.Cli.Output;

/// <summary>
/// The hidden folder where new results gather. They replace the earlier ones only when all are whole; summary.json, moved last,
/// marks them finished. A list of the files lets a later run clear those and no others.
/// </summary>
/// <param name="root">The full path of the results' folder.</param>
/// <param name="warn">Is told when a user's file is moved out of a result's way.</param>
internal sealed class Staging(string root, Action<string>? warn)
{
    /// <summary>The summary's name until the results are whole.</summary>
    public const string PendingSummary = Summary + ".partial";

    private const string Summary = ResultFolders.SummaryName, List = ResultFolders.ListName;

    public string Folder { get; } = Path.Combine(root, ".jiban-new");

    private bool IsWhole => File.Exists(Staged(Summary));

    /// <summary>An unused name beside a file or folder, under which to keep it.</summary>
    public static string BackupName(string path) => Enumerable.Range(1, int.MaxValue)
        .Select(copy => copy == 1 ? $"{path}.bak" : $"{path}.bak{copy}").First(name => !Path.Exists(name));

    /// <summary>Whether a name stays within the results' folder.</summary>
    public bool IsInside(string name) => !name.Contains('\0', StringComparison.Ordinal) && Placed(name)
        .StartsWith(Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>Declares the results whole, and moves them into place.</summary>
    /// <param name="isDurable">Whether to wait until each step is on the disk.</param>
    public void Finish(bool isDurable)
    {
        // Written now, so that nothing after the summary needs room on the disk.
        string[] names = [.. Names().Select(name => name == PendingSummary ? Summary : name)];
        File.WriteAllText(Staged(List), string.Join('\n', [ResultFolders.ListHeader, .. names, ""]));
        if (isDurable)
        {
            Array.ForEach(Names(), name => Disk.FlushFile(Staged(name)));
            FlushFolders(names.Select(Staged));
        }

        File.Move(Staged(PendingSummary), Staged(Summary));
        Settle(isDurable);
    }

    /// <summary>Moves whole new results into place, and drops any others. If a run is killed here, the next goes on.</summary>
    public void Settle(bool isDurable)
    {
        if (IsWhole)
        {
            try
            {
                MoveIn(isDurable);
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                // As on Windows, where a file that a spreadsheet has open cannot be replaced.
                throw new IOException(
                    $"the results are whole, but cannot all be moved in from {Folder}: {fault.Message} Once that is mended, "
                    + "the same command without --force puts them in place, and computes nothing", fault);
            }
        }

        DropUnlessWhole();
    }

    public void DropUnlessWhole()
    {
        if (Directory.Exists(Folder) && !IsWhole)
        {
            Directory.Delete(Folder, recursive: true);
        }
    }

    private static void FlushFolders(IEnumerable<string> files) =>
        Array.ForEach([.. files.Select(file => Path.GetDirectoryName(file)!).Distinct()], Disk.FlushFolder);

    private string Staged(string name) => Path.Combine(Folder, name);

    private string Placed(string name) => Path.GetFullPath(name, root);

    private string[] Names() => [.. Directory.GetFiles(Folder, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/')).Order(StringComparer.Ordinal)];

    private void MoveIn(bool isDurable)
    {
        FlushFolders(isDurable ? [Staged(Summary)] : []);
        if (File.Exists(Staged(List)))
        {
            // The summary goes first, so that a half-cleared folder never looks finished.
            Array.ForEach([.. (ResultFolders.Listed(root) ?? []).Where(IsInside).OrderBy(name => name != Summary)], Remove);
            Array.ForEach([.. Names().Where(name => name != List).Select(Placed)], MakeWay);
            File.Move(Staged(List), Placed(List), overwrite: true);
        }

        string[] names = [.. Names().OrderBy(name => name == Summary)];
        foreach (string name in names)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Placed(name))!);
            File.Move(Staged(name), Placed(name), overwrite: true);
        }

        FlushFolders(isDurable ? names.Select(Placed) : []);
    }

    private void Remove(string name)
    {
        string path = Placed(name), folder = Path.GetDirectoryName(path)!;
        Array.ForEach(Array.FindAll([path, path + ".partial"], File.Exists), File.Delete);
        if (folder != root && new DirectoryInfo(folder) is { Exists: true, LinkTarget: null }
            && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    /// <summary>Something of the user's has a result's name. Refusing now would lose the run, so both are kept.</summary>
    private void MakeWay(string path)
    {
        // A file may also stand where a folder of results must go.
        string? taken = path;
        while (taken is not null && !Path.Exists(taken))
        {
            taken = Path.GetDirectoryName(taken);
        }

        if (taken is not null && (taken == path || !Directory.Exists(taken)))
        {
            string kept = BackupName(taken);
            Directory.Move(taken, kept); // Moves a file too.
            warn?.Invoke($"{taken} was not written by jiban and has a result's name; it is now {Path.GetFileName(kept)}");
        }
    }
}
