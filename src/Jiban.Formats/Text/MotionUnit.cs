using System.Text.RegularExpressions;
using Jiban.Records;

namespace Jiban.Formats.Text;

/// <summary>A unit of ground motion, and its size in SI.</summary>
internal readonly partial record struct MotionUnit(Motion Motion, double InSi)
{
    public const string Examples = "m, m/s, m/s2, nm/s, cm/s, gal or g";

    /// <summary>Reads m/s**2, M/S/S, "m s-2", cm_s, gal and the like; null for anything else.</summary>
    public static MotionUnit? Parse(string text)
    {
        Match unit = Metric().Match(Column.Fold(text));
        Motion motion =
            unit.Groups[3].Success ? Motion.Acceleration : unit.Groups[2].Success ? Motion.Velocity : Motion.Displacement;
        return Column.Fold(text) switch
        {
            "g" => new(Motion.Acceleration, 9.80665),
            "gal" => new(Motion.Acceleration, 0.01),
            "kine" => new(Motion.Velocity, 0.01),
            _ when unit.Success => new(
                motion,
                unit.Groups[1].Value switch { "" => 1, "c" => 1e-2, "m" => 1e-3, "n" => 1e-9, "in" => 0.0254, _ => 1e-6 }),
            _ => null,
        };
    }

    /// <summary>The SI unit as the end of a column's name.</summary>
    public static string Suffix(Motion motion) => motion switch
    {
        Motion.Displacement => "m",
        Motion.Velocity => "m_s",
        Motion.Acceleration => "m_s2",
        _ => "counts",
    };

    /// <summary>The SI unit as it is written on its own, such as m/s2.</summary>
    public static string Symbol(Motion motion) => Suffix(motion).Replace('_', '/');

    [GeneratedRegex("^(?:([cmnuµμ]?)m|(?<1>in))(?:(?<2>sec|s)(?:1|(?<3>2|sec|s))?)?$")]
    private static partial Regex Metric();
}
