namespace Jiban.Formats.Records;

/// <summary>The checks that the readers of records in text share.</summary>
internal static class RecordText
{
    /// <summary>The rate, if it is one that instruments have and the record's end is still a date.</summary>
    public static double CheckedRate(RecordSource source, double? rateHz, DateTime startUtc, int samples) =>
        rateHz is >= 1e-6 and <= 1e9 and double rate && samples / rate < (DateTime.MaxValue - startUtc).TotalSeconds - 1
            ? rate
            : throw source.Error("its sampling rate is missing or out of range");

    /// <summary>Warns if a file holds fewer or more samples than its header says.</summary>
    public static void CheckCount(RecordSource source, int found, double? declared)
    {
        if (found == 0)
        {
            throw source.Error("there are no samples under the header");
        }

        if (declared is not null && found != declared)
        {
            source.Warn($"{(found < declared ? "cut short: " : "")}the header says {declared} samples, and {found} were read");
        }
    }
}
