using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;
using Jiban.Measurement;
using Jiban.Records;

namespace Jiban.Cli.Measure;

/// <summary>The table, report and summary of measure spectrum.</summary>
internal sealed class SpectrumOutput(List<FourierSpectrum> spectra, double[] frequenciesHz)
{
    private IEnumerable<(FourierSpectrum Spectrum, double Hz, double Amplitude)> Peaks =>
        from spectrum in spectra
        let peak = frequenciesHz.Zip(spectrum.Amplitudes).MaxBy(point => point.Second)
        where peak.Second > 0
        select (spectrum, peak.First, peak.Second);

    public Report Write(OutputFolder folder)
    {
        folder.WriteText("spectra.csv", WriteTable);
        bool hasMany = spectra.Count(one => one.IsHorizontal) > 1;
        FourierSpectrum[] shown = [.. spectra.Where(one => one.IsHorizontal || !hasMany)];
        bool repeats = shown.DistinctBy(one => one.Id).Count() < shown.Length;
        string units = string.Join(" or ", shown.Select(one => Unit(one.Motion)).Distinct());
        var report = new Report(folder, "Fourier spectra");
        StationCurves.AddTo(
            report, "spectra.png", hasMany ? "Both horizontals of each sensor together." : "Each channel.",
            $"Fourier amplitude ({units})",
            [.. shown.Select(one => new StationCurve(
                one.Id.Station, repeats ? $"{Name(one)} {one.StartUtc:s}" : Name(one), frequenciesHz, one.Amplitudes))]);
        return report.Table("Peaks", ["Channel", "Start (UTC)", "Frequency (Hz)", "Period (s)", "Amplitude", "Unit"],
            Peaks.Select(object?[] (one) =>
            [
                Name(one.Spectrum), $"{one.Spectrum.StartUtc:s}", one.Hz, 1 / one.Hz, one.Amplitude, Unit(one.Spectrum.Motion),
            ]));
    }

    public JsonArray Summary() => new([.. Peaks.Select(one => new JsonObject
    {
        ["id"] = $"{one.Spectrum.Id}",
        ["start_utc"] = PeriodOptions.Text(one.Spectrum.StartUtc),
        ["peak_hz"] = one.Hz,
        ["peak_amplitude"] = one.Amplitude,
        ["unit"] = Unit(one.Spectrum.Motion),
    })]);

    public void WriteTable(TextWriter writer)
    {
        var csv = new TableWriter(writer, "id", "frequency_hz", "amplitude", "unit", "start_utc");
        foreach (FourierSpectrum one in spectra)
        {
            foreach ((double hz, double amplitude) in frequenciesHz.Zip(one.Amplitudes))
            {
                csv.Text($"{one.Id}").Number(hz).Number(amplitude).Text(Unit(one.Motion)).Text(PeriodOptions.Text(one.StartUtc))
                    .EndRow();
            }
        }
    }

    private static string Unit(Motion motion) => motion switch
    {
        Motion.Acceleration => "m/s",
        Motion.Velocity => "m",
        Motion.Displacement => "m s",
        _ => "counts s",
    };

    private static string Name(FourierSpectrum spectrum) => $"{spectrum.Id}".TrimStart('.');
}
