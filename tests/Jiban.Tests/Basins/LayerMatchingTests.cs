using Jiban.Basins;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Forward;
using Jiban.Inversion;
using Jiban.Signals;

namespace Jiban.Tests.Basins;

public class LayerMatchingTests(ITestOutputHelper output)
{
    // The synthetic basin of models/bangkok.
    private static readonly double[] MeanThicknessesM = [15, 20, 25, 30, 30, 35, 40, 40, 45, 50, 50, 60, 70, 80, 90, 100];
    private static readonly double[] BasinSpeedsMS = [400, 750, 1400, 3200];
    private static readonly (double NorthM, double EastM)[]
        CitySites = [(14000, -12500), (4500, -6500), (0, 0), (-10000, 11500)],
        SpreadSites = [(40000, 0), (0, 40000), (-40000, 0), (0, -40000)];

    private static readonly double[][] SmallTopsM =
        [[0, 30, 90, 140, 260, 400], [0, 60, 80, 200, 300, 350], [0, 20, 50, 90, 240, 500]];

    [Fact]
    public void TheTrueGroupingRanksFirstWithFivePercentNoise() =>
        Assert.All(Ranks(EightStrata(), [0, 2, 4, 6], points: 120, seeds: 6), rank => Assert.Equal(1, rank));

    // With fewer points, or thinner strata, a neighbour of the truth may fit the noise better than the truth does.
    [Fact]
    [Trait("Category", "Slow")]
    public void WithSparseCurvesTheTruthIsFirstOrSecond() =>
        Assert.All(Ranks(EightStrata(), [0, 2, 4, 6], points: 30, seeds: 20), rank => Assert.InRange(rank, 1, 2));

    [Fact]
    [Trait("Category", "Slow")]
    public void OfSeventeenStrataTheTruthIsAmongTheFirstFew()
    {
        int[] ranks = Ranks([.. CitySites.Select(TopsAt)], [0, 5, 11, 16], points: 30, seeds: 10);
        Assert.Contains(1, ranks);
        Assert.All(ranks, rank => Assert.InRange(rank, 1, 560 / 50));
    }

    [Fact]
    public void EveryGroupingIsRankedOnceAndThePolishBeatsSampling()
    {
        MatchJob job = Small(SmallTopsM, noise: 0.05);
        IReadOnlyList<Grouping> polished = Run(job).Ranking, sampled = Run(job with { Polish = false }).Ranking;
        Assert.Equal((10, 10), (polished.Count, polished.DistinctBy(one => string.Join(',', one.Firsts)).Count()));
        Assert.True(polished[0].Misfits.Sum() < sampled[0].Misfits.Sum());
    }

