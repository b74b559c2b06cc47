using Jiban.Compute;
using Jiban.Kernels.Search;
using Jiban.Runs;
using Jiban.Signals;

namespace Jiban.Inversion.Sampling;

/// <summary>
/// Parallel tempering with differential-evolution proposals (ter Braak, 2006). Half of each rung's chains step by differences
/// between chains of the other half, which keeps detailed balance while every rung, ensemble and problem shares one batch.
/// Chains are stored [problem][ensemble][rung][chain]. Ensembles never meet, so each rank has some of them.
/// </summary>
/// <remarks>
/// A checkpoint holds the <see cref="Phase"/> "posterior", with a row for each ensemble: genes (float32) and terms (float64) as
/// [ensemble][rung][chain][·], and draw_genes and draw_terms as [ensemble][chain][draw][·], which are 0 for the draws to come.
/// </remarks>
internal sealed class TemperedSampler
{
    private const int ChainsPerTask = 64;

    private readonly Objective<float> objective;
    private readonly SamplerPlan plan;
    private readonly TrialShare share;
    private readonly Candidates states, proposals, spare, draws;
    private readonly int rungs, half, parts;

    /// <summary>For each proposal and site, whether it left the bounds; such a move is refused.</summary>
    private readonly bool[] outside;

    private TemperedSampler(Objective<float> objective, SamplerPlan plan, TrialShare share)
    {
        (this.objective, this.plan, this.share) = (objective, plan, share);
        (rungs, half) = (plan.Settings.Temperatures, plan.Chains / 2);
        states = new Candidates(objective.Problems, share.PerProblem * PerEnsemble);
        proposals = new Candidates(objective.Problems, states.PerProblem / 2);
        spare = new Candidates(objective.Problems, share.PerProblem);
        draws = new Candidates(objective.Problems, share.PerProblem * plan.Chains * plan.Draws);
        parts = objective.Problems[0].Sites;
        outside = new bool[proposals.Count * parts];
    }

    private int PerEnsemble => rungs * plan.Chains;

    /// <summary>Collective. Samples each problem, starting near its trials' models.</summary>
    public static Posterior[] Run(
        Device device, IReadOnlyList<Problem> problems, SamplerPlan plan, Trial[][] trials,
        IProgress<InversionProgress>? progress, Stepper stepper)
    {
        var share = new TrialShare(stepper.Ranks, problems, plan.Settings.Ensembles);
        var phase = new Phase(stepper, share, "posterior");
        (int chains, int kept) = (plan.Chains * plan.Settings.Temperatures, plan.Chains * plan.Draws);
        using Objective<float>? objective = share.IsIdle ? null : new(device, share.Problems, share.PerProblem * chains);
        TemperedSampler? sampler = objective is null ? null : new(objective, plan, share);
        if (phase.Done > 0)
        {
            sampler?.Restore(phase);
        }
        else
        {
            sampler?.Start(trials, stepper.WithinStep);
        }

        phase.Run(
            plan.Settings.Steps,
            chains,
            done => sampler!.Step(done + 1, stepper.WithinStep),
            (done, misfit) => progress?.Report(new InversionProgress
            {
                IsSampling = true,
                Generation = done,
                Generations = plan.Settings.Steps,
                Evaluations = (done + 1L) * share.All * chains,
                Misfit = misfit,
            }),
            state => sampler!.Save(state));
        Candidates draws = Candidates.Of(
            problems, plan.Settings.Ensembles * kept,
            share.Collect(sampler?.draws.AllGenes ?? [], kept * problems[0].Genes),
            share.Collect(sampler?.draws.AllTerms ?? [], kept * problems[0].Terms.Length));
        return [.. problems.Select((problem, index) => new Posterior(problem, plan, draws, index * draws.PerProblem))];
    }

