using System.CommandLine;
using System.Globalization;
using Jiban.Cli.Jobs;
using Jiban.Formats;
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
            return PeriodTable.Read(text, run.Warn);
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

    /// <summary>A time as tables give it, to the microsecond; empty for an open end.</summary>
    public static string Text(DateTime timeUtc) => timeUtc == DateTime.MinValue || timeUtc == DateTime.MaxValue
        ? ""
        : DateText.Format(timeUtc.AddTicks(-(timeUtc.Ticks % TimeSpan.TicksPerMicrosecond)));

    /// <summary>Null unless the spelling leaves no doubt about day and month.</summary>
    public static DateTime? Utc(string text) => DateText.Parse(text) ?? YearFirst(text);

    /// <summary>Also takes a month alone, as in 2011-03.</summary>
    private static DateTime? YearFirst(string text) =>
        text.Trim() is [_, _, _, _, '-' or '/' or '.', ..]
        && DateTime.TryParse(
            text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var time)
            ? time
            : null;
}
