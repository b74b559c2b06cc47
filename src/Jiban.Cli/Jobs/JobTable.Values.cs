using Jiban.Cli.Output;

namespace Jiban.Cli.Jobs;

// The typed getters. Each is required unless it is given a fallback; for "no value", test Has(key) first.
internal sealed partial class JobTable
{
    /// <summary>A finite number.</summary>
    public double Number(string key, double? fallback = null) =>
        Record(key, Take(key) is { } node ? ToNumber(key, node) : fallback ?? throw Missing(key));

    /// <summary>A number above 0, and not so near it that products of such numbers vanish.</summary>
    public double Positive(string key, double? fallback = null, double least = 1e-30) =>
        Number(key, fallback) is var value && value >= least
            ? value
            : throw Error(key, $"is {value}, but must be above 0{(value > 0 ? $", and at least {least}" : "")}");

    /// <summary>A whole number within bounds; 1e6 counts as one.</summary>
    public int Integer(string key, int? fallback = null, int least = 0, int most = int.MaxValue)
    {
        double value = Number(key, fallback);
        return double.IsInteger(value) && value >= least && value <= most
            ? Record(key, (int)value)
            : throw Error(key, $"is {value}, but must be a whole number from {least} to {most}");
    }

    public bool Bool(string key, bool? fallback = null) => Record(key, Take(key) is { } node
        ? node.Value as bool? ?? throw Error(key, "must be true or false, without quotes")
        : fallback ?? throw Missing(key));

    public string Text(string key, string? fallback = null) =>
        Record(key, Take(key) is { } node ? ToText(key, node) : fallback ?? throw Missing(key));

    /// <summary>One of some names in any letter case, given back as it is spelt in <paramref name="names"/>.</summary>
    public string Choice(string key, string[] names, string? fallback = null) =>
        Record(key, ToChoice(key, Text(key, fallback), names));

    /// <summary>A member of an enum, written as in nafe-drake for NafeDrake.</summary>
    public T Choice<T>(string key, T? fallback = null)
        where T : struct, Enum
    {
        T[] members = Enum.GetValues<T>();
        string[] names = Array.ConvertAll(members, member => Json.NameOf(member));
        return members[Array.IndexOf(names, Choice(key, names, fallback is { } given ? Json.NameOf(given) : null))];
    }

    /// <summary>[low, high] with low below high.</summary>
    public (double Low, double High) Pair(string key, (double Low, double High)? fallback = null)
    {
        (double low, double high) = Take(key) is { } node ? ToPair(key, node, "a pair") : fallback ?? throw Missing(key);
        return low < high ? Record(key, (low, high)) : throw Error(key, $"is [{low}, {high}], but the first must be the smaller");
    }

    /// <summary>One such pair, or a list of them.</summary>
    public (double Low, double High)[] Pairs(string key)
    {
        if (Take(key)?.Value is not List<JobNode> { Count: > 0 } items || items[0].Value is not List<JobNode>)
        {
            return [Pair(key)];
        }

        (double Low, double High)[] pairs = [.. items.Select(item => ToPair(key, item, "a pair or a list of pairs"))];
        return Array.TrueForAll(pairs, pair => pair.Low < pair.High)
            ? Record(key, pairs)
            : throw Error(key, "must have the smaller number first in each pair");
    }

    /// <summary>A pair, or one number, which gives Low equal to High.</summary>
    public (double Low, double High) NumberOrPair(string key, (double Low, double High)? fallback = null)
    {
        (double low, double high) = Take(key) switch
        {
            null => fallback ?? throw Missing(key),
            { Value: List<JobNode> } node => ToPair(key, node, "a number or a pair"),
            JobNode node => (ToNumber(key, node), ToNumber(key, node)),
        };
        Record<object>(key, low == high ? low : (low, high));
        return low <= high ? (low, high) : throw Error(key, $"is [{low}, {high}], but the first must be the smaller");
    }

    /// <summary>A list of numbers; a lone number counts as a list of one, here and below.</summary>
    public double[] Numbers(string key, double[]? fallback = null) => List(key, fallback, node => ToNumber(key, node));

    public string[] Texts(string key, string[]? fallback = null) => List(key, fallback, node => ToText(key, node));

    public string[] Choices(string key, string[] names, string[]? fallback = null) =>
        List(key, fallback, node => ToChoice(key, ToText(key, node), names));

    /// <summary>The path of a file that exists, written relative to the job file with either kind of slash.</summary>
    public string FilePath(string key)
    {
        string written = Text(key);
        string path = Path.Combine(Path.GetDirectoryName(File) ?? "", written.Replace('\\', '/'));

        // Between double quotes, the \t of data\top.csv is a tab.
        string hint =
            written.Any(char.IsControl) ? "write a path with / or between single quotes" : "paths are relative to the job file";
        return System.IO.File.Exists(path)
            ? Inputs[written] = path
            : throw Error(key, $"names {Quote(written)}, but there is no file {path} ({hint})");
    }

    private T[] List<T>(string key, T[]? fallback, Func<JobNode, T> convert) =>
        Record(key, Take(key) is { } node ? [.. Items(node).Select(convert)] : fallback ?? throw Missing(key));

    private InputException Missing(string key) => Error(key, "is missing");

    private double ToNumber(string key, JobNode node) => node.Value switch
    {
        long whole => whole,
        double number => double.IsFinite(number) ? number : throw Error(key, $"is {number}, but must be a finite number"),
        string text => throw Error(key, $"is the text {Quote(text)}, but must be a number, without quotes or unit"),
        _ => throw Error(key, "must be a number"),
    };

    private (double Low, double High) ToPair(string key, JobNode node, string expected) =>
        node.Value is List<JobNode> { Count: 2 } pair
            ? (ToNumber(key, pair[0]), ToNumber(key, pair[1]))
            : throw Error(key, $"must be {expected}, as in [low, high]");

    private string ToText(string key, JobNode node) => node.Value switch
    {
        string text => text,
        long whole => $"{whole}", // a station called 101
        _ => throw Error(key, "must be text in quotes"),
    };

    private string ToChoice(string key, string text, string[] names) =>
        Array.Find(names, name => name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw Error(key, $"cannot be {Quote(text)}, {Spelling.Suggest(text, names)}");
}
