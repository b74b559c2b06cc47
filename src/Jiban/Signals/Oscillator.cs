namespace Jiban.Signals;

/// <summary>
/// A damped oscillator, x″ + 2ζωx′ + ω²x = −a, stepped exactly for a ground acceleration a that is linear between samples
/// (Nigam and Jennings, 1969).
/// </summary>
internal struct Oscillator
{
    private readonly double omega, damping, stepS, xx, xv, vx, vv;

    public Oscillator(double periodS, double damping, double stepS)
    {
        (omega, this.damping, this.stepS) = (2 * Math.PI / periodS, damping, stepS);
        double damped = omega * Math.Sqrt(1 - damping * damping), decay = Math.Exp(-damping * omega * stepS);
        (double sin, double cos) = Math.SinCos(damped * stepS);
        xv = decay * sin / damped;
        (xx, vx, vv) = (decay * cos + damping * omega * xv, -omega * omega * xv, decay * cos - damping * omega * xv);
    }

    /// <summary>Relative to the ground.</summary>
    public double DisplacementM { get; set; }

    /// <summary>Relative to the ground.</summary>
    public double VelocityMS { get; set; }

    public double GroundVelocityMS { get; private set; }

    public readonly double AbsoluteVelocityMS => VelocityMS + GroundVelocityMS;

    public readonly double AbsoluteAccelerationMS2 => -omega * (2 * damping * VelocityMS + omega * DisplacementM);

    /// <summary>The motion is a particular solution, linear in time, plus a free vibration.</summary>
    public void Step(double fromMS2, double toMS2)
    {
        double rate = (fromMS2 - toMS2) / (stepS * omega * omega), start = -(fromMS2 / omega + 2 * damping * rate) / omega;
        double x = DisplacementM - start, v = VelocityMS - rate;
        DisplacementM = xx * x + xv * v + start + rate * stepS;
        VelocityMS = vx * x + vv * v + rate;
        GroundVelocityMS += 0.5 * (fromMS2 + toMS2) * stepS;
    }
}
