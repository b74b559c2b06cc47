using System.CommandLine;
using Jiban.Cli.Commands;
using Jiban.Cli.Figures;
using Jiban.Forward;

namespace Jiban.Cli.Forward;

/// <summary>jiban forward rf.</summary>
internal static class ReceiverFunctionCommand
{
    private const int MostSamples = 5000;

    public static Command Create()
    {
        const string Description =
            "The receiver function: radial over upward motion for a P wave, against time after its arrival.";
        var window = Options.Band("--window", "First and last time in s", "-0.5:2.5");
        var sample = Options.Positive("--sample", "Time step in s", "S", 0.01);
        var band = Options.WholeBand();
        var spectrum = Options.Choice("--spectrum", "What is kept of the spectral ratio", "phase-only", "amplitude");
        var step = Options.Positive(
            "--frequency-step", "Spacing of the spectrum in Hz; finer lessens wrap-around [default: by window and band]", "HZ");
        var wave = new PlaneWaveOptions(isShear: false, usualDegrees: 45);
        Option[] all = [window, sample, band, spectrum, .. wave.All, step];
        return ForwardSubcommand.Create("rf", Description, "--band 1:10 --window -0.5:2.5 --incidence 30", all, input =>
        {
            double[] timesS = TimesS(input.Get(window, "window_s"), input.Get(sample, "sample_s"));
            var options = new ReceiverFunctionOptions
            {
                Band = PlaneWaveOptions.Band(input, band),
                IsPhaseOnly = input.Get(spectrum, "spectrum") == "phase-only",
                Incidence = wave.Direction(input),
                Damping = wave.Law(input),
                FrequencyStepHz = input.Get(step),
            };
            input.Judged([window, band, step], () => options.RequireAffordable(timesS.Max(Math.Abs)));
            input.Record("frequency_step_hz", options.StepHz(timesS.Max(Math.Abs)));
            return new ForwardResult(
                ["time_s", "rf"],
                BodyWaves.ReceiverFunctions(input.Device, input.Models, timesS, options, input.Precision, input.Cancellation)
                    .Select(values => new ForwardCurve(timesS, values)),
                new ForwardPlot("time_s", Axis.Linear("Time after direct P (s)"), "rf", Axis.Linear("Receiver function")));
        });
    }

    private static double[] TimesS((double Low, double High) windowS, double sampleS)
    {
        double count = Math.Floor((windowS.High - windowS.Low) / sampleS + 1e-9) + 1;
        return count <= MostSamples
            ? [.. Enumerable.Range(0, (int)count).Select(i => Math.Round(windowS.Low + i * sampleS, 12))]
            : throw new InputException($"--window and --sample give {count:N0} samples, but the most is {MostSamples:N0}");
    }
}
