using System.Numerics;
using Jiban.Kernels.Search;

namespace Jiban.Signals;

/// <summary>The numbers of a <see cref="SplitMix"/> stream as doubles, for work on the host.</summary>
internal struct RandomStream(int seed, int trial, int generation, int member)
{
    private SplitMix bits = new(seed, trial, generation, member);

    /// <summary>From 0 up to but not including 1.</summary>
    public double Uniform() => (bits.Next() >> 11) * (1.0 / (1L << 53));

    public double Uniform(double low, double high) => low + (high - low) * Uniform();

    public bool Chance(double probability) => Uniform() < probability;

    public int Below(int count) => (int)(Uniform() * count);

    /// <summary>A standard normal deviate (Box and Muller).</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - Uniform())) * Math.Cos(2 * Math.PI * Uniform());

    /// <summary>Two independent standard normal deviates, for the price of one.</summary>
    public Complex ComplexNormal() =>
        Complex.FromPolarCoordinates(Math.Sqrt(-2 * Math.Log(1 - Uniform())), 2 * Math.PI * Uniform());
}