    /// <summary>Neighbouring rungs differ by a factor that keeps about a third of their swaps.</summary>
    private static double Coldness(Problem problem, int rung) => Math.Pow(1 + 2.4 / Math.Sqrt(problem.Genes), -rung);

    private void Save(IStateWriter state)
    {
        state.Write<float>("genes", states.AllGenes);
        state.Write<double>("terms", states.AllTerms);
        state.Write<float>("draw_genes", draws.AllGenes);
        state.Write<double>("draw_terms", draws.AllTerms);
    }

    private void Restore(Phase state)
    {
        (int genes, int terms, int kept) = (share.Problems[0].Genes, share.Problems[0].Terms.Length, plan.Chains * plan.Draws);
        states.Fill(
            share.Problems, state.Read<float>("genes", PerEnsemble * genes), state.Read<double>("terms", PerEnsemble * terms));
        draws.Fill(share.Problems, state.Read<float>("draw_genes", kept * genes), state.Read<double>("draw_terms", kept * terms));
    }

    /// <summary>A chain's place among those of all ranks, which its random numbers go by.</summary>
    private int Number(int state) => share.Numbers[state / PerEnsemble] * PerEnsemble + state % PerEnsemble;

    /// <summary>Each ensemble starts around other trials, its hot rungs partly anywhere in the prior.</summary>
    private void Start(Trial[][] trials, CancellationToken cancellation)
    {
        for (int index = 0; index < states.Count; index++)
        {
            var random = new RandomStream(plan.Seed, Number(index), -1, 0);
            (int ensemble, int rung) = Math.DivRem(Number(index) / plan.Chains, rungs);
            Trial[] own = trials[ensemble / plan.Settings.Ensembles];
            int ensembles = Math.Min(own.Length, plan.Settings.Ensembles);
            float[] start = own.Where((_, i) => i % ensembles == ensemble % ensembles).MinBy(trial => trial.Misfit)!.Genes;
            bool anywhere = parts == 1 && random.Chance(0.5 * rung / rungs);
            for (int gene = 0; gene < start.Length; gene++)
            {
                states.Genes(index)[gene] =
                    Scalars.Reflect((float)(anywhere ? random.Uniform() : start[gene] + 0.01 * random.Normal()));
            }
        }

        objective.Evaluate(states, cancellation);
    }

    /// <summary>Takes a step, counted from 1, and gives the least misfit of the chains.</summary>
    private double Step(int step, CancellationToken cancellation)
    {
        for (int side = 0; side < 2; side++)
        {
            ForEachProposal(proposal => Propose(proposal, side, step));
            objective.Evaluate(proposals, cancellation);
            ForEachProposal(proposal => Decide(proposal, side, step));
        }

        objective.Device.Team.For(spare.Count, ensemble => Swap(ensemble, step));
        int spacing = plan.Settings.Steps / 2 / plan.Draws;
        if (Math.DivRem(plan.Settings.Steps - step, spacing) is (var back, 0) && back < plan.Draws)
        {
            for (int cold = 0; cold < spare.Count * plan.Chains; cold++)
            {
                (int ensemble, int chain) = Math.DivRem(cold, plan.Chains);
                draws.Take((cold + 1) * plan.Draws - 1 - back, states, ensemble * PerEnsemble + chain);
            }
        }

        return states.Misfits.Min();
    }

    private void ForEachProposal(Action<int> action) =>
        objective.Device.Team.ForRanges(proposals.Count, ChainsPerTask, (from, to) =>
    {
        for (int proposal = from; proposal < to; proposal++)
        {
            action(proposal);
        }
    });

    private int StateOf(int proposal, int side) => proposal / half * plan.Chains + side * half + proposal % half;

