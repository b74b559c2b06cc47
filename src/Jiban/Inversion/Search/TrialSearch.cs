using Jiban.Compute;
using Jiban.Runs;

namespace Jiban.Inversion.Search;

/// <summary>
/// Searches problems of one shape together: the global search, the polish, and the misfits again in double precision. Each rank
/// has some of the trials, and all end with the whole result. A step is a generation or a round of the polish.
/// </summary>
/// <remarks>
/// A checkpoint holds one of these, under the search's name:
/// the <see cref="Phase"/> "search", with the arrays of <see cref="GlobalSearch.Save"/>;
/// the phase "polish", with those of <see cref="Polish.Save"/> and history (float32 [trial][generation]);
/// or, in the root's part once it has ended, found/genes (float32 [trial][gene]), found/terms (float64 [trial][term]),
/// found/history (as above, or empty) and found/evaluations (int64).
/// </remarks>
internal sealed class TrialSearch(Device device, IReadOnlyList<Problem> problems, SearchPlan plan, Stepper stepper, string name)
{
    private readonly TrialShare share = new(stepper.Ranks, problems, plan.Trials);
    private readonly int genes = problems[0].Genes, terms = problems[0].Terms.Length;

    /// <summary>If false, the trials' histories are left empty, and later checkpoints need not carry them.</summary>
    public bool KeepsHistory { get; init; } = true;

    private int HistoryLength => KeepsHistory ? plan.Generations : 0;

    /// <summary>Collective. Gives the trials of each problem.</summary>
    public (Trial[][] Trials, long Evaluations) Run(IProgress<InversionProgress>? progress)
    {
        Found found = stepper.Has($"{name}/found/genes") ? Recall() : Find(progress);
        stepper.Keep($"{name}/found/genes", found.Genes);
        stepper.Keep($"{name}/found/terms", found.Terms);
        stepper.Keep($"{name}/found/history", found.History);
        stepper.Keep($"{name}/found/evaluations", [found.Evaluations]);
        Candidates best = Candidates.Of(problems, plan.Trials, found.Genes, found.Terms);
        IEnumerable<Trial> trials = Enumerable.Range(0, best.Count).Select(run => new Trial(
            problems[run / plan.Trials], best.Genes(run).ToArray(), best.Misfits[run], best.Terms(run).ToArray(),
            Array.ConvertAll(found.History[(run * HistoryLength)..((run + 1) * HistoryLength)], misfit => (double)misfit)));
        return ([.. trials.Chunk(plan.Trials)], found.Evaluations);
    }

    private Found Recall() => new(
        stepper.Read<float>($"{name}/found/genes", share.All * genes),
        stepper.Read<double>($"{name}/found/terms", share.All * terms),
        stepper.Read<float>($"{name}/found/history", share.All * HistoryLength),
        stepper.Read<long>($"{name}/found/evaluations", 1)[0]);

    private Found Find(IProgress<InversionProgress>? progress)
    {
        using Objective<float>? objective =
            share.IsIdle ? null : new(device, share.Problems, share.PerProblem * Math.Max(plan.Population, 32));
        var polishing = new Phase(stepper, share, $"{name}/polish");
        (Candidates? best, float[] history) = polishing.Done == 0
            ? Evolve(objective, progress)
            : (share.IsIdle ? null : new(share.Problems, share.PerProblem), polishing.Read<float>("history", plan.Generations));
        long evaluations = (long)share.All * plan.Population * plan.Generations;
        if (plan.Settings.Polish)
        {
            evaluations += Refine(polishing, objective is null || best is null ? null : new Polish(objective, best), history);
        }

        if (best is not null)
        {
            using var exact = new Objective<double>(device, share.Problems, share.PerProblem);
            exact.Evaluate(best, stepper.WithinStep);
        }

        return new Found(
            share.Collect(best?.AllGenes ?? [], genes),
            share.Collect(best?.AllTerms ?? [], terms),
            KeepsHistory ? share.Collect(history, plan.Generations) : [],
            evaluations);
    }

    private (Candidates? Best, float[] History) Evolve(Objective<float>? objective, IProgress<InversionProgress>? progress)
    {
        using GlobalSearch? search = objective is null ? null : new(objective, plan, share);
        var phase = new Phase(stepper, share, $"{name}/search");
        if (phase.Done > 0)
        {
            search?.Restore(phase);
        }

        phase.Run(
            plan.Generations,
            plan.Population,
            generation => search!.Advance(generation, stepper.WithinStep),
            (done, misfit) => progress?.Report(new InversionProgress
            {
                Generation = done,
                Generations = plan.Generations,
                Evaluations = (long)share.All * plan.Population * done,
                Misfit = misfit,
            }),
            state => search!.Save(state));
        return (search?.Best(), search?.History ?? []);
    }

    /// <summary>Gives the evaluations of all ranks.</summary>
    private long Refine(Phase phase, Polish? polish, float[] history)
    {
        if (phase.Done > 0)
        {
            polish?.Restore(phase);
        }

        while (stepper.Ranks.AllGather(polish is { IsDone: false }).Contains(true))
        {
            polish?.Round(stepper.WithinStep);
            phase.EndStep(confers: true, state =>
            {
                polish!.Save(state);
                state.Write<float>("history", history);
            });
        }

        return Polish.Evaluations(problems, share.Collect(polish?.Rounds ?? [], 1));
    }

    private sealed record Found(float[] Genes, double[] Terms, float[] History, long Evaluations);
}
