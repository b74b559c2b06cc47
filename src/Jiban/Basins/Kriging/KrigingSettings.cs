using Jiban.Compute;

namespace Jiban.Basins;

/// <summary>The choices of <see cref="Kriging.Fit"/>.</summary>
public sealed record KrigingSettings
{
    /// <summary>The variogram to use as it stands; null to fit one.</summary>
    public Variogram? Variogram { get; init; }

    /// <summary>The shapes to fit. The one with the least leave-one-out error is used.</summary>
    public IReadOnlyList<VariogramShape> Shapes { get; init; } = Enum.GetValues<VariogramShape>();

    /// <summary>Whether a fitted variogram may have a nugget. Without one, estimates run unbroken through the points.</summary>
    public bool FitsNugget { get; init; } = true;

    /// <summary>The anisotropy that a fit must keep; null to look for one, given 50 points or more.</summary>
    public (double AzimuthDeg, double RangeRatio)? Anisotropy { get; init; }

    /// <summary>How many of the nearest points make an estimate; null for all of up to 500 points, else 32.</summary>
    public int? Neighbours { get; init; }

    /// <summary>Where estimates are made; null for the CPU. It must stay open while they are.</summary>
    public Device? Device { get; init; }

    /// <summary>CPU threads if no device is given; null for all cores. Results do not depend on it.</summary>
    public int? Threads { get; init; }
}