    [Fact]
    public void ExactCurvesGiveExactSpeedsEvenWhereLayersPinchOut()
    {
        // One site lacks the top layer and one the second.
        MatchResult result = Run(Small([.. SmallTopsM, [0, 0, 0, 70, 150, 200], [0, 40, 70, 70, 70, 300]], noise: 0));
        Assert.Equal([0, 2, 4], result.Ranking[0].Firsts);
        Assert.Equal(
            [300, 700, 1800], result.Ranking[0].Layers.Select(layer => layer.Solid.VsMS), (a, b) => Math.Abs(a - b) < 0.1);
        Assert.Equal([3, 3, 3, 2, 2], result.Models.Select(model => model.Layers.Count));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void AScoreIsTheSumOfMisfitsOverEachSitesLeast()
    {
        MatchResult result = Run(Small(SmallTopsM, noise: 0.05));
        double[] least = [.. Enumerable.Range(0, 3).Select(site => result.Ranking.Min(grouping => grouping.Misfits[site]))];
        Assert.All(result.Ranking, one => Assert.Equal(one.Misfits.Zip(least, (m, l) => m / l).Sum(), one.Score, 1e-9));
        Assert.Equal(result.Ranking.OrderBy(grouping => grouping.Score), result.Ranking);
        Assert.All(result.Fits.Zip(result.Ranking[0].Misfits), pair => Assert.Equal(
            Math.Sqrt(pair.First.Predicted.Zip(pair.First.Observation.Values, (p, o) => Math.Pow(p / o - 1, 2)).Average()),
            pair.Second, 1e-6));
    }

    [Fact]
    public void TheSizeOfOneSitesSigmasDoesNotChangeTheScores()
    {
        MatchJob job = Small(SmallTopsM, noise: 0.05);
        Observation data = job.Sites[0].Data[0];
        MatchSite strict = job.Sites[0] with { Data = [data.With(data.Values, data.Values.Select(value => 0.01 * value))] };
        Grouping plain = Run(job).Ranking[0], scaled = Run(job with { Sites = [strict, .. job.Sites.Skip(1)] }).Ranking[0];
        Assert.Equal(plain.Firsts, scaled.Firsts);
        Assert.Equal(plain.Score, scaled.Score, 0.01);
    }

    [Fact]
    public void AHeldOutSiteIsPredictedButHasNoSay()
    {
        MatchJob job = Small(SmallTopsM, noise: 0.05);
        MatchSite wrong = job.Sites[0] with { Name = "wrong", TopsM = [0, 1, 2, 3, 4, 5], IsHeldOut = true };
        MatchResult without = Run(job), with = Run(job with { Sites = [wrong, .. job.Sites] });
        Assert.Equal(
            without.Ranking.Select(one => one.Score), with.Ranking.Select(one => one.Score), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.True(with.Ranking[0].Misfits[0] > 1);
    }

    [Fact]
    public void GroupingsThatNoSiteTellsApartAreReported()
    {
        MatchResult result = Run(Small([[0, 30, 90, 90, 260, 400], [0, 60, 80, 80, 300, 350]], noise: 0.02));
        Assert.Equal(result.Ranking[0].Score, result.Ranking[1].Score, 1e-9);
        Assert.Contains(result.Warnings, warning => warning.Contains("from 1 other", StringComparison.Ordinal));
    }

    private static MatchResult Run(MatchJob job)
    {
        using Device device = Device.Open("cpu");
        return LayerMatching.Run(device, job, cancellation: TestContext.Current.CancellationToken);
    }

    /// <summary>The rank of the true grouping for each seed of 5 % noise.</summary>
    private int[] Ranks(double[][] topsM, int[] firsts, int points, int seeds)
    {
        return [.. Enumerable.Range(1, seeds).Select(seed =>
        {
            IReadOnlyList<Grouping> ranking = Run(Synthetic(topsM, firsts, BasinSpeedsMS, noise: 0.05, seed, points)).Ranking;
            (int index, Grouping truth) = ranking.Index().Single(one => one.Item.Firsts.SequenceEqual(firsts));
            output.WriteLine($"seed {seed}: rank {index + 1} of {ranking.Count}, likelihood ratio {truth.LikelihoodRatio:F3}");
            return index + 1;
        })];
    }

    /// <summary>The basin's strata in twos and threes, and the bedrock in two, under sites 40 km from its centre.</summary>
    private static double[][] EightStrata()
    {
        int[] kept = [0, 3, 5, 8, 11, 13, 16];
        return [.. SpreadSites.Select(TopsAt).Select(double[] (tops) => [.. kept.Select(k => tops[k]), tops[16] + 200])];
    }

    internal static MatchJob Small(double[][] topsM, double noise) =>
        Synthetic(topsM, [0, 2, 4], [300, 700, 1800], noise, seed: 1);

    private static double[] TopsAt((double NorthM, double EastM) place)
    {
        double[] topsM = new double[17];
        double bowl = 1 - (place.NorthM * place.NorthM + place.EastM * place.EastM) / 1e10;
        for (int k = 1; k <= 16; k++)
        {
            (double sin, double cos) = double.SinCosPi(137.5 * k / 180);
            double phase = 2 * Math.PI * (place.NorthM * cos + place.EastM * sin) / (40e3 + 5e3 * k) + k;
            topsM[k] = topsM[k - 1] + MeanThicknessesM[k - 1] * bowl * (1 + 0.5 * Math.Sin(phase));
        }

        return topsM;
    }

    private static MatchJob Synthetic(double[][] topsM, int[] firsts, double[] speedsMS, double noise, int seed, int points = 30)
    {
        var relations = new Relations { Vp = Relation.Brocher };
        double[] frequenciesHz = [.. Enumerable.Range(0, points).Select(i => 0.2 * Math.Pow(25, i / (points - 1.0)))];
        using Device device = Device.Open("cpu");
        return new MatchJob
        {
            Strata = [.. topsM[0].Select((_, i) => $"s{i + 1}")],
            Layers = [.. speedsMS.Select(_ => new LayerBounds { VsMS = new Bounds(150, 4000) })],
            Relations = relations,
            IncreasingVs = true,
            Sites = [.. topsM.Select((tops, site) =>
                new MatchSite { Name = $"{site}", TopsM = tops, Data = [Curve(tops, site)] })],
        };

        DispersionObservation Curve(double[] tops, int site)
        {
            Layer[] layers = [.. speedsMS.Select((vs, i) => new Layer(
                i + 1 < firsts.Length ? tops[firsts[i + 1]] - tops[firsts[i]] : 0,
                relations.Vp.At(vs), vs, relations.Density.At(vs, relations.Vp.At(vs))))];
            var model = new LayeredModel([.. layers.Where(layer => layer.ThicknessM > 0), layers[^1]]);
            var response = new DispersionResponse(SurfaceWave.Rayleigh, [0], frequenciesHz);
            double[] exact = Responses.Compute(device, [model], response, Precision.Bits64, CancellationToken.None)[0];
            return new DispersionObservation(
                frequenciesHz, exact.Select((speed, i) => speed * (1 + noise * new RandomStream(seed, site, 0, i).Normal())));
        }
    }
}
