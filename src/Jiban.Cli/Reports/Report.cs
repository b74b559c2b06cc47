using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;

namespace Jiban.Cli.Reports;

/// <summary>Builds a run's report.html: one file, with no script and no link out. Every text given to it is escaped.</summary>
internal sealed class Report(OutputFolder folder, string title)
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff }
        body { max-width: 1100px; margin: 2rem auto; padding: 0 1rem }
        h1 { font-size: 1.6rem; margin-bottom: 0; overflow-wrap: anywhere }
        h2, summary { font-size: 1.15rem; font-weight: 600; margin: 2rem 0 .5rem; overflow-wrap: anywhere }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums }
        th, td { padding: .25rem 1.2rem .25rem 0; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top }
        th, td { overflow-wrap: break-word; max-width: 44rem }
        th { font-weight: 600 }
        thead th { position: sticky; top: 0; background: #fff; vertical-align: bottom }
        .number { text-align: right }
        td.number { white-space: nowrap }
        .scroll { overflow: auto; width: fit-content; max-width: 100% }
        @media screen { .long { max-height: 36rem; border-bottom: 2px solid #999 } }
        .origin, figcaption { color: #555; margin-top: .2rem; overflow-wrap: anywhere }
        .warnings { background: #fff6e0; border-left: 4px solid #e69f00; padding: .6rem 1rem .6rem 2rem; overflow-wrap: anywhere }
        figure { margin: 2rem 0; break-inside: avoid }
        img { max-width: 100% }
        """;

    /// <summary>A table with more rows scrolls in a box of its own.</summary>
    private const int MostRowsInView = 24;

    /// <summary>Further figures, as of a survey's many stations, would make a page too large to open.</summary>
    private const int MostFigures = 100;

    private const int MostListed = 12;

    private readonly StringBuilder results = new(), body = new();
    private readonly HashSet<string> toldOtherwise = [];
    private int figures;
    private bool hasFilm;

    /// <summary>Adds a line to the key results at the top, such as ("Misfit", "0.237").</summary>
    public Report Result(string label, string value)
    {
        results.Append(Pair(label, value));
        return this;
    }

    /// <summary>Saves a figure in the folder under a name such as "fit.png", and embeds it.</summary>
    public Report Figure(string name, string caption, Figure figure)
    {
        Picture picture = figure.Draw();
        folder.Write(name, stream => stream.Write(picture.Png));
        return ++figures > MostFigures ? this : Captioned(picture.ToHtml(caption), caption + picture.Notes);
    }

    /// <summary>Embeds an animation.</summary>
    public Report Film(string caption, Film film)
    {
        hasFilm = true;
        return Captioned(film.ToHtml(caption), caption);
    }

    /// <summary>Adds a table. NaN and null leave a cell empty, and a column with nothing in it is left out.</summary>
    public Report Table(string heading, string[] columns, IEnumerable<object?[]> rows)
    {
        object?[][] all = [.. rows];
        (string Name, string Style, string[] Cells)[] shown =
        [
            .. from column in columns.Index()
               let cells = Array.ConvertAll(all, row => row[column.Index])
               let texts = Digits.Column(cells)
               where texts.Any(text => text.Length > 0)
               select (column.Item, cells.Any(cell => cell is double or float or int or long) ? " class=\"number\"" : "", texts),
        ];
        bool isLong = all.Length > MostRowsInView;
        body.Append(CultureInfo.InvariantCulture, $"""
            <h2>{Escape(heading)}{(isLong ? $" <small class=\"origin\">{all.Length:N0} rows</small>" : "")}</h2>
            <div class="scroll{(isLong ? " long" : "")}"><table>
            <thead><tr>{string.Concat(shown.Select(column => $"<th{column.Style}>{Escape(column.Name)}</th>"))}</tr></thead>

            """);
        body.AppendJoin("", all.Select((_, row) =>
            $"<tr>{string.Concat(shown.Select(column => $"<td{column.Style}>{Escape(column.Cells[row])}</td>"))}</tr>\n"));
        body.Append("</table></div>\n");
        return this;
    }

    /// <summary>Keeps warnings from the top of the page, because a table tells the same.</summary>
    public void Omit(IEnumerable<string> warnings) => toldOtherwise.UnionWith(warnings);

    /// <summary>Writes report.html, with the run's device and warnings. Call it before <see cref="Invocation.Finish"/>.</summary>
    public void Write(Invocation run, JsonObject settings) => Write(
        $"jiban {App.Version}, {run.CommandName}{(run.DeviceId is null ? "" : $", on {run.DeviceId}")}", run.Warnings, settings);

    public void Write(string origin, IReadOnlyList<string> warnings, JsonObject settings)
    {
        if (figures > MostFigures)
        {
            Result("Figures", $"the first {MostFigures} of {figures:N0} are shown; the folder holds all");
        }

        string warningList =
            string.Concat(warnings.Except(toldOtherwise).Select(warning => $"<li>{Escape(warning)}</li>\n"));
        folder.WriteText("report.html", writer => writer.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>
            {Style}{(hasFilm ? "\n" + Reports.Film.Style : "")}
            </style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            <p class="origin">{Escape(origin)}</p>
            <table>
            {results}</table>
            {(warningList.Length > 0 ? $"<h2>Warnings</h2>\n<ul class=\"warnings\">\n{warningList}</ul>" : "")}
            {body}
            <details><summary>Settings</summary>
            <div class="scroll"><table>
            {string.Concat(Settings("", settings))}</table></div>
            </details>
            </body>
            </html>

            """));
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Pair(string label, string value) => $"<tr><th>{Escape(label)}</th><td>{Escape(value)}</td></tr>\n";

    /// <summary>A row for each value, under a name such as "source 1.wavelet.shape".</summary>
    private static IEnumerable<string> Settings(string name, JsonNode? node) => node switch
    {
        JsonObject table => table.SelectMany(pair => Settings(name.Length > 0 ? $"{name}.{pair.Key}" : pair.Key, pair.Value)),
        JsonArray list when list.All(item => item is JsonObject) =>
            list.SelectMany((item, i) => Settings($"{name} {i + 1}", item)),
        _ => [Pair(name, Setting(node))],
    };

    /// <summary>A value in brief; summary.json has it in full.</summary>
    private static string Setting(JsonNode? node) => node switch
    {
        JsonArray { Count: > MostListed } list =>
            $"[{Setting(list[0])}, {Setting(list[1])}, …, {Setting(list[^1])}] ({list.Count} in all)",
        JsonArray list => $"[{string.Join(", ", list.Select(Setting))}]",
        JsonValue value when value.TryGetValue(out double number) => number.ToString("G9", CultureInfo.InvariantCulture),
        _ => node?.ToString() ?? "",
    };

    private Report Captioned(string content, string caption)
    {
        body.Append(CultureInfo.InvariantCulture, $"<figure>{content}\n<figcaption>{Escape(caption)}</figcaption></figure>\n");
        return this;
    }
}
