using System.Globalization;
using System.Text.RegularExpressions;

namespace Jiban.Formats.Text;

/// <summary>
/// Reads one column's dates. Its heading may give a time zone, and the order of day and month; failing that, the table's other
/// dates decide the order, and a cell is refused if they leave a doubt.
/// </summary>
internal sealed partial class DateReader
{
    private readonly Lazy<bool?> isDayFirst;
    private readonly string heading;

    /// <summary>Null for a zone that is named, but whose offset is not known.</summary>
    private readonly TimeSpan? offset;

    /// <param name="heading">The column's heading.</param>
    /// <param name="allCells">The table's cells; read once, and only when a date is in doubt.</param>
    public DateReader(string heading, IEnumerable<string> allCells)
    {
        this.heading = heading = Column.Narrow(heading);
        offset = Offset().Match(heading) is { Success: true } stated
            ? (stated.Groups[1].Value == "-" ? -1 : 1) * new TimeSpan(Whole(stated.Groups[2]), Whole(stated.Groups[3]), 0)
            : Japan().IsMatch(heading) ? TimeSpan.FromHours(9)
            : OtherZone().IsMatch(heading) ? null
            : TimeSpan.Zero;
        isDayFirst = new(() => Order().Match(heading) is { Success: true } order ? order.Groups[1].Success : Survey(allCells));

        static int Whole(Group digits) => digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>Gives the cause if the cell cannot be read, else null.</summary>
    public string? Read(string cell, out DateTime timeUtc)
    {
        timeUtc = default;
        bool isCompact = cell.Length == 8 && !cell.AsSpan().ContainsAnyExceptInRange('0', '9');
        (DateTime? dayFirst, DateTime? monthFirst) = DateText.Readings(isCompact ? $"{cell}T0000" : cell);
        if ((dayFirst ?? monthFirst) is not { } time)
        {
            return NumberReader.IsNumber(cell)
                ? "is a number, not a date; if a spreadsheet made it one, format the cells as dates such as 2019-07-04 18:27:59"
                : "is not a time such as 2019-07-04T18:27:59.5Z";
        }

        if (monthFirst is { } other && other != time)
        {
            if (isDayFirst.Value is null)
            {
                return $"could be {time:d MMMM} or {other:d MMMM}; write the year first, as in {time:yyyy-MM-dd}, or put "
                    + "(dd/mm/yyyy) or (mm/dd/yyyy) after the column's name";
            }

            time = isDayFirst.Value.Value ? time : other;
        }

        if ((time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : offset) is not { } ahead)
        {
            return $"is in a time zone that {Table.Quote(heading)} leaves in doubt; give its offset there, as in (UTC+7)";
        }

        timeUtc = new DateTime(Math.Clamp(time.Ticks - ahead.Ticks, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc);
        return null;
    }

    /// <summary>Null unless some dates have only one reading, and all those agree.</summary>
    private static bool? Survey(IEnumerable<string> cells) =>
        cells.Select(DateText.Readings).Where(date => date.DayFirst.HasValue != date.MonthFirst.HasValue)
            .Select(date => date.DayFirst.HasValue).Distinct().ToArray() is [bool only] ? only : null;

    [GeneratedRegex(@"(?:UTC?|GMT|[\[(])\s*([+-])\s*([0-9]{1,2})(?::?([0-5][0-9]))?\s*h?\s*(?:[\])]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Offset();

    [GeneratedRegex("JST|日本時間", RegexOptions.IgnoreCase)]
    private static partial Regex Japan();

    /// <summary>Local time, and abbreviations such as IST, most of which stand for several zones.</summary>
    [GeneratedRegex(@"[\[(].*(?:(?i:local)|\b(?!GMT|UT\b)[A-Z]{1,3}T\b|[+-][0-9]{1,2}\.[0-9])")]
    private static partial Regex OtherZone();

    [GeneratedRegex(@"(?:(dd?\W?mm?)|mm?\W?dd?)\W?y", RegexOptions.IgnoreCase)]
    private static partial Regex Order();
}
