using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Measurement.Response;
using Jiban.Records;
using Jiban.Signals;

namespace Jiban.Cli.Measure;

/// <summary>jiban measure response.</summary>
internal sealed class ResponseCommand
{
    private static readonly Dictionary<string, (Motion Motion, double InSi)> Units = new()
    {
        ["unknown"] = (Motion.Counts, 1),
        ["m/s2"] = (Motion.Acceleration, 1),
        ["gal"] = (Motion.Acceleration, 0.01),
        ["g"] = (Motion.Acceleration, 9.80665),
        ["m/s"] = (Motion.Velocity, 1),
        ["cm/s"] = (Motion.Velocity, 0.01),
    };

    private readonly RecordOptions records = new();
    private readonly Option<double[]> periods = Options.List("--periods", "Periods in s", "0.02:10:100", 0.001, 1000);
    private readonly Option<double> damping = RecordOptions.DampingOption();
    private readonly Option<PassBand?> band = RecordOptions.BandOption();
    private readonly Option<string> unit =
        Options.Choice("--unit", "The unit of records that do not state theirs", [.. Units.Keys]);
    private readonly Option<bool> peaks = new("--peaks")
    {
        Description = "Print PGA, PGV and the long-period class in place of spectra",
    };
    private readonly Option<bool> asSampled = new("--as-sampled")
    {
        Description = "Step at the record's samples, as most published spectra do",
    };

    private readonly Option<double> highPass = Options.Defaulted(
        "--high-pass", "Corner in Hz that keeps a raw accelerogram's PGV and AVRS from drifting; 0 for none", "HZ", "0.05",
        Options.NotNegative);

    public static Command Create()
    {
        var response = new ResponseCommand();
        var command = new Command("response", "Response spectra, peak motions and Japan's long-period class.")
        {
            response.periods, response.damping, response.unit, response.peaks, response.asSampled, response.highPass,
            response.band,
        };
        response.records.AddTo(command);
        return command.WithOutput(required: false).Runs(
            response.Run,
            "jiban measure response out/wavefield.h5 --periods 1:10:20",
            "jiban measure response records --peaks");
    }

    private void Run(Invocation run)
    {
        var settings = new ResponseSettings
        {
            PeriodsS = run.Get(periods),
            DampingPercent = run.Get(damping),
            AsSampled = run.Get(asSampled),
            HighPassHz = run.Get(highPass),
            Band = run.Get(band),
        };
        if (!run.Get(peaks) || run.HasOutput)
        {
            records.CheckResolved(run, 1 / settings.PeriodsS.Min(), "the response at shorter --periods lacks the waves above it");
        }

        (Motion motion, double inSi) = Units[run.Get(unit)];
        OutputFolder? folder = run.HasOutput ? run.OpenOutput() : null;
        ResponseResult result = ResponseSpectra.Measure(
            records.Read(run)
                .Select(trace => trace.Motion == Motion.Counts ? trace with { Motion = motion, Scale = inSi } : trace),
            settings,
            run.Cancellation);
        if (folder is null)
        {
            Rejections.Warn(run, result.Rejected);
            Action<TextWriter, ResponseResult> write = run.Get(peaks) ? ResponseOutput.WritePeaks : ResponseOutput.WriteSpectra;
            write(run.Out, result);
            return;
        }

        var resolved = new JsonObject
        {
            ["periods_s"] = Json.From(settings.PeriodsS),
            ["damping_percent"] = settings.DampingPercent,
            ["unit"] = run.Get(unit),
            ["as_sampled"] = settings.AsSampled,
            ["high_pass_hz"] = settings.HighPassHz,
            ["band_hz"] = RecordOptions.Corners(settings.Band),
        };
        Report report = ResponseOutput.Write(folder, result, settings.DampingPercent);
        Rejections.Write(run, folder, report, result.Rejected);
        report.Write(run, resolved);
        run.Finish(
            folder, new JsonObject { ["channels"] = result.Channels.Count, ["rejected"] = result.Rejected.Count }, resolved);
    }
}
