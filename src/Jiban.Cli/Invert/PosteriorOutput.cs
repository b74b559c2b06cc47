using System.Text.Json.Nodes;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Hdf5;
using Jiban.Formats.Text;
using Jiban.Inversion;

namespace Jiban.Cli.Invert;

/// <summary>The files, figures and summary of a posterior sample.</summary>
internal sealed class PosteriorOutput(Posterior posterior, Trial best)
{
    private static readonly string[] PercentileNames = [.. SiteUncertainty.Percents.Select(percent => $"p{percent}")];

    private readonly SiteUncertainty[] sites = [.. posterior.Sites.Select((_, site) => new SiteUncertainty(posterior, site))];

    public void Write(OutputFolder folder)
    {
        using (PendingFile file = folder.Begin("posterior.h5"))
        {
            PosteriorFile.Write(file.TemporaryPath, posterior);
            file.Commit();
        }

        string[] label = sites.Length > 1 ? ["site"] : [];
        folder.WriteText("bands.csv", writer =>
        {
            var csv = new TableWriter(writer, [.. label, "depth_m", .. PercentileNames.Select(name => $"vs_{name}_m_s")]);
            foreach (SiteUncertainty site in sites)
            {
                foreach ((double depthM, double[] vsMS) in site.DepthsM.Zip(site.VsMS))
                {
                    (sites.Length > 1 ? csv.Text(site.Name) : csv).Number(depthM).Row(vsMS);
                }
            }
        });
    }

    public JsonObject Summary() => new()
    {
        ["converged"] = posterior.RHat <= Posterior.GreatestRHat,
        ["r_hat"] = Json.From(posterior.RHat),
        ["effective_size"] = posterior.EffectiveSize,
        ["draws"] = posterior.Misfits.Count,
        ["sites"] = new JsonArray([.. sites.Select(site => new JsonObject
        {
            ["name"] = site.Name,
            ["vs30_m_s"] = Named(site.Vs30MS),
            ["bedrock_depth_m"] = Named(site.BedrockDepthM),
        })]),
    };

    public void AddTo(Report report)
    {
        string verdict = posterior.RHat <= Posterior.GreatestRHat ? "converged" : "NOT converged";
        report.Result(
            "Posterior", $"{verdict}: split R-hat {posterior.RHat:F2}, about {posterior.EffectiveSize:N0} independent draws");
        foreach ((int page, var some) in sites.Index().Chunk(InversionFigures.MostPanels).Index())
        {
            report.Figure(
                InversionFigures.PageName("posterior", page),
                $"Percentiles of Vs over {posterior.Misfits.Count:N0} draws from the posterior. They hold for this number of "
                + "layers and these bounds, and for independent errors of the stated size.",
                new Figure([.. some.Select(site => Bands(site.Item, site.Index))])
                {
                    Columns = some.Length == 4 ? 2 : Math.Min(some.Length, 3),
                    PanelHeight = some.Length > 3 ? 360 : 480,
                });
        }

        report.Table(
            "Posterior percentiles",
            ["Site", "Quantity", .. SiteUncertainty.Percents.Select(percent => $"{percent} %")],
            sites.SelectMany(IEnumerable<object?[]> (site) =>
            [
                [site.Name, "Vs30 (m/s)", .. site.Vs30MS.Cast<object>()],
                [site.Name, "Bedrock depth (m)", .. site.BedrockDepthM.Cast<object>()],
            ]));
    }

    private static JsonObject Named(double[] percentiles) =>
        new(PercentileNames.Zip(percentiles, (name, value) => KeyValuePair.Create<string, JsonNode?>(name, value)));

    private Panel Bands(SiteUncertainty site, int index)
    {
        (double[] vsMS, double[] depthsM) = Staircase.Of(best.Models[index], layer => layer.VsMS, site.DepthsM[^1]);
        return new Panel(Axis.Linear("Vs (m/s)") with { Min = 0 }, Axis.Depth() with { Max = site.DepthsM[^1] }, site.Name)
            .BandAlongY(site.DepthsM, Curve(0), Curve(4), "5 to 95 %", Pen.Sky)
            .BandAlongY(site.DepthsM, Curve(1), Curve(3), "16 to 84 %", Pen.Blue)
            .Line(Curve(2), site.DepthsM, "Median", Pen.Black)
            .Line(vsMS, depthsM, "Best model", Pen.Vermilion with { IsDashed = true });

        IEnumerable<double> Curve(int percentile) => site.VsMS.Select(row => row[percentile]);
    }
}