    private void Propose(int proposal, int side, int step)
    {
        int state = StateOf(proposal, side), others = StateOf(proposal - proposal % half, 1 - side);
        Problem problem = objective.Problems[state / states.PerProblem];
        var random = new RandomStream(plan.Seed, Number(state), -1 - step, 0);
        Span<float> genes = proposals.Genes(proposal);
        states.Genes(state).CopyTo(genes);
        if (!problem.MovesSitesApart(step))
        {
            int[] moved = parts > 1 && random.Chance(0.5) ? problem.Space.SharedGenes : problem.Space.AllGenes;
            outside[proposal * parts] = !Jump(genes, moved, others, ref random);
            return;
        }

        for (int site = 0; site < parts; site++)
        {
            outside[proposal * parts + site] = !Jump(genes, problem.Space.GenesOf(site), others, ref random);
        }
    }

    /// <summary>
    /// Moves all or some of the genes by a scaled difference of two other chains. False if it leaves the bounds.
    /// </summary>
    private bool Jump(Span<float> genes, int[] moved, int others, ref RandomStream random)
    {
        int one = random.Below(half), other = (one + 1 + random.Below(half - 1)) % half;
        ReadOnlySpan<float> a = states.Genes(others + one), b = states.Genes(others + other);
        double part = random.Chance(0.6) ? 1 : random.Uniform(1.0 / moved.Length, 0.5);

        // A full difference hops between modes. Otherwise steps run from the Gaussian optimum down, for curved valleys.
        double scale = random.Chance(0.05) ? 1 : 2.38 / Math.Sqrt(2 * part * moved.Length) * Math.Pow(0.1, random.Uniform());
        bool inside = true;
        foreach (int i in moved)
        {
            if (random.Chance(part))
            {
                double gene = genes[i] + scale * (a[i] - b[i]) * random.Uniform(0.97, 1.03) + random.Uniform(-1e-6, 1e-6);
                inside &= gene is >= 0 and <= 1;
                genes[i] = (float)Math.Clamp(gene, 0, 1);
            }
        }

        return inside;
    }

    private void Decide(int proposal, int side, int step)
    {
        int state = StateOf(proposal, side);
        Problem problem = objective.Problems[state / states.PerProblem];
        var random = new RandomStream(plan.Seed, Number(state), -1 - step, 1);
        double coldness = Coldness(problem, state / plan.Chains % rungs);
        if (!problem.MovesSitesApart(step))
        {
            double prior = problem.Space.LogPrior(proposals.Genes(proposal)) - problem.Space.LogPrior(states.Genes(state));
            if (!outside[proposal * parts] && random.Chance(Math.Exp(prior + Gain(null))))
            {
                states.Take(state, proposals, proposal);
            }

            return;
        }

        for (int site = 0; site < parts; site++)
        {
            if (!outside[proposal * parts + site] && random.Chance(Math.Exp(Gain(site))))
            {
                states.TakeSite(state, proposals, proposal, problem, site);
            }
        }

        double Gain(int? site) =>
            coldness * (problem.Energy(states.Terms(state), site) - problem.Energy(proposals.Terms(proposal), site));
    }

    /// <summary>
    /// Offers swaps between alternate pairs of rungs, so that states travel the ladder rather than diffuse on it.
    /// </summary>
    private void Swap(int ensemble, int step)
    {
        Problem problem = objective.Problems[ensemble / share.PerProblem];
        var random = new RandomStream(plan.Seed, share.Numbers[ensemble], -1 - step, 2);
        for (int rung = step % 2; rung + 1 < rungs; rung += 2)
        {
            double gap = Coldness(problem, rung) - Coldness(problem, rung + 1);
            for (int chain = 0; chain < plan.Chains; chain++)
            {
                int cold = (ensemble * rungs + rung) * plan.Chains + chain, hot = cold + plan.Chains;
                if (random.Chance(Math.Exp(gap * (problem.Energy(states.Terms(cold)) - problem.Energy(states.Terms(hot))))))
                {
                    spare.Take(ensemble, states, cold);
                    states.Take(cold, states, hot);
                    states.Take(hot, spare, ensemble);
                }
            }
        }
    }
}
