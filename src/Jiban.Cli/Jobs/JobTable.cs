using System.Text.Json.Nodes;
using Jiban.Cli.Output;

namespace Jiban.Cli.Jobs;

/// <summary>
/// One table of a job file. It is opened with its valid keys, so a misspelt key is reported before a missing one.
/// Every value that is read, defaults included, is noted in <see cref="Settings"/>.
/// </summary>
internal sealed partial class JobTable
{
    private readonly Dictionary<string, JobNode> entries;
    private readonly HashSet<string> read = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<JobTable> children = [];
    private readonly string title;
    private readonly int line;

    private JobTable(string file, string title, JobNode node, string[] keys, Dictionary<string, string> inputs)
    {
        Inputs = inputs;
        (File, this.title, line, entries) = (file, title, node.Line, (Dictionary<string, JobNode>)node.Value);
        foreach (string key in entries.Keys)
        {
            if (!keys.Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                string place = title.Length > 0 ? $" in {title}" : "";
                throw At(entries[key].Line, $"unknown key {Quote(key)}{place}, {Spelling.Suggest(key, keys)}");
            }
        }
    }

    /// <summary>The job file's path.</summary>
    public string File { get; }

    /// <summary>The resolved settings of this table and of those opened from it.</summary>
    public JsonObject Settings { get; } = [];

    /// <summary>The path of each file that the whole job has named so far, by that name.</summary>
    public Dictionary<string, string> Inputs { get; }

    /// <summary>Reads a job file whose top level may hold the given keys and tables.</summary>
    public static JobTable Load(string path, params string[] keys) => new(path, "", JobNode.Load(path), keys, []);

    public bool Has(string key) => entries.ContainsKey(key);

    /// <summary>Whether a table of this one is given, and holds a key.</summary>
    public bool Has(string table, string key) =>
        entries.GetValueOrDefault(table)?.Value is Dictionary<string, JobNode> inner && inner.ContainsKey(key);

    /// <summary>Whether the key is given as text, for keys that take either a name or something else.</summary>
    public bool HasText(string key) => entries.GetValueOrDefault(key)?.Value is string;

    /// <summary>A table that must be there, with its valid keys.</summary>
    public JobTable Table(string key, params string[] keys) =>
        Has(key) ? OptionalTable(key, keys) : throw Error($"the table [{key}] is missing");

    /// <summary>A table that is taken as empty if left out, so that its getters give their defaults.</summary>
    public JobTable OptionalTable(string key, params string[] keys)
    {
        JobNode node = Take(key) ?? JobNode.EmptyTable(line);
        JobTable table = node.Value is Dictionary<string, JobNode>
            ? Child(title.Length > 0 ? $"{key} of {title}" : $"[{key}]", node, keys)
            : throw Error(key, $"must be one table: write [{key}] or {key} = {{ ... }}");
        Settings[key] = table.Settings;
        return table;
    }

    /// <summary>The [[key]] tables in file order; none if left out. A lone [key] counts as one.</summary>
    public IReadOnlyList<JobTable> Tables(string key, params string[] keys)
    {
        JobTable[] tables = [.. Items(Take(key)).Select((node, i) => node.Value is Dictionary<string, JobNode>
            ? Child($"[[{key}]] {i + 1}", node, keys)
            : throw Error(key, $"must be tables, each headed [[{key}]]"))];
        Settings[key] = new JsonArray([.. tables.Select(table => table.Settings)]);
        return tables;
    }

    /// <summary>Notes a setting, such as one derived from others, and gives it back.</summary>
    public T Record<T>(string key, T value)
    {
        Settings[key] = Json.From(value);
        return value;
    }

    /// <summary>A fault of one key, at its line: "job.toml, line 4: spacing_m in [grid] " + message.</summary>
    public InputException Error(string key, string message) =>
        At(entries.GetValueOrDefault(key)?.Line ?? line, $"{key}{(title.Length > 0 ? $" in {title}" : "")} {message}");

    /// <summary>A fault of the table as a whole, at its first line.</summary>
    public InputException Error(string message) => At(line, title.Length > 0 ? $"{title}: {message}" : message);

    /// <summary>Runs library code, and places its refusals: at the key or table that they name, else at this one.</summary>
    public T Locate<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (InputException error) when (!NamesItsFile(error))
        {
            throw At(
                FaultLine.Of(error.Message, new JobNode(entries, line)),
                title.Length > 0 ? $"{title}: {error.Message}" : error.Message);
        }
    }

    /// <inheritdoc cref="Locate{T}"/>
    public void Locate(Action check) => Locate(() =>
    {
        check();
        return 0;
    });

    /// <summary>Refuses a valid key that nothing read, here or below: one that the other settings leave without effect.</summary>
    public void RefuseUnread()
    {
        if (entries.Keys.FirstOrDefault(key => !read.Contains(key)) is { } unread)
        {
            throw Error(unread, "has no effect with the other settings; remove it");
        }

        children.ForEach(child => child.RefuseUnread());
    }

    private static string Quote(string text) => Formats.Text.Table.Quote(text);

    private static List<JobNode> Items(JobNode? node) => node is null ? [] : node.Value as List<JobNode> ?? [node];

    private bool NamesItsFile(InputException error) => error.Message.StartsWith(File, StringComparison.Ordinal)
        || Inputs.Values.Any(path => error.Message.StartsWith($"{path}, line ", StringComparison.Ordinal)
            || error.Message.StartsWith($"{path}: ", StringComparison.Ordinal));

    private JobTable Child(string childTitle, JobNode node, string[] keys)
    {
        var child = new JobTable(File, childTitle, node, keys, Inputs);
        children.Add(child);
        return child;
    }

    private JobNode? Take(string key)
    {
        read.Add(key);
        return entries.GetValueOrDefault(key);
    }

    private InputException At(int faultLine, string message) =>
        new(faultLine > 0 ? $"{File}, line {faultLine}: {message}" : $"{File}: {message}");
}
