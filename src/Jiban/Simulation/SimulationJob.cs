using Jiban.Simulation.Scheme;

namespace Jiban.Simulation;

/// <summary>What to simulate. <see cref="SimulationPlan"/> checks it and runs it.</summary>
public sealed record SimulationJob
{
    /// <summary>The box of ground and its grid spacing.</summary>
    public required Region Region { get; init; }

    /// <summary>The ground.</summary>
    public required Medium Medium { get; init; }

    /// <summary>The sources, at least one.</summary>
    public required IReadOnlyList<Source> Sources { get; init; }

    /// <summary>The points at which traces are recorded.</summary>
    public IReadOnlyList<Receiver> Receivers { get; init; } = [];

    /// <summary>Length of the traces in s.</summary>
    public required double DurationS { get; init; }

    /// <summary>Sampling interval of the traces in s. The solver picks its own time step.</summary>
    public required double SampleS { get; init; }

    /// <summary>Top of the band that must come out right; it sets the Q fit and the grid check.</summary>
    public required double MaxFrequencyHz { get; init; }

    /// <summary>Bottom of the band over which Q is held constant; a tenth of the top if null.</summary>
    public double? MinFrequencyHz { get; init; }

    /// <summary>What traces and snapshots record: displacement, velocity or acceleration. Velocity unless set.</summary>
    public Records.Motion Quantity { get; init; } = Records.Motion.Velocity;

    /// <summary>
    /// Time in s between the default snapshots, of the surface or in 2D of the section. It is rounded to whole steps; 0 for
    /// none, a 50th of the run if null.
    /// </summary>
    public double? SnapshotS { get; init; }

    /// <summary>
    /// The maps and the default snapshots keep every so many nodes. If null they keep all, except that a large 2D section
    /// is thinned until it costs little.
    /// </summary>
    public int? Decimation { get; init; }

    /// <summary>Further parts of the region to take snapshots of.</summary>
    public IReadOnlyList<SnapshotBox> SnapshotBoxes { get; init; } = [];

    /// <summary>The periods in s at which the surface's velocity response is mapped.</summary>
    public IReadOnlyList<double> ResponsePeriodsS { get; init; } = [];

    /// <summary>The damping of that response in percent of critical; 5 unless set.</summary>
    public double ResponseDampingPercent { get; init; } = 5;

    internal Band Band => new(MinFrequencyHz ?? MaxFrequencyHz / 10, MaxFrequencyHz);

    internal void Check()
    {
        Region.Check();
        CheckTimes();
        if (Sources.Count == 0)
        {
            throw new InputException("a simulation needs at least one source");
        }

        for (int i = 0; i < Sources.Count; i++)
        {
            Sources[i].CheckWithin(Region, $"source {i + 1}");
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (Receiver receiver in Receivers)
        {
            receiver.Check(Region, names);
        }
    }

    private void CheckTimes()
    {
        Require.Positive(DurationS, "duration_s");
        Require.Positive(SampleS, "sample_s");
        Require.Positive(MaxFrequencyHz, "max_frequency_hz");
        if (!(Band.LowHz < MaxFrequencyHz && Band.LowHz >= MaxFrequencyHz / 1e4))
        {
            throw new InputException(
                $"min_frequency_hz is {MinFrequencyHz}, but must be below max_frequency_hz and at least 1/10,000 of it");
        }

        if (SampleS > DurationS)
        {
            throw new InputException($"sample_s is {SampleS}, longer than duration_s {DurationS}");
        }

        if (SampleS > 0.5 / MaxFrequencyHz)
        {
            throw new InputException(
                $"sample_s {SampleS} would alias max_frequency_hz {MaxFrequencyHz}: make it {0.5 / MaxFrequencyHz:G3} or less");
        }

        if (SnapshotS is { } interval && !(interval >= 0 && interval <= DurationS))
        {
            throw new InputException($"snapshot_s is {interval}, but must be from 0 (no snapshots) to duration_s");
        }
    }
}
