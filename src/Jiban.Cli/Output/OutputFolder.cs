using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Jiban.Formats;
using Jiban.Formats.Checkpoints;

namespace Jiban.Cli.Output;

/// <summary>
/// The folder of one run's results, locked against other runs. Its files wait in a <see cref="Staging"/> until all are whole.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string SummaryName = ResultFolders.SummaryName;
    private const string LockName = ".jiban-lock";

    /// <summary>Each name given out, with the last number that was put after it.</summary>
    private readonly Dictionary<string, int> safeNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly Staging staging;
    private readonly FileStream lockFile;

    /// <summary>Makes the folder, and refuses one with finished results unless forced. Call it before the work starts.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="force">Whether finished results may be replaced.</param>
    /// <param name="warn">Is told when a user's file is moved out of a result's way.</param>
    public OutputFolder(string path, bool force, Action<string>? warn = null)
    {
        try
        {
            Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
            staging = new Staging(Root, warn);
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
            Array.ForEach([Root, staging.Folder], folder => ResultFolders.Listed(folder));
            staging.Settle(isDurable: true);
            if (!force && File.Exists(PathOf(SummaryName)))
            {
                // --force alone would delete the checkpoint of a forced run that was stopped.
                throw new InputException($"{path} holds finished results; choose another --out, or add --force to replace them"
                    + (CheckpointFolder.Stands(PathOf(CheckpointFolder.Name))
                        ? ". It also holds a checkpoint: to go on from that, give both --resume and --force"
                        : ""));
            }
        }
        catch
        {
            lockFile.Dispose();
            throw;
        }
    }

    /// <summary>The folder's full path.</summary>
    public string Root { get; }

    /// <summary>Whether a run has written here before.</summary>
    public bool HoldsEarlierResults => File.Exists(PathOf(ResultFolders.ListName));

    /// <summary>The full path of a name such as "traces/r10.csv".</summary>
    public string PathOf(string name) => staging.IsInside(name)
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
        while (!safeNames.TryAdd(unique, 1))
        {
            unique = $"{stem}_{++safeNames[stem]}";
        }

        return unique;
    }

    /// <summary>Begins a file that is written over a long time, or by a library that wants a path.</summary>
    public PendingFile Begin(string name)
    {
        string path = Path.Combine(staging.Folder, Path.GetRelativePath(Root, PathOf(name)));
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

    /// <summary>Puts the results in place. Commands call <see cref="Invocation.Finish"/>, which adds the common keys.</summary>
    /// <param name="summary">What summary.json holds.</param>
    /// <param name="isDurable">Whether to wait until all is on the disk, as before a checkpoint is given up.</param>
    public void Finish(JsonObject summary, bool isDurable = false)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, // keeps names readable; the file is never put in HTML
        };
        Write(Staging.PendingSummary, stream =>
        {
            using (var writer = new Utf8JsonWriter(stream, options))
            {
                summary.WriteTo(writer);
            }

            stream.WriteByte((byte)'\n');
        });

        // Earlier results are given up only for ones that would outlast a power cut.
        staging.Finish(isDurable || HoldsEarlierResults);
    }

    /// <summary>Drops the files of a run that did not finish, and frees the folder.</summary>
    public void Dispose()
    {
        using (lockFile)
        {
            staging.DropUnlessWhole();
        }
    }
}
