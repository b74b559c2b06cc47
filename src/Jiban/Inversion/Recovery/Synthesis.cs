using Jiban.Compute;
using Jiban.Earth;
using Jiban.Forward;
using Jiban.Signals;

namespace Jiban.Inversion.Recovery;

/// <summary>Makes the data of a recovery experiment, in double precision.</summary>
internal static class Synthesis
{
    /// <summary>Keeps the noise apart from the random numbers of a search with the same seed.</summary>
    private const int NoiseStream = -1;

    /// <summary>The noisy data, by true model and then in the job's order.</summary>
    public static Observation[][] Observe(Device device, RecoveryJob job, CancellationToken cancellation)
    {
        LayeredModel[] models = [.. job.Truths.Select(truth => truth.Model)];
        double[][][] exact = [.. job.Data.Select(data =>
            Responses.Compute(device, models, data.Sampling.Response, Precision.Bits64, cancellation))];
        return [.. job.Truths.Select(Observation[] (truth, model) => [.. job.Data.Select((data, kind) =>
        {
            try
            {
                return Observe(data, exact[kind][model], new RandomStream(job.NoiseSeed, model, NoiseStream, kind));
            }
            catch (InputException error)
            {
                throw new InputException($"data '{data.Name}' of true model '{truth.Name}': {error.Message}", error);
            }
        })])];
    }

    /// <summary>The misfit of a model to a site's data, as a search would score it.</summary>
    public static double Misfit(Device device, LayeredModel model, Site site, CancellationToken cancellation)
    {
        // A problem needs an unknown, so densities get ranges that start at the model's own: genes of 0 are the model.
        LayerBounds[] layers = [.. model.Layers.Select(layer => new LayerBounds
        {
            ThicknessM = layer.ThicknessM,
            VsMS = layer.VsMS,
            VpMS = layer.VpMS,
            DensityKgM3 = new Bounds(layer.DensityKgM3, 2 * layer.DensityKgM3),
            Qp = layer.Qp,
            Qs = layer.Qs,
        })];
        Problem[] problems = [new(new InversionJob { Layers = layers, Sites = [new Site(site.Data)] })];
        var candidate = new Candidates(problems, 1);
        using var objective = new Objective<double>(device, problems, 1);
        objective.Evaluate(candidate, cancellation);
        return candidate.Misfits[0];
    }

    private static Observation Observe(SyntheticData data, double[] exact, RandomStream random)
    {
        if (Array.FindIndex(exact, value => !double.IsFinite(value)) is >= 0 and int point)
        {
            throw new InputException(
                $"there is no value at {data.Sampling.Columns.Abscissa} {data.Sampling.Abscissae[point]:G5}; sample elsewhere");
        }

        // Logarithmic data are magnitudes, though a response such as ellipticity has a sign.
        exact = data.Sampling.IsLogarithmic ? Array.ConvertAll(exact, Math.Abs) : exact;
        if (data.Noise is null)
        {
            return data.Sampling.With(exact, null);
        }

        (double[] values, double[] sigmas) = data.Noise.Add(exact, random);
        if (data.Sampling is not ReceiverFunctionObservation && values.Any(value => !(value > 0)))
        {
            throw new InputException($"the noise takes {data.Sampling.Columns.Value} to 0 or below; make it smaller");
        }

        if (data.Noise.GivesSigmas && sigmas.Any(sigma => !(sigma > 0 && double.IsFinite(sigma))))
        {
            throw new InputException("the noise has no size at some point, and so gives no sigma; scale it otherwise");
        }

        return data.Sampling.With(values, data.Noise.GivesSigmas ? sigmas : null);
    }
}
