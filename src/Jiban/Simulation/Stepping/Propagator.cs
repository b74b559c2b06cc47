using Jiban.Compute;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Stepping;

/// <summary>The leapfrog step that advances a rank's wavefield. After it, the margins hold the neighbours' velocities.</summary>
internal sealed class Propagator
{
    private readonly Subdomain domain;
    private readonly Stage[] stages;
    private readonly Junction? junction;
    private readonly EnergyMeter energy;

    public Propagator(Subdomain domain)
    {
        this.domain = domain;
        stages = [.. domain.Part.Levels.Select(level => new Stage(
            LevelSweeps.Create(domain, level),
            new SweepOrder(level),
            new HaloExchange(domain, level.Level, ofVelocity: false),
            new HaloExchange(domain, level.Level, ofVelocity: true),
            Friction(level)))];
        SetAbsorber(reinforcements: 0);
        junction = stages.Length > 1 ? new Junction(domain) : null;
        energy = new EnergyMeter(domain, [.. stages.Select(stage => stage.Sweeps)]);
    }

    public void SetAbsorber(int reinforcements) =>
        Array.ForEach(stages, stage => stage.Sweeps.SetAbsorber(domain.Plan.Absorber, reinforcements));

    /// <summary>Collective. Takes stress to half a step after the velocity's time, and then velocity a whole step on.</summary>
    public void Step()
    {
        // The fine level needs only the coarse one's stress, so it can do both halves at once.
        (Stage fine, Stage? coarse) = (stages[0], junction is null ? null : stages[1]);
        junction?.PassVelocities();
        coarse?.AdvanceStress();
        junction?.PassStressesUp();
        fine.AdvanceBoth();
        junction?.PassStressesDown();
        coarse?.AdvanceVelocity();
        fine.Velocities.Finish();
    }

    /// <summary>Margins are slowed as their owners are, so nothing need be exchanged.</summary>
    public void ApplyFriction()
    {
        foreach (Stage stage in stages)
        {
            foreach (Component component in domain.Plan.Grid.Components.Where(Staggering.IsVelocity))
            {
                LevelPart level = stage.Sweeps.Part;
                domain.Device.Launch(
                    stage.Friction with { Velocity = domain.Fields.Of(component) }, level.ExtentOf(level.Stored));
            }
        }
    }

    /// <summary>Collective.</summary>
    public KineticEnergy MeasureEnergy() => energy.Measure();

    private FrictionKernel<Field> Friction(LevelPart part)
    {
        (GridLevel level, CellBox box, AbsorbingLayer absorber) = (part.Level, part.Stored, domain.Plan.Absorber);
        return new()
        {
            KeptX = domain.Buffers.Constants(absorber.Kept(level, 0, box.X0, box.Width)),
            KeptY = domain.Buffers.Constants(absorber.Kept(level, 1, box.Y0, box.Height)),
            KeptZ = domain.Buffers.Constants(absorber.Kept(level, 2, level.FirstRow, level.Rows)),
            Origin = part.Index(box.X0, box.Y0, level.FirstRow),
            StrideY = part.StrideY,
            StrideZ = part.StrideZ,
        };
    }

    private sealed record Stage(
        LevelSweeps Sweeps, SweepOrder Order, HaloExchange Stresses, HaloExchange Velocities, FrictionKernel<Field> Friction)
    {
        public void AdvanceStress()
        {
            Sweeps.AdvanceStress(Order.Rim);
            Stresses.Start();
            Sweeps.AdvanceStress(Order.Inner);
            Stresses.Finish();
        }

        public void AdvanceVelocity()
        {
            Sweeps.AdvanceVelocity(Order.Rim);
            Velocities.Start();
            Sweeps.AdvanceVelocity(Order.Inner);
            Velocities.Finish();
        }

        /// <summary>Leaves the velocities under way.</summary>
        public void AdvanceBoth()
        {
            Sweeps.AdvanceStress(Order.AroundCores);
            Stresses.Start();
            Sweeps.Advance(Order.FirstCore);
            Stresses.Finish();
            Sweeps.AdvanceVelocity(Order.Rim);
            Velocities.Start();
            Sweeps.Advance(Order.SecondCore);
            Sweeps.AdvanceVelocity(Order.Rest);
        }
    }
}
