using System.CommandLine;
using Jiban.Formats;
using Jiban.Formats.Text;

namespace Jiban.Cli.Commands;

/// <summary>jiban convert: prints layered models in another format.</summary>
internal static class ConvertCommand
{
    private const int MostNamesListed = 5;

    public static Command Create()
    {
        var model = new ModelArgument();
        var format = Options.Choice("--to", "The format to print", "csv", "geopsy", "model96");
        var only = Options.Text("--model", "Print only this model of a population [default: all]", "NAME");
        var command = new Command("convert", "Print a layered model as CSV, or for Geopsy or CPS.") { format, only };
        return model.AddTo(command).Runs(run =>
        {
            var models = model.Read(run, settings: []);
            var target = Enum.Parse<ModelFormat>(run.Get(format), ignoreCase: true);
            string names = models[0].Name is null
                ? "the file's only model has no name"
                : $"names include {string.Join(", ", models.Take(MostNamesListed).Select(entry => Table.Quote(entry.Name!)))}";
            if (run.Get(only) is { } name)
            {
                var picked = models.FirstOrDefault(entry => entry.Name == name).Model
                    ?? throw new InputException($"--model: there is no model {Table.Quote(name)}; {names}");
                models = [(null, picked)];
            }

            if (target == ModelFormat.Model96 && models.Count > 1)
            {
                throw new InputException($"model96 holds one model, so choose one of these {models.Count} with --model; {names}");
            }

            LayeredModelFile.WritePopulation(run.Out, models, target);
        }, "jiban convert vs.csv --vp kitsunezaki --density nafe-drake --to geopsy");
    }
}
