using System.CommandLine;
using Jiban.Cli.Commands;
using Jiban.Records;

namespace Jiban.Cli.Records;

/// <summary>jiban records info: a row for each gap-free run.</summary>
internal static class RecordInfoCommand
{
    public static Command Create()
    {
        var records = new RecordOptions();
        var json = new Option<bool>("--json") { Description = "Print JSON instead of a table" };
        var command = new Command("info", "List each gap-free run in files, folders or archives.") { json };
        records.AddTo(command);
        return command.Runs(run =>
        {
            IEnumerable<Trace> traces = records.Read(run);
            if (run.Get(json))
            {
                RecordListing.WriteJson(run.Out, traces);
            }
            else
            {
                RecordListing.WriteTable(run.Out, traces);
            }
        }, "jiban records info survey.zip --json");
    }
}
