using Jiban.Compute;
using Jiban.Earth;

namespace Jiban.Basins;

/// <summary>Ordinary kriging: <c>Kriging.Fit(points).Estimate(targets)</c>.</summary>
public sealed class Kriging
{
    internal const int MostNeighbours = 2000;
    private const int MostForAll = 500, UsualNeighbours = 32;

    // Anisotropy costs two more parameters, so it must cut the leave-one-out error by more than chance does.
    private const double AnisotropyHandicap = 1.05;

    private readonly MapValue[] points;
    private readonly KrigingPoints placed;
    private readonly KrigingSettings settings;
    private KrigedValue[]? leftOut;

    private Kriging(MapValue[] points, Variogram variogram, KrigingSettings settings)
    {
        (this.points, Variogram, this.settings) = (points, variogram.Checked(), settings);
        Neighbours = Math.Min(points.Length, settings.Neighbours ?? (points.Length <= MostForAll ? MostForAll : UsualNeighbours));
        placed = new KrigingPoints(points, Variogram, Neighbours);
    }

    /// <summary>The points in the order given, with those at one place merged into their mean.</summary>
    public IReadOnlyList<MapValue> Points => points;

    /// <summary>The variogram that was given or chosen.</summary>
    public Variogram Variogram { get; }

    /// <summary>Whether the points were too few or too alike for a fit, so that the variance is only a guess.</summary>
    public bool IsVariogramAssumed { get; private init; }

    /// <summary>How many points make each estimate.</summary>
    public int Neighbours { get; }

    /// <summary>Every fitted variogram and its root mean square leave-one-out error.</summary>
    internal IReadOnlyList<(Variogram Variogram, double Error)> Candidates { get; private set; } = [];

    /// <summary>Whether any estimate so far needed <see cref="KrigingBatch.SteadyingNugget"/>.</summary>
    internal bool WasSteadied { get; private set; }

    /// <summary>Prepares to estimate from some points, fitting a variogram unless the settings give one.</summary>
    /// <exception cref="InputException">There is no point, a number is not finite, or a setting is impossible.</exception>
    public static Kriging Fit(
        IEnumerable<MapValue> points, KrigingSettings? settings = null, CancellationToken cancellation = default)
    {
        settings ??= new KrigingSettings();
        MapValue[] merged = [.. points.GroupBy(point => (point.NorthM, point.EastM))
            .Select(same => new MapValue(same.Key.NorthM, same.Key.EastM, same.Average(point => point.Value)))];
        if (merged.Length == 0 || !Array.TrueForAll(merged, point => double.IsFinite(point.NorthM + point.EastM + point.Value)))
        {
            throw new InputException("kriging needs at least one point, and finite positions and values");
        }

        if (settings.Neighbours is < 1 or > MostNeighbours || settings.Threads < 1 || settings.Shapes.Count == 0)
        {
            throw new InputException($"kriging needs 1 to {MostNeighbours} neighbours, a thread and a variogram shape");
        }

        if (settings.Anisotropy is (var azimuthDeg, var ratio) && Variogram.AnisotropyFault(azimuthDeg, ratio) is { } fault)
        {
            throw new InputException(fault);
        }

        if (settings.Variogram is { } given)
        {
            return new Kriging(merged, given, settings);
        }

        var empirical = new EmpiricalVariogram(merged);
        Variogram assumed = VariogramFit.Assumed(merged, empirical, settings).Checked();
        if (!VariogramFit.IsPossible(merged.Length, empirical))
        {
            return new Kriging(merged, assumed, settings) { IsVariogramAssumed = true };
        }

        (Kriging Kriging, double Error)[] tried = [..
            from variogram in VariogramFit.Candidates(merged.Length, empirical, settings)
            let kriging = new Kriging(merged, variogram, settings)
            select (kriging, kriging.Validate(cancellation).RmsError)];
        Kriging best = tried.MinBy(one => one.Error * (one.Kriging.Variogram.RangeRatio < 1 ? AnisotropyHandicap : 1)).Kriging;
        best.Candidates = Array.ConvertAll(tried, one => (one.Kriging.Variogram, one.Error));
        return best;
    }

    /// <summary>Estimates at some places. At one of the points, that is its value with no variance, even with a nugget.</summary>
    /// <param name="targets">The places.</param>
    /// <param name="progress">Is told the part done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work.</param>
    public KrigedValue[] Estimate(
        IReadOnlyList<(double NorthM, double EastM)> targets, IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        targets.All(target => double.IsFinite(target.NorthM + target.EastM))
        ? Solve(targets.Count, i => placed.Place(targets[i].NorthM, targets[i].EastM), leavesOut: false, progress, cancellation)
        : throw new InputException("the positions of targets must be finite");

    /// <summary>Estimates at every node of a map, in the map's order.</summary>
    public KrigedValue[] EstimateMap(MapGrid map, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Solve(
            map.Nodes, i => placed.Place(map.PlaceOf(i).NorthM, map.PlaceOf(i).EastM), leavesOut: false, progress, cancellation);

    /// <summary>Each of <see cref="Points"/> as the others predict it, with the same variogram; NaN for a lone point.</summary>
    public IReadOnlyList<KrigedValue> LeaveOneOut(CancellationToken cancellation = default) => leftOut ??= points.Length == 1
        ? [new KrigedValue(double.NaN, double.NaN)]
        : Solve(points.Length, i => placed[i], leavesOut: true, null, cancellation);

    internal Validation Validate(CancellationToken cancellation) =>
        Validation.Of(points.Select(point => point.Value).Zip(LeaveOneOut(cancellation)));

    private KrigedValue[] Solve(
        int count, Func<int, (double X, double Y)> placeOf, bool leavesOut, IProgress<double>? progress,
        CancellationToken cancellation)
    {
        var found = new KrigedValue[count];
        if (count == 0)
        {
            return found;
        }

        using Device? own = settings.Device is null ? Device.Open("cpu", settings.Threads) : null;
        using var batch = new KrigingBatch(settings.Device ?? own!, placed, count);
        for (int first = 0; first < count; first += batch.Lanes)
        {
            cancellation.ThrowIfCancellationRequested();
            int size = Math.Min(batch.Lanes, count - first);
            batch.Estimate(first, placeOf, leavesOut, found.AsSpan(first, size));
            progress?.Report((double)(first + size) / count);
        }

        WasSteadied |= batch.WasSteadied;
        return found;
    }
}
