using System.Text.Json;
using System.Text.Json.Serialization;

namespace Jiban.Formats.Checkpoints;

/// <summary>checkpoint.json, whose renaming into place is what makes a checkpoint count.</summary>
internal sealed partial record CheckpointManifest
{
    public const string Name = "checkpoint.json", PendingName = Name + ".new";

    private const int MostRanks = 1 << 20;

    public string Format { get; } = StoredFormat.Checkpoint.Name;

    public int FormatVersion { get; } = StoredFormat.Checkpoint.Version;

    public required long Step { get; init; }

    /// <summary>How many parts there are.</summary>
    public required int Ranks { get; init; }

    /// <summary>Counts the checkpoints written, and so names the parts' files.</summary>
    public required int Serial { get; init; }

    /// <summary>How much of each <see cref="ResultLog"/> belongs to it.</summary>
    public required Dictionary<string, LogMark> Logs { get; init; }

    public required RunIdentity Run { get; init; }

    public static InputException Damaged(string path, string why) =>
        new($"{path}: the checkpoint is damaged ({why}); run without --resume to start again");

    /// <summary>Null if the folder has none.</summary>
    /// <exception cref="InputException">It is damaged, or of a later version.</exception>
    public static CheckpointManifest? Read(string folder)
    {
        string path = Path.Combine(folder, Name);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using var json = JsonDocument.Parse(File.ReadAllBytes(path));
            StoredFormat.Checkpoint.Check(json.RootElement.GetProperty(StoredFormat.VersionKey).GetInt32(), path);
            return json.Deserialize(Context.Default.CheckpointManifest) is { Step: >= 0, Ranks: > 0 and <= MostRanks } manifest
                ? manifest
                : throw Damaged(path, "its step or its number of ranks is impossible");
        }
        catch (Exception fault)
            when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw Damaged(path, fault.Message);
        }
    }

    public void Write(string folder)
    {
        string path = Path.Combine(folder, Name), pending = Path.Combine(folder, PendingName);
        using (FileStream file = File.Create(pending))
        {
            JsonSerializer.Serialize(file, this, Context.Default.CheckpointManifest);
            file.Flush(flushToDisk: true);
        }

        // The parts must be there before the manifest names them, and the manifest before the earlier parts go.
        Disk.FlushFolder(folder);
        File.Move(pending, path, overwrite: true);
        Disk.FlushFolder(folder);
    }

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true, RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(CheckpointManifest))]
    private sealed partial class Context : JsonSerializerContext;
}

/// <summary>The length of a log, and the XXH3 hash of that much.</summary>
internal sealed record LogMark(long Bytes, ulong Hash);
