using Jiban.Compute;
using Jiban.Kernels;
using Jiban.Kernels.Lanes;
using Jiban.Kernels.Search;
using Jiban.Runs;

namespace Jiban.Inversion.Search;

/// <summary>
/// Runs a rank's trials of its problems in step, so that each generation is one batch. A run is one such trial. The population
/// lives on the device, which breeds, evaluates and selects it; the host reads only each run's least misfit.
/// </summary>
internal sealed class GlobalSearch : IDisposable
{
    private readonly Objective<float> objective;

    /// <summary>With this rank's number of trials.</summary>
    private readonly SearchPlan plan;
    private readonly TrialShare share;
    private readonly DeviceCandidates<float> parents, children, best;
    private readonly DeviceBuffer<float> shares, misfits, bestMisfits;
    private readonly DeviceBuffer<int> siteStarts, leaders, winners;
    private readonly Elite? elite;
    private readonly float[] least;
    private readonly int stride, columns;

    public GlobalSearch(Objective<float> objective, SearchPlan whole, TrialShare share)
    {
        (this.objective, this.share, plan) = (objective, share, whole with { Trials = share.PerProblem });
        int runs = objective.Problems.Count * plan.Trials;
        (stride, columns) = (Block.Pad(plan.Trials * plan.Population), (int)Math.Sqrt(plan.Population));
        int lanes = checked(objective.Problems.Count * stride);
        (parents, children, best) = (new(Device, Shape, lanes), new(Device, Shape, lanes), new(Device, Shape, runs));
        (misfits, bestMisfits, least) = (Device.Allocate<float>(lanes), Device.Allocate<float>(runs), new float[runs]);
        (leaders, winners) = (Device.Allocate<int>(runs * columns), Device.Allocate<int>(runs));
        shares = Device.Allocate<float>([.. objective.Problems.SelectMany(one => one.Terms).Select(term => (float)term.Share)]);
        List<int> starts = [Shape.Space.SharedGenes.Length, 0];
        for (int site = 0; site < Shape.Sites; site++)
        {
            starts.AddRange(starts[^2] + Shape.Space.GenesOf(site).Length, Shape.TermsOf(site).End);
        }

        siteStarts = Device.Allocate<int>([.. starts]);
        elite = IsGenetic && plan.Settings.Elitism > 1 ? new Elite(Device, plan, runs, lanes) : null;
        History = new float[runs * plan.Generations];
    }

    /// <summary>Each run's least misfit up to each generation, [run][generation].</summary>
    public float[] History { get; }

    private Device Device => objective.Device;

    private Pool<Field> Parents => parents.Pool with { Lanes = 1 };

    private Problem Shape => objective.Problems[0];

    private bool IsGenetic => plan.Settings.Method == SearchMethod.Genetic;

    /// <summary>Computes a generation, and gives the least misfit that any run has met. They must come in order.</summary>
    public double Advance(int generation, CancellationToken cancellation)
    {
        bool keepsAll = generation == 0 || IsGenetic;
        var now = new Generation<Field>
        {
            Parents = Parents,
            Children = children.Pool,
            Misfits = misfits.Field,
            Shares = shares.Field,
            SiteStarts = siteStarts.Field,
            Population = plan.Population,
            Trials = plan.Trials,
            Sites = Shape.Sites,
            Seed = plan.Settings.Seed,
            FirstRun = share.Numbers[0],
            AllTrials = share.AllPerProblem,
            Stride = stride,
            Number = generation,
            IsApart = !keepsAll && Shape.MovesSitesApart(generation) ? 1 : 0,
        };

        // Annealing cools as exp(−c√k) over generations k.
        double temperature = plan.Settings.Method == SearchMethod.Annealing
            ? Math.Pow(plan.Settings.FinalTemperature, Math.Sqrt((double)generation / plan.Generations))
            : 0;
        Breed(now, temperature);
        objective.Evaluate(now.Children, plan.Trials * plan.Population, cancellation);
        ForEachMember(new Survive<Field>
        {
            Now = now,
            KeepsAll = keepsAll ? 1 : 0,
            Temperature = (float)temperature,
        });
        KeepBest(generation);
        return least.Min();
    }

    /// <summary>The best model that each run has met.</summary>
    public Candidates Best() => Candidates.Of(
        objective.Problems, plan.Trials, OfRuns(best.Genes, Shape.Genes),
        Array.ConvertAll(OfRuns(best.Terms, Shape.Terms.Length), term => (double)term));

    /// <summary>
    /// Writes float32 arrays: genes [run][member][gene], terms [run][member][term], misfits [run][member], best_genes
    /// [run][gene], best_terms [run][term], and history [run][generation], which is 0 for the generations to come.
    /// </summary>
    public void Save(IStateWriter state)
    {
        foreach ((string name, DeviceBuffer<float> buffer, int width) in OfMembers())
        {
            int length = plan.Trials * plan.Population * width;
            float[] values = new float[objective.Problems.Count * length];
            for (int problem = 0; problem < objective.Problems.Count; problem++)
            {
                buffer.Download(values.AsSpan(problem * length, length), problem * stride * width);
            }

            state.Write<float>(name, values);
        }

        state.Write<float>("best_genes", OfRuns(best.Genes, Shape.Genes));
        state.Write<float>("best_terms", OfRuns(best.Terms, Shape.Terms.Length));
        state.Write<float>("history", History);
    }

