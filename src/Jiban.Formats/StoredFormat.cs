namespace Jiban.Formats;

/// <summary>A kind of file that Jiban stores, and its version: the one that is written, and the latest that is read.</summary>
internal sealed record StoredFormat(string Name, int Version)
{
    public const string VersionKey = "format_version";

    /// <summary>summary.json, whose version is also that of the tables beside it.</summary>
    public static StoredFormat Summary { get; } = new("jiban-summary", 1);

    public static StoredFormat FileList { get; } = new("jiban-files", 1);

    public static StoredFormat Wavefield { get; } = new("jiban-wavefield", 1);

    public static StoredFormat Posterior { get; } = new("jiban-posterior", 1);

    public static StoredFormat Records { get; } = new("jiban-records", 1);

    public static StoredFormat CsvRecord { get; } = new("jiban-csv-record", 1);

    public static StoredFormat SeedNote { get; } = new("jiban-seed-note", 1);

    public static StoredFormat ReceiverFunction { get; } = new("jiban-receiver-function", 1);

    public static StoredFormat Basin { get; } = new("jiban-basin", 1);

    public static StoredFormat Volume { get; } = new("jiban-volume", 1);

    public static StoredFormat Strata { get; } = new("jiban-strata", 1);

    public static StoredFormat Equation { get; } = new("jiban-equation", 1);

    public static StoredFormat Alpha { get; } = new("jiban-alpha", 1);

    public static StoredFormat Checkpoint { get; } = new("jiban-checkpoint", 1);

    /// <summary>Whether an error is that of <see cref="Check"/>, which names its file, and is no damage to pass over.</summary>
    public static bool IsRefusal(InputException error) => error.InnerException is LaterVersionException;

    /// <summary>The version at the end of a title such as "# Stacked by jiban measure; format_version 1"; null if none.</summary>
    public static double? VersionIn(string title) =>
        title.Split(VersionKey) is [_, var rest] ? Text.PlainNumber.Parse(rest.Trim(' ', '"', ',', ';', '\t')) : null;

    /// <summary>Refuses a later version. Call it before reading anything else, whose meaning may have changed.</summary>
    /// <param name="written">The version that the file states, if any.</param>
    /// <param name="file">Its name in messages.</param>
    public void Check(double? written, string file)
    {
        if (written > Version)
        {
            throw new InputException(
                $"{file}: it is {Name} version {written}, but this Jiban reads up to version {Version}: "
                + "use a later version of Jiban",
                new LaterVersionException());
        }
    }

    private sealed class LaterVersionException : Exception;
}
