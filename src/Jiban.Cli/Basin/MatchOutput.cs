using Jiban.Basins;
using Jiban.Cli.Invert;
using Jiban.Cli.Output;
using Jiban.Formats;
using Jiban.Formats.Models;
using Jiban.Formats.Text;

namespace Jiban.Cli.Basin;

/// <summary>The tables of jiban basin match.</summary>
internal static class MatchOutput
{
    public static void WriteTables(OutputFolder folder, MatchJob job, MatchResult result)
    {
        folder.WriteText("layers.csv", writer => VelocityLayerTable.Write(writer, result.Ranking[0].Layers));
        folder.WriteText("ranking.csv", writer => WriteRanking(writer, job, result.Ranking));
        folder.WriteText("profiles.csv", writer => LayeredModelFile.WritePopulation(
            writer, [.. job.Sites.Zip(result.Models, (site, model) => ((string?)site.Name, model))]));
        InversionTables.WriteFits(folder, result.Fits);
    }

    private static void WriteRanking(TextWriter writer, MatchJob job, IReadOnlyList<Grouping> ranking)
    {
        string[] columns =
        [
            "rank", "score", "likelihood_ratio",
            .. ranking[0].Layers.Select(layer => $"{layer.Name}_first_stratum"),
            .. ranking[0].Layers.Select(layer => $"{layer.Name}_vs_m_s"),
            .. job.Sites.Select(site => $"misfit_{site.Name}"),
        ];
        var csv = new TableWriter(writer, columns);
        foreach ((int index, Grouping grouping) in ranking.Index())
        {
            csv.Number(index + 1).Number(grouping.Score).Number(grouping.LikelihoodRatio);
            foreach (VelocityLayer layer in grouping.Layers)
            {
                csv.Text(layer.FirstStratum);
            }

            csv.Row([.. grouping.Layers.Select(layer => layer.Solid.VsMS), .. grouping.Misfits]);
        }
    }
}
