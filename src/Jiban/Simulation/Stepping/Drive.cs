using Jiban.Simulation.Parts;

namespace Jiban.Simulation.Stepping;

/// <summary>
/// Sources on a device. Step n adds stress rates at time n Δt before it, and accelerations at (n + ½) Δt after it.
/// </summary>
internal abstract class Drive
{
    /// <summary>A typical impedance in Pa s/m, which puts changes of velocity on the scale of changes of stress.</summary>
    protected const double Impedance = 1e7;

    /// <summary>Roughly the most that a step adds to any node, in Pa.</summary>
    public abstract double LargestIncrementPa { get; }

    /// <summary>How many steps before time 0 it starts to act outside the region; those have negative numbers.</summary>
    public virtual int LeadSteps => 0;

    /// <summary>Every drive of a plan, as it acts on one part of the grid.</summary>
    public static Drive[] Of(SimulationPlan plan, GridPart part) =>
        [new PointDrive(plan, part), .. plan.Job.Sources.Select(source => source.OwnDrive(plan)).OfType<Drive>()];

    /// <summary>What 1 in a field is to stand for, in m/s or Pa, to put every field near the middle of a float's range.</summary>
    public static double FieldUnit(IEnumerable<Drive> drives) =>
        drives.Max(drive => drive.LargestIncrementPa) is > 0 and var largest ? largest / 1e9 : 1;

    /// <summary>It acts on the margins as on their owners, since velocities are exchanged before it adds to them.</summary>
    public abstract void Load(Subdomain domain, double fieldUnit);

    /// <summary>Readies the batch of <see cref="TimeLoop.BatchSteps"/> steps that begins at a step.</summary>
    public abstract void Prepare(int firstStep);

    public abstract void AddStress(int stepInBatch);

    public abstract void AddVelocity(int stepInBatch);
}
