using Jiban.Compute;
using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Stepping;

/// <summary>The two halves of the leapfrog step on a rank's part of one level, with the state that only they use.</summary>
internal abstract class LevelSweeps(LevelPart part)
{
    public LevelPart Part => part;

    public abstract Mesh<Field> Mesh { get; }

    /// <summary>How many normal and shear stresses a motion has.</summary>
    public static (int Normal, int Shear) Stresses(Motion motion) =>
        motion == Motion.ThreeD ? (3, 3) : motion == Motion.PSv ? (2, 1) : (0, 2);

    public static LevelSweeps Create(Subdomain domain, LevelPart part) =>
        domain.Plan.Grid.Motion switch
        {
            Motion.PSv => new Of<InPlane2D>(domain, part),
            Motion.Sh => new Of<AntiPlane2D>(domain, part),
            _ => new Of<Solid3D>(domain, part),
        };

    public abstract void SetAbsorber(AbsorbingLayer absorber, int reinforcements);

    /// <summary>Takes stress from half a step before the velocity's time to half a step after it.</summary>
    public abstract void AdvanceStress(params ReadOnlySpan<CellBox> boxes);

    public abstract void AdvanceVelocity(params ReadOnlySpan<CellBox> boxes);

    /// <summary>Both halves, which is quicker than one after the other.</summary>
    public abstract void Advance(CellBox box);

    private sealed class Of<TMotion> : LevelSweeps
        where TMotion : struct, IMotion
    {
        private readonly Device device;
        private readonly StressKernel<Field, TMotion> stress;
        private readonly VelocityKernel<Field, TMotion> velocity;
        private readonly List<(int Block, int Y, int Row)> profileBlocks;
        private readonly DeviceBuffer<float> profiles;

        public Of(Subdomain domain, LevelPart part)
            : base(part)
        {
            (BufferSet buffers, SimulationPlan plan, GridLevel level) = (domain.Buffers, domain.Plan, part.Level);
            (device, WaveGrid grid) = (domain.Device, plan.Grid);
            var descriptors = new int[(part.Cells / Block.Size + 1) * Descriptor.Length];
            Field materials = buffers.Constants(
                new MaterialBlocks(
                    domain.Material, part, plan.TimeStepS, plan.Memory.InstantShare, descriptors, device.Team).Values);
            var absorber = new AbsorberBlocks(plan, part, descriptors);
            profileBlocks = absorber.ProfileBlocks;
            profiles = buffers.Zeros(profileBlocks.Count * Profile.Length);
            var mesh = new Mesh<Field>
            {
                Descriptors = buffers.Constants(descriptors),
                Materials = materials,
                CellsX = part.Own.Width,
                CellsY = part.Own.Height,
                Origin = part.Index(part.Own.X0, part.Own.Y0, level.FirstRow),
                StrideY = part.StrideY,
                StrideZ = part.StrideZ,
            };
            var derivatives = new Bounded<Field>
            {
                Interior = new() { StrideY = part.StrideY, StrideZ = part.StrideZ },
                Closures = buffers.Constants(grid.Z.ClosureTable(level)),
                Dampings = buffers.Constants(absorber.Dampings),
                Profiles = profiles.Field,
                ClearFrom = Block.Size * absorber.ClearBlocks.From,
                ClearTo = Block.Size * absorber.ClearBlocks.To,
                CentredRows = level.Rows - (level == grid.Levels[^1] ? 1 : 2) * Closure.Rows,
            };
            var relaxation = new Relaxation<Field>
            {
                Rates = buffers.Constants(plan.Memory.Rates),
                Mechanisms = plan.Memory.PerCell,
                ParityOfY = grid.Is3D ? 1 : 0,
            };
            Bounded<Field> Derivatives(string half)
            {
                DeviceBuffer<float> states = buffers.Zeros(absorber.StateLength);
                domain.State.Add(absorber.AsState($"{level.Name}/absorber-{half}", states));
                return derivatives with { States = states.Field };
            }

            Relaxation<Field> Memory(string kind, int stresses) => relaxation with
            {
                Memory = domain.NewState(
                    $"{level.Name}/memory-{kind}", part.Own, level.Rows, stresses * relaxation.Mechanisms).Field,
            };

            velocity = new() { Fields = domain.Fields, Mesh = mesh, D = Derivatives("velocity") };
            stress = new()
            {
                Fields = domain.Fields,
                Mesh = mesh,
                D = Derivatives("stress"),
                NormalMemory = Memory("normal", Stresses(grid.Motion).Normal),
                ShearMemory = Memory("shear", Stresses(grid.Motion).Shear),
            };
        }

        public override Mesh<Field> Mesh => velocity.Mesh;

        public override void SetAbsorber(AbsorbingLayer absorber, int reinforcements) =>
            profiles.Upload(
                [.. profileBlocks.SelectMany(at => absorber.ProfileOf(Part.Level, at.Block, at.Y, at.Row, reinforcements))]);

        public override void AdvanceStress(params ReadOnlySpan<CellBox> boxes)
        {
            foreach (CellBox box in boxes)
            {
                device.Launch(StressFrom(box), Part.ExtentOf(box));
            }
        }

        public override void AdvanceVelocity(params ReadOnlySpan<CellBox> boxes)
        {
            foreach (CellBox box in boxes)
            {
                device.Launch(VelocityFrom(box), Part.ExtentOf(box));
            }
        }

        public override void Advance(CellBox box) => device.Launch(
            StressFrom(box), VelocityFrom(box), Part.ExtentOf(box),
            new Reach(TMotion.Is3D ? LevelPart.Halo : 0, LevelPart.Halo, Closure.Taps));

        private StressKernel<Field, TMotion> StressFrom(CellBox box) =>
            stress with { FromX = box.X0 - Part.Own.X0, FromY = box.Y0 - Part.Own.Y0 };

        private VelocityKernel<Field, TMotion> VelocityFrom(CellBox box) =>
            velocity with { FromX = box.X0 - Part.Own.X0, FromY = box.Y0 - Part.Own.Y0 };
    }
}
