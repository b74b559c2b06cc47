using Jiban.Kernels.Kriging;
using Jiban.Kernels.Lanes;

namespace Jiban.Basins;

/// <summary>Half the expected squared difference between the values at two points, by their separation.</summary>
public sealed record Variogram
{
    /// <summary>How it rises.</summary>
    public VariogramShape Shape { get; init; }

    /// <summary>The jump between no separation and the least, in the values' unit squared.</summary>
    public double Nugget { get; init; }

    /// <summary>The rise beyond the nugget.</summary>
    public required double PartialSill { get; init; }

    /// <summary>Where the rise is complete (spherical) or 95 % complete (the others), along <see cref="AzimuthDeg"/>.</summary>
    public required double RangeM { get; init; }

    /// <summary>The direction of the longest range, clockwise from north.</summary>
    public double AzimuthDeg { get; init; }

    /// <summary>The range across that direction over the range along it: above 0, and 1 if direction plays no part.</summary>
    public double RangeRatio { get; init; } = 1;

    internal double Sill => Nugget + PartialSill;

    /// <summary>The semivariance of two points so far apart.</summary>
    public double At(double northM, double eastM)
    {
        (double along, double across) = InRanges(northM, eastM);
        return northM == 0 && eastM == 0 ? 0 : Sill - PartialSill * Correlation(Shape, along * along + across * across);
    }

    /// <summary>One less the rise, from the square of the distance in ranges.</summary>
    internal static double Correlation(VariogramShape shape, double squared) =>
        Covariance.Correlation<DoubleLane>((int)shape, squared).FirstDouble;

    /// <summary>Turns and stretches the map so that the range is 1 in every direction.</summary>
    internal (double Along, double Across) InRanges(double northM, double eastM)
    {
        (double sin, double cos) = double.SinCosPi(AzimuthDeg / 180);
        return ((northM * cos + eastM * sin) / RangeM, (eastM * cos - northM * sin) / (RangeM * RangeRatio));
    }

    internal Variogram Checked() =>
        !(Nugget >= 0 && PartialSill >= 0 && double.IsFinite(Sill))
            ? throw new InputException($"the nugget and partial sill must be 0 or more, but are {Nugget} and {PartialSill}")
        : !(RangeM > 0 && double.IsFinite(RangeM))
            ? throw new InputException($"the range must be above 0, but is {RangeM}")
        : AnisotropyFault(AzimuthDeg, RangeRatio) is { } fault ? throw new InputException(fault)
        : this;

    internal static string? AnisotropyFault(double azimuthDeg, double rangeRatio) =>
        rangeRatio is not (> 0 and <= 1)
            ? $"the ratio of ranges is the short over the long, above 0 and up to 1, not {rangeRatio}"
        : !double.IsFinite(azimuthDeg) ? $"the azimuth of the longest range is {azimuthDeg}, but must be a finite number"
        : null;
}
