using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Formats;

namespace Jiban.Cli.Basin;

/// <summary>jiban basin strata: maps of the top of every stratum, from borehole logs.</summary>
internal sealed class StrataCommand
{
    private readonly KrigingOptions shared = new();

    private readonly Argument<string> logs = new("LOGS")
    {
        Description = "A row for each interval: hole, north_m,east_m (or latitude_deg,longitude_deg), stratum, "
            + "and top_m or bottom_m or both",
    };

    private readonly Option<string?> order = new("--order")
    {
        Description = "The strata from the surface down [default: as the logs have them]",
        HelpName = "A,B,C",
    };

    public static Command Create()
    {
        var strata = new StrataCommand();
        var command = new Command("strata", "Map the top of every stratum from borehole logs.")
        {
            strata.logs, strata.order,
        };
        strata.shared.AddTo(command);
        return command.WithOutput().Runs(
            strata.Run,
            "jiban basin strata logs.csv --spacing 500 --out strata");
    }

    private void Run(Invocation run)
    {
        (IReadOnlyList<BoreholeLog> holes, GeoPoint? origin) = BoreholeLogFile.Read(run.Get(logs), shared.Origin(run), run.Warn);
        MapGrid map = shared.Around(run, [.. holes.Select(hole => (hole.NorthM, hole.EastM))], origin);
        using Device device = run.OpenDevice(isSmall: map.Nodes < KrigingOptions.LeastForGpu);
        var settings = new StrataSettings
        {
            Map = map,
            Order = run.Get(order)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            Kriging = shared.Apply(run, device, new StrataSettings().Kriging),
        };
        OutputFolder folder = run.OpenOutput();
        StrataResult result;
        try
        {
            result = Stratigraphy.Build(holes, settings, run.Progress.For<double>(done => (done, "kriging")), run.Cancellation);
        }
        catch (InputException fault)
        {
            throw new InputException($"{run.Get(logs)}: {fault.Message}", fault);
        }

        run.Note($"strata, from the surface down: {string.Join(", ", result.Strata.Names)}");
        foreach (string warning in result.Warnings)
        {
            run.Warn(warning);
        }

        using (PendingFile file = folder.Begin("strata.h5"))
        {
            StrataFile.Write(file.TemporaryPath, result.Strata);
            file.Commit();
        }

        Report report = new Report(folder, "Strata").Result("Holes", $"{holes.Count}");
        JsonObject summary = StrataOutput.Write(folder, report, result);
        summary["holes"] = holes.Count;
        StrataFigures.AddTo(report, result);
        JsonObject resolved = KrigingOptions.Describe(settings.Kriging, settings.Map, origin);
        (resolved["logs"], resolved["order"]) = (run.Get(logs), Json.From(result.Strata.Names));
        report.Write(run, resolved);
        run.Finish(folder, summary, resolved);
    }
}
