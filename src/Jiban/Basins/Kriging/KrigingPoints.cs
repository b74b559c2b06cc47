using Jiban.Compute;
using Jiban.Compute.Cpu;
using Jiban.Kernels.Kriging;
using Jiban.Kernels.Lanes;

namespace Jiban.Basins;

/// <summary>The data of a kriging as its kernels take it, placed in ranges from the first point.</summary>
internal sealed class KrigingPoints
{
    private readonly MapValue[] points;
    private readonly (double X, double Y)[] places;
    private double[]? sharedFactors;

    public KrigingPoints(MapValue[] points, Variogram variogram, int neighbours)
    {
        (this.points, Variogram, Neighbours) = (points, variogram, neighbours);
        places = Array.ConvertAll(points, point => Place(point.NorthM, point.EastM));
        Tree = neighbours < points.Length ? new NeighbourTree(places) : null;
    }

    public Variogram Variogram { get; }

    public int Neighbours { get; }

    /// <summary>Null if every estimate uses all points.</summary>
    public NeighbourTree? Tree { get; }

    public double Structured => Variogram.Sill > 0 ? Variogram.PartialSill / Variogram.Sill : 1;

    /// <summary>The factors of all points together. One set is one thread's work, so the host runs the kernel itself.</summary>
    public double[] SharedFactors => sharedFactors ??= FactoriseAll();

    public (double X, double Y) this[int point] => places[point];

    public (double X, double Y) Place(double northM, double eastM) =>
        Variogram.InRanges(northM - points[0].NorthM, eastM - points[0].EastM);

    /// <summary>The layout, without its buffers.</summary>
    public KrigingSystems<Field> Systems(int stride) => new()
    {
        Members = default,
        Factors = default,
        Structured = default,
        Size = Neighbours,
        Shape = (int)Variogram.Shape,
        Stride = stride,
    };

    public double[] AllMembers()
    {
        var members = new double[3 * points.Length];
        WriteMembers([.. Enumerable.Range(0, points.Length)], members, 1);
        return members;
    }

    public void WriteMembers(ReadOnlySpan<int> chosen, Span<double> members, int stride)
    {
        for (int i = 0; i < chosen.Length; i++)
        {
            (members[i * stride], members[(Neighbours + i) * stride]) = places[chosen[i]];
            members[(2 * Neighbours + i) * stride] = points[chosen[i]].Value;
        }
    }

    private double[] FactoriseAll()
    {
        using var host = new CpuDevice(1);
        using var buffers = new BufferSet(host);
        KrigingSystems<Field> systems = Systems(1) with
        {
            Members = buffers.Constants(AllMembers()),
            Structured = buffers.Constants([Structured]),
        };
        using DeviceBuffer<double> factors = host.Allocate<double>(systems.FactorLength);
        new KrigingFactor<Field> { Systems = systems with { Factors = factors.Field } }.Run<DoubleLane>(0, 0, 0);
        return factors.ToArray();
    }
}
