using Jiban.Compute;
using Jiban.Kernels.Kriging;
using Jiban.Kernels.Lanes;

namespace Jiban.Basins;

/// <summary>Kriges batches of targets on a device, in double precision: from all points, or each from its nearest.</summary>
internal sealed class KrigingBatch : IDisposable
{
    public const double SteadyingNugget = KrigingFactor<Field>.SteadyingNugget;

    private const long MostLanes = 1 << 14, MostValues = 1 << 23;

    private readonly Device device;
    private readonly KrigingPoints points;
    private readonly BufferSet buffers;
    private readonly DeviceBuffer<double> members, targets, results;
    private readonly KrigingEstimate<Field> kernel;
    private readonly double[] membersOnHost, targetsOnHost, resultsOnHost;

    public KrigingBatch(Device device, KrigingPoints points, int count)
    {
        (this.device, this.points) = (device.Supporting(Precision.Bits64), points);
        buffers = new BufferSet(this.device);
        bool isShared = points.Tree is null;
        KrigingSystems<Field> systems = points.Systems(isShared ? 1 : Block.Size);
        Lanes = Block.Pad((int)Math.Min(Math.Min(count, MostLanes), MostValues / (isShared ? Size : systems.FactorLength)));
        membersOnHost = isShared ? points.AllMembers() : new double[Lanes * 3 * Size];
        (targetsOnHost, resultsOnHost) = (new double[2 * Lanes], new double[3 * Lanes]);
        members = buffers.Keep(this.device.Allocate<double>(membersOnHost));
        (targets, results) = (Zeros(2 * Lanes), Zeros(3 * Lanes));
        kernel = new()
        {
            Systems = systems with
            {
                Members = members.Field,
                Factors = isShared ? buffers.Constants(points.SharedFactors) : Zeros(Lanes * systems.FactorLength).Field,
                Structured = buffers.Constants([points.Structured]),
            },
            Targets = targets.Field,
            Weights = Zeros(Lanes * Size).Field,
            Results = results.Field,
            Lanes = Lanes,
            LeavesOut = 0,
        };
    }

    /// <summary>The most targets in a batch.</summary>
    public int Lanes { get; }

    /// <summary>Whether any set so far needed <see cref="SteadyingNugget"/>.</summary>
    public bool WasSteadied { get; private set; }

    private int Size => points.Neighbours;

    /// <param name="first">The first target.</param>
    /// <param name="placeOf">A target's place, in ranges.</param>
    /// <param name="leavesOut">Whether target i is point i, to be predicted by the others.</param>
    /// <param name="found">Takes the estimates.</param>
    public void Estimate(int first, Func<int, (double X, double Y)> placeOf, bool leavesOut, Span<KrigedValue> found)
    {
        int last = first + found.Length - 1, lanes = Block.Pad(found.Length);
        device.Team.ForRanges(lanes, 4 * Block.Size, (from, to) =>
        {
            for (int lane = from; lane < to; lane++)
            {
                int target = Math.Min(first + lane, last);
                Place(lane, placeOf(target), leavesOut ? target : -1);
            }
        });
        targets.Upload(targetsOnHost);
        if (points.Tree is not null)
        {
            members.Upload(membersOnHost.AsSpan(0, lanes * 3 * Size));
            device.Launch(new KrigingFactor<Field> { Systems = kernel.Systems }, new Extent(lanes), Precision.Bits64);
        }

        device.Launch(kernel with { LeavesOut = leavesOut && points.Tree is null ? 1 : 0 }, new Extent(lanes), Precision.Bits64);
        results.Download(resultsOnHost);
        for (int lane = 0; lane < found.Length; lane++)
        {
            found[lane] = new KrigedValue(resultsOnHost[lane], points.Variogram.Sill * resultsOnHost[Lanes + lane]);
            WasSteadied |= resultsOnHost[2 * Lanes + lane] > 0;
        }
    }

    public void Dispose() => buffers.Dispose();

    private DeviceBuffer<double> Zeros(int length) => buffers.Keep(device.Allocate<double>(length));

    private void Place(int lane, (double X, double Y) place, int leftOut)
    {
        (targetsOnHost[lane], targetsOnHost[Lanes + lane]) = place;
        if (points.Tree is { } tree)
        {
            Span<int> nearest = stackalloc int[Size];
            tree.Find(place, leftOut, nearest);
            points.WriteMembers(nearest, membersOnHost.AsSpan(Block.Origin(lane, 3 * Size)), Block.Size);
        }
    }
}
