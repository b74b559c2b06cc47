using Jiban.Basins;
using Jiban.Compute;

namespace Jiban.Verification;

/// <summary>Kriging with each variogram, from all points and from the nearest, at targets and left out.</summary>
internal sealed class KrigingCheck : IDeviceCheck
{
    public string Name => "kriging";

    public double Tolerance => 1e-9;

    public IEnumerable<double[]> Run(Device device) =>
        from shape in Enum.GetValues<VariogramShape>()
        from neighbours in (int[])[7, 40]
        let kriging = Kriging.Fit(
            Enumerable.Range(0, 40).Select(i => new MapValue(i * 37 % 101, i * 53 % 89, Math.Sin(i))),
            new KrigingSettings
            {
                Variogram = new() { Shape = shape, Nugget = 0.05, PartialSill = 1, RangeM = 60 },
                Neighbours = neighbours,
                Device = device,
            })
        let line = kriging.Estimate([.. Enumerable.Range(0, 21).Select(i => (5.0 * i, 4.0 * i))])
        from found in new[] { line, kriging.LeaveOneOut() }
        select found.SelectMany(one => new[] { one.Value, one.Variance }).ToArray();
}
