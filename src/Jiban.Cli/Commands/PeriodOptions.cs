using System.CommandLine;
using System.Globalization;
using Jiban.Cli.Jobs;
using Jiban.Formats.Text;
using Jiban.Measurement;

namespace Jiban.Cli.Commands;

/// <summary>The options that divide time into periods, one of them the reference.</summary>
internal sealed class PeriodOptions
{
    private readonly Option<string?> periods = new("--periods")
    {
        Description = "Dates in UTC that divide time into periods 1, 2, ...; or a table of period,start_utc,end_utc "
            + "[default: one period]",
        HelpName = "DATE,DATE|FILE",
    };

    private readonly Option<string?> reference = new("--reference-period")
    {
        Description = "The period that the others are compared with [default: the first]",
        HelpName = "NAME",
    };

    public void AddTo(Command command)
    {
        command.Add(periods);
        command.Add(reference);
    }

    /// <summary>The periods, none if the option is not given. Those made from dates are open at both ends of time.</summary>
    public IReadOnlyList<Period> Read(Invocation run)
    {
        if (run.Get(periods) is not { } text)
        {
            return [];
        }

        if (File.Exists(text))
        {
            return ReadTable(text, run.Warn);
        }

        IEnumerable<DateTime> dates = text.Split(',').Select(date => Utc(date)
            ?? throw new InputException($"--periods: {Table.Quote(date)} is neither a file nor a date such as 2011-03-11T05:46"));
        DateTime[] edges = [DateTime.MinValue, .. dates.Distinct().Order(), DateTime.MaxValue];
        return [.. edges.Zip(edges.Skip(1)).Select((span, i) => new Period($"{i + 1}", span.First, span.Second))];
    }

    /// <summary>The reference among the periods; null if there are none.</summary>
    public Period? Reference(Invocation run, IReadOnlyList<Period> all) => run.Get(reference) switch
    {
        null => all.Count > 0 ? all[0] : null,
        _ when all.Count == 0 => throw new InputException("--reference-period needs --periods"),
        var name => all.FirstOrDefault(period => period.Name == name) ?? throw new InputException(
            $"--reference-period {Table.Quote(name)}: {Spelling.Suggest(name, [.. all.Select(period => period.Name)])}"),
    };

    /// <summary>A time as tables give it; empty for an open end.</summary>
    public static string Text(DateTime timeUtc) => timeUtc == DateTime.MinValue || timeUtc == DateTime.MaxValue
        ? ""
        : timeUtc.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture);

    private static Period[] ReadTable(string path, Action<string> warn)
    {
        Column name = Column.Text("period", "name"), start = Column.Text("start_utc", "start"),
            end = Column.Text("end_utc", "end");
        var names = new HashSet<string>();
        return [.. Table.Read(path, [name, start, end], warn).Rows().Select(row =>
        {
            var period = new Period(row.Text(name), Time(row, start) ?? DateTime.MinValue, Time(row, end) ?? DateTime.MaxValue);
            return !names.Add(period.Name) ? throw row.Error(name, "another period has this name")
                : period.EndUtc <= period.StartUtc ? throw row.Error(end, "the period ends before it starts")
                : period;
        })];

        static DateTime? Time(TableRow row, Column column) => row.OptionalText(column) is { } text
            ? Utc(text)
                ?? throw row.Error(column, $"{Table.Quote(text)} is not a date with the year first, such as 2011-03-11T05:46")
            : null;
    }

    /// <summary>Null unless the year comes first, which alone leaves no doubt about day and month.</summary>
    public static DateTime? Utc(string text) => text.Trim() is [_, _, _, _, '-' or '/' or '.', ..] && DateTime.TryParse(
        text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out DateTime time)
        ? time
        : null;
}
