using Jiban.Earth;
using Jiban.Formats.Models;
using Jiban.Formats.Text;

namespace Jiban.Cli.Jobs;

/// <summary>
/// A relation as users write it, in a job or an option: a name, a rule such as vs/15, a number, or a table file.
/// </summary>
internal static class RelationText
{
    private const double LeastDensityKgM3 = 100;

    /// <summary>The properties that a relation can give.</summary>
    public static string[] Keys { get; } = ["vp", "density", "qp", "qs"];

    /// <summary>What may be written for a key, the usual choice first.</summary>
    public static string[] Examples(string key) => key switch
    {
        "vp" => ["kitsunezaki", "brocher", "poisson=0.3", "1.8*vs"],
        "density" => ["nafe-drake"],
        "qp" => ["2*qs", "vp/15", "vs/10", "elastic"],
        _ => ["vs/15", "elastic"],
    };

    /// <summary>Reads the relation for one of <see cref="Keys"/>.</summary>
    /// <param name="key">The property.</param>
    /// <param name="text">What the user wrote.</param>
    /// <param name="folder">What a table's path is relative to.</param>
    /// <param name="warn">Is told of a table's unused columns.</param>
    /// <param name="reads">Is told the path of a table.</param>
    public static Relation Parse(string key, string text, string folder, Action<string> warn, Action<string>? reads = null)
    {
        if (Rule(key, string.Concat(text.Where(c => !char.IsWhiteSpace(c))).ToLowerInvariant()) is { } rule)
        {
            return rule;
        }

        string path = Path.Combine(folder, text.Replace('\\', '/'));
        reads?.Invoke(path);
        Column column = key switch
        {
            "vp" => ModelColumns.Vp,
            "density" => ModelColumns.Density,
            "qp" => ModelColumns.Qp,
            _ => ModelColumns.Qs,
        };
        return File.Exists(path) ? RelationFile.Read(path, column, warn) : throw new InputException(
            $"this is no relation for {key}, and there is no file {Table.Quote(path)}; "
            + $"write {string.Join(", ", Examples(key))}, a number, or a table of vs_m_s and {column.Name}");
    }

    /// <summary>The same value in every layer.</summary>
    public static Relation Constant(string key, double value) => key == "density" && value < LeastDensityKgM3
        ? throw new InputException("density is in kg/m3, such as 1800")
        : Relation.Constant(value);

    private static Relation? Rule(string key, string text) => (key, text) switch
    {
        ("vp", "kitsunezaki") => Relation.Kitsunezaki,
        ("vp", "brocher") => Relation.Brocher,
        ("vp", _) when text.Split('=') is ["poisson", string ratio] && Number(ratio) is { } value => Relation.Poisson(value),
        ("density", "nafe-drake") => Relation.NafeDrake,
        ("qp" or "qs", "elastic") => Relation.Constant(double.PositiveInfinity),
        _ when Number(text) is { } value => Constant(key, value),
        (not "density", _) when Factor(text, "vs") is { } factor => Relation.TimesVs(factor),
        ("qp" or "qs", _) when Factor(text, "vp") is { } factor => Relation.TimesVp(factor),
        ("qp", _) when Factor(text, "qs") is { } factor => Relation.TimesQs(factor),
        _ => null,
    };

    /// <summary>The factor on a name in vs, vs/15, vs*2, 2*vs or 2vs; null for anything else.</summary>
    private static double? Factor(string text, string name) => text.Split(name) switch
    {
        ["", ""] => 1,
        ["", ['/', .. string divisor]] => 1 / Number(divisor),
        ["", ['*', .. string factor]] => Number(factor),
        [string factor, ""] => Number(factor.TrimEnd('*')),
        _ => null,
    };

    private static double? Number(string text) => PlainNumber.Parse(text);
}
