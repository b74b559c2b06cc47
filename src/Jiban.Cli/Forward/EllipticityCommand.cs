using System.CommandLine;
using Jiban.Cli.Commands;
using Jiban.Cli.Figures;
using Jiban.Forward;

namespace Jiban.Cli.Forward;

/// <summary>jiban forward ellipticity.</summary>
internal static class EllipticityCommand
{
    public static Command Create()
    {
        const string Description = "Horizontal over vertical motion of the fundamental Rayleigh mode, retrograde positive.";
        var frequencies = Options.Frequencies();
        return ForwardSubcommand.Create("ellipticity", Description, "--frequencies 0.5:20:100", [frequencies], input =>
        {
            double[] hz = input.Get(frequencies, "frequencies_hz");
            return new ForwardResult(
                ["frequency_hz", "ellipticity"],
                Ellipticity.Compute(input.Device, input.Models, hz, 0, input.Precision, input.Cancellation)
                    .Select(ratios => new ForwardCurve(hz, ratios)),
                ForwardPlot.AgainstFrequency("ellipticity", Axis.Log("H/V, dashed where prograde")) with
                {
                    PeakName = "Greatest H/V",
                });
        });
    }
}
