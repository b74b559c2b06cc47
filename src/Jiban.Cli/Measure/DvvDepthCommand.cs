using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats;
using Jiban.Measurement;
using Pair = Jiban.Cli.Measure.DvvDepthOutput.Pair;

namespace Jiban.Cli.Measure;

/// <summary>jiban measure dvv-depth.</summary>
internal static class DvvDepthCommand
{
    public static Command Create()
    {
        var shallow = Options.RequiredPath("--shallow", "periods.csv of measure borehole", "FILE");
        var apparent = Options.RequiredPath("--apparent", "periods.csv of measure dvv", "FILE");
        var alpha = Options.Defaulted(
            "--alpha", "The likely range of the shallow part's share of the apparent change", "LOW:HIGH", fallback: null,
            text =>
                Options.ParseBand(text) is ( >= 0, < 1) range ? range : throw new InputException("alpha is from 0 to under 1"));
        var command = new Command("dvv-depth", "The velocity change below a borehole, as a function of alpha.")
        {
            shallow, apparent, alpha,
        };
        return command.WithOutput().Runs(
            run => Run(run, run.Get(shallow), run.Get(apparent), run.Get(alpha)),
            "jiban measure dvv-depth --shallow lag/periods.csv --apparent apparent/periods.csv --alpha 0.32:0.5 --out deep");
    }

    private static void Run(Invocation run, string shallowPath, string apparentPath, (double Low, double High) alpha)
    {
        (PeriodChange[] shallow, PeriodChange[] apparent) =
            (PeriodChangeFile.Read(shallowPath), PeriodChangeFile.Read(apparentPath));
        Pair[] pairs = [.. shallow.Join(apparent, one => one.Period, one => one.Period, (a, b) => new Pair(a, b))];
        if (pairs.Length == 0)
        {
            throw new InputException(
                $"{shallowPath} and {apparentPath} have no period in common; measure both with the same --periods");
        }

        foreach (Pair pair in pairs.Where(pair =>
            (pair.Shallow.Span ?? pair.Apparent.Span) != (pair.Apparent.Span ?? pair.Shallow.Span)))
        {
            run.Warn(
                $"period {pair.Name} is '{pair.Shallow.Span}' in {shallowPath}, but '{pair.Apparent.Span}' in {apparentPath}");
        }

        OutputFolder folder = run.OpenOutput();
        var output = new DvvDepthOutput(pairs, alpha);
        Report report = output.Write(folder);
        var settings = new JsonObject
        {
            ["shallow"] = shallowPath,
            ["apparent"] = apparentPath,
            ["alpha"] = new JsonArray(alpha.Low, alpha.High),
        };
        Rejections.Write(
            run, folder, report, [.. shallow.Concat(apparent).Select(one => one.Period).Except(pairs.Select(pair => pair.Name))
            .Select(name => new Rejection($"period {name}", "only one of the two tables has it"))]);
        report.Write(run, settings);
        run.Finish(folder, new JsonObject { ["periods"] = output.Summary() }, settings);
    }
}
