using System.Numerics;
using Jiban.Compute;
using Jiban.Compute.Cpu;
using Jiban.Inversion;
using Jiban.Inversion.Search;
using Jiban.Runs;
using Jiban.Signals;

namespace Jiban.Basins.Matching;

/// <summary>
/// Holds each grouping's best model, and improves them all in passes, a batch of groupings at a time. Ranks take the next few
/// batches and then share what they found, so that each holds the whole state. A step is one grouping in one pass.
/// </summary>
/// <remarks>
/// The root's part of a checkpoint holds pass (int32, from 0), done (int32, the groupings that this pass has fitted, in the order
/// of <see cref="GroupingSpace.All"/>), site_shares and least_misfits (float64 [fitted site]), genes (float32 [grouping][gene],
/// 0 until first fitted) and evaluations (int64). The other parts are empty.
/// </remarks>
internal sealed class GroupingSearch
{
    // A batch is polished until its slowest grouping converges, so it is no larger than fills the device.
    private const int GroupingsPerThread = 4, GroupingsOnGpu = 1024, MostCandidates = 1 << 20;

    /// <summary>Roughly what the polish of one grouping evaluates.</summary>
    private const int UsualPolish = 300;

    private readonly Device device;
    private readonly GroupingSpace space;
    private readonly Stepper stepper;
    private readonly int batchSize;
    private readonly float[] genes;

    /// <summary>Each fitted site's least misfit in this pass.</summary>
    private double[] least;
    private int done;

    /// <summary>Starts a first pass in which all sites weigh the same, or goes on from the checkpoint.</summary>
    public GroupingSearch(Device device, GroupingSpace space, Stepper stepper)
    {
        (this.device, this.space, this.stepper) = (device, space, stepper);
        batchSize = Math.Min(
            device is CpuDevice ? GroupingsPerThread * device.Team.Size : GroupingsOnGpu, MostCandidates / space.Job.Samples);
        (int sites, int allGenes) = (space.Fitted.Length, space.All.Length * space.Unknowns.Count);
        if (stepper.Has("pass"))
        {
            (Pass, done) = (stepper.Read<int>("pass", 1)[0], stepper.Read<int>("done", 1)[0]);
            (SiteShares, least) = (stepper.Read<double>("site_shares", sites), stepper.Read<double>("least_misfits", sites));
            (genes, Evaluations) = (stepper.Read<float>("genes", allGenes), stepper.Read<long>("evaluations", 1)[0]);
        }
        else
        {
            (SiteShares, least, genes) = ([.. Enumerable.Repeat(1.0 / sites, sites)], NoMisfits(), new float[allGenes]);
        }
    }

    /// <summary>Counted from 0.</summary>
    public int Pass { get; private set; }

    /// <summary>The fitted sites' weights in this pass, which sum to 1.</summary>
    public double[] SiteShares { get; private set; }

    public long Evaluations { get; private set; }

    /// <summary>A grouping's best model.</summary>
    public ReadOnlySpan<float> Genes(int grouping) => genes.AsSpan(grouping * space.Unknowns.Count, space.Unknowns.Count);

    public void BeginPass(double[] siteShares) => (Pass, done, SiteShares, least) = (Pass + 1, 0, siteShares, NoMisfits());

    /// <summary>
    /// Collective. Minimises each grouping's weighted sum of the fitted sites' misfits, and gives each such site's least.
    /// </summary>
    /// <param name="report">Is told the share of the groupings done.</param>
    public double[] FinishPass(Action<double> report)
    {
        Problem shape = space.Problem(0, space.Fitted);
        double work = (double)batchSize * (space.Job.Samples + UsualPolish) * shape.Points * shape.Space.Layers;
        int batches = stepper.Ranks.Count == 1 ? 1 : Stepper.StepsBetweenConferences(work);
        int together = stepper.Ranks.AllGather(batches * batchSize).Sum();
        while (done < space.All.Length)
        {
            int count = Math.Min(together, space.All.Length - done);
            (float[] Genes, long Evaluations)[] found = [.. OwnBatches(done, count).Select(Fit)];
            stepper.Ranks.AllGather([.. found.SelectMany(batch => batch.Genes)]).CopyTo(genes, done * space.Unknowns.Count);
            Evaluations += stepper.Ranks.AllGather(found.Sum(batch => batch.Evaluations)).Sum();
            least = stepper.Ranks.AllGather(least).Chunk(least.Length).Aggregate((a, b) => [.. a.Zip(b, Math.Min)]);
            done += count;
            report((double)done / space.All.Length);
            stepper.EndSteps(count, confers: true, Save);
        }

        return least;
    }

