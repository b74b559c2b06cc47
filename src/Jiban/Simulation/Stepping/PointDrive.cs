using Jiban.Compute;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;

namespace Jiban.Simulation.Stepping;

/// <summary>
/// Point sources, in groups that start at about the same time. A group is on the device, and costs time, only while its
/// wavelets last, so a large fault costs as much as its moving front. What is loaded depends on the step alone.
/// </summary>
internal sealed class PointDrive : Drive
{
    /// <summary>Enough to fill a GPU with one launch.</summary>
    private const int GroupSize = 2048;

    /// <summary>A wavelet below this share of its peak is zero, which keeps subnormal numbers out of the fields.</summary>
    private const double Negligible = 1e-12;

    private readonly SimulationPlan plan;
    private readonly Group[] groups;
    private (Subdomain Domain, double FieldUnit)? run;

    public PointDrive(SimulationPlan plan, GridPart part)
    {
        this.plan = plan;

        // Groups are formed over the whole grid, so that each node sums its sources in one order however that is cut.
        groups =
        [
            .. from kind in plan.Points.GroupBy(source => source is ForceSource)
               from sources in kind.OrderBy(source => source.Wavelet.StartS).Chunk(GroupSize)
               let near = Array.FindAll(sources, source => part.Holds(source.Position, Subdomain.SourceMargin))
               where near.Length > 0
               select new Group(near, kind.Key, plan.TimeStepS),
        ];
    }

    public override double LargestIncrementPa
    {
        get
        {
            const double TypicalDensityKgM3 = 2000;
            double largest = plan.Points.Select(source => source.Wavelet.Peak * source switch
            {
                ForceSource force => force.Size * Impedance / TypicalDensityKgM3,
                MomentSource moment => moment.Tensor.MomentNm,
                _ => 0,
            }).DefaultIfEmpty().Max();
            return largest * plan.TimeStepS / InjectTables.CellVolume(plan.Grid);
        }
    }

    /// <summary>About the most values that are on the device at once.</summary>
    public long PeakValues()
    {
        double batchS = TimeLoop.BatchSteps * plan.TimeStepS;
        (Group Group, long Values)[] sizes = Array.ConvertAll(groups, group =>
            (group, InjectTables.Estimate(plan.Grid, group.Sources) + (long)TimeLoop.BatchSteps * group.Sources.Length));

        // The most are loaded in some batch in which one of them starts.
        return groups
            .Select(group => Math.Floor(Math.Max(group.StartS - plan.TimeStepS, 0) / batchS) * batchS)
            .Select(fromS => sizes.Where(size => size.Group.ActsWithin(fromS, fromS + batchS)).Sum(size => size.Values))
            .DefaultIfEmpty()
            .Max();
    }

    public override void Load(Subdomain domain, double fieldUnit) => run = (domain, fieldUnit);

    public override void Prepare(int firstStep)
    {
        (Subdomain domain, double fieldUnit) = run ?? throw new InvalidOperationException("Not loaded.");
        foreach (Group group in groups)
        {
            if (group.ActsWithin(firstStep * plan.TimeStepS, (firstStep + TimeLoop.BatchSteps) * plan.TimeStepS))
            {
                group.Load(domain, fieldUnit);
                group.Tabulate(firstStep);
            }
            else
            {
                group.Release();
            }
        }
    }

    public override void AddStress(int stepInBatch) => Add(stepInBatch, ofForces: false);

    public override void AddVelocity(int stepInBatch) => Add(stepInBatch, ofForces: true);

    private void Add(int stepInBatch, bool ofForces)
    {
        foreach (Group group in groups)
        {
            if (group.IsForces == ofForces)
            {
                group.Add(stepInBatch);
            }
        }
    }

    private sealed class Group(Source[] sources, bool isForces, double stepS)
    {
        private readonly double endS = sources.Max(source => source.Wavelet.EndS);
        private readonly bool[] actsInStep = new bool[TimeLoop.BatchSteps];
        private Loaded? loaded;

        public Source[] Sources => sources;

        public bool IsForces => isForces;

        public double StartS => sources[0].Wavelet.StartS;

        public bool ActsWithin(double fromS, double toS) => StartS - stepS <= toS && endS + stepS >= fromS;

        public void Load(Subdomain domain, double fieldUnit)
        {
            if (loaded is not null)
            {
                return;
            }

            var tables = new InjectTables(domain.Part, domain.Material);
            for (int i = 0; i < sources.Length; i++)
            {
                tables.Add(i, sources[i], sources[i].Wavelet.Peak * stepS / fieldUnit);
            }

            BufferSet buffers = domain.Buffers.Subset();
            DeviceBuffer<float> amplitudes = buffers.Zeros(TimeLoop.BatchSteps * sources.Length);
            (InjectKernel<Field> kernel, Extent extent) = tables.Load(buffers, domain.Fields, amplitudes.Field);
            loaded = new Loaded(buffers, amplitudes, new float[amplitudes.Length], kernel, extent);
        }

        public void Tabulate(int firstStep)
        {
            if (loaded is not { OnHost: var amplitudes })
            {
                return;
            }

            Array.Clear(amplitudes);
            Array.Clear(actsInStep);
            for (int i = 0; i < sources.Length; i++)
            {
                Wavelet wavelet = sources[i].Wavelet;
                (double fromS, double toS, double peak) = (wavelet.StartS - stepS, wavelet.EndS + stepS, wavelet.Peak);
                for (int step = 0; step < TimeLoop.BatchSteps; step++)
                {
                    double timeS = (firstStep + step + (isForces ? 0.5 : 0)) * stepS;
                    double amplitude = timeS >= fromS && timeS <= toS ? wavelet.OverStep(timeS, stepS) / peak : 0;
                    if (Math.Abs(amplitude) > Negligible)
                    {
                        (amplitudes[step * sources.Length + i], actsInStep[step]) = ((float)amplitude, true);
                    }
                }
            }

            loaded.Amplitudes.Upload(amplitudes);
        }

        public void Add(int stepInBatch)
        {
            if (loaded is not null && actsInStep[stepInBatch])
            {
                loaded.Buffers.Device.Launch(loaded.Kernel with { FirstAmplitude = stepInBatch * sources.Length }, loaded.Extent);
            }
        }

        public void Release()
        {
            loaded?.Buffers.Device.Synchronize();
            loaded?.Buffers.Dispose();
            loaded = null;
        }
    }

    private sealed record Loaded(
        BufferSet Buffers, DeviceBuffer<float> Amplitudes, float[] OnHost, InjectKernel<Field> Kernel, Extent Extent);
}
