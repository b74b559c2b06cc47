using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Measurement.Arrays;

namespace Jiban.Cli.Measure;

/// <summary>jiban measure array: a Rayleigh dispersion curve from ambient vibration at an array.</summary>
internal sealed class ArrayCommand
{
    private static readonly ArraySettings Usual = new() { FrequenciesHz = [] };

    private readonly RecordOptions records = new();

    private readonly Option<string> method =
        Options.Choice("--method", "SPAC for any layout, or conventional or Capon's f-k", "esac", "fk", "capon");

    private readonly Option<double[]> frequencies = Options.Frequencies("1:30:45");
    private readonly Option<double> window = Options.Positive("--window", "Length of each window in s", "S", Usual.WindowS);
    private readonly Option<(double Low, double High)> velocities =
        Options.Band("--velocities", "The velocities searched, in m/s", $"{Usual.VelocitiesMS.Low}:{Usual.VelocitiesMS.High}");

    private readonly Option<double> transient = Options.Positive(
        "--transient-ratio", "Reject a window with a second this many times as loud as is usual at its station", "RATIO",
        Usual.TransientRatio);

    public static Command Create()
    {
        var array = new ArrayCommand();
        var command = new Command("array", "Rayleigh phase velocities from ambient vibration at an array, by SPAC or f-k.")
        {
            array.method, array.frequencies, array.window, array.velocities, array.transient,
        };
        array.records.AddTo(command);
        return command.WithOutput().Runs(
            array.Run,
            "jiban measure array records --stations stations.csv --frequencies 2:15:36 --out array");
    }

    private void Run(Invocation run)
    {
        var settings = new ArraySettings
        {
            FrequenciesHz = run.Get(frequencies),
            Method = Enum.Parse<ArrayMethod>(run.Get(method), ignoreCase: true),
            WindowS = run.Get(window),
            VelocitiesMS = run.Get(velocities),
            TransientRatio = run.Get(transient),
            LocalPosition = station => records.LocalPosition(run, station),
        };
        run.Judged([velocities, transient], settings.Check);
        OutputFolder folder = run.OpenOutput();
        ArrayResult result = ArrayDispersion.Measure(records.Read(run), settings, run.Cancellation);
        int resolved = result.Points.Count(point => point.IsWithinLimits);
        run.Note($"{result.Stations.Count} stations, {result.Windows} windows; within the limits of "
            + $"{ArrayOutput.Limits(result)}: {ArrayOutput.Resolved(result)}");
        if (resolved == 0)
        {
            run.Warn("no point is within the array's limits; check the stations' positions and clocks, and --frequencies");
        }

        Report report = ArrayOutput.Write(folder, result, settings.WindowS);
        Rejections.Write(run, folder, report, result.Rejected);
        var summary = new JsonObject
        {
            ["stations"] = Json.From(result.Stations.Select(station => station.Name)),
            ["windows"] = result.Windows,
            ["wavelength_limits_m"] = Json.From(result.WavelengthsM),
            ["points_within_limits"] = resolved,
        };
        var used = new JsonObject
        {
            ["method"] = Json.From(settings.Method),
            ["window_s"] = settings.WindowS,
            ["velocities_m_s"] = Json.From(settings.VelocitiesMS),
            ["transient_ratio"] = settings.TransientRatio,
            ["frequencies_hz"] = Json.From(settings.FrequenciesHz),
        };
        report.Write(run, used);
        run.Finish(folder, summary, used);
    }
}
