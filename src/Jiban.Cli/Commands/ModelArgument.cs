using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Formats.Models;

namespace Jiban.Cli.Commands;

/// <summary>The MODEL argument of a command, with the options that fill what the file leaves out.</summary>
internal sealed class ModelArgument
{
    private readonly Argument<string> path = new("MODEL")
    {
        Description = "A layered model or a population: a table, or a Geopsy or model96 file",
    };

    private readonly RelationOptions relations = new();

    public Command AddTo(Command command)
    {
        command.Add(path);
        relations.AddTo(command);
        return command;
    }

    /// <summary>Reads the models, and notes the file and relations in <paramref name="settings"/>.</summary>
    public IReadOnlyList<(string? Name, LayeredModel Model)> Read(Invocation run, JsonObject settings)
    {
        settings["model"] = run.Get(path);
        LayerFill fill = relations.Read(run, settings);
        var models = LayeredModelFile.ReadFilled(run.Get(path), fill, run.Warn);
        foreach (string key in fill.Unused)
        {
            run.Warn($"--{key} has no effect, since {run.Get(path)} gives {key} for every layer");
        }

        if (fill.Relations.ContainsKey("qp") && !models.Any(entry => entry.Model.Layers.Any(layer => double.IsFinite(layer.Qs))))
        {
            run.Warn("--qp is given, but no layer has a Qs, so S waves are not damped; add --qs");
        }

        return models;
    }
}
