using System.Text.RegularExpressions;
using Jiban.Formats.Text;

namespace Jiban.Formats.Records;

/// <summary>A column of a CSV record, such as north_m_s, "acc NS (gal)" or HHZ.</summary>
/// <param name="Column">The column.</param>
/// <param name="Channel">Its channel code.</param>
/// <param name="Unit">Null for counts.</param>
/// <param name="IsUnitStated">False if the heading says neither a unit nor counts.</param>
internal sealed partial record CsvComponent(Column Column, string Channel, MotionUnit? Unit, bool IsUnitStated)
{
    private const int LongestUnit = 40;

    /// <summary>Null if the heading has neither a unit of motion nor a name that components have.</summary>
    public static CsvComponent? Parse(string heading)
    {
        // A bracket is read apart from the name, or "up_m [m]" would be in mm.
        int bracket = heading.AsSpan().IndexOfAny('[', '(') is >= 0 and int at ? at : heading.Length;
        string name = heading[..bracket].Trim();
        (string Stem, MotionUnit? Unit)? suffixed = Enumerable.Range(0, name.Length)
            .Where(i => i > 0 && name[i] is '_' or ' ' && name.Length - i < LongestUnit && IsUnit(name[i..]))
            .Select(i => ((string, MotionUnit?)?)(name[..i], MotionUnit.Parse(name[i..]))).FirstOrDefault();
        if (bracket > 0 && IsUnit(heading[bracket..]))
        {
            MotionUnit? unit = MotionUnit.Parse(heading[bracket..]);
            return Named(heading, suffixed is { } same && same.Unit == unit ? same.Stem : name, unit, true);
        }

        if (suffixed is { } stated)
        {
            return Named(heading, stated.Stem, stated.Unit, true);
        }

        return UsualName().IsMatch(Motion().Replace(name, "")) || Motion().Replace(name, "").Length < name.Length
            ? Named(heading, name, null, Column.Fold(name) == "counts")
            : null;
    }

    private static bool IsUnit(string text) => MotionUnit.Parse(text) is not null || Column.Fold(text) is "counts" or "count";

    private static CsvComponent Named(string heading, string name, MotionUnit? unit, bool isUnitStated)
    {
        string code = Motion().Replace(name, "").Trim() is { Length: > 0 } rest ? rest : name.Trim();
        code = code.ToUpperInvariant() switch { "NORTH" => "N", "EAST" => "E", "UP" or "VERTICAL" => "Z", var other => other };
        return new(Column.Number(heading, Quantity.Plain), code, unit, isUnitStated);
    }

    [GeneratedRegex(@"(^|[_ ])(acc|accel|acceleration|vel|velocity|disp|displacement)([_ ]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Motion();

    [GeneratedRegex(
        "^((?i:north|east|up|down|vertical|value|amplitude|counts|[nezuvxy12]|(ns|ew|ud)[12]?)|[A-Z]{2}[ZNERT123])$")]
    private static partial Regex UsualName();
}
