using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Jiban.Formats;

namespace Jiban.Cli.Output;

/// <summary>
/// The folder of one run's results, locked against other runs. New files gather in a hidden folder, and replace the earlier
/// results only when all are whole; summary.json, moved last, marks them finished. A list of the files lets a later run clear
/// those and no others.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string SummaryName = ResultFolders.SummaryName;
    private const string ListName = ResultFolders.ListName;
    private const string LockName = ".jiban-lock", NewName = ".jiban-new";

    private readonly HashSet<string> safeNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly Action<string>? warn;
    private readonly FileStream lockFile;

    /// <summary>Makes the folder, and refuses one with finished results unless forced. Call it before the work starts.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="force">Whether finished results may be replaced.</param>
    /// <param name="warn">Is told when a user's file is moved out of a result's way.</param>
    public OutputFolder(string path, bool force, Action<string>? warn = null)
    {
        this.warn = warn;
        try
        {
            Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
            Directory.CreateDirectory(Root);

            // The system frees this lock when its process ends, however it ends.
            lockFile = new FileStream(
                PathOf(LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (File.Exists(Path.Combine(path, LockName)))
        {
            throw new InputException($"--out {path}: another run is writing there; wait for it, or choose another --out", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--out {path}: cannot write a folder there: {error.Message}", error);
        }

        try
        {
            // A list of a later version is refused before any work, since it would not say what to clear.
            Array.ForEach([Root, New], folder => ResultFolders.Listed(folder));
        }
        catch (InputException)
        {
            lockFile.Dispose();
            throw;
        }

        Settle();
        if (!force && File.Exists(PathOf(SummaryName)))
        {
            Dispose();
            throw new InputException($"{path} holds finished results; choose another --out, or add --force to replace them");
        }
    }

    /// <summary>The folder's full path.</summary>
    public string Root { get; }

    /// <summary>Whether a run has written here before.</summary>
    public bool HoldsEarlierResults => File.Exists(PathOf(ListName));

    private string New => PathOf(NewName);

    /// <summary>An unused name beside a file or folder, under which to keep it.</summary>
    public static string BackupName(string path) =>
        Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? $"{path}.bak" : $"{path}.bak{copy}").First(name => !Path.Exists(name));

    /// <summary>The full path of a name such as "traces/r10.csv".</summary>
    public string PathOf(string name) => IsInside(name)
        ? Path.GetFullPath(name, Root)
        : throw new InputException($"the name '{name}' would lead outside the output folder");

    /// <summary>
    /// A user's name for a receiver or station as a file name that is valid on every system, and differs from those given
    /// before even where letter case is ignored.
    /// </summary>
    public string SafeName(string name)
    {
        string stem = string.Concat(name.Take(60).Select(c => char.IsLetterOrDigit(c) || c is '-' or '.' or '+' ? c : '_'))
            .Trim('.');
        bool isWindowsDevice = stem.Split('.')[0].ToUpperInvariant()
            is "CON" or "PRN" or "AUX" or "NUL" or ['C', 'O', 'M', >= '0' and <= '9'] or ['L', 'P', 'T', >= '0' and <= '9'];
        stem = stem.Length == 0 || isWindowsDevice ? "_" + stem : stem;
        string unique = stem;
        for (int copy = 2; !safeNames.Add(unique); copy++)
        {
            unique = $"{stem}_{copy}";
        }

        return unique;
    }

    /// <summary>Begins a file that is written over a long time, or by a library that wants a path.</summary>
    public PendingFile Begin(string name)
    {
        string path = Path.Combine(New, Path.GetRelativePath(Root, PathOf(name)));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return new PendingFile(path);
    }

    /// <summary>Writes a whole file.</summary>
    public void Write(string name, Action<Stream> write)
    {
        using PendingFile file = Begin(name);
        using (FileStream stream = File.Create(file.TemporaryPath))
        {
            write(stream);
        }

        file.Commit();
    }

    /// <summary>The same for UTF-8 text.</summary>
    public void WriteText(string name, Action<TextWriter> write) => Write(name, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
        write(writer);
    });

    /// <summary>Puts the results in place. Commands call <see cref="Invocation.Finish"/>, which fills in the common keys.</summary>
    /// <param name="summary">What summary.json holds.</param>
    /// <param name="isDurable">Whether to wait until all is on the disk, as before a checkpoint is given up.</param>
    public void Finish(JsonObject summary, bool isDurable = false)
    {
        const string Pending = SummaryName + ".partial";
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, // keeps names readable; the file is never put in HTML
        };
        Write(Pending, stream =>
        {
            using (var writer = new Utf8JsonWriter(stream, options))
            {
                summary.WriteTo(writer);
            }

            stream.WriteByte((byte)'\n');
        });
        foreach (string name in isDurable ? NewNames() : [])
        {
            using FileStream file = File.OpenWrite(Path.Combine(New, name));
            file.Flush(flushToDisk: true);
        }

        // Written now, so that nothing after the summary needs room on the disk.
        string[] names = [.. NewNames().Select(name => name == Pending ? SummaryName : name)];
        WriteText(ListName, writer => Array.ForEach([ResultFolders.ListHeader, .. names], writer.WriteLine));
        File.Move(Path.Combine(New, Pending), Path.Combine(New, SummaryName));
        Settle();
    }

    /// <summary>Drops the files of a run that did not finish, and frees the folder.</summary>
    public void Dispose()
    {
        using (lockFile)
        {
            if (Directory.Exists(New) && !File.Exists(Path.Combine(New, SummaryName)))
            {
                Directory.Delete(New, recursive: true);
            }
        }
    }

    private bool IsInside(string name) => !name.Contains('\0', StringComparison.Ordinal) && Path.GetFullPath(name, Root)
        .StartsWith(Path.EndsInDirectorySeparator(Root) ? Root : Root + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private string[] NewNames() => [.. Directory.GetFiles(New, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(New, path).Replace('\\', '/')).Order(StringComparer.Ordinal)];

    /// <summary>Moves whole new results into place, and drops any others. A run killed in here is completed by the next.</summary>
    private void Settle()
    {
        if (File.Exists(Path.Combine(New, SummaryName)))
        {
            if (File.Exists(Path.Combine(New, ListName)))
            {
                ClearEarlier();
            }

            foreach (string name in NewNames().OrderBy(name => name == SummaryName))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
                File.Move(Path.Combine(New, name), PathOf(name), overwrite: true);
            }
        }

        if (Directory.Exists(New))
        {
            Directory.Delete(New, recursive: true);
        }
    }

    private void ClearEarlier()
    {
        // The summary goes first, so that a half-cleared folder never looks finished.
        string[] earlier = [.. (ResultFolders.Listed(Root) ?? []).Where(IsInside)];
        Array.ForEach([.. earlier.OrderBy(name => name != SummaryName)], Remove);
        Array.ForEach([.. NewNames().Where(name => name != ListName).Select(PathOf)], MoveAside);
        File.Move(Path.Combine(New, ListName), PathOf(ListName), overwrite: true);
    }

    private void Remove(string name)
    {
        string path = PathOf(name), folder = Path.GetDirectoryName(path)!;
        if (Directory.Exists(folder))
        {
            File.Delete(path);
            File.Delete(path + ".partial");
            if (folder != Root && new DirectoryInfo(folder).LinkTarget is null
                && !Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }
    }

    /// <summary>A file that Jiban did not write has a result's name. Refusing now would lose the run, so both are kept.</summary>
    private void MoveAside(string path)
    {
        if (!File.Exists(path))
        {
            return;
        }

        string kept = BackupName(path);
        File.Move(path, kept);
        warn?.Invoke($"{path} was not written by jiban and has a result's name; it is now {Path.GetFileName(kept)}");
    }
}
