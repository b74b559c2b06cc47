using System.Text.RegularExpressions;
using Jiban.Formats.Text;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Jiban.Cli.Jobs;

/// <summary>A value in a TOML file and the line it starts on.</summary>
/// <param name="Value">A long, double, bool, string, list of nodes, or dictionary of nodes.</param>
/// <param name="Line">Counted from 1; 0 for the file as a whole.</param>
internal sealed partial record JobNode(object Value, int Line)
{
    private const long LargestBytes = 16_000_000;
    private const int DeepestNesting = 32;

    /// <summary>Some 100,000 receivers. The parser keeps about 300 bytes for each token.</summary>
    private const int MostTokens = 2_000_000;

    public static JobNode EmptyTable(int line) => new(new Dictionary<string, JobNode>(StringComparer.OrdinalIgnoreCase), line);

    /// <summary>Null unless this is a table that holds the key.</summary>
    public JobNode? Entry(string key) => (Value as Dictionary<string, JobNode>)?.GetValueOrDefault(key);

    /// <summary>Parses a file into its top table.</summary>
    public static JobNode Load(string path)
    {
        string text = PastedMark().Replace(
            TextFile.ReadRows(path, largestBytes: LargestBytes), match => match.Groups[1].Success ? " " : match.Value);
        if (text.Length > MostTokens && Token().Count(text) > MostTokens)
        {
            throw new InputException($"{path}: more than the limit of {MostTokens:N0} words and signs; put long lists in tables");
        }

        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text + "\n", new TomlSerializerOptions { MaxDepth = DeepestNesting }, path, true);
        }
        catch (TomlException error)
        {
            string cause = error.Message.Contains(nameof(TomlSerializerOptions.MaxDepth), StringComparison.Ordinal)
                ? $"tables and lists nest more than {DeepestNesting} deep"
                : $"not valid TOML: {error.Message}";
            throw new InputException($"{path}{(error.Line is { } at ? $", line {at}" : "")}: {cause}", error);
        }

        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } fault)
        {
            int line = fault.Span.Start.Line;
            string hint = Hint(text.Split('\n').ElementAtOrDefault(line) ?? "");

            // The parser's message on a repeat quotes the whole of the first table.
            string cause = Redefinition().Match(fault.Message) is { Success: true } repeat
                ? $"{Table.Quote(repeat.Groups[1].Value)} is given twice; the first is on line {repeat.Groups[2].Value}"
                : string.Concat(fault.Message.Take(200)).ReplaceLineEndings(" ") + hint;
            throw new InputException($"{path}, line {line + 1}: not valid TOML: {cause}");
        }

        JobNode root = EmptyTable(0);
        root.Fill(document.KeyValues, path);
        foreach (TableSyntaxBase section in document.Tables)
        {
            int line = section.Name!.Span.Start.Line + 1;
            string[] names = Names(section.Name, path);
            JobNode table = section is TableArraySyntax
                ? root.Descend(names[..^1], line, path).Append(names[^1], line, path)
                : root.Descend(names, line, path);
            table.Fill(section.Items, path);
        }

        return root;
    }

    /// <summary>
    /// What comes along from a web page or a Japanese keyboard, outside texts and comments: odd spaces and fences.
    /// </summary>
    [GeneratedRegex(
        """""
        (?s:""".*?(?:"""|\z)|'''.*?(?:'''|\z))|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|#.*|([\u00A0\u3000\u200B\uFEFF]|(?m:^```.*))
        """"")]
    private static partial Regex PastedMark();

    [GeneratedRegex(@"\w+|[\S\n]")]
    private static partial Regex Token();

    [GeneratedRegex(@"^The key `(.*?)` is already defined at \(([0-9]+),")]
    private static partial Regex Redefinition();

    private static string Hint(string line) => line[(line.IndexOf('=') + 1)..].Trim() switch
    {
        string value when value.AsSpan().ContainsAny("“”‘’") => " (use straight quotes)",
        string value when value.Contains('\\') => " (write a path with / or between single quotes)",
        [char first, ..] when char.IsLetter(first) && line.Contains('=') => " (text goes in quotes)",
        [>= '0' and <= '9', ..] value when value.Contains(',') => " (numbers take a decimal point; lists go in [ ])",
        _ => "",
    };

    private static string[] Names(KeySyntax key, string path)
    {
        string[] names = [Name(key.Key), .. key.DotKeys.Select(item => Name(item.Key))];
        return names.Length <= DeepestNesting
            ? names
            : throw new InputException($"{path}, line {key.Span.Start.Line + 1}: keys nest more than {DeepestNesting} deep");

        static string Name(BareKeyOrStringValueSyntax? part) =>
            (part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value) ?? "";
    }

    private static JobNode From(ValueSyntax syntax, int line, string path)
    {
        if (syntax is InlineTableSyntax inline)
        {
            JobNode table = EmptyTable(line);
            table.Fill(inline.Items.Select(item => item.KeyValue!), path);
            return table;
        }

        object value = syntax switch
        {
            IntegerValueSyntax integer => integer.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax flag => flag.Value,
            StringValueSyntax text => text.Value ?? "",
            ArraySyntax array => array.Items.Select(item => From(item.Value!, item.Value!.Span.Start.Line + 1, path)).ToList(),
            _ => syntax.ToString().Trim(), // a date, kept as written
        };
        return new JobNode(value, line);
    }

    // The parser refuses a repeated key, but to it keys that differ in case are not repeats.
    private static InputException Repeated(string name, int line, string path) =>
        new($"{path}, line {line}: {Table.Quote(name)} is given twice");

    private Dictionary<string, JobNode> Entries => (Dictionary<string, JobNode>)Value;

    private void Fill(IEnumerable<KeyValueSyntax> pairs, string path)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            int line = pair.Key!.Span.Start.Line + 1;
            string[] names = Names(pair.Key, path);
            if (!Descend(names[..^1], line, path).Entries.TryAdd(names[^1], From(pair.Value!, line, path)))
            {
                throw Repeated(names[^1], line, path);
            }
        }
    }

    /// <summary>Follows dotted names, making tables on the way; an array of tables stands for its last.</summary>
    private JobNode Descend(string[] names, int line, string path)
    {
        JobNode node = this;
        foreach (string name in names)
        {
            node.Entries.TryAdd(name, EmptyTable(line));
            node = node.Entries[name];
            node = node.Value is List<JobNode> { Count: > 0 } list ? list[^1] : node;
            if (node.Value is not Dictionary<string, JobNode>)
            {
                throw Repeated(name, line, path);
            }
        }

        return node;
    }

    private JobNode Append(string name, int line, string path)
    {
        Entries.TryAdd(name, new JobNode(new List<JobNode>(), line));
        JobNode table = EmptyTable(line);
        (Entries[name].Value as List<JobNode> ?? throw Repeated(name, line, path)).Add(table);
        return table;
    }
}
