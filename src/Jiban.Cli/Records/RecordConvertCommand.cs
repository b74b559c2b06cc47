using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Records;

namespace Jiban.Cli.Records;

/// <summary>jiban records convert.</summary>
internal static class RecordConvertCommand
{
    public static Command Create()
    {
        var records = new RecordOptions();
        var format = Options.Choice("--to", "The format to write", "mseed", "sac", "csv", "hdf5");
        var command = new Command("convert", "Write records as miniSEED, SAC, CSV or HDF5.") { format };
        records.AddTo(command);
        return command.WithOutput(holds: "the new files").Runs(run =>
        {
            OutputFolder folder = run.OpenOutput();
            string[] paths = records.Paths(run);
            Array.ForEach(paths, path => RequireApart(path, folder));
            int count = 0;
            IEnumerable<Trace> traces = records.Read(run).Select(trace =>
            {
                run.Cancellation.ThrowIfCancellationRequested();
                count++;
                return trace;
            });
            ConvertedRecords.Write(run, folder, run.Get(format), traces);
            if (count == 0)
            {
                throw new InputException("the files hold no time series to convert");
            }

            var settings = new JsonObject { ["files"] = Json.From(paths), ["to"] = run.Get(format) };
            run.Finish(folder, new JsonObject { ["traces"] = count }, settings);
        }, "jiban records convert knet --to sac --out sac");
    }

    /// <summary>Files are read while others are written, and earlier results are cleared first.</summary>
    private static void RequireApart(string path, OutputFolder folder)
    {
        string input = Path.GetFullPath(path);
        if (Holds(input, folder.Root))
        {
            throw new InputException($"--out lies in {path}, which is being read; choose a folder outside it");
        }

        if (Holds(folder.Root, input) && folder.HoldsEarlierResults)
        {
            throw new InputException($"{path} lies among the earlier results that this run would replace; choose another --out");
        }

        static bool Holds(string outer, string inner) => Path.GetRelativePath(outer, inner) is var way
            && !Path.IsPathRooted(way) && way.Split(Path.DirectorySeparatorChar)[0] != "..";
    }
}
