using Jiban.Compute;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.PlaneWaves;

/// <summary>One face's table on a device, with the delays and weights by which each column reads it.</summary>
internal sealed class FaceInjector
{
    /// <summary>Of the interpolation that moves many delays onto a few whole samples.</summary>
    private const int MergePoints = 4;

    private readonly Device device;
    private readonly SeriesClock clock;
    private readonly PlaneWaveKernel<Field> kernel;
    private readonly Extent extent;
    private readonly double endS;

    public FaceInjector(Subdomain domain, IncidentWave wave, FaceTable table)
    {
        (device, clock, Face face) = (domain.Device, wave.Clock, table.Face);
        (BufferSet buffers, LevelPart level) = (domain.Buffers, domain.Part.Of(face.Level));
        List<int> components = [], indices = [], starts = [0], origins = [];
        List<float> fractions = [], weights = [];
        foreach (IGrouping<Component, Coupling> equation in table.Couplings.GroupBy(coupling => coupling.Target))
        {
            foreach ((int x, int y) in face.Columns(level.Reached))
            {
                foreach ((int origin, double lag, double weight) in equation.SelectMany(term => Terms(wave, table, term, x, y)))
                {
                    double whole = Math.Floor(-lag);
                    origins.Add(origin + (int)whole * face.Rows);
                    fractions.Add((float)(-lag - whole));
                    weights.Add((float)weight);
                }

                if (origins.Count > starts[^1])
                {
                    components.Add((int)equation.Key);
                    indices.Add(level.Index(x, y, face.FirstRow));
                    starts.Add(origins.Count);
                }
            }
        }

        (float[] values, int lastSample) = table.Pack();
        endS = clock.StartS + (lastSample + MergePoints) * clock.SampleS + wave.DelaysS.Max;
        extent = new Extent(indices.Count, (face.Rows - 1) / PlaneWaveKernel<Field>.RowsPerPoint + 1);
        kernel = new PlaneWaveKernel<Field>
        {
            Fields = domain.Fields,
            Components = buffers.Constants(components),
            Indices = buffers.Constants(indices),
            Starts = buffers.Constants(starts),
            Origins = buffers.Constants(origins),
            Fractions = buffers.Constants(fractions),
            Weights = buffers.Constants(weights),
            Table = buffers.Constants(values),
            Rows = face.Rows,
            StrideZ = level.StrideZ,
        };
    }

    public void Add(double timeS)
    {
        if (timeS < endS && extent.X > 0)
        {
            double sample = (timeS - clock.StartS) / clock.SampleS;
            device.Launch(kernel with { Sample = (int)sample, Fraction = (float)(sample - (int)sample) }, extent);
        }
    }

    /// <summary>The series that a column reads for one term of its equation, each with a lag in samples.</summary>
    private static IEnumerable<(int Origin, double Lag, double Weight)> Terms(
        IncidentWave wave, FaceTable table, Coupling coupling, int x, int y)
    {
        (double xM, double yM) = table.Face.PlaceM(coupling.Target, x, y);
        (int side, double share) = wave.Edges.At(xM, yM);
        (double Lag, double Weight)[]? taps = null;
        foreach ((int background, double part) in ((int, double)[])[(side, share), (0, 1 - share)])
        {
            if (part > 0 && table.Origin(background, coupling) is { } origin)
            {
                taps ??= Merge(
                [
                    .. from tap in table.Face.ColumnTaps(coupling, x, y)
                       where tap.Weight != 0
                       select (wave.DelayS(tap.XM, tap.YM) / wave.Clock.SampleS, tap.Weight),
                ]);
                foreach ((double lag, double weight) in taps)
                {
                    yield return (origin, lag, part * weight);
                }
            }
        }
    }

    /// <summary>The same sum in fewer terms, where lags are equal or crowded; the junction's filters have hundreds.</summary>
    private static (double Lag, double Weight)[] Merge((double Lag, double Weight)[] taps)
    {
        static (double, double)[] Sum(IEnumerable<(double Lag, double Weight)> taps) =>
            [.. taps.GroupBy(tap => tap.Lag, (lag, alike) => (lag, alike.Sum(tap => tap.Weight)))];

        taps = taps.Length > 1 ? Sum(taps) : taps;
        return taps.Length > MergePoints && taps.Length > taps.Max(tap => tap.Lag) - taps.Min(tap => tap.Lag) + MergePoints + 1
            ? Sum(from tap in taps
                  from near in PointStencil.Centred(tap.Lag, MergePoints)
                  select ((double)near.Index, near.Weight * tap.Weight))
            : taps;
    }
}
