using Jiban.Signals;

namespace Jiban.Forward;

/// <summary>What shapes a receiver function. They should match how the observed one was made.</summary>
public sealed record ReceiverFunctionOptions
{
    // The sampled spectrum repeats in time. The repeat lies this many windows, and periods of the band's top, away.
    private const double RepeatWindows = 6, RepeatPeriods = 160;
    private const int MostFrequencies = 8192;

    /// <summary>Of times × frequencies. Each takes 16 bytes, three times over while the transform is sent to a device.</summary>
    private const long MostWeights = 20_000_000;

    /// <summary>1 to 10 Hz unless set.</summary>
    public PassBand Band { get; init; } = new(1, 10);

    /// <summary>Whether the amplitude of the spectral ratio is set to 1; true unless set.</summary>
    public bool IsPhaseOnly { get; init; } = true;

    /// <summary>Of the P wave; 45° unless set.</summary>
    public Incidence Incidence
    {
        get;
        init => field = value != Incidence.Vertical
            ? value
            : throw new InputException("a vertical P wave has no radial motion: give an incidence or a slowness above 0");
    } = Incidence.Degrees(45);

    /// <summary>Constant unless set.</summary>
    public Damping Damping { get; init; } = Damping.Constant;

    /// <summary>The times in s between which the PS-P peak is sought; 0 to 2 unless set.</summary>
    public (double From, double To) PeakWindowS
    {
        get;
        init => field = value.From >= 0 && value.From < value.To && double.IsFinite(value.To)
            ? value
            : throw new InputException("the PS-P window must start at 0 s or later, and end after it starts");
    } = (0, 2);

    /// <summary>
    /// The spacing in Hz at which the spectrum is computed. Motion later than its inverse wraps around. Unless set, that
    /// time is six times the latest one asked for, and at least 160 periods of the band's highest frequency.
    /// </summary>
    public double? FrequencyStepHz
    {
        get;
        init => field = value is null or (> 0 and < double.PositiveInfinity)
            ? value
            : throw new InputException("the frequency step must be above 0");
    }

    internal IResponse Response(IReadOnlyList<double> timesS)
    {
        if (timesS.Count == 0 || !timesS.All(double.IsFinite))
        {
            throw new InputException("time_s must be one or more numbers");
        }

        double latestS = timesS.Max(Math.Abs), stepHz = StepHz(latestS);
        RequireAffordable(latestS);
        double[] hz = [.. Enumerable.Range(0, (int)(Band.HighStopHz / stepHz) + 1)
            .Select(bin => (bin + 0.5) * stepHz).Where(f => Band.Gain(f) > 0)];
        if ((long)hz.Length * timesS.Count > MostWeights)
        {
            throw new InputException(
                $"a receiver function at {timesS.Count:N0} times and {hz.Length:N0} frequencies passes the limit of "
                + $"{MostWeights:N0} for their product: sample it less finely, shorten it or lower its band");
        }

        var transform = new ReceiverTransform(hz, Band.Gain, IsPhaseOnly, timesS);
        return new MappedResponse(new RadialVerticalResponse(hz, Incidence, Damping, transform.IsPhaseOnly), transform.Matrix);
    }

    internal void RequireAffordable(double latestS)
    {
        if (2 * latestS * StepHz(latestS) > 1)
        {
            throw new InputException($"a frequency step of {FrequencyStepHz} Hz is too coarse for times up to {latestS:G4} s");
        }

        if (Band.HighStopHz / StepHz(latestS) > MostFrequencies)
        {
            throw new InputException(
                $"a receiver function up to {latestS:G4} s and {Band.HighHz:G4} Hz needs over {MostFrequencies} frequencies: "
                + "shorten it, lower its band or widen the frequency step");
        }
    }

    internal double StepHz(double latestS) =>
        FrequencyStepHz ?? 1 / Math.Max(RepeatWindows * latestS, RepeatPeriods / Band.HighHz);
}
