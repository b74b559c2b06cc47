using Jiban.Formats.Text;
using Jiban.Measurement;

namespace Jiban.Formats;

/// <summary>Named spans of time. An empty cell leaves that end open.</summary>
internal static class PeriodTable
{
    private static readonly Column
        Name = Column.Text("period", "name").Or("label", "期間"),
        Start = Column.Text("start_utc", "start").Or("start date", "start time", "start jst", "from", "begin", "開始"),
        End = Column.Text("end_utc", "end").Or("end date", "end time", "end jst", "to", "stop", "終了");

    public static Period[] Read(string path, Action<string>? warn)
    {
        var names = new HashSet<string>();
        return [.. Table.Read(path, [Name, Start, End], warn).Rows().Select(row =>
        {
            var period = new Period(
                row.Text(Name), row.OptionalDate(Start) ?? DateTime.MinValue, row.OptionalDate(End) ?? DateTime.MaxValue);
            return !names.Add(period.Name) ? throw row.Error(Name, "another period has this name")
                : period.EndUtc <= period.StartUtc ? throw row.Error(End, "the period ends before it starts")
                : period;
        })];
    }
}
