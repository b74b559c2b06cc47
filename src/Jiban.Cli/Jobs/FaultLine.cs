using System.Globalization;
using System.Text.RegularExpressions;

namespace Jiban.Cli.Jobs;

/// <summary>Finds the line that a refusal by the library is about. The library knows no files, but speaks in job keys.</summary>
internal static partial class FaultLine
{
    /// <summary>
    /// Follows "source 2" or "site north" down to that table, and stops at the first key that stands once in it.
    /// </summary>
    public static int Of(string message, JobNode table)
    {
        string[] words = [.. Word().Matches(message).Take(40).Select(word => word.Value.Trim('"', '\''))];
        for (int i = 0; i < words.Length; i++)
        {
            if (i + 1 < words.Length && table.Entry(words[i])?.Value is List<JobNode> items
                && Item(items, words[i + 1]) is { } item)
            {
                table = item;
                i++;
            }
            else if (i == 0 || words[i].Contains('_', StringComparison.Ordinal))
            {
                // Further on, a key without a unit could be an ordinary word.
                if (Nearest([table], words[i]) is [JobNode only])
                {
                    return only.Line;
                }
            }
        }

        return table.Line;
    }

    private static JobNode? Item(List<JobNode> items, string label) =>
        (items.Find(item => item.Entry("name")?.Value as string == label)
            ?? (int.TryParse(label, CultureInfo.InvariantCulture, out int number) ? items.ElementAtOrDefault(number - 1) : null))
        is { Value: Dictionary<string, JobNode> } table ? table : null;

    /// <summary>A key's values in these tables, or failing any, in the tables within them.</summary>
    private static JobNode[] Nearest(JobNode[] tables, string key) =>
        tables.Select(table => table.Entry(key)).OfType<JobNode>().ToArray() is var found && (found.Length > 0 || tables is [])
            ? found
            : Nearest([.. tables.SelectMany(Within)], key);

    private static IEnumerable<JobNode> Within(JobNode node) =>
        (node.Value as Dictionary<string, JobNode>)?.Values ?? node.Value as IEnumerable<JobNode> ?? [];

    [GeneratedRegex(@"""[^""]*""|(?<!\w)'[^']*'|[\w-]+")]
    private static partial Regex Word();
}
