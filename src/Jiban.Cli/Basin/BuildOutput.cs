using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Formats.Models;
using Jiban.Formats.Text;

namespace Jiban.Cli.Basin;

/// <summary>The files of jiban basin build.</summary>
internal static class BuildOutput
{
    public static void Write(Invocation run, BasinModel model, SiteCheck? check, JsonObject settings)
    {
        OutputFolder folder = run.OpenOutput();
        string[] elastic = [.. model.Layers.Where(layer => !layer.Qs.All(double.IsFinite)).Select(layer => layer.Name)];
        if (elastic.Length > 0)
        {
            run.Warn($"S waves are not damped in {ProfileInput.List(elastic)}; --qs vs/15, say, fills in a missing Q");
        }

        using (PendingFile file = folder.Begin(BuiltModel.FileName))
        {
            BasinModelFile.Write(file.TemporaryPath, model);
            file.Commit();
        }

        MapGrid map = model.Map;
        BasinLayer bedrock = BasinMaps.BedrockLayer(model);
        double leastVsMS = model.Layers.Min(layer => layer.VsMS.Min());
        var summary = new JsonObject
        {
            ["layers"] = Json.From(model.Layers.Select(layer => layer.Name)),
            ["nodes"] = map.Nodes,
            ["north_m"] = Json.From((map.NorthM[0], map.NorthM[^1])),
            ["east_m"] = Json.From((map.EastM[0], map.EastM[^1])),
            ["origin_latitude_deg"] = map.Origin?.LatitudeDeg,
            ["origin_longitude_deg"] = map.Origin?.LongitudeDeg,
            ["bedrock_depth_m"] = Json.From((bedrock.TopM.Min(), bedrock.TopM.Max())),
            ["least_vs_m_s"] = leastVsMS,
        };
        string extent = $"north {map.NorthM[0]:F0} to {map.NorthM[^1]:F0} m, east {map.EastM[0]:F0} to {map.EastM[^1]:F0} m"
            + (map.Origin is { } zero ? $", from latitude {zero.LatitudeDeg} and longitude {zero.LongitudeDeg}" : "");
        run.Note($"{model.Layers.Count} layers on {map.NorthM.Count} x {map.EastM.Count} nodes: {extent}");
        Report report = new Report(folder, "Basin model").Result("Map", extent)
            .Result("Depth to bedrock", Digits.Range(bedrock.TopM) + " m")
            .Figure("bedrock.png", $"The top of the layer '{bedrock.Name}'.", BedrockFigure(model, check))
            .Table(
                "Layers", ["Layer", "Top (m)", "Vs (m/s)", "Vp (m/s)", "Density (kg/m³)", "Qs"],
                model.Layers.Select(layer => new object?[]
                {
                    layer.Name, Digits.Range(layer.TopM), Digits.Range(layer.VsMS), Digits.Range(layer.VpMS),
                    Digits.Range(layer.DensityKgM3), Digits.Range(layer.Qs),
                }));
        folder.WriteText("ranges.csv", writer => WriteRanges(writer, model));
        check?.Write(run, folder, map.Origin, report, summary);
        report.Write(run, settings);
        run.Finish(folder, summary, settings);
    }

    private static Figure BedrockFigure(BasinModel model, SiteCheck? check)
    {
        MapGrid even = BasinMaps.EvenGrid(model.Map, spacingM: null);
        Func<double, double, double> bedrockAt = BasinMaps.Bedrock(model, bedrockVsMS: null);
        MapPlace[] sites = [.. check?.Sites.Select(site => new MapPlace(site.Name, site.NorthM, site.EastM)) ?? []];
        return new MapFigure(even, sites, []).Of(
            [.. Enumerable.Range(0, even.Nodes).Select(even.PlaceOf).Select(at => bedrockAt(at.NorthM, at.EastM))],
            "Depth to bedrock", Axis.Linear("Depth to bedrock (m)"));
    }

    private static void WriteRanges(TextWriter writer, BasinModel model)
    {
        var csv = new TableWriter(writer, "layer", "least_top_m", "greatest_top_m", "least_vs_m_s", "greatest_vs_m_s");
        foreach (BasinLayer layer in model.Layers)
        {
            csv.Text(layer.Name).Row(layer.TopM.Min(), layer.TopM.Max(), layer.VsMS.Min(), layer.VsMS.Max());
        }
    }
}
