using System.CommandLine;
using Jiban.Cli.Commands;
using Jiban.Cli.Figures;
using Jiban.Forward;

namespace Jiban.Cli.Forward;

/// <summary>jiban forward sh and jiban forward rv.</summary>
internal static class TransferCommands
{
    public static Command Sh()
    {
        const string Description = "Surface SH motion over that of outcropping bedrock, or over the motion at a depth.";
        const string Example = "--frequencies 0.2:20:200 --within 100";
        var frequencies = Options.Frequencies();
        var within = Options.Parsed<double?>(
            "--within", "Depth in m of the reference motion [default: outcrop]", "M",
            text => ShResponse.Depth(Options.OnEarth(Options.Number(text))));
        var wave = new PlaneWaveOptions(isShear: true, usualDegrees: 0);
        return ForwardSubcommand.Create("sh", Description, Example, [frequencies, within, .. wave.All], input => Result(
            BodyWaves.Sh(input.Device, input.Models, Request(input, frequencies, wave), input.Get(within, "within_depth_m"),
                input.Cancellation),
            "Amplification"));
    }

    public static Command RadialOverVertical()
    {
        const string Description = "Radial over upward surface motion for a P wave from below.";
        const string Example = "--frequencies 0.2:20:200 --incidence 30";
        var frequencies = Options.Frequencies();
        var wave = new PlaneWaveOptions(isShear: false, usualDegrees: null);
        return ForwardSubcommand.Create("rv", Description, Example, [frequencies, .. wave.All], input => Result(
            BodyWaves.RadialOverVertical(input.Device, input.Models, Request(input, frequencies, wave), input.Cancellation),
            "Radial / vertical"));
    }

    private static TransferRequest Request(ForwardInput input, Option<double[]> frequencies, PlaneWaveOptions wave) =>
        new(input.Get(frequencies, "frequencies_hz"))
        {
            Incidence = wave.Direction(input),
            Damping = wave.Law(input),
            Precision = input.Precision,
        };

    private static ForwardResult Result(IEnumerable<TransferFunction> ratios, string label) => new(
        ["frequency_hz", "amplitude", "phase_rad"],
        ratios.Select(ratio =>
            new ForwardCurve(ratio.FrequenciesHz, ratio.Amplitudes, [.. ratio.FrequenciesHz.Select((_, i) => ratio[i].Phase)])),
        ForwardPlot.AgainstFrequency("amplitude", Axis.Log(label)) with { PeakName = "Greatest ratio" },
        ForwardPlot.AgainstFrequency("phase_rad", Axis.Linear("Phase (rad)")));
}
