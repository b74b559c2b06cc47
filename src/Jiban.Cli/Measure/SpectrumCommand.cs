using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Measurement;
using Jiban.Signals;

namespace Jiban.Cli.Measure;

/// <summary>jiban measure spectrum.</summary>
internal sealed class SpectrumCommand
{
    private readonly RecordOptions records = new();
    private readonly Option<double[]> frequencies = Options.Frequencies("0.1:20:101");
    private readonly Option<PassBand?> band = RecordOptions.BandOption();
    private readonly SmoothingOptions smoothing = new();

    public static Command Create()
    {
        var spectrum = new SpectrumCommand();
        var command = new Command("spectrum", "Fourier amplitude spectra of each channel, and of both horizontals together.")
        {
            spectrum.frequencies, spectrum.band,
        };
        spectrum.smoothing.AddTo(command);
        spectrum.records.AddTo(command);
        return command.WithOutput(required: false).Runs(
            spectrum.Run,
            "jiban measure spectrum out/wavefield.h5 --frequencies 0.1:1:60 --band 0.1:1 --out spectra");
    }

    private void Run(Invocation run)
    {
        double[] hz = run.Get(frequencies);
        var measured = new FourierSpectra(hz, smoothing.Get(run), run.Get(band));
        records.CheckResolved(run, hz.Max(), "amplitudes at higher --frequencies mean nothing");
        OutputFolder? folder = run.HasOutput ? run.OpenOutput() : null;
        measured.Add(records.Read(run), run.Cancellation);
        List<FourierSpectrum> spectra = measured.Spectra;
        if (!spectra.Exists(one => one.Amplitudes.Any(double.IsFinite)))
        {
            Rejections.Warn(run, measured.Rejected);
            throw new InputException(spectra.Count == 0
                ? "no channel is usable"
                : "no record resolves any of the frequencies, which must be from 1/length to 0.4 of the rate");
        }

        if (run.Get(band) is not null && !spectra.Exists(one => one.Amplitudes.Any(amplitude => amplitude > 0)))
        {
            throw new InputException("--band passes nothing that the records hold");
        }

        var output = new SpectrumOutput(spectra, hz);
        if (folder is null)
        {
            Rejections.Warn(run, measured.Rejected);
            output.WriteTable(run.Out);
            return;
        }

        Report report = output.Write(folder);
        Rejections.Write(run, folder, report, measured.Rejected);
        var resolved = new JsonObject
        {
            ["smoothing"] = smoothing.Get(run).ToString(),
            ["band_hz"] = RecordOptions.Corners(run.Get(band)),
            ["frequencies_hz"] = Json.From(hz),
        };
        report.Write(run, resolved);
        run.Finish(folder, new JsonObject { ["channels"] = output.Summary(), ["rejected"] = measured.Rejected.Count }, resolved);
    }
}
