using Jiban.Basins;
using Jiban.Basins.Matching;
using Jiban.Cli.Figures;
using Jiban.Cli.Invert;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;

namespace Jiban.Cli.Basin;

/// <summary>The report and figures of a match.</summary>
internal static class MatchReport
{
    private const int Leaders = 15, ProfilesDrawn = 5;

    public static Report Build(OutputFolder folder, MatchJob job, MatchResult result)
    {
        Grouping best = result.Ranking[0];
        Report report = new Report(folder, "Layer matching")
            .Result("Layers start at", Starts(best))
            .Result("Score", $"{best.Score:F3} (at best {job.Sites.Count(site => !site.IsHeldOut)})")
            .Result("Groupings", $"{result.Ranking.Count:N0}")
            .Figure("ranking.png", "The score of every grouping, and where the leading ones start each layer.",
                new Figure(Scores(result.Ranking), Boundaries(job, result.Ranking))
                {
                    Columns = 2,
                    PanelHeight = Math.Clamp(80 + 22 * job.Strata.Count, 420, 900),
                })
            .Table(
                "Ranking",
                ["Rank", "Layers start at", "Vs (m/s)", "Score", "Likelihood ratio"],
                result.Ranking.Take(Leaders).Select(object?[] (grouping, i) =>
                [
                    i + 1, Starts(grouping), string.Join(", ", grouping.Layers.Select(layer => $"{layer.Solid.VsMS:F0}")),
                    $"{grouping.Score:F3}", Math.Round(grouping.LikelihoodRatio, 4),
                ]))
            .Table(
                "Misfit at each site",
                ["Site", .. Ranks(Math.Min(ProfilesDrawn, result.Ranking.Count)).Select(rank => $"Rank {rank}")],
                job.Sites.Select(object?[] (site, i) =>
                    [Title(site), .. result.Ranking.Take(ProfilesDrawn).Select(grouping => (object)grouping.Misfits[i])]));
        string[] heldOut = [.. job.Sites.Where(site => site.IsHeldOut).Select(site => site.Name)];
        string caption = "The data, and what the best grouping predicts."
            + (heldOut.Length > 0 ? $" Held out of the search: {string.Join(", ", heldOut)}." : "");
        InversionFigures.AddFits(report, result.Fits, caption);
        foreach ((int page, MatchSite[] sites) in job.Sites.Chunk(InversionFigures.MostPanels).Index())
        {
            report.Figure(
                InversionFigures.PageName("profiles", page),
                "The leading groupings under each site, over the tops of its strata.",
                new Figure([.. sites.Select(site => Profile(site, result.Ranking))])
                {
                    Columns = sites.Length == 4 ? 2 : Math.Min(sites.Length, 3),
                    PanelHeight = 340,
                });
        }

        return report.Table(
            "Best grouping",
            ["Layer", "First stratum", "Vs (m/s)", "Vp (m/s)", "Density (kg/m³)", "Qs"],
            best.Layers.Select(object?[] (layer) =>
            [
                layer.Name, layer.FirstStratum, layer.Solid.VsMS, layer.Solid.VpMS, layer.Solid.DensityKgM3,
                double.IsFinite(layer.Solid.Qs) ? layer.Solid.Qs : null,
            ]));
    }

    public static string Starts(Grouping grouping) => string.Join(", ", grouping.Layers.Select(layer => layer.FirstStratum));

    private static string Title(MatchSite site) => site.IsHeldOut ? $"{site.Name} (held out)" : site.Name;

    private static double[] Ranks(int count) => [.. Enumerable.Range(1, count).Select(rank => (double)rank)];

    private static Panel Scores(IReadOnlyList<Grouping> ranking)
    {
        int leaders = Math.Min(Leaders, ranking.Count);
        return new Panel(Axis.Log("Rank"), Axis.Log("Score"))
            .Curve(Ranks(ranking.Count), ranking.Select(grouping => grouping.Score), "All groupings", Pen.Black)
            .Points(Ranks(leaders), ranking.Take(leaders).Select(grouping => grouping.Score), $"First {leaders}", Pen.Vermilion);
    }

    private static Panel Boundaries(MatchJob job, IReadOnlyList<Grouping> ranking)
    {
        Grouping[] leaders = [.. ranking.Take(Leaders)];
        double[] ranks = Ranks(leaders.Length);
        var panel = new Panel(
            Axis.Named("Rank", [.. ranks.Select(rank => $"{rank}")]),
            Axis.Named("First stratum", job.Strata) with { PointsDown = true });
        for (int layer = 1; layer < job.Layers.Count; layer++)
        {
            panel.Points(ranks, [.. leaders.Select(grouping => grouping.Firsts[layer] + 1.0)], $"Layer {layer + 1}");
        }

        return panel;
    }

    private static Panel Profile(MatchSite site, IReadOnlyList<Grouping> ranking)
    {
        Grouping[] drawn = [.. ranking.Take(ProfilesDrawn)];
        double bottomM = Math.Max(1, 1.15 * site.TopsM[^1]);
        double fastestMS = 1.05 * drawn.Max(grouping => grouping.Layers.Max(layer => layer.Solid.VsMS));
        var panel = new Panel(
            Axis.Linear("Vs (m/s)") with { Min = 0, Max = fastestMS }, Axis.Depth() with { Max = bottomM }, Title(site));
        foreach (double topM in site.TopsM)
        {
            panel.Line([0, fastestMS], [topM, topM], pen: Pen.Faint);
        }

        foreach ((int rank, Grouping grouping) in drawn.Index().Reverse())
        {
            (double[] speeds, double[] depthsM) =
                Staircase.Of(GroupingSpace.Model(grouping, site), layer => layer.VsMS, bottomM);
            string? label = rank switch { 0 => "Best", 1 => "Runners-up", _ => null };
            panel.Line(speeds, depthsM, label, rank == 0 ? Pen.Vermilion : Pen.Sky with { Width = 1 });
        }

        return panel;
    }
}
