using Jiban.Records;

namespace Jiban.Formats.Records;

/// <summary>Times from binary headers, kept within a range where no arithmetic on them can overflow.</summary>
internal static class RecordClock
{
    /// <summary>About 300 years: no record, and no offset within one, is longer.</summary>
    public const double LongestS = 1e10;

    /// <summary>Null if the fields are no time. A leap second becomes the start of the next minute.</summary>
    public static DateTime? FromDayOfYear(int year, int day, int hour, int minute, int second) =>
        year is >= 1800 and <= 2500 && day is >= 1 and <= 366 && (uint)hour < 24 && (uint)minute < 60 && (uint)second <= 60
            ? new DateTime(year, 1, 1, hour, minute, 0, DateTimeKind.Utc)
                .AddTicks((day - 1) * TimeSpan.TicksPerDay + second * TimeSpan.TicksPerSecond)
            : null;

    public static DateTime After(DateTime timeUtc, double seconds) =>
        timeUtc.AddTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));

    /// <summary>
    /// Why a run that starts before the last has ended is kept apart from it. Times here have no leap seconds, so the first
    /// block after one, early on 1 January or 1 July, starts a second too soon.
    /// </summary>
    public static string Overlap(ChannelId id, DateTime startUtc, double overlapS) =>
        startUtc is { Month: 1 or 7, Day: 1, Hour: < 2 } && Math.Abs(overlapS - 1) < 0.05
            ? $"{id} spans a leap second, so the run after it overlaps the one before by 1 s"
            : $"{id} has different samples for one time, which are kept as separate runs";

    public static bool IsRate(double rateHz, long count) => rateHz is > 0 and <= 1e9 && (count + 1) / rateHz < LongestS;
}
