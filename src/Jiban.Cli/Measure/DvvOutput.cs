using Jiban.Cli.Commands;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;
using Jiban.Measurement.VelocityChange;

namespace Jiban.Cli.Measure;

/// <summary>The tables and report of measure dvv.</summary>
internal static class DvvOutput
{
    public static Report Write(OutputFolder folder, NoiseChangeSettings settings, NoiseChangeResult result, bool hasPeriods)
    {
        folder.WriteText("dvv.csv", writer => WriteTable(writer, result.Series, isNamed: false));
        if (hasPeriods)
        {
            folder.WriteText("periods.csv", writer => WriteTable(writer, result.Periods, isNamed: true));
        }

        return ToReport(folder, settings, result);
    }

    private static void WriteTable(TextWriter writer, IEnumerable<StackChange> changes, bool isNamed)
    {
        string[] lead = isNamed ? ["period", "start_utc", "end_utc"] : ["start_utc"];
        var csv = new TableWriter(writer, [.. lead, "dvv_percent", "cc", "sigma_percent", "windows"]);
        foreach (StackChange change in changes)
        {
            (string name, string start, string end) =
                (change.Period.Name, PeriodOptions.Text(change.Period.StartUtc), PeriodOptions.Text(change.Period.EndUtc));
            (isNamed ? csv.Text(name).Text(start).Text(end) : csv.Text(start))
                .Row(change.Percent, change.Correlation, change.SigmaPercent, change.Windows);
        }
    }

    private static Report ToReport(OutputFolder folder, NoiseChangeSettings settings, NoiseChangeResult result)
    {
        (DateTime firstUtc, DateTime lastUtc) = (result.Series[0].Period.StartUtc, result.Series[^1].Period.EndUtc);
        double rim = 0.02 * (Day(lastUtc) - Day(firstUtc));
        Axis days = new($"Days from {firstUtc:yyyy-MM-dd} 00:00 UTC", Min: Day(firstUtc) - rim, Max: Day(lastUtc) + rim);
        double[] middles = [.. result.Series.Select(one => (Day(one.Period.StartUtc) + Day(one.Period.EndUtc)) / 2)];
        IEnumerable<double>? errors = middles.Length > 200
            ? null : result.Series.Select(one => one.SigmaPercent is > 0 ? one.SigmaPercent : 0);
        Panel changes = new Panel(days, Axis.Linear("dv/v (%)"))
            .Points(middles, result.Series.Select(one => one.Percent), null, Pen.Blue, errors);
        foreach ((int index, StackChange period) in result.Periods.Index())
        {
            double[] span =
                [Math.Max(Day(period.Period.StartUtc), Day(firstUtc)), Math.Min(Day(period.Period.EndUtc), Day(lastUtc))];
            changes.Line(span, [period.Percent, period.Percent], index == 0 ? "Stack of a period" : null, Pen.Vermilion);
        }

        int[] shown = [.. Enumerable.Range(0, result.Reference.Length)
            .Where(lag => lag >= settings.LagsS.From * result.RateHz && lag <= settings.LagsS.To * result.RateHz)];
        Panel correlations = new Panel(Axis.Linear("Lag (s)"), Axis.Linear("Autocorrelation"))
            .Line(shown.Select(lag => lag / result.RateHz), shown.Select(lag => result.Reference[lag]), "Reference", Pen.Black)
            .Line(shown.Select(lag => lag / result.RateHz), shown.Select(lag => result.Mean[lag]), "All windows", Pen.Vermilion);
        Panel likeness = new Panel(days, Axis.Linear("Correlation"))
            .Points(middles, result.Series.Select(one => one.Correlation), pen: Pen.Blue);
        Report report = new Report(folder, "Velocity change from noise")
            .Result("Windows", $"{result.Series.Sum(one => one.Windows):N0} of {settings.WindowS} s")
            .Result("dv/v", $"{Digits.Range(result.Series.Select(one => Math.Round(one.Percent, 3)))} %")
            .Figure("dvv.png", "Each stack's change, and its likeness to the stretched reference.",
                new Figure(changes, likeness) { PanelHeight = 300 })
            .Figure("autocorrelation.png", "The lags that were stretched.", new Figure(correlations) { PanelHeight = 320 });
        return result.Periods.Count == 0 ? report : report.Table(
            "Periods",
            ["Period", "Windows", "dv/v (%)", "σ (%)", "Correlation"],
            result.Periods.Select(object?[] (one) =>
                [one.Period.Name, one.Windows, Math.Round(one.Percent, 4), one.SigmaPercent, one.Correlation]));

        double Day(DateTime timeUtc) => (timeUtc - firstUtc.Date).TotalDays;
    }
}
