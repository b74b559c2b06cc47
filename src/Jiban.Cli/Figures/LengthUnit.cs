namespace Jiban.Cli.Figures;

/// <summary>The unit in which a map or section is drawn.</summary>
internal sealed record LengthUnit(string Name, double SizeM)
{
    /// <summary>Metres or kilometres, whichever suits a length.</summary>
    public static LengthUnit For(double lengthM) => lengthM >= 3000 ? new("km", 1000) : new("m", 1);

    /// <summary>An axis such as "East (km)".</summary>
    public Axis Along(string direction) => Axis.Linear($"{direction} ({Name})");
}
