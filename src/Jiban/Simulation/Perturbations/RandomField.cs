using System.Numerics;
using Jiban.Signals;

namespace Jiban.Simulation.Perturbations;

/// <summary>
/// A random fluctuation on a box of nodes, as a sum of harmonics with normal amplitudes. Each amplitude depends on the seed
/// and the harmonic's own numbers alone, so boxes of one period see one medium, as far as their spacing resolves it.
/// The sum is taken one axis at a time and cut to the box after each, so no more than a plane of the period is ever held.
/// A window of the box has the box's own values to the bit. The sum along y needs its whole period, so a window that is narrow
/// along y is made in several passes, each over some of the rows.
/// </summary>
internal sealed class RandomField
{
    /// <summary>A pass may take this much, or so many times what is kept. Each pass draws every harmonic again.</summary>
    private const long FreeBytes = 64 << 20, MostOverKept = 3, MostPasses = 8;

    private readonly RandomFluctuation fluctuation;
    private readonly int part;
    private readonly FieldAxis x, y, z;
    private readonly FieldWindow window;

    /// <summary>For each x of the window, a line along z for each of its y.</summary>
    private readonly float[][] planes;

    /// <param name="fluctuation">Its statistics and seed.</param>
    /// <param name="part">Tells apart the fluctuations of one medium, which may share a seed.</param>
    /// <param name="x">North.</param>
    /// <param name="y">East, or <see cref="FieldAxis.None"/>.</param>
    /// <param name="z">Down.</param>
    /// <param name="kept">The columns to keep; by default all.</param>
    /// <param name="freeBytes">What a pass may take, however little is kept.</param>
    public RandomField(
        RandomFluctuation fluctuation, int part, FieldAxis x, FieldAxis y, FieldAxis z,
        FieldWindow? kept = null, long freeBytes = FreeBytes)
    {
        (this.fluctuation, this.part, this.x, this.y, this.z) = (fluctuation, part, x, y, z);
        window = kept ?? FieldWindow.Whole(x, y);
        int[] widths = [.. Enumerable.Range(window.North.From, window.North.To - window.North.From).Select(window.Width)];
        int lines = 2 * (y.Highest + 1);
        bool isInPlace = window == FieldWindow.Whole(x, y);
        long passBytes =
            ((long)widths.Count(width => width > 0) * lines * sizeof(float) + 2L * x.Size * sizeof(double)) * z.Count;
        long roomBytes = Math.Max(freeBytes, MostOverKept * widths.Sum(width => (long)width) * z.Count * sizeof(float));
        int passes = isInPlace ? 1 : (int)Math.Min(MostPasses, (passBytes + roomBytes - 1) / roomBytes);
        int rows = (z.Count + passes - 1) / passes;

        // For each x, two lines along the pass's rows for each complex harmonic of y.
        float[][] harmonics = Array.ConvertAll(widths, width => new float[width > 0 ? lines * rows : 0]);
        planes = isInPlace ? harmonics : Array.ConvertAll(widths, width => new float[width * z.Count]);
        for (int first = 0; first < z.Count; first += rows)
        {
            (int From, int To) pass = (first, Math.Min(z.Count, first + rows));
            Parallel.For(0, y.Highest + 1, east => SumOverNorthAndDepth(east, pass, harmonics));
            Parallel.For(0, widths.Length, y.NewLine, (i, _, line) => SumOverEast(i, pass, harmonics[i], line), _ => { });
        }
    }

    /// <summary>How many values it holds.</summary>
    public long Values => planes.Sum(plane => (long)plane.Length);

    /// <summary>ξ down one column of the window, not yet clipped.</summary>
    public ReadOnlySpan<float> Column(int north, int east) =>
        planes[north - window.North.From].AsSpan(window.Slot(north, east) * z.Count, z.Count);

    private void SumOverNorthAndDepth(int east, (int From, int To) pass, float[][] harmonics)
    {
        (double across, double down) = (fluctuation.HorizontalScaleM, fluctuation.VerticalScaleM);
        bool is3D = y != FieldAxis.None;
        Func<double, double> power = fluctuation.PowerSpectrum(is3D ? 3 : 2);

        // Only the real part is kept, and a positive harmonic of y stands for the negative one too.
        double share = across / x.PeriodM * down / z.PeriodM * (is3D ? across / y.PeriodM : 1) * (east > 0 ? 2 : 1);
        double ky = y.Wavenumber(east);
        Complex[] shifts = [.. Enumerable.Range(0, z.Highest + 1).Select(k => Turn(z.Wavenumber(k) * z.FirstM))];
        int count = pass.To - pass.From;
        var plane = new Complex[count, x.Size];
        FieldAxis.Line line = z.NewLine();
        for (int north = -x.Highest; north <= x.Highest; north++)
        {
            double kx = x.Wavenumber(north), flat = (kx * kx + ky * ky) * across * across;
            var random = new RandomStream(fluctuation.Seed, part, north, east);
            for (int k = 0; k <= z.Highest; k++)
            {
                double kz = z.Wavenumber(k) * down, size = Math.Sqrt(share * power(flat + kz * kz));
                line.Bins[z.Bin(-k)] = size * random.ComplexNormal() * Complex.Conjugate(shifts[k]);
                line.Bins[k] = size * random.ComplexNormal() * shifts[k];
            }

            ReadOnlySpan<Complex> rows = line.Sum(pass);
            Complex shift = Turn(kx * x.FirstM + ky * y.FirstM);
            for (int row = 0; row < count; row++)
            {
                plane[row, x.Bin(north)] = shift * rows[row];
            }
        }

        line = x.NewLine();
        for (int row = 0; row < count; row++)
        {
            for (int bin = 0; bin < x.Size; bin++)
            {
                line.Bins[bin] = plane[row, bin];
            }

            ReadOnlySpan<Complex> values = line.Sum(window.North);
            for (int i = 0; i < values.Length; i++)
            {
                if (harmonics[i] is { Length: > 0 } lines)
                {
                    lines[2 * east * count + row] = (float)values[i].Real;
                    lines[(2 * east + 1) * count + row] = (float)values[i].Imaginary;
                }
            }
        }
    }

    private FieldAxis.Line SumOverEast(int i, (int From, int To) pass, float[] harmonics, FieldAxis.Line line)
    {
        (int north, int count) = (window.North.From + i, harmonics.Length > 0 ? pass.To - pass.From : 0);
        if (y == FieldAxis.None)
        {
            harmonics.AsSpan(0, count).CopyTo(planes[i].AsSpan(count > 0 ? pass.From : 0));
            return line;
        }

        int[] easts = [.. Enumerable.Range(0, y.Count).Where(east => window.Holds(north, east))];
        for (int row = 0; row < count; row++)
        {
            for (int east = 0; east <= y.Highest; east++)
            {
                line.Bins[east] = new Complex(harmonics[2 * east * count + row], harmonics[(2 * east + 1) * count + row]);
            }

            ReadOnlySpan<Complex> values = line.Sum(window.East);
            for (int slot = 0; slot < easts.Length; slot++)
            {
                planes[i][slot * z.Count + pass.From + row] = (float)values[easts[slot] - window.East.From].Real;
            }
        }

        return line;
    }

    private static Complex Turn(double radians) => Complex.FromPolarCoordinates(1, radians);
}
