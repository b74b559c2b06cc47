using System.CommandLine;
using Jiban.Cli.Commands;
using Jiban.Earth;
using Jiban.Forward;

namespace Jiban.Cli.Forward;

/// <summary>jiban forward site.</summary>
internal static class SiteCommand
{
    public static Command Create()
    {
        const string Description = "Vs30, depth and S travel time to the half-space, SH resonance and PS-P time.";
        var band = Options.WholeBand();
        var window = Options.Band("--window", "Times in s between which the PS-P peak is sought", "0:2");
        var wave = new PlaneWaveOptions(isShear: false, usualDegrees: 45);
        return ForwardSubcommand.Create(
            "site", Description, "--window 0.1:1", [band, window, .. wave.All], Compute, hasPrecision: false);

        ForwardResult Compute(ForwardInput input)
        {
            var options = new ReceiverFunctionOptions
            {
                Band = PlaneWaveOptions.Band(input, band),
                Incidence = wave.Direction(input),
                Damping = wave.Law(input),
            };
            input.Judged([band, window], () =>
            {
                options = options with { PeakWindowS = input.Get(window, "window_s") };
                options.RequireAffordable(options.PeakWindowS.To);
            });
            double[] rayS = [.. input.Models.Select(model => options.Incidence.PsPByRayS(model))];
            IReadOnlyList<double> peakS =
                BodyWaves.PsPTimesS(input.Device, input.Models, options, cancellation: input.Cancellation);
            int count = peakS.Zip(rayS).Count(times => Math.Abs(times.First - times.Second) > 0.5 / options.Band.HighHz);
            if (count > 0)
            {
                input.Warn(
                    $"in {count} of {rayS.Length} models the highest peak in --window (ps_p_s) is not the half-space's PS wave "
                    + "(ps_p_ray_s), but a multiple, a shallower conversion or direct P");
            }

            return new ForwardResult(
                [
                    "vs30_m_s", "half_space_depth_m", "s_travel_time_s", "fundamental_hz", "predominant_hz", "peak_amplitude",
                    "ps_p_s", "ps_p_ray_s",
                ],
                Resonance.Of(input.Device, input.Models, options.Damping, input.Cancellation)
                    .Select((resonance, i) => Row(input.Models[i], resonance, peakS[i], rayS[i])));
        }
    }

    private static ForwardCurve Row(LayeredModel model, Resonance resonance, double peakS, double rayS) => new(
        [model.Vs30MS],
        [model.HalfSpaceDepthM],
        [model.STravelTimeS(model.HalfSpaceDepthM)],
        [resonance.FundamentalHz],
        [resonance.PredominantHz],
        [resonance.Amplification],
        [peakS],
        [rayS]);
}
