using Jiban.Signals;

namespace Jiban.Inversion.Recovery;

/// <summary>What the size of noise is a share of.</summary>
public enum NoiseScale
{
    /// <summary>Each point's own value.</summary>
    Value,

    /// <summary>The curve's greatest absolute value.</summary>
    Peak,

    /// <summary>The greatest absolute value of the curve's logarithm, to which the noise is then added.</summary>
    LogPeak,
}

/// <summary>Random error, drawn anew for each point of a curve.</summary>
public sealed record Noise
{
    /// <summary>The greatest error, or the standard deviation if Gaussian, in percent of <see cref="Of"/>.</summary>
    public required double Percent
    {
        get;
        init => field = value > 0 && double.IsFinite(value) ? value : throw new InputException("percent must be above 0");
    }

    /// <summary>Each point's value unless set.</summary>
    public NoiseScale Of { get; init; }

    /// <summary>Whether the errors are Gaussian; uniform unless set.</summary>
    public bool IsGaussian { get; init; }

    /// <summary>Whether the search is given the errors' standard deviations as sigmas; true unless set.</summary>
    public bool GivesSigmas { get; init; } = true;

    internal (double[] Values, double[] Sigmas) Add(double[] exact, RandomStream random)
    {
        bool isLog = Of == NoiseScale.LogPeak;
        if (isLog && exact.Any(value => value <= 0))
        {
            throw new InputException("noise on the log axis needs values above 0");
        }

        double peak = exact.Max(value => Math.Abs(isLog ? Math.Log(value) : value));
        double[] values = new double[exact.Length], sigmas = new double[exact.Length];
        for (int i = 0; i < exact.Length; i++)
        {
            double size = Percent / 100 * (Of == NoiseScale.Value ? Math.Abs(exact[i]) : peak);
            double error = size * (IsGaussian ? random.Normal() : random.Uniform(-1, 1));
            values[i] = isLog ? exact[i] * Math.Exp(error) : exact[i] + error;
            sigmas[i] = (IsGaussian ? size : size / Math.Sqrt(3)) * (isLog ? values[i] : 1);
        }

        return (values, sigmas);
    }
}
