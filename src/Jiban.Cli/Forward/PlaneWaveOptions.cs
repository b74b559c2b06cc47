using System.CommandLine;
using Jiban.Cli.Commands;
using Jiban.Earth;
using Jiban.Forward;
using Jiban.Signals;

namespace Jiban.Cli.Forward;

/// <summary>The direction and damping of a plane wave, as options.</summary>
/// <param name="isShear">Whether the wave in the half-space is S rather than P.</param>
/// <param name="usualDegrees">The incidence if no direction is given; null if one must be.</param>
internal sealed class PlaneWaveOptions(bool isShear, double? usualDegrees)
{
    private readonly Option<Incidence?> incidence = Options.Parsed<Incidence?>(
        "--incidence",
        "Degrees from the vertical in the half-space "
            + (usualDegrees is null ? "[default: none; give it or --slowness]" : $"[default: {usualDegrees}]"),
        "DEG",
        text => Incidence.Degrees(Options.Number(text)));

    private readonly Option<Incidence?> slowness = Options.Parsed<Incidence?>(
        "--slowness", "Horizontal slowness in s/m, in place of --incidence [default: none]", "P",
        text => Incidence.Slowness(Options.Number(text)));

    private readonly Option<string> damping = Options.Choice("--damping", "How Q is used", "constant", "none", "causal");

    private readonly Option<double?> reference =
        Options.Positive("--q-reference", "Frequency in Hz of the model's speeds under causal damping [default: 1]", "HZ");

    public Option[] All => [incidence, slowness, damping, reference];

    public static PassBand Band(ForwardInput input, Option<PassBand> option)
    {
        PassBand band = input.Get(option);
        input.Record("band_hz", (band.LowHz, band.HighHz));
        return band;
    }

    public Incidence Direction(ForwardInput input)
    {
        Incidence direction = (input.Get(incidence), input.Get(slowness)) switch
        {
            ({ }, { }) => throw new InputException("give --incidence or --slowness, not both"),
            (var angle, var given) => angle ?? given
                ?? Incidence.Degrees(usualDegrees ?? throw new InputException("give --incidence DEG or --slowness P")),
        };
        if (direction.SlownessSM == 0)
        {
            input.Record("incidence_deg", direction.AngleDegrees);
            return direction;
        }

        double fastestMS = input.Models.Max(model => Speed(model.Layers[^1]));
        return input.Record("slowness_s_m", direction.SlownessSM) * fastestMS < 1 ? direction : throw new InputException(
            $"--slowness {direction.SlownessSM} s/m is too large: no {(isShear ? "S" : "P")} wave comes up a half-space of "
            + $"{fastestMS} m/s unless it is below {1 / fastestMS:G4} (1 s/km is 0.001 s/m)");
    }

    public Damping Law(ForwardInput input) => (input.Get(damping, "damping"), input.Get(reference)) switch
    {
        ("causal", var hz) => Damping.Causal(input.Record("q_reference_hz", hz ?? 1)),
        (_, { }) => throw new InputException("--q-reference has no effect without --damping causal"),
        ("none", _) => Damping.None,
        _ => Damping.Constant,
    };

    private double Speed(Layer layer) => isShear ? layer.VsMS : layer.VpMS;
}
