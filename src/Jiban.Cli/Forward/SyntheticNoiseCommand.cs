using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Jobs;
using Jiban.Cli.Measure;
using Jiban.Cli.Output;
using Jiban.Formats.Records;
using Jiban.Forward;
using Jiban.Records;

namespace Jiban.Cli.Forward;

/// <summary>jiban forward noise.</summary>
internal sealed class SyntheticNoiseCommand
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Responses to a source, such as the traces of simulate; a channel that is given again has another source",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> start = new("--start")
    {
        Description = "Time of the first sample in UTC",
        HelpName = "DATE",
        DefaultValueFactory = _ => "2000-01-01",
    };

    private readonly Option<double> hours = Options.Positive("--hours", "Length of the noise", "HOURS", 24);

    private readonly Option<string?> channel = new("--channel")
    {
        Description = "The one channel to make, such as Z [default: all]",
        HelpName = "CODE",
    };

    private readonly Option<int> seed = new("--seed")
    {
        Description = "One seed and start give one record",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    public static Command Create()
    {
        var made = new SyntheticNoiseCommand();
        return new Command("noise", "Continuous synthetic noise from simulated traces, as SAC files of a day.")
        {
            made.files, made.start, made.hours, made.channel, made.seed,
        }
            .WithOutput()
            .Runs(made.Run);
    }

    private void Run(Invocation run)
    {
        DateTime startUtc = PeriodOptions.Utc(run.Get(start))
            ?? throw new InputException($"--start '{run.Get(start)}' is not a date such as 2011-03-11T05:46");
        Trace[] responses = Chosen([.. RecordFile.Read(run.Get(files), run.Warn)], run.Get(channel));
        double durationS = 3600 * run.Get(hours);
        IEnumerable<Trace> noise = SyntheticNoise.Make(responses, startUtc, durationS, run.Get(seed));
        OutputFolder folder = run.OpenOutput();
        int count = 0;
        foreach (Trace trace in noise)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            string codes = string.Join('.', $"{trace.Id}".Split('.', StringSplitOptions.RemoveEmptyEntries));
            SacFiles.Write(run, folder, $"{trace.StartUtc:yyyyMMdd'T'HHmmss}.{codes}", trace);
            run.Progress.Report((trace.EndUtc - startUtc).TotalSeconds / durationS, $"file {++count}");
        }

        var settings = new JsonObject
        {
            ["files"] = Json.From(run.Get(files)),
            ["start_utc"] = PeriodOptions.Text(startUtc),
            ["hours"] = run.Get(hours),
            ["channel"] = run.Get(channel),
        };
        run.Finish(folder, new JsonObject { ["files"] = count }, settings, run.Get(seed));
    }

    private static Trace[] Chosen(Trace[] traces, string? code) =>
        code is null ? traces
        : Array.FindAll(traces, one => one.Id.Channel.Equals(code, StringComparison.OrdinalIgnoreCase)) is [_, ..] kept ? kept
        : throw new InputException(
            $"--channel '{code}': {Spelling.Suggest(code, [.. traces.Select(trace => trace.Id.Channel).Distinct()])}");
}
