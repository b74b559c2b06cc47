using Jiban.Runs;
using Jiban.Simulation.Scheme;
using MathNet.Numerics;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Simulation.Output;

/// <summary>
/// Turns velocities at steps 1, 2, 3… into evenly spaced samples from time 0 as they arrive. It takes the polynomial through
/// the six nearest steps, its integral for displacement, or its slope for acceleration. All is at rest up to step 0. There
/// is no anti-alias filter.
/// </summary>
internal sealed class Resampler
{
    /// <summary>Steps needed beyond the time of a sample.</summary>
    public const int Lookahead = Points / 2;

    private const int Points = PointStencil.Points;

    private readonly string name;
    private readonly int channels, samples;
    private readonly double stepsPerSample;
    private readonly float[] recent;

    /// <summary>The weight of each recent step, by how far a sample lies past the step <see cref="Lookahead"/> ago.</summary>
    private readonly Polynomial[] weights;

    /// <summary>The displacement at that step; empty for other quantities.</summary>
    private readonly double[] integrals;

    private readonly double[] sums;
    private int step;

    public Resampler(int channels, double stepS, double sampleS, int samples, GroundMotion quantity)
    {
        (this.channels, this.samples, stepsPerSample) = (channels, samples, sampleS / stepS);
        name = $"traces/{quantity}";
        recent = new float[Points * channels];
        sums = new double[channels];
        integrals = new double[quantity == GroundMotion.Displacement ? channels : 0];
        weights = [.. Enumerable.Range(0, Points).Select(Basis).Select(basis => quantity switch
        {
            GroundMotion.Displacement => basis.Integrate() * stepS,
            GroundMotion.Acceleration => basis.Differentiate() / stepS,
            _ => basis,
        })];
    }

    public int SamplesGiven { get; private set; }

    /// <summary>Takes the next step's values, and appends the samples that they complete.</summary>
    public void Push(ReadOnlySpan<float> values, List<float> output)
    {
        values.CopyTo(recent.AsSpan(Slot(++step)));
        for (; SamplesGiven < samples && (int)(SamplesGiven * stepsPerSample) + Lookahead <= step; SamplesGiven++)
        {
            Evaluate(SamplesGiven * stepsPerSample - (step - Lookahead));
            foreach (double sum in sums)
            {
                output.Add((float)sum);
            }
        }

        if (integrals.Length > 0)
        {
            Evaluate(1);
            sums.CopyTo(integrals, 0);
        }
    }

    public void Save(IStateWriter state)
    {
        state.Write<int>($"{name}/counts", [step, SamplesGiven]);
        state.Write<float>($"{name}/recent", recent);
        state.Write<double>($"{name}/integrals", integrals);
    }

    public void Restore(IStateReader state)
    {
        int[] counts = state.Read<int>($"{name}/counts");
        (step, SamplesGiven) = (counts[0], counts[1]);
        state.Read<float>($"{name}/recent").CopyTo(recent, 0);
        state.Read<double>($"{name}/integrals").CopyTo(integrals, 0);
    }

    /// <summary>Lagrange's polynomial for one of the nodes −2 to 3.</summary>
    private static Polynomial Basis(int tap) => Enumerable.Range(0, Points).Where(other => other != tap)
        .Select(other => new Polynomial(Lookahead - 1.0 - other, 1.0) / (tap - other))
        .Aggregate((product, factor) => product * factor);

    private void Evaluate(double fraction)
    {
        Array.Clear(sums);
        integrals.CopyTo(sums, 0);
        for (int tap = 0; tap < Points; tap++)
        {
            double weight = weights[tap].Evaluate(fraction);
            ReadOnlySpan<float> values = recent.AsSpan(Slot(step + 1 + tap), channels);
            for (int channel = 0; channel < channels; channel++)
            {
                sums[channel] += weight * values[channel];
            }
        }
    }

    private int Slot(int ofStep) => ofStep % Points * channels;
}
