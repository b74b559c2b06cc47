using Jiban.Compute;
using Jiban.Compute.Ranks;
using Jiban.Earth;
using Jiban.Inversion;
using Jiban.Inversion.Search;

namespace Jiban.Verification;

/// <summary>
/// Breeding, decoding and selection by every method, at two sites. It stops after a few generations, before rounding can
/// settle a close contest differently on another device.
/// </summary>
internal sealed class SearchCheck : IDeviceCheck
{
    public string Name => "search";

    public double Tolerance => 1e-4;

    public IEnumerable<double[]> Run(Device device)
    {
        SearchSettings[] methods =
        [
            new(), new() { Method = SearchMethod.Annealing },
            new() { Method = SearchMethod.Genetic }, new() { Method = SearchMethod.Genetic, Bits = 8, Elitism = 2 },
        ];
        var picks = new TravelTimeObservation([5, 20, 60], [0.03, 0.08, 0.14]);
        var amplification = new AmplificationObservation([1, 2, 4], [1.3, 2.5, 3]);
        foreach (SearchSettings method in methods)
        {
            var problem = new Problem(new InversionJob
            {
                Layers =
                [
                    new() { ThicknessM = new(2, 15), VsMS = new(100, 300), Poisson = new(0.3, 0.49) },
                    new() { ThicknessM = new(10, 40), VsMS = new(200, 600), VpMS = new(400, 2000) },
                    new() { VsMS = new(500, 900) },
                ],
                IncreasingVs = true,
                Relations = new() { Qs = Relation.Table([(50, 8), (400, 20), (1000, 70)]) },
                Sites = [new(picks, amplification), new(picks, amplification) { Log = new([4, 12], [0.03, 0.06]) }],
                Search = method with { Population = 9, Generations = 4, Trials = 3, Seed = -7 },
            });
            SearchPlan plan = SearchPlan.For(problem);
            using var objective = new Objective<float>(device, [problem, problem], plan.Trials * plan.Population);
            using var search = new GlobalSearch(objective, plan, new(RankGroup.Alone, objective.Problems, plan.Trials));
            for (int generation = 0; generation < plan.Generations; generation++)
            {
                search.Advance(generation, CancellationToken.None);
            }

            Candidates best = search.Best();
            yield return [.. search.History];
            yield return [.. Enumerable.Range(0, best.Count).SelectMany(run => best.Genes(run).ToArray())];
        }
    }
}
