namespace Jiban.Simulation;

/// <summary>What a finished simulation cost. Its motion went to the sinks.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(TimeSpan elapsed, double cellsPerSecond, long deviceBytes)
    {
        Elapsed = elapsed;
        CellsPerSecond = cellsPerSecond;
        DeviceBytes = deviceBytes;
    }

    /// <summary>Time spent in the time loop, output included.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>Cell updates per second over the time loop, absorbing cells included.</summary>
    public double CellsPerSecond { get; }

    /// <summary>All the memory that was allocated on the device.</summary>
    public long DeviceBytes { get; }

    internal long MostBytesOnARank { get; init; }

    /// <summary>Reasons to doubt the result that appeared only during the run.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