    /// <summary>Goes back to where <see cref="Save"/> was called.</summary>
    public void Restore(Phase state)
    {
        foreach ((string name, DeviceBuffer<float> buffer, int width) in OfMembers())
        {
            int length = plan.Trials * plan.Population * width;
            float[] values = state.Read<float>(name, plan.Population * width);
            for (int problem = 0; problem < objective.Problems.Count; problem++)
            {
                buffer.Upload(values.AsSpan(problem * length, length), problem * stride * width);
            }
        }

        best.Genes.Upload(state.Read<float>("best_genes", Shape.Genes));
        best.Terms.Upload(state.Read<float>("best_terms", Shape.Terms.Length));
        state.Read<float>("history", plan.Generations).CopyTo(History, 0);
        bestMisfits.Upload([.. least.Select((_, run) => History[run * plan.Generations + state.Done - 1])]);

        // This changes no best model, and finds the members that the next generation keeps.
        KeepBest(state.Done - 1);
    }

    public void Dispose() => Array.ForEach<IDisposable?>(
        [parents, children, best, shares, misfits, bestMisfits, siteStarts, leaders, winners, elite], one => one?.Dispose());

    private (string Name, DeviceBuffer<float> Buffer, int Width)[] OfMembers() =>
        [("genes", parents.Genes, Shape.Genes), ("terms", parents.Terms, Shape.Terms.Length), ("misfits", misfits, 1)];

    private float[] OfRuns(DeviceBuffer<float> buffer, int width) => buffer.ToArray()[..(least.Length * width)];

    private void Breed(in Generation<Field> now, double temperature)
    {
        BinaryCoding? binary = IsGenetic && plan.Settings.Bits is { } bits ? new BinaryCoding { Bits = bits } : null;
        if (now.Number == 0)
        {
            ForEachMember(new DrawGenes<Field> { Now = now, Steps = binary?.Greatest ?? 0 });
        }
        else if (binary is { } coding)
        {
            Mate(now, coding, entrants: 2);
        }
        else if (IsGenetic)
        {
            Mate(now, new RealCoding { LineShare = 0.8f }, entrants: 3);
        }
        else if (plan.Settings.Method == SearchMethod.Annealing)
        {
            Move(now, new Annealing
            {
                Temperature = (float)temperature,
                LogTemperature = (float)Math.Log(temperature),
                LogSpan = (float)(Math.Log(1 + temperature) - Math.Log(temperature)),
            });
        }
        else
        {
            Move(now, new DifferentialEvolution { Entrants = 6 });
        }
    }

    private void Move<TMove>(in Generation<Field> now, TMove method)
        where TMove : struct, IMove => ForEachMember(new MoveGenes<Field, TMove>
        {
            Now = now,
            Method = method,
            Recipes = objective.Recipes.Numbers,
            RecipeStarts = objective.Recipes.Starts,
            Layers = Shape.Space.Layers,
        });

    private void Mate<TCoding>(in Generation<Field> now, TCoding coding, int entrants)
        where TCoding : struct, ICoding => ForEachMember(new GeneticAlgorithm<Field, TCoding>
        {
            Now = now,
            Coding = coding,
            Elite = elite?.Members ?? winners.Field,
            Elitism = plan.Settings.Elitism,
            Entrants = entrants,
            Crossover = (float)plan.Settings.Crossover,
            Mutation = (float)plan.Settings.Mutation,
        });

    private void KeepBest(int generation)
    {
        var first = new ColumnLeaders<Field>
        {
            Misfits = misfits.Field,
            Leaders = leaders.Field,
            Columns = columns,
            Population = plan.Population,
            Trials = plan.Trials,
            Stride = stride,
        };
        var second = new KeepBest<Field>
        {
            Parents = Parents,
            Misfits = misfits.Field,
            Leaders = leaders.Field,
            Winners = winners.Field,
            Best = best.Pool with { Lanes = 1 },
            BestMisfits = bestMisfits.Field,
            Columns = columns,
            Generation = generation,
        };
        Device.Launch(first, new Extent(columns, least.Length));
        Device.Launch(second, new Extent(least.Length));
        bestMisfits.Download(least);
        for (int run = 0; run < least.Length; run++)
        {
            History[run * plan.Generations + generation] = least[run];
        }

        elite?.Choose(misfits, stride);
    }

    private void ForEachMember<TKernel>(in TKernel kernel)
        where TKernel : struct, IKernel =>
        Device.Launch(kernel, new Extent(plan.Trials * plan.Population, objective.Problems.Count));
}
