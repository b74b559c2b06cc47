using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Jiban.Simulation.Perturbations;

/// <summary>One axis of a periodic random field, and the evenly spaced nodes on it that are wanted.</summary>
/// <param name="Size">Nodes in a period: a power of two times a power of three.</param>
/// <param name="SpacingM">Distance between them.</param>
/// <param name="FirstM">Coordinate of the first wanted node.</param>
/// <param name="Count">How many are wanted, at most a period.</param>
internal sealed record FieldAxis(int Size, double SpacingM, double FirstM, int Count)
{
    /// <summary>The axis that a 2D field lacks.</summary>
    public static FieldAxis None { get; } = new(1, 1, 0, 1);

    public double PeriodM => Size * SpacingM;

    /// <summary>The highest harmonic below the Nyquist wavenumber.</summary>
    public int Highest => (Size - 1) / 2;

    /// <summary>
    /// The least period of 3 or 9 times 2ⁿ cells that spans a length. A grid three times coarser can share it, and
    /// halving the spacing keeps it, so that all these grids sample one medium.
    /// </summary>
    public static double SizeOver(double cells) => Math.Min(Doubled(6, cells), Doubled(18, cells));

    /// <summary>In radians per metre.</summary>
    public double Wavenumber(int harmonic) => 2 * Math.PI * harmonic / PeriodM;

    /// <summary>Where a harmonic, which may be negative, lies in a line of <see cref="Size"/> bins.</summary>
    public int Bin(int harmonic) => harmonic < 0 ? harmonic + Size : harmonic;

    /// <summary>A line of bins along this axis, with the room that its transform needs.</summary>
    public Line NewLine() => new(Size);

    private static double Doubled(double size, double cells) =>
        size * Math.Pow(2, Math.Max(0, Math.Ceiling(Math.Log2(cells / size) - 1e-9)));

    /// <summary>Sums harmonics at the nodes, by interleaved transforms of a power of two, which are much the quickest.</summary>
    internal sealed class Line(int size)
    {
        private readonly Complex[] part = new Complex[size & -size], sums = new Complex[size];
        private readonly Complex[] roots =
            [.. Enumerable.Range(0, size).Select(i => Complex.FromPolarCoordinates(1, 2 * Math.PI * i / size))];

        public Complex[] Bins { get; } = new Complex[size];

        /// <summary>A run of values of the unscaled inverse transform, valid until the next call.</summary>
        public ReadOnlySpan<Complex> Sum((int From, int To) nodes)
        {
            Array.Clear(sums);
            int parts = Bins.Length / part.Length;
            for (int offset = 0; offset < parts; offset++)
            {
                for (int i = 0; i < part.Length; i++)
                {
                    part[i] = Bins[offset + parts * i];
                }

                Fourier.Inverse(part, FourierOptions.NoScaling);
                for (int node = nodes.From; node < nodes.To; node++)
                {
                    sums[node] += part[node & (part.Length - 1)] * roots[offset * node % roots.Length];
                }
            }

            return sums.AsSpan(nodes.From..nodes.To);
        }
    }
}
