using Jiban.Compute;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Simulation.Output;

/// <summary>
/// Displacement or acceleration on the rows of the grid that snapshots read. Both are the scheme's own, and so lie half a
/// step behind the velocity: u(n − ½) = Δt Σ v up to step n − 1, and a(n − ½) = (v(n) − v(n − 1)) / Δt.
/// </summary>
internal sealed class DerivedField
{
    private readonly Device device;
    private readonly bool isDisplacement;
    private readonly float stepS;
    private readonly Extent extent;
    private readonly AccumulateKernel<Field>[] kernels;

    public DerivedField(Subdomain domain, int top, int bottom)
    {
        (SimulationPlan plan, Wavefield<Field> velocity) = (domain.Plan, domain.Fields);
        (device, stepS) = (domain.Device, (float)plan.TimeStepS);
        isDisplacement = plan.Job.Quantity == GroundMotion.Displacement;
        (First, int length) = plan.Output.DerivedRange(domain.Part);
        extent = new Extent(length);
        Field Kept(Component component)
        {
            if (!plan.Grid.Has(component))
            {
                return default;
            }

            DeviceBuffer<float> buffer = domain.Buffers.Zeros(length);
            foreach (LevelPart part in domain.Part.Levels)
            {
                int from = Math.Max(top, part.Level.FirstRow);
                int end = Math.Min(bottom + 1, part.Level.FirstRow + part.Level.Rows);
                domain.KeepRows($"derived-{component}", buffer, part, from, end - from, First);
            }

            return buffer.Field;
        }

        Fields = new Wavefield<Field> { Vx = Kept(Component.Vx), Vy = Kept(Component.Vy), Vz = Kept(Component.Vz) };
        kernels = [.. OutputPlan.Velocities.Where(plan.Grid.Has).Select(component =>
            new AccumulateKernel<Field> { Source = velocity.Of(component), Sum = Fields.Of(component), First = First })];
    }

    /// <summary>The quantity, in the place of each velocity.</summary>
    public Wavefield<Field> Fields { get; }

    /// <summary>The index on the grid of the first value that is kept.</summary>
    public int First { get; }

    /// <summary>Makes the quantity ready to be read, after a step.</summary>
    public void Complete()
    {
        if (!isDisplacement)
        {
            Accumulate(keep: 1 / stepS, gain: 1 / stepS);
        }
    }

    /// <summary>Takes what later steps need of this one's velocity. It comes after any reading.</summary>
    public void Advance(bool isReadNext)
    {
        if (isDisplacement)
        {
            Accumulate(keep: 1, gain: stepS);
        }
        else if (isReadNext)
        {
            Accumulate(keep: 0, gain: -1);
        }
    }

    private void Accumulate(float keep, float gain)
    {
        foreach (AccumulateKernel<Field> kernel in kernels)
        {
            device.Launch(kernel with { Keep = keep, Gain = gain }, extent);
        }
    }
}
