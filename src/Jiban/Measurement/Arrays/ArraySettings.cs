namespace Jiban.Measurement.Arrays;

/// <summary>How a phase velocity is drawn from the cross-spectra of an array.</summary>
public enum ArrayMethod
{
    /// <summary>Extended spatial autocorrelation: J₀ is fitted to the coherencies of all pairs. On a ring this is SPAC.</summary>
    Esac,

    /// <summary>Conventional frequency-wavenumber beam-forming.</summary>
    Fk,

    /// <summary>Capon's high-resolution frequency-wavenumber method.</summary>
    Capon,
}

/// <summary>How a dispersion curve is measured with an array.</summary>
public sealed record ArraySettings
{
    /// <summary>Where a velocity is wanted.</summary>
    public required IReadOnlyList<double> FrequenciesHz { get; init; }

    /// <summary>The method.</summary>
    public ArrayMethod Method { get; init; }

    /// <summary>The length of each window in s.</summary>
    public double WindowS { get; init; } = 30;

    /// <summary>The velocities that are searched.</summary>
    public (double Low, double High) VelocitiesMS { get; init; } = (50, 4000);

    /// <summary>A window is rejected if any second of it is this many times as loud as its station's median window.</summary>
    public double TransientRatio { get; init; } = 5;

    /// <summary>Gives a station's place on a local map. If it knows no station, latitudes and longitudes are used.</summary>
    public Func<string, (double NorthM, double EastM)?>? LocalPosition { get; init; }

    internal void Check()
    {
        string? fault = !(WindowS > 0 && double.IsFinite(WindowS)) ? "the window must be longer than 0 s"
            : FrequenciesHz.Count == 0 || !FrequenciesHz.All(hz => hz > 0 && double.IsFinite(hz)) ? "frequencies must be above 0"
            : !(VelocitiesMS is ( > 0, < double.PositiveInfinity) && VelocitiesMS.High > VelocitiesMS.Low)
                ? "the velocities must be finite and above 0, and rise"
            : !(TransientRatio > 1) ? "the ratio that marks a transient must be above 1"
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
