using Jiban.Compute;
using Jiban.Inversion.Search;
using Jiban.Runs;

namespace Jiban.Inversion.Recovery;

/// <summary>Measures how well known models are recovered from noisy synthetic data.</summary>
public static class RecoveryExperiment
{
    /// <summary>Runs the variants in turn. All true models and trials of a variant share the device's batches.</summary>
    /// <exception cref="InputException">The job is impossible. That is found before any variant is run.</exception>
    public static RecoveryResult Run(
        Device device, RecoveryJob job, IProgress<RecoveryProgress>? progress = null, CancellationToken cancellation = default) =>
        Run(device, job, RunContext.Plain, progress, cancellation);

    /// <summary>
    /// Collective. The same over ranks and with checkpoints, which hold a <see cref="TrialSearch"/> named "variant-1" and so on
    /// for each variant that has begun. The synthetic data are made again from their seed. Only the root's result has outcomes.
    /// </summary>
    internal static RecoveryResult Run(
        Device device, RecoveryJob job, RunContext context, IProgress<RecoveryProgress>? progress, CancellationToken cancellation)
    {
        if (job.Fault() is { } fault)
        {
            throw new InputException(fault);
        }

        var stepper = new Stepper(context, cancellation);
        Observation[][] data = Synthesis.Observe(device, job, stepper.WithinStep);
        VariantSearch[] searches = [.. job.Variants.Select(variant => new VariantSearch(job, variant, data))];
        double planned = searches.Sum(search => search.PlannedCandidates), done = 0;
        var outcomes = new List<RecoveryOutcome>();
        long evaluations = 0;
        foreach ((int index, VariantSearch search) in searches.Index())
        {
            var relay = new Relay(now => progress?.Report(new RecoveryProgress
            {
                Variant = search.Variant.Name,
                Fraction = (done + search.PlannedCandidates * now.Generation / now.Generations) / planned,
                Evaluations = evaluations + now.Evaluations,
            }));
            (Trial[][] trials, long count) =
                new TrialSearch(device, search.Problems, search.Plan, stepper, $"variant-{index + 1}") { KeepsHistory = false }
                    .Run(relay);
            outcomes.AddRange(context.Ranks.IsRoot ? Score(device, job, search, trials, stepper.WithinStep) : []);
            (done, evaluations) = (done + search.PlannedCandidates, evaluations + count);
        }

        return new RecoveryResult(job, data, outcomes, evaluations);
    }

    private static IEnumerable<RecoveryOutcome> Score(
        Device device, RecoveryJob job, VariantSearch search, Trial[][] trials, CancellationToken cancellation)
    {
        double[] trueMisfits =
            [.. job.Truths.Zip(search.Sites, (truth, site) => Synthesis.Misfit(device, truth.Model, site, cancellation))];
        return job.Truths.Select((truth, index) =>
        {
            (int problem, int site) = job.IsTogether ? (0, index) : (index, 0);
            return new RecoveryOutcome(
                search.Variant,
                truth,
                search.Sites[index],
                job.IsTogether ? trueMisfits.Average() : trueMisfits[index],
                [.. trials[problem].Select(trial => new RecoveredModel(job, truth.Model, trial.Models[site], trial.Misfit))]);
        });
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, reports at once and in order.</summary>
    private sealed class Relay(Action<InversionProgress> report) : IProgress<InversionProgress>
    {
        public void Report(InversionProgress value) => report(value);
    }
}
