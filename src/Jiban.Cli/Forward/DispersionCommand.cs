using System.CommandLine;
using System.Globalization;
using Jiban.Cli.Commands;
using Jiban.Cli.Figures;
using Jiban.Forward;

namespace Jiban.Cli.Forward;

/// <summary>jiban forward dispersion.</summary>
internal static class DispersionCommand
{
    public static Command Create()
    {
        const string Description = "Phase and group velocities of Rayleigh or Love modes.";
        const string Example = "--frequencies 1:30:40 --wave love --modes 0,1,2";
        var frequencies = Options.Frequencies();
        var wave = Options.Choice("--wave", "The kind of surface wave", "rayleigh", "love");
        var modes = Options.Defaulted("--modes", "Mode numbers; 0 is the fundamental", "0,1,2", "0", ParseModes);
        return ForwardSubcommand.Create("dispersion", Description, Example, [frequencies, wave, modes], input =>
        {
            string waveName = input.Get(wave, "wave");
            var request = new DispersionRequest(input.Get(frequencies, "frequencies_hz"))
            {
                Wave = Enum.Parse<SurfaceWave>(waveName, ignoreCase: true),
                Modes = input.Get(modes, "modes"),
                Precision = input.Precision,
            };
            return new ForwardResult(
                ["wave", "mode", "frequency_hz", "phase_m_s", "group_m_s"],
                Dispersion.Compute(input.Device, input.Models, request, input.Cancellation)
                    .Select(curves => curves.Select(curve =>
                    new ForwardCurve(curve.FrequenciesHz, curve.PhaseMS, curve.GroupMS)
                    {
                        Labels = [waveName, $"{curve.Mode}"],
                        Legend = $"{request.Wave} mode {curve.Mode}",
                    })),
                ForwardPlot.AgainstFrequency("phase_m_s", Axis.Linear("Phase velocity (m/s)")),
                ForwardPlot.AgainstFrequency("group_m_s", Axis.Linear("Group velocity (m/s)")));
        });
    }

    private static int[] ParseModes(string text) => Array.ConvertAll(text.Split(','), number =>
        int.TryParse(number, CultureInfo.InvariantCulture, out int mode) && mode >= 0
            ? mode
            : throw new InputException($"'{number}' is not a mode number; modes count from 0"));
}