    /// <summary>
    /// Collective. The misfits [grouping][observation] of the best models at all the job's sites, in double precision.
    /// </summary>
    public double[][] Measure()
    {
        double[] all = stepper.Ranks.AllGather([.. OwnBatches(0, space.All.Length).SelectMany(batch =>
        {
            using var exact = new Objective<double>(device, [.. batch.Select(one => space.Problem(one, space.Job.Sites))], 1);
            return Resume(exact, batch).AllTerms;
        })]);
        return [.. all.Chunk(all.Length / space.All.Length)];
    }

    private double[] NoMisfits() => Array.ConvertAll(space.Fitted, _ => double.PositiveInfinity);

    /// <summary>This rank's share of some groupings.</summary>
    private IEnumerable<int[]> OwnBatches(int from, int groupings)
    {
        (int first, int count) = stepper.Ranks.Share(groupings);
        return Enumerable.Range(from + first, count).Chunk(batchSize);
    }

    /// <summary>Gives a batch's best models, and lowers the sites' least misfits.</summary>
    private (float[] Genes, long Evaluations) Fit(int[] batch)
    {
        Problem[] problems = Array.ConvertAll(batch, grouping => space.Problem(grouping, space.Fitted, SiteShares));
        using var objective = new Objective<float>(device, problems, space.Job.Samples);
        Candidates models = space.Job.Polish && Pass > 0 ? Resume(objective, batch) : Sample(objective);
        long evaluations = objective.Evaluations;
        if (space.Job.Polish)
        {
            var polish = new Polish(objective, models);
            while (!polish.IsDone)
            {
                polish.Round(stepper.WithinStep);
            }

            // Each grouping counts on its own, since batches differ with the device.
            evaluations += problems.Zip(polish.Rounds, (problem, rounds) => Polish.Evaluations([problem], [rounds])).Sum();
        }

        for (int i = 0; i < batch.Length; i++)
        {
            for (int site = 0; site < least.Length; site++)
            {
                least[site] = Math.Min(least[site], problems[i].Misfit(models.Terms(i), site) / SiteShares[site]);
            }
        }

        return (models.AllGenes, evaluations);
    }

    private void Save(IStateWriter state)
    {
        if (stepper.Ranks.IsRoot)
        {
            state.Write<int>("pass", [Pass]);
            state.Write<int>("done", [done]);
            state.Write<double>("site_shares", SiteShares);
            state.Write<double>("least_misfits", least);
            state.Write<float>("genes", genes);
            state.Write<long>("evaluations", [Evaluations]);
        }
    }

    /// <summary>The best sample of each grouping. All draw the same ones, so that luck favours none.</summary>
    private Candidates Sample(Objective<float> objective)
    {
        int samples = space.Job.Samples;
        var drawn = new Candidates(objective.Problems, samples);
        for (int i = 0; i < drawn.Count; i++)
        {
            var random = new RandomStream(space.Job.Seed, 0, 0, i % samples);
            foreach (ref float gene in drawn.Genes(i))
            {
                gene = (float)random.Uniform();
            }
        }

        objective.Evaluate(drawn, stepper.WithinStep);
        var best = new Candidates(objective.Problems, 1);
        for (int i = 0; i < best.Count; i++)
        {
            best.Take(i, drawn, drawn.Best(i * samples, samples));
        }

        return best;
    }

    /// <summary>The groupings' best models so far, evaluated.</summary>
    private Candidates Resume<TReal>(Objective<TReal> objective, int[] batch)
        where TReal : unmanaged, IFloatingPointIeee754<TReal>
    {
        var models = new Candidates(objective.Problems, 1);
        foreach ((int i, int grouping) in batch.Index())
        {
            Genes(grouping).CopyTo(models.Genes(i));
        }

        objective.Evaluate(models, stepper.WithinStep);
        return models;
    }
}
