using Jiban.Records;
using Jiban.Signals;

namespace Jiban.Measurement.Response;

/// <summary>How two horizontals make one peak.</summary>
internal enum HorizontalPeak
{
    /// <summary>The greatest length of their vector, which does not depend on how the sensor is turned.</summary>
    Vector,
    GeometricMean,
    Larger,
}

/// <summary>The peak velocities of a sensor's two horizontals together.</summary>
internal sealed class HorizontalResponse
{
    private readonly GroundAcceleration north, east;
    private readonly ResponseSettings settings;
    private readonly HorizontalPeak rule;

    public HorizontalResponse(Recording sensor, List<Trace> traces, ResponseSettings settings, HorizontalPeak rule)
    {
        (this.settings, this.rule) = (settings, rule);
        bool isRaw = traces.Exists(ResponseSpectra.HasOffset) || traces.TrueForAll(ResponseSpectra.IsRaw);
        (north, east) = (Ground(Component.North), Ground(Component.East));

        GroundAcceleration Ground(Component component) =>
            new(sensor[component]!, sensor.RateHz, sensor.Head.Motion, isRaw, settings.HighPassHz, settings.Band);
    }

    /// <summary>Why a sensor cannot be used; or null.</summary>
    public static string? Fault(Recording sensor, List<Trace> traces, ResponseSettings settings) =>
        sensor.Head.Motion == Motion.Counts ? "its unit is not known; give its gain with --stations"
        : settings.Fault(sensor.RateHz) ?? HorizontalMotion.Both.Components()
            .Where(component =>
                !ResponseSpectra.MayBeStill(traces) || sensor[component] is not { } samples || !samples.All(double.IsFinite))
            .Select(component => sensor.Fault(component)).FirstOrDefault(why => why is not null);

    public double PgvMS() => Peak(1, settings.AsSampled ? 1 : 4, forVelocity: true, 0, one => one.GroundVelocityMS);

    public (double Relative, double Absolute) VelocitiesMS(double periodS)
    {
        (int factor, double ringS) = settings.Stepping(north.RateHz, periodS);
        return (Peak(periodS, factor, forVelocity: false, ringS, one => one.VelocityMS),
            Peak(periodS, factor, forVelocity: true, ringS, one => one.AbsoluteVelocityMS));
    }

    private double Peak(double periodS, int factor, bool forVelocity, double ringS, Func<Oscillator, double> velocity)
    {
        (double[] a, double[] b) = (north.At(factor, forVelocity), east.At(factor, forVelocity));
        double rateHz = factor * north.RateHz, firstSquare = 0, secondSquare = 0, vectorSquare = 0;
        Oscillator first = new(periodS, settings.DampingPercent / 100, 1 / rateHz), second = first;
        for (int i = 1, end = a.Length + (int)(ringS * rateHz); i < end; i++)
        {
            first.Step(i <= a.Length ? a[i - 1] : 0, i < a.Length ? a[i] : 0);
            second.Step(i <= b.Length ? b[i - 1] : 0, i < b.Length ? b[i] : 0);
            (double x, double y) = (velocity(first), velocity(second));
            firstSquare = double.MaxNative(firstSquare, x * x);
            secondSquare = double.MaxNative(secondSquare, y * y);
            vectorSquare = double.MaxNative(vectorSquare, x * x + y * y);
        }

        return Math.Sqrt(rule switch
        {
            HorizontalPeak.Vector => vectorSquare,
            HorizontalPeak.Larger => Math.Max(firstSquare, secondSquare),
            _ => Math.Sqrt(firstSquare * secondSquare),
        });
    }
}
