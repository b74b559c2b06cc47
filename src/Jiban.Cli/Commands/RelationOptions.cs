using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Jobs;
using Jiban.Earth;
using Jiban.Formats.Models;

namespace Jiban.Cli.Commands;

/// <summary>The options that fill what a layered model leaves out.</summary>
internal sealed class RelationOptions
{
    private readonly (string Key, Option<string?> Option)[] relations = Array.ConvertAll(RelationText.Keys, key => (key,
        Options.Text(
            $"--{key}",
            $"Fills a missing {key}: {string.Join(", ", RelationText.Examples(key))}, a table, or a number"
                + key switch { "vp" => " in m/s", "density" => " in kg/m3", _ => "" } + " [default: none]",
            "RELATION")));

    public void AddTo(Command command) => Array.ForEach(relations, relation => command.Add(relation.Option));

    /// <summary>Reads the relations, and notes them in <paramref name="settings"/>.</summary>
    public LayerFill Read(Invocation run, JsonObject settings)
    {
        var chosen = new Dictionary<string, Relation>();
        foreach ((string key, Option<string?> option) in relations)
        {
            settings[key] = run.Get(option);
            if (run.Get(option) is { } text)
            {
                chosen[key] = Parse(key, text, run);
            }
        }

        return new LayerFill
        {
            Relations = chosen,
            Remedy = key => $"; an option such as --{key} \"{RelationText.Examples(key)[0]}\" fills it in",
        };
    }

    private static Relation Parse(string key, string text, Invocation run)
    {
        try
        {
            return RelationText.Parse(key, text, "", run.Warn);
        }
        catch (InputException fault)
        {
            throw new InputException($"--{key} {Formats.Text.Table.Quote(text)}: {fault.Message}", fault);
        }
    }
}
