using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;
using Surface = Jiban.Basins.StrataResult.Surface;

namespace Jiban.Cli.Basin;

/// <summary>The tables and summary of basin strata.</summary>
internal static class StrataOutput
{
    private static readonly (string Key, string Heading, Func<Surface, double> Of)[] Figures =
    [
        ("holes_met", "Holes that met it", surface => surface.Contacts.Count(contact => contact.Logged.IsExact)),
        ("holes_bounding", "Holes that bound it", surface => surface.Contacts.Count(contact => !contact.Logged.IsExact)),
        ("left_out_mean_error_m", "Leave-one-out bias (m)", surface => surface.Validation.MeanError),
        ("left_out_rms_error_m", "Leave-one-out RMS error (m)", surface => surface.Validation.RmsError),
        ("sigma_scale", "Scale of sigma", surface => surface.SigmaScale),
        ("worst_misfit_m", "Worst misfit at a hole (m)", surface => Math.Round(surface.Contacts.Max(one => one.MisfitM), 6)),
    ];

    public static JsonObject Write(OutputFolder folder, Report report, StrataResult result)
    {
        folder.WriteText("surfaces.csv", writer =>
        {
            var csv = new TableWriter(writer, ["stratum", .. Figures.Select(figure => figure.Key)]);
            foreach (Surface surface in result.Surfaces)
            {
                csv.Text(surface.Name).Row([.. Figures.Select(figure => figure.Of(surface))]);
            }
        });
        folder.WriteText("holes.csv", writer => WriteHoles(writer, result));
        report.Result("Strata", string.Join(", ", result.Strata.Names)).Table(
            "Surfaces",
            ["Top of", .. Figures.Select(figure => figure.Heading)],
            result.Surfaces.Select(object?[] (surface) =>
                [surface.Name, .. Figures.Select(figure => (object)Math.Round(figure.Of(surface), 2))]));
        return new JsonObject
        {
            ["strata"] = Json.From(result.Strata.Names),
            ["surfaces"] = new JsonArray([.. result.Surfaces.Select(Summary)]),
        };
    }

    private static void WriteHoles(TextWriter writer, StrataResult result)
    {
        var csv = new TableWriter(
            writer, "hole", "north_m", "east_m", "stratum", "least_top_m", "most_top_m", "map_top_m", "left_out_top_m");
        foreach (Surface surface in result.Surfaces)
        {
            foreach ((BoreholeLog hole, DepthBounds logged, double mapM, double leftOutM) in surface.Contacts)
            {
                csv.Text(hole.Name).Number(hole.NorthM).Number(hole.EastM).Text(surface.Name)
                    .Row(logged.LeastM, double.IsFinite(logged.MostM) ? logged.MostM : double.NaN, mapM, leftOutM);
            }
        }
    }

    private static JsonObject Summary(Surface surface)
    {
        var summary = new JsonObject { ["stratum"] = surface.Name };
        Array.ForEach(Figures, figure => summary[figure.Key] = figure.Of(surface));
        (summary["variogram"], summary["neighbours"]) = (KrigeOutput.Describe(surface.Thickness), surface.Thickness.Neighbours);
        return summary;
    }
}
