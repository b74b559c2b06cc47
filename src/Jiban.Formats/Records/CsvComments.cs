using Jiban.Formats.Text;

namespace Jiban.Formats.Records;

/// <summary>The comments "# name: value" above a CSV record's rows.</summary>
internal static class CsvComments
{
    /// <summary>A spreadsheet splits a comment into cells too, so none of those may start as a formula.</summary>
    public static void Write(TextWriter writer, string name, object value) =>
        writer.Write(EachCell($"# {name}: {TraceFacts.Text(value).ReplaceLineEndings(" ")}", FormulaGuard.Add) + "\n");

    /// <summary>They may lie among titles and blank rows, in quotes, and before a spreadsheet's empty cells.</summary>
    /// <param name="text">The record.</param>
    /// <param name="lines">How many of its lines to look in, besides any comments that follow those.</param>
    public static Dictionary<string, string> Read(string text, int lines)
    {
        Dictionary<string, string> facts = [];
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine()?.TrimStart().TrimEnd(',', ';', '\t', ' ') is { } line
            && (number <= lines || line.StartsWith('#')); number++)
        {
            line = line is ['"', .. var inside, '"'] ? inside.Replace("\"\"", "\"", StringComparison.Ordinal) : line;
            if (line.StartsWith('#') && EachCell(line, FormulaGuard.Remove)[1..].Split(':', 2, StringSplitOptions.TrimEntries)
                is [string name, { Length: > 0 } value])
            {
                facts[Column.Fold(name) == "startutc" ? "start_utc" : name] = value;
            }
        }

        return facts;
    }

    private static string EachCell(string line, Func<string, string> change) => string.Join(',', line.Split(',').Select(change));
}
