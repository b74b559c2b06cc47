using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats;
using Jiban.Measurement;
using Jiban.Measurement.VelocityChange;
using Pair = Jiban.Cli.Measure.DvvDepthOutput.Pair;

namespace Jiban.Cli.Measure;

/// <summary>jiban measure dvv-depth.</summary>
internal static class DvvDepthCommand
{
    public static Command Create()
    {
        var shallow = new Option<string>("--shallow")
        {
            Description = "periods.csv of measure borehole",
            HelpName = "FILE",
            Required = true,
        };
        var apparent = new Option<string>("--apparent")
        {
            Description = "periods.csv of measure dvv",
            HelpName = "FILE",
            Required = true,
        };
        var alpha = Options.Band("--alpha", "The likely range of the shallow part's share of the apparent change");
        return new Command("dvv-depth", "The velocity change below a borehole, as a function of alpha.")
        {
            shallow,
            apparent,
            alpha,
        }
            .WithOutput()
            .Runs(run => Run(run, run.Get(shallow), run.Get(apparent), run.Get(alpha)));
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
