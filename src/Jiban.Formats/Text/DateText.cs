using System.Globalization;
using System.Text.RegularExpressions;

namespace Jiban.Formats.Text;

/// <summary>Dates and times in text.</summary>
internal static partial class DateText
{
    private const int LongestDate = 80;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Clock = @"(?:(?:[T_,\s]+|(?<=日))(?<clock>[0-9].*)|(?<clock>\s*[A-Z+].*))?$";

    /// <summary>A date with only one reading, unlike 01/02/2020. It is UTC unless it names an offset.</summary>
    public static DateTime? Parse(string text)
    {
        (DateTime? dayFirst, DateTime? monthFirst) = Readings(text);
        return (dayFirst ?? monthFirst) is { } time && (monthFirst ?? time) == time
            ? DateTime.SpecifyKind(time, DateTimeKind.Utc)
            : null;
    }

    /// <summary>
    /// A date with the day taken to come before the month, and after it. They are the same if its spelling leaves no choice. The
    /// kind is unspecified unless the text names an offset.
    /// </summary>
    public static (DateTime? DayFirst, DateTime? MonthFirst) Readings(string text)
    {
        text = Column.Narrow(text.Trim());
        if (text.Length > LongestDate)
        {
            return default;
        }

        if (text is [_, _, _, _, '-' or '/', _, _, ..] && !text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9')
            && ByRuntime(text) is { } usual)
        {
            return (usual, usual);
        }

        if (Spelled().Match(text) is not { Success: true } match)
        {
            return default;
        }

        string year = match.Groups["y"].Value, month = match.Groups["m"].Value, day = match.Groups["d"].Value;
        string clock = match.Groups["clock"].Value;
        DateTime? time = Of(year, month, day, clock);
        return (time, match.Groups["open"].Success ? Of(year, day, month, clock) : time);
    }

    /// <summary>Whether text starts as 18:27 does, and so has no date.</summary>
    public static bool IsTimeOfDay(string text) => TimeOfDay().IsMatch(Column.Narrow(text));

    public static bool HasTimeOfDay(string text) => AnyClock().IsMatch(Column.Narrow(text));

    /// <summary>A time as Jiban's tables give it.</summary>
    public static string Format(DateTime timeUtc) =>
        timeUtc.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture);

    private static DateTime? Of(string year, string month, string day, string clock)
    {
        string[] names = DateTimeFormatInfo.InvariantInfo.MonthNames;
        int number = int.TryParse(month, CultureInfo.InvariantCulture, out int digits)
            ? digits
            : Array.FindIndex(names, name => name.StartsWith(month, StringComparison.OrdinalIgnoreCase)) + 1;
        clock = CompactClock().Replace(clock.Trim(), match => string.Join(':', match.Groups[1].Captures));
        clock = Zone().Replace(clock, match => match.Groups[1].Success ? "+09:00" : match.Groups[2].Success ? "" : "Z");
        clock = JapaneseClock().Replace(clock, match => match.Groups[1].Success ? ":" : "").Replace(',', '.');
        return number is >= 1 and <= 12 ? ByRuntime($"{year}-{number:00}-{day.PadLeft(2, '0')} {clock}") : null;
    }

    private static DateTime? ByRuntime(string text) =>
        DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time) ? time : null;

    /// <summary>
    /// With points, the day comes first in every country. Eight digits alone could be a number, and are left out.
    /// </summary>
    [GeneratedRegex(
        @"^(?:(?<y>[0-9]{4})(?:[-/.]|年\s*)(?<m>[0-9]{1,2}|[a-z]{3,9})(?:[-/.]|月\s*)(?<d>[0-9]{1,2})日?"
        + @"|(?<y>[0-9]{4})(?<m>[0-9]{2})(?<d>[0-9]{2})(?=[T_\s])"
        + @"|(?<d>[0-9]{1,2})(?:(?<open>[-/])|\.\s?)(?<m>[0-9]{1,2})(?(open)\k<open>|\.\s?)(?<y>[0-9]{4})"
        + @"|(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?"
        + @"(?:(?<d>[0-9]{1,2})(?:st|nd|rd|th)?[-/.\s]*(?<m>[a-z]{3,9})|(?<m>[a-z]{3,9})[-/.\s]+(?<d>[0-9]{1,2})(?:st|nd|rd|th)?)"
        + @"[-/.,\s]+(?<y>[0-9]{4}))" + Clock,
        AnyCase)]
    private static partial Regex Spelled();

    [GeneratedRegex("^([0-9]{2}){2,3}(?![0-9:])")]
    private static partial Regex CompactClock();

    [GeneratedRegex(@"\s*\(?(?:(JST)|(?:UTC|GMT|UT)(?:(?=[+-])())?)\)?", AnyCase)]
    private static partial Regex Zone();

    [GeneratedRegex("([時分])(?=[0-9])|[分秒]")]
    private static partial Regex JapaneseClock();

    [GeneratedRegex(@"[0-9][:時]|[0-9]{8}[T_\s][0-9]{4}")]
    private static partial Regex AnyClock();

    [GeneratedRegex("^[0-9]{1,2}[:時][0-9]{1,2}")]
    private static partial Regex TimeOfDay();
}
