using System.CommandLine;
using Jiban.Cli.Commands;

namespace Jiban.Cli.Forward;

/// <summary>jiban forward: what a layered model predicts.</summary>
internal static class ForwardCommand
{
    public static Command Create(string[] args) =>
        new Command("forward", "Compute what a layered model, or a population of them, predicts.").With(
            args,
            ("dispersion", DispersionCommand.Create),
            ("ellipticity", EllipticityCommand.Create),
            ("sh", TransferCommands.Sh),
            ("rv", TransferCommands.RadialOverVertical),
            ("rf", ReceiverFunctionCommand.Create),
            ("site", SiteCommand.Create),
            ("records", SyntheticRecordsCommand.Create),
            ("microtremor", SyntheticMicrotremorCommand.Create),
            ("noise", SyntheticNoiseCommand.Create));
}
