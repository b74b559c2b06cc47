using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Measurement;
using Jiban.Measurement.VelocityChange;

namespace Jiban.Cli.Measure;

/// <summary>jiban measure dvv.</summary>
internal sealed class DvvCommand
{
    private readonly RecordOptions records = new();
    private readonly PeriodOptions periods = new();
    private readonly Option<(double Low, double High)> band = Options.Band("--band", "Corners of the band-pass in Hz");
    private readonly Option<(double Low, double High)> lags = Options.Band("--lags", "The lags to stretch, in s");
    private readonly Option<double> window =
        Options.Positive("--window", "Length in s of each autocorrelated window", "S", 3600);
    private readonly Option<double> greatest =
        Options.Positive("--max-change", "Greatest change tried either way, in percent", "PERCENT", 5);
    private readonly Option<string?> channel =
        Options.Text("--channel", "A channel's code or full name [default: the vertical]", "NAME");

    private readonly Option<int> stack =
        Options.Count("--stack", "Windows in each row of dvv.csv; 24 hourly ones give a row a day", 1_000_000, 1);

    private readonly Option<string[]> reference = new("--reference")
    {
        Description = "Records of the reference; repeat it, or name a folder [default: the reference period, else all records]",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        var dvv = new DvvCommand();
        var command = new Command("dvv", "Velocity change with time, by stretching autocorrelations of noise.")
        {
            dvv.band, dvv.lags, dvv.reference, dvv.window, dvv.stack, dvv.greatest, dvv.channel,
        };
        dvv.records.AddTo(command);
        dvv.periods.AddTo(command);
        return command.WithOutput().Runs(
            dvv.Run,
            "jiban measure dvv records --band 1:3 --lags 2:10 --stack 24 --periods 2011-03-11 --out apparent");
    }

    private void Run(Invocation run)
    {
        IReadOnlyList<Period> all = periods.Read(run);
        bool hasReferenceFiles = run.Get(reference) is [_, ..];
        var settings = new NoiseChangeSettings
        {
            BandHz = run.Get(band),
            LagsS = run.Get(lags),
            WindowS = run.Get(window),
            WindowsPerStack = run.Get(stack),
            GreatestPercent = run.Get(greatest),
            Channel = run.Get(channel),
            Periods = all,
            ReferencePeriod = hasReferenceFiles ? null : periods.Reference(run, all),
        };
        run.Judged([band, lags, window, greatest], settings.Check);
        OutputFolder folder = run.OpenOutput();
        NoiseChangeResult result = NoiseChange.Measure(
            records.Read(run),
            hasReferenceFiles ? records.Read(run, run.Get(reference)) : records.Read(run),
            settings,
            run.Progress.For<DateTime>(startUtc => (double.NaN, $"correlating {startUtc:yyyy-MM-dd HH:mm}")),
            run.Cancellation);
        if (result.Channels is [var first, var second])
        {
            run.Warn($"the reference is {first} but the records are {second}; dv/v holds only if both are one sensor");
        }

        int unsure = result.Series.Count(one => double.IsNaN(one.SigmaPercent));
        if (unsure > 0)
        {
            run.Warn(
                $"{unsure} of {result.Series.Count} stacks reach --max-change or are unlike the reference; their sigma is empty");
        }

        JsonObject resolved = Describe(settings, run.Get(reference));
        Report report = DvvOutput.Write(folder, settings, result, hasPeriods: all.Count > 0);
        Rejections.Write(run, folder, report, result.Rejected);
        report.Write(run, resolved);
        int windows = result.Series.Sum(one => one.Windows);
        run.Finish(folder, new JsonObject { ["windows"] = windows, ["rejected"] = result.Rejected.Count }, resolved);
    }

    private static JsonObject Describe(NoiseChangeSettings settings, string[] referenceFiles) => new()
    {
        ["band_hz"] = new JsonArray(settings.BandHz.Low, settings.BandHz.High),
        ["lags_s"] = new JsonArray(settings.LagsS.From, settings.LagsS.To),
        ["window_s"] = settings.WindowS,
        ["stack"] = settings.WindowsPerStack,
        ["max_change_percent"] = settings.GreatestPercent,
        ["channel"] = settings.Channel ?? "vertical",
        ["reference"] = Json.From(referenceFiles),
        ["reference_period"] = settings.ReferencePeriod?.Name,
    };
}
