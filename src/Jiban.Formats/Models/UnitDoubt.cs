using Jiban.Earth;

namespace Jiban.Formats.Models;

/// <summary>Values that lie a factor of 1000 from any ground, as they do when a heading gives the wrong unit.</summary>
internal static class UnitDoubt
{
    // The softest peat has a Vs of some 15 m/s, and the foam in embankments 15 kg/m³. In km/s and g/cm³, no rock reaches these.
    public const double LeastSpeedMS = 9, LeastDensityKgM3 = 9;

    // Several times what the Earth's core has.
    private const double GreatestSpeedMS = 50_000, GreatestDensityKgM3 = 100_000;

    /// <summary>A model without dimensions has small speeds and small densities, and passes.</summary>
    public static string? Fault(Solid solid) => solid switch
    {
        { VpMS: > GreatestSpeedMS } => $"vp_m_s: {SpeedFault(solid.VpMS)}",
        { DensityKgM3: > GreatestDensityKgM3 } =>
            $"density_kg_m3 comes to {solid.DensityKgM3}, more than any ground has; is kg/m3 given as g/cm3?",
        { DensityKgM3: < LeastDensityKgM3, VsMS: >= LeastSpeedMS } =>
            $"density_kg_m3 is {solid.DensityKgM3}, less than any ground has; if it is in g/cm3, name the column density_g_cm3",
        { VsMS: < LeastSpeedMS / 2, DensityKgM3: >= LeastDensityKgM3 } =>
            $"vs_m_s is {solid.VsMS}, slower than any ground; if it is in km/s, name the column vs_km_s",
        _ => null,
    };

    public static string? SpeedFault(double speedMS) =>
        speedMS > GreatestSpeedMS ? $"{speedMS} m/s is faster than any ground; is the unit right?" : null;

    /// <summary>Warns if a file's speeds are all too low for m/s.</summary>
    public static void Warn(IEnumerable<double> speedsMS, string source, Action<string>? warn)
    {
        if (speedsMS.All(speedMS => speedMS < LeastSpeedMS))
        {
            warn?.Invoke($"{source}: the speeds are read in m/s, but all are below {LeastSpeedMS}; if they are in km/s, "
                + "convert them or put [km/s] in the headings");
        }
    }
}
