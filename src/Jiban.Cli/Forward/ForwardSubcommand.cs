using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Compute;

namespace Jiban.Cli.Forward;

/// <summary>What the forward commands share: the model, precision and device, the table, and the output folder.</summary>
internal static class ForwardSubcommand
{
    private const int FewModels = 100;

    /// <summary>
    /// Builds a command from its own options and its computation; <see cref="DispersionCommand"/> is an example.
    /// </summary>
    /// <param name="name">The command's name, which also names its table and figure.</param>
    /// <param name="description">A sentence for the help and the figure's caption.</param>
    /// <param name="example">The options of the help's example.</param>
    /// <param name="options">The options beyond the shared ones.</param>
    /// <param name="compute">Reads those options and calls the library.</param>
    /// <param name="hasPrecision">False for a command that has no single-precision path.</param>
    public static Command Create(
        string name, string description, string example, Option[] options, Func<ForwardInput, ForwardResult> compute,
        bool hasPrecision = true)
    {
        var model = new ModelArgument();
        var precision = Options.Choice("--precision", "Floating point, of which searches use the faster", "double", "single");
        var command = new Command(name, description);
        Array.ForEach(hasPrecision ? [.. options, precision] : options, command.Add);
        return model.AddTo(command).WithDevice().WithOutput(required: false).Runs(run =>
        {
            var settings = new JsonObject();
            var population = model.Read(run, settings);
            string?[] names = [.. population.Select(entry => entry.Name)];
            using Device device = run.OpenDevice(isSmall: names.Length <= FewModels);
            OutputFolder? folder = run.HasOutput ? run.OpenOutput() : null;
            string bits = hasPrecision ? run.Get(precision) : "double";
            settings["precision"] = bits;
            ForwardResult result = compute(new ForwardInput(run, settings)
            {
                Device = device,
                Models = [.. population.Select(entry => entry.Model)],
                Precision = bits == "single" ? Precision.Bits32 : Precision.Bits64,
            });
            if (folder is not null)
            {
                folder.WriteText($"{name}.csv", writer => result.WriteCsv(writer, names));
                Report report = new Report(folder, $"Forward {name}").Result("Models", $"{names.Length:N0}");
                ForwardReport.Fill(report, name, description, result, names);
                LayerTable.AddTo(report, "Layers", "Model", [.. names.Zip(population.Select(entry => entry.Model))]);
                report.Write(run, settings);
                run.Finish(folder, new JsonObject { ["models"] = names.Length }, settings);
            }

            // Last, so that a pipe that closes early costs no file.
            result.WriteCsv(run.Out, names);
        }, $"jiban forward {name} model.csv {example}");
    }
}
