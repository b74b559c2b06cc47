using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Jobs;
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

    private readonly Option<DateTime> start = Options.Defaulted(
        "--start", "Time of the first sample in UTC", "DATE", "2000-01-01",
        text => PeriodOptions.Utc(text) ?? throw new InputException("it is not a date such as 2011-03-11T05:46"));

    private readonly Option<double> hours =
        Options.Between("--hours", "Length of the noise in hours", "HOURS", (0.001, 1e6), 24);

    private readonly Option<string?> channel =
        Options.Text("--channel", "The one channel to make, such as Z [default: all]", "CODE");

    private readonly Option<int> seed = Options.Seed("One seed and start give one record");

    public static Command Create()
    {
        var made = new SyntheticNoiseCommand();
        return new Command("noise", "Continuous synthetic noise from simulated traces, as SAC files of a day.")
        {
            made.files, made.start, made.hours, made.channel, made.seed,
        }
            .WithOutput(holds: SacFiles.Holds)
            .Runs(made.Run, "jiban forward noise out/traces/sensor.csv --channel Z --start 2014-11-01 --hours 48 --out noise");
    }

    private void Run(Invocation run)
    {
        DateTime startUtc = run.Get(start);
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
