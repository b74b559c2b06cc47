using Jiban.Compute;
using Jiban.Earth;
using Jiban.Forward;
using Jiban.Inversion.Sampling;
using Jiban.Inversion.Search;
using Jiban.Runs;

namespace Jiban.Inversion;

/// <summary>Finds the layered models that fit measurements best.</summary>
public static class Inverter
{
    /// <summary>Searches in single precision, polishes, and computes what it reports again in double precision.</summary>
    /// <exception cref="InputException">The job is impossible.</exception>
    public static InversionResult Run(
        Device device, InversionJob job, IProgress<InversionProgress>? progress = null, CancellationToken cancellation = default)
        => Run(device, job, RunContext.Plain, progress, cancellation);

    /// <summary>
    /// Collective. The same over ranks and with checkpoints, which hold the <see cref="TrialSearch"/> named "trials" and then the
    /// <see cref="TemperedSampler"/>. Every rank gets the whole result.
    /// </summary>
    internal static InversionResult Run(
        Device device, InversionJob job, RunContext context, IProgress<InversionProgress>? progress,
        CancellationToken cancellation)
    {
        var stepper = new Stepper(context, cancellation);
        var problem = new Problem(job);
        SearchPlan plan = SearchPlan.For(problem);
        SamplerPlan? sampling = job.Posterior is null ? null : SamplerPlan.For(problem);
        (Trial[][] trials, long evaluations) = new TrialSearch(device, [problem], plan, stepper, "trials").Run(progress);
        Trial best = trials[0].MinBy(trial => trial.Misfit)!;
        Fit[] fits = [.. problem.Terms.Select((term, index) => new Fit(
            job.Sites[term.Site],
            term.Data,
            Predict(device, best.Models[term.Site], term.Data, stepper.WithinStep),
            best.TermMisfits[index]))];
        return new InversionResult(problem, plan, trials[0], fits, evaluations)
        {
            Posterior = sampling is null
                ? null
                : TemperedSampler.Run(device, [problem], sampling, trials, progress, stepper)[0],
        };
    }

    /// <summary>What is compared as a logarithm is compared by size: an ellipticity loses its sign.</summary>
    internal static double[] Predict(Device device, LayeredModel model, Observation data, CancellationToken cancellation)
    {
        double[] values = Responses.Compute(device, [model], data.Response, Precision.Bits64, cancellation)[0];
        return data.IsLogarithmic ? Array.ConvertAll(values, Math.Abs) : values;
    }
}
