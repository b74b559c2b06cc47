namespace Jiban.Simulation;

/// <summary>How far a simulation has come.</summary>
public sealed class SimulationProgress
{
    internal SimulationProgress(int resumedStep, int stepsDone, int steps, long cells, TimeSpan elapsed)
    {
        StepsDone = stepsDone;
        CellsPerSecond = (double)cells * (stepsDone - resumedStep) / elapsed.TotalSeconds;
        Remaining = elapsed * ((double)(steps - stepsDone) / (stepsDone - resumedStep));
    }

    /// <summary>Time steps taken, of <see cref="SimulationPlan.Steps"/>.</summary>
    public int StepsDone { get; }

    /// <summary>Cell updates per second so far, absorbing cells included.</summary>
    public double CellsPerSecond { get; }

    /// <summary>The time still needed at that rate.</summary>
    public TimeSpan Remaining { get; }

    /// <summary>Kinetic energy at the end of the last batch of steps, up to a constant factor.</summary>
    internal double Energy { get; init; }
}
