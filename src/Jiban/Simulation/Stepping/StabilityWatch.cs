using Jiban.Runs;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Stepping;

/// <summary>Stops a run whose energy grows after its sources have ended, which shows long before anything overflows.</summary>
internal sealed class StabilityWatch(SimulationPlan plan)
{
    /// <summary>Kinetic energy is only a part of the total, and is only sampled, so it may honestly rise somewhat.</summary>
    private const double AllowedGrowth = 100;

    private readonly double sourcesEndS =
        plan.Job.Sources.Select(source => source.EndS).Concat(plan.PlaneWaves.Select(wave => wave.EndS)).Max();
    private double mostEnergy;
    private bool sourcesEnded;

    /// <summary>The energy at the last check.</summary>
    public double Energy { get; private set; }

    public AbsorberWatch Absorber { get; } = new(plan);

    /// <exception cref="UnstableSimulationException">The run has blown up.</exception>
    public void Check(Propagator waves, double timeS)
    {
        KineticEnergy kinetic = waves.MeasureEnergy();
        double energy = Energy = kinetic.Total;
        if (!double.IsFinite(energy))
        {
            throw new UnstableSimulationException(
                $"the wavefield blew up before {timeS:G4} s, as it does when the time step is too long for the medium: "
                + "look for an extreme contrast of density or speed between neighbouring layers, and soften it");
        }

        if (!sourcesEnded)
        {
            mostEnergy = Math.Max(mostEnergy, energy);
            sourcesEnded = timeS >= sourcesEndS;
        }
        else if (Absorber.FindsGrowth(kinetic, mostEnergy, timeS))
        {
            waves.SetAbsorber(Absorber.Reinforcements);
        }
        else if (energy > AllowedGrowth * mostEnergy)
        {
            throw new UnstableSimulationException(
                $"the wavefield blew up: at {timeS:G4} s its energy is {energy / mostEnergy:G2} times what the sources gave it, "
                + Cause(kinetic.X, kinetic.Y));
        }
    }

    public void Save(IStateWriter writer)
    {
        writer.Write<double>("stability", [mostEnergy, sourcesEnded ? 1 : 0, Energy]);
        Absorber.Save(writer);
    }

    public void Restore(IStateReader reader)
    {
        double[] saved = reader.Read<double>("stability");
        (mostEnergy, sourcesEnded, Energy) = (saved[0], saved[1] != 0, saved[2]);
        Absorber.Restore(reader);
    }

    private string Cause(int x, int y)
    {
        WaveGrid grid = plan.Grid;
        (double northM, double eastM) = grid.Frame.FromGrid(grid.X.CoordinateM(x), grid.Y.CoordinateM(y));
        return $"most of it near north_m {northM:G6}{(grid.Is3D ? $", east_m {eastM:G6}" : "")}"
            + (plan.Absorber.DampsColumn(x, y)
                ? ". That is in the absorbing layer, which strengthening did not calm: give the soft layers their Q"
                : ". Look for a qp far above qs, or an extreme contrast between neighbouring layers");
    }
}
