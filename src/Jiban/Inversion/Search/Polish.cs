using Jiban.Runs;

namespace Jiban.Inversion.Search;

/// <summary>
/// Levenberg-Marquardt within the bounds, for many models at once. A round has two kinds of batch: central differences for the
/// Jacobians, then a ladder of dampings for the steps. A model moves only to a lower misfit, whatever the others do.
/// </summary>
internal sealed class Polish
{
    private const int MostRounds = 60, Dampings = 16, MostSlots = 32;

    /// <summary>Of a gene's range: large enough to stand clear of float rounding in the forward models.</summary>
    private const float Probe = 1e-3f;

    /// <summary>The gain in one round, as a share of the misfit, below which a model has converged.</summary>
    private const double LeastGain = 1e-5;

    private const long MostResiduals = 1 << 26;

    private readonly Objective<float> objective;
    private readonly Candidates models, probes, steps;
    private readonly int genes, width;

    /// <summary>The genes that each pair of probes moves. Sites do not feel each other's genes, so they share probes.</summary>
    private readonly int[][] probed;

    private readonly bool[] isSettled;

    /// <summary>Makes ready to improve evaluated models in place.</summary>
    public Polish(Objective<float> objective, Candidates models)
    {
        (this.objective, this.models, genes) = (objective, models, objective.Problems[0].Genes);
        (probed, width) = (Probed(objective.Problems[0]), Slots(objective.Problems, models.PerProblem));
        probes = new Candidates(objective.Problems, width * ProbesPerModel, keepsResiduals: true);
        steps = new Candidates(objective.Problems, width * Dampings);
        (Rounds, isSettled) = (new int[models.Count], new bool[models.Count]);
    }

    /// <summary>The rounds that each model has had.</summary>
    public int[] Rounds { get; }

    public bool IsDone => !isSettled.Contains(false);

    private int ProbesPerModel => 2 * probed.Length + 1;

    /// <summary>
    /// The evaluations that a polish counts, from the <see cref="Rounds"/> of all its models, so that the number is the same
    /// however they were shared out. Models take their problem's slots in turn, and every problem counts as the busiest does.
    /// </summary>
    public static long Evaluations(IReadOnlyList<Problem> problems, int[] rounds)
    {
        int perProblem = rounds.Length / problems.Count;
        int[] longest = new int[Slots(problems, perProblem)];
        foreach (int[] ofProblem in rounds.Chunk(perProblem))
        {
            int[] busy = new int[longest.Length];
            foreach (int count in ofProblem)
            {
                busy[0] += count;
                Array.Sort(busy);
            }

            longest = [.. longest.Zip(busy, Math.Max)];
        }

        return (long)problems.Count * longest.Sum() * (2 * Probed(problems[0]).Length + 1 + Dampings);
    }

    /// <summary>Gives one more step to every model that has not settled.</summary>
    public void Round(CancellationToken cancellation)
    {
        int[][] waiting = [.. objective.Problems.Select((_, problem) =>
            Enumerable.Range(problem * models.PerProblem, models.PerProblem).Where(model => !isSettled[model]).ToArray())];
        for (int first = 0, most = waiting.Max(own => own.Length); first < most; first += width)
        {
            // Each problem has some slots in a batch. Idle ones come last, where they need not be evaluated.
            (int Slot, int Model)[] busy = [.. waiting.SelectMany((own, problem) =>
                own.Skip(first).Take(width).Select((model, i) => (problem * width + i, model)))];
            int used = Math.Min(width, most - first);
            objective.Device.Team.For(busy.Length, i => PlaceProbes(busy[i].Slot, models.Genes(busy[i].Model)));
            objective.Evaluate(probes, used * ProbesPerModel, cancellation);
            objective.Device.Team.For(busy.Length, i => PlaceSteps(busy[i].Slot, models.Genes(busy[i].Model)));
            objective.Evaluate(steps, used * Dampings, cancellation);
            foreach ((int slot, int model) in busy)
            {
                Rounds[model]++;
                isSettled[model] = !Improve(slot, model) || Rounds[model] >= MostRounds;
            }
        }
    }

    /// <summary>
    /// Writes genes (float32 [model][gene]), terms (float64 [model][term]), rounds (int32 [model]) and settled (a byte, 0 or 1,
    /// [model]).
    /// </summary>
    public void Save(IStateWriter state)
    {
        state.Write<float>("genes", models.AllGenes);
        state.Write<double>("terms", models.AllTerms);
        state.Write<int>("rounds", Rounds);
        state.Write<bool>("settled", isSettled);
    }

