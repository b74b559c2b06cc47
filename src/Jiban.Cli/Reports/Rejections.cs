using Jiban.Cli.Output;
using Jiban.Formats.Text;
using Jiban.Measurement;

namespace Jiban.Cli.Reports;

/// <summary>Tells the user what a measurement left out, and why.</summary>
internal static class Rejections
{
    private const int MostWarned = 5, MostInReport = 200;

    /// <summary>Warns of the first few, writes them all to rejected.csv, and lists them in the report.</summary>
    public static void Write(Invocation run, OutputFolder folder, Report report, IReadOnlyList<Rejection> rejected)
    {
        Warn(run, rejected);
        report.Omit(Warnings(rejected));
        folder.WriteText("rejected.csv", writer =>
        {
            var csv = new TableWriter(writer, "what", "why");
            foreach ((string what, string why) in rejected)
            {
                csv.Text(what).Text(why).EndRow();
            }
        });
        if (rejected.Count > 0)
        {
            report.Result("Left out", $"{rejected.Count:N0}; the table at the end says why").Table(
                rejected.Count > MostInReport ? $"Left out (the first {MostInReport} of {rejected.Count})" : "Left out",
                ["What", "Why"],
                rejected.Take(MostInReport).Select(object?[] (one) => [one.What, one.Why]));
        }
    }

    public static void Warn(Invocation run, IReadOnlyList<Rejection> rejected)
    {
        foreach (string warning in Warnings(rejected))
        {
            run.Warn(warning);
        }
    }

    private static IEnumerable<string> Warnings(IReadOnlyList<Rejection> rejected) => rejected.Take(MostWarned)
        .Select(one => $"left out {one.What}: {one.Why}")
        .Concat(rejected.Count > MostWarned
            ? [$"left out {rejected.Count - MostWarned} more; with --out, rejected.csv lists them all"]
            : []);
}
