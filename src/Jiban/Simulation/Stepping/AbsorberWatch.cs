using Jiban.Runs;

namespace Jiban.Simulation.Stepping;

/// <summary>
/// Finds waves that grow in the absorber. Once the sources have ended energy can only fall, so a rise that is centred
/// there calls for a stronger absorber, which reflects more and is therefore not used from the start.
/// </summary>
internal sealed class AbsorberWatch(SimulationPlan plan)
{
    /// <summary>Kinetic energy swings between none and all of the total, so its peak is taken over this many looks.</summary>
    private const int Window = 8;

    private const double Rise = 4;

    /// <summary>
    /// Shares of the sources' energy: one that the slow settling of static strain can reach, and one at which growth shows in a
    /// trace.
    /// </summary>
    private const double Noise = 1e-6, Visible = 1e-4;

    private const int MostReinforcements = 4;

    private double lowestPeak, peak;
    private int looks;

    /// <summary>The share of the sources' energy at which growth first showed, or 0; and when.</summary>
    private double shownShare, shownS;

    /// <summary>How many times the absorber has had to be strengthened.</summary>
    public int Reinforcements { get; private set; }

    /// <summary>Set if growth was stopped only after it could show.</summary>
    public string? Warning => shownShare == 0
        ? null
        : $"guided waves grew in the absorbing layer to {100 * shownShare:G2} % of the sources' energy before it was "
            + $"strengthened at {shownS:G4} s, and may show near the region's edges: "
            + "widen the region, or give the soft layers their Q";

    /// <summary>Takes a look after the sources have ended, and says whether the absorber must be strengthened now.</summary>
    public bool FindsGrowth(KineticEnergy kinetic, double sourcesEnergy, double timeS)
    {
        lowestPeak = looks == 0 ? sourcesEnergy : lowestPeak;
        peak = Math.Max(peak, kinetic.Total);
        if (++looks % Window == 0)
        {
            (lowestPeak, peak) = (Math.Min(lowestPeak, peak), 0);
        }

        if (kinetic.Total < Math.Max(Rise * lowestPeak, Noise * sourcesEnergy)
            || !plan.Absorber.DampsColumn(kinetic.X, kinetic.Y)
            || Reinforcements == MostReinforcements)
        {
            return false;
        }

        if (kinetic.Total > Visible * sourcesEnergy && shownShare == 0)
        {
            (shownShare, shownS) = (kinetic.Total / sourcesEnergy, timeS);
        }

        (lowestPeak, peak) = (kinetic.Total, kinetic.Total);
        Reinforcements++;
        return true;
    }

    public void Save(IStateWriter writer) =>
        writer.Write<double>("absorber-watch", [lowestPeak, peak, looks, Reinforcements, shownShare, shownS]);

    public void Restore(IStateReader reader)
    {
        double[] saved = reader.Read<double>("absorber-watch");
        (lowestPeak, peak, looks, Reinforcements) = (saved[0], saved[1], (int)saved[2], (int)saved[3]);
        (shownShare, shownS) = (saved[4], saved[5]);
    }
}