    /// <summary>Goes back to where <see cref="Save"/> was called, the models included.</summary>
    public void Restore(Phase state)
    {
        int terms = objective.Problems[0].Terms.Length;
        models.Fill(objective.Problems, state.Read<float>("genes", genes), state.Read<double>("terms", terms));
        state.Read<int>("rounds", 1).CopyTo(Rounds, 0);
        state.Read<bool>("settled", 1).CopyTo(isSettled, 0);
    }

    private static int[][] Probed(Problem shape)
    {
        IEnumerable<(int Index, int Gene)> own =
            Enumerable.Range(0, shape.Sites).SelectMany(site => shape.Space.GenesOf(site).Index());
        return
        [
            .. shape.Space.SharedGenes.Select(int[] (gene) => [gene]),
            .. own.GroupBy(pair => pair.Index, pair => pair.Gene).Select(group => group.ToArray()),
        ];
    }

    /// <summary>How many models of each problem share a batch.</summary>
    private static int Slots(IReadOnlyList<Problem> problems, int perProblem)
    {
        long residualsPerModel = (long)problems.Count * (2 * Probed(problems[0]).Length + 1) * problems[0].Points;
        return (int)Math.Clamp(MostResiduals / residualsPerModel, 1, Math.Min(perProblem, MostSlots));
    }

    /// <summary>Takes the slot's best step, unless it gains too little.</summary>
    private bool Improve(int slot, int model)
    {
        int best = steps.Best(slot * Dampings, Dampings);
        bool gains = steps.Misfits[best] < (1 - LeastGain) * models.Misfits[model];
        if (gains)
        {
            models.Take(model, steps, best);
        }

        return gains;
    }

    private void PlaceProbes(int slot, ReadOnlySpan<float> centre)
    {
        for (int probe = 0; probe < ProbesPerModel; probe++)
        {
            Span<float> moved = probes.Genes(slot * ProbesPerModel + probe);
            centre.CopyTo(moved);
            foreach (int gene in probe / 2 < probed.Length ? probed[probe / 2] : [])
            {
                moved[gene] = Math.Clamp(centre[gene] + (probe % 2 == 0 ? -Probe : Probe), 0, 1);
            }
        }
    }

    private void PlaceSteps(int slot, ReadOnlySpan<float> centre)
    {
        BoundedStep step = NormalEquations(slot);
        double scale = step.GreatestCurvature;
        for (int rung = 0; rung < Dampings; rung++)
        {
            Span<float> moved = steps.Genes(slot * Dampings + rung);
            centre.CopyTo(moved);
            if (scale > 0 && double.IsFinite(scale))
            {
                step.Take(scale * Math.Pow(0.25, rung), moved);
            }
        }
    }

    /// <summary>JᵀWJ and JᵀWr, reweighted so that they give the gradient of the problem's own misfit in either norm.</summary>
    private BoundedStep NormalEquations(int slot)
    {
        Problem problem = objective.Problems[slot / width];
        int first = slot * ProbesPerModel, centre = first + ProbesPerModel - 1;
        double[] curvature = new double[genes * genes], gradient = new double[genes];
        foreach ((int index, Term term) in problem.Terms.Index())
        {
            int[] felt = [.. problem.Space.SharedGenes, .. problem.Space.GenesOf(term.Site)];
            int points = term.Data.Values.Count;
            double[] slopes = new double[felt.Length * points], weighted = new double[points];
            double misfit = Math.Max(probes.Terms(centre)[index], 1e-9);
            ReadOnlySpan<double> residuals = probes.Residuals(centre).Slice(term.FirstPoint, points);
            for (int i = 0; i < felt.Length; i++)
            {
                (int low, int high) = (first + 2 * i, first + 2 * i + 1);
                ReadOnlySpan<double> below = probes.Residuals(low), above = probes.Residuals(high);
                double span = probes.Genes(high)[felt[i]] - probes.Genes(low)[felt[i]];
                for (int point = 0; point < points; point++)
                {
                    double slope = (above[term.FirstPoint + point] - below[term.FirstPoint + point]) / span;
                    double size = term.Data.Norm == Norm.L1 ? Math.Max(Math.Abs(residuals[point]), 0.05 * misfit) : misfit;
                    (slopes[i * points + point], weighted[point]) = (slope, slope * term.Share / (points * size));
                }

                gradient[felt[i]] += BoundedStep.Dot(weighted, residuals);
                for (int j = 0; j <= i; j++)
                {
                    curvature[felt[j] * genes + felt[i]] =
                        curvature[felt[i] * genes + felt[j]] += BoundedStep.Dot(weighted, slopes.AsSpan(j * points));
                }
            }
        }

        return new BoundedStep(curvature, gradient);
    }
}
