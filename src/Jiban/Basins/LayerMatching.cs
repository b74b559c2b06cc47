using Jiban.Basins.Matching;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Inversion;
using Jiban.Runs;

namespace Jiban.Basins;

/// <summary>
/// Subedi's layer matching. Velocity boundaries lie only on the tops of strata, and a velocity layer is one solid everywhere.
/// Every grouping is fitted to all sites, and scored by the sum of each site's misfit over that site's least.
/// </summary>
public static class LayerMatching
{
    private const int MostPasses = 4;

    /// <summary>Weights this near their last values would move no score by more than about its square.</summary>
    private const double SettledShare = 0.02;

    /// <summary>Misfits below this are rounding, and must not be divided by.</summary>
    private const double LeastMisfit = 1e-6;

    /// <summary>Searches in single precision, and ranks in double. Progress runs from 0 to 1.</summary>
    /// <exception cref="InputException">The job is impossible.</exception>
    public static MatchResult Run(
        Device device, MatchJob job, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Run(device, job, RunContext.Plain, progress, cancellation);

    /// <summary>Collective. The same over ranks and with checkpoints. Every rank gets the whole result.</summary>
    internal static MatchResult Run(
        Device device, MatchJob job, RunContext context, IProgress<double>? progress, CancellationToken cancellation)
    {
        var stepper = new Stepper(context, cancellation);
        var space = new GroupingSpace(job);
        var search = new GroupingSearch(device, space, stepper);
        Search(search, progress);

        int[] fitted = [.. Enumerable.Range(0, job.Sites.Count).Where(site => !job.Sites[site].IsHeldOut)];
        Problem shape = space.Problem(0, job.Sites);
        double[][] measured = search.Measure();
        double[] least = [.. fitted.Select(site => measured.Min(terms => Floored(Misfit(terms, site))))];
        double[] scores = [.. measured.Select(
            terms => fitted.Select((site, i) => Floored(Misfit(terms, site)) / least[i]).Sum())];
        int[] order = [.. Enumerable.Range(0, scores.Length).OrderBy(grouping => scores[grouping])];
        Grouping[] ranking = [.. order.Select(grouping => new Grouping
        {
            Firsts = space.All[grouping],
            Layers = [.. shape.Space.Model(search.Genes(grouping).ToArray(), 0).Layers.Select((layer, i) =>
                new VelocityLayer($"layer{i + 1}", job.Strata[space.All[grouping][i]], Solid.Of(layer)))],
            Score = scores[grouping],
            Misfits = [.. job.Sites.Select((_, site) => Misfit(measured[grouping], site))],
            LikelihoodRatio = Math.Exp(LogLikelihood(measured[grouping]) - LogLikelihood(measured[order[0]])),
        })];
        LayeredModel[] models = [.. job.Sites.Select(site => GroupingSpace.Model(ranking[0], site))];
        Fit[] fits = [.. shape.Terms.Select((term, i) => new Fit(
            shape.Job.Sites[term.Site],
            term.Data,
            Inverter.Predict(device, models[term.Site], term.Data, stepper.WithinStep),
            measured[order[0]][i]))];
        progress?.Report(1);
        return new MatchResult
        {
            Ranking = ranking,
            Models = models,
            Fits = fits,
            Evaluations = search.Evaluations,
            Warnings = [.. MatchWarnings.Of(space, ranking, search.Genes(order[0]).ToArray(), fits)],
        };

        double Misfit(double[] terms, int site) => job.Sites.Count * shape.Misfit(terms, site);

        // With the size of its errors fitted too, n points of misfit m have a likelihood of m⁻ⁿ in either norm.
        double LogLikelihood(double[] terms) => -shape.Terms.Zip(terms)
            .Where(pair => !job.Sites[pair.First.Site].IsHeldOut)
            .Sum(pair => pair.First.Data.Values.Count * Math.Log(Floored(pair.Second)));
    }

    /// <summary>A site's weight is one over its least misfit, which is known only after a search. So the two alternate.</summary>
    private static void Search(GroupingSearch search, IProgress<double>? progress)
    {
        while (true)
        {
            // Later passes start near their answer, and most jobs end after the second.
            double left = Math.Pow(0.25, search.Pass);
            double[] least = search.FinishPass(done => progress?.Report(1 - left + 0.75 * left * done));
            double[] shares = [.. least.Select(misfit => 1 / Floored(misfit) / least.Sum(other => 1 / Floored(other)))];
            if (search.Pass + 1 >= MostPasses
                || search.SiteShares.Zip(shares).All(pair => Math.Abs(pair.First / pair.Second - 1) < SettledShare))
            {
                return;
            }

            search.BeginPass(shares);
        }
    }

    private static double Floored(double misfit) => Math.Max(misfit, LeastMisfit);
}
