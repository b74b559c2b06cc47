using Jiban.Compute;
using Jiban.Earth;
using Jiban.Simulation;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;
using Jiban.Simulation.Stepping;
using MathNet.Numerics.LinearAlgebra;
using static Jiban.Tests.Simulation.Grounds;

namespace Jiban.Tests.Simulation;

public sealed class GroundTests
{
    private static readonly Region Box = Jobs.Box(100, (0, 2000), (0, 2000), 4000);
    private static readonly MapGrid Square = new(Axis(0, 2000, 100), Axis(0, 2000, 100));

    [Fact]
    public void AGradientKeepsItsTravelTimeAndIsTheLimitOfThinLayers()
    {
        Solid top = new(1500, 300, 1700, 40, 20), bottom = new(4500, 2400, 2500, 400, 200);
        var profile = new DepthProfile([(0, top), (1000, bottom)]);
        GridMaterial gradient = Medium.Profile(profile, 1).On(Box);
        double timeS =
            Enumerable.Range(0, 20).Sum(row => 100 * gradient.Grid.Z.Weight(row, half: true) * gradient.SlownessSM[row]);
        Assert.Equal(1000 * Math.Log(8) / 2100 + 1000.0 / 2400, timeS, 1e-9);

        // The mean of 1/μ has a closed form where only Vs changes.
        GridMaterial elastic =
            Medium.Profile(new DepthProfile([(0, new(5000, 300, 2000)), (1000, new(5000, 2400, 2000))])).On(Box);
        for (int row = 0; row < 9; row++)
        {
            (double above, double below) = elastic.Grid.Z.Interval(row, half: true);
            Assert.Equal(1, elastic.Under(0, 0)[row].Unrelaxed.C55 / (2000 * (300 + 210 * above) * (300 + 210 * below)), 2e-4);
        }

        // Thin layers differ by their corrections, which sharpen the profile's curvature.
        Medium steps =
            Jobs.Layers([.. Enumerable.Range(0, 200).Select(i => profile.At(5 * i + 2.5).ToLayer(5)), bottom.ToLayer(0)]);
        Measured.Below(0.006, Apart(steps.On(Box).Under(0, 0).Skip(5), gradient.Under(0, 0).Skip(5)), "gradient against steps");
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1500.0)]
    [InlineData(3300.0)]
    public void TheTabulatedCorrectionFollowsTheExactOneAndKeepsTotals(double? coarseBelowM)
    {
        VerticalGrid z = new WaveGrid(Box with { DepthM = 12000, CoarseBelowM = coarseBelowM }).Z;
        List<double> squares = [];
        for (double depth = 0.003; depth < 100; depth += depth < 3 ? 0.031 : 0.237)
        {
            List<(int Row, bool Half, double Share)> table = [];
            BoundaryShares.AddTabulated(z, depth, table);
            var exact = BoundaryShares.Correction(z, depth);
            Assert.Equal(exact.Select(node => (node.Row, node.Half)), table.Select(node => (node.Row, node.Half)));
            Assert.All(table.GroupBy(node => node.Half), kind =>
                Assert.Equal(0, kind.Sum(node => node.Share * z.Weight(node.Row, node.Half)), 1e-6));
            squares.AddRange(exact.Zip(table, (a, b) => Math.Pow(a.Share - b.Share, 2)));
        }

        Measured.Below(0.002, Math.Sqrt(squares.Average()), "rms error of a share from the table");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    public void AWallIsBackussAverageOnItsSide(double rotationDeg)
    {
        // The node at 1000 m has three quarters of its cell in soft ground, and the half node beyond it one quarter.
        BasinModel wall = Basin(new MapGrid([1024.999, 1025.001], [0]), Soft, ((northM, _) => northM < 1025 ? 3000 : 0, Rock));
        bool turned = rotationDeg != 0;
        CellMaterial cell = Medium.Basin(wall).On(Box with { RotationDeg = rotationDeg, EastM = (-2000, 0) }).Under(10, 10)[15];
        static double Mean(double soft, Func<double, double, double> of) => new[] { (Soft, soft), (Rock, 1 - soft) }.Sum(part =>
            part.Item2 * of(
                part.Item1.DensityKgM3 * Math.Pow(part.Item1.VpMS, 2), part.Item1.DensityKgM3 * Math.Pow(part.Item1.VsMS, 2)));

        // Turned, y runs south, so the half node lies wholly in soft ground.
        double beyond = turned ? 1 : 0.25;
        Stiffness b = Stiffness.Backus(
            Mean(0.75, (p, _) => 1 / p), Mean(0.75, (p, s) => 1 - 2 * s / p), Mean(0.75, (p, s) => s * (3 - 4 * s / p)),
            Mean(0.75, (_, s) => s), Mean(beyond, (_, s) => 1 / s));
        Stiffness expected = turned
            ? new(b.C11, b.C33, b.C11, b.C13, b.C12, b.C13, b.C44, b.C66, b.C44)
            : new(b.C33, b.C11, b.C11, b.C13, b.C13, b.C12, b.C66, b.C44, b.C44);
        (double here, double there) = (double.Lerp(2500, 1900, 0.75), double.Lerp(2500, 1900, beyond));
        Assert.InRange(Apart([new(turned ? (here, there, here) : (there, here, here), expected, expected)], [cell]), 0, 1e-12);
    }

    [Fact]
    public void AVolumeIsItsProfilesAndASectionIsItsLine()
    {
        static Solid At(double n, double e, double z) =>
            new(3000 + z / 4, 1000 + n / 8 + e / 4 + z / 8, 2000 + e / 16, 200, 50 + n / 16);

        VolumeModel volume = Volume(new MapGrid([0, 800, 2000], [0, 2000]), [0, 1000, 4000], At);
        Medium medium = Medium.Volume(volume, 1);
        Assert.Equal(At(500, 1200, 640), volume.ProfileAt(500, 1200).At(640));
        Stiffness cell = medium.On(Box).Under(5, 12)[20].Unrelaxed;
        Assert.Equal(1, cell.C33 / Medium.Profile(volume.ProfileAt(500, 1200), 1).On(Box).Under(0, 0)[20].Unrelaxed.C33, 1e-3);

        // The line runs 3 north for 4 east, so 1000 m along it is north 800, east 900.
        var plane = new Region { SpacingM = 100, NorthM = (0, 1500), DepthM = 4000, Motion = Motion.PSv };
        GridMaterial section = medium.Section(200, 100, double.RadiansToDegrees(Math.Atan2(4, 3))).On(plane);
        Assert.Equal(At(800, 900, 0).DensityKgM3, section.Under(10, 0)[9].Density.Z, 1e-9);
        Assert.Equal(2056.25 * 1425 * 1425, section.StatedStiffnessAt(new Position(1000, 0, 800)).C66, 1e-3);
        Assert.Equal(2000, medium.On(plane).Under(10, 0)[9].Density.Z, 1e-9);
        Assert.Contains(
            "2D", Assert.Throws<InputException>(() => medium.Section(0, 0, 0).On(Box)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1500, 0, 1500, 500)]
    [InlineData(1500, 200, 1500, 500)]
    [InlineData(1500, 450, 1500, 550)]
    [InlineData(400, 0, 866.0254037844, 500)]
    [InlineData(150, 0, 750, 500)]
    public void TheFloorRaisesVsAndOnlyAsMuchVpAsASolidNeeds(double surfaceVpMS, double depthM, double vpMS, double vsMS)
    {
        var profile = new DepthProfile([(0, new(surfaceVpMS, 100, 2000)), (900, new(1500, 1000, 2000))]);
        Stiffness c = Medium.Profile(profile).WithMinVs(500).On(Box).StiffnessAt(new Position(0, 0, depthM));
        Assert.Equal(vpMS, Math.Sqrt(c.C11 / 2000), 1e-6);
        Assert.Equal(vsMS, Math.Sqrt(c.C66 / 2000), 1e-6);
    }

    [Fact]
    public void NothingVariesAlongTheAbsorbersNormals()
    {
        GridMaterial material = Medium.Volume(Volume(
            new MapGrid([-9000, 9000], [-9000, 9000]), [0, 9000], (n, e, z) => new(5000, 2000 + (n + e + z) / 20, 2500))).On(Box);
        Assert.Equal(material.Under(-2, 7), material.Under(-10, 7));
        Assert.Equal(material.Under(7, 21), material.Under(7, 30));
        Assert.Single(material.Under(7, 7).Skip(41).Distinct());
        Assert.NotEqual(material.Under(6, 7), material.Under(7, 7));
    }

    [Fact]
    public void AGridBeyondTheModelIsWarnedOfOrRefused()
    {
        Medium medium = Medium.Volume(Volume(Square, [0, 4000], (_, _, _) => Rock));
        Assert.Empty(medium.On(Box).Warnings);
        Assert.Contains(
            "300 m beyond", Assert.Single(medium.On(Box with { EastM = (-300, 900) }).Warnings), StringComparison.Ordinal);
        Assert.Contains("beyond", Assert.Single(medium.On(Box with { RotationDeg = 10 }).Warnings), StringComparison.Ordinal);
        Assert.Contains("below", Assert.Single(medium.On(Box with { DepthM = 5000 }).Warnings), StringComparison.Ordinal);
        Assert.Throws<InputException>(() => medium.On(Box with { NorthM = (3000, 4000) }));
    }

    [Fact]
    public void APlanFindsASmallPocketInAHugeGrid()
    {
        var map = new MapGrid([0, 31000, 31100, 31200, 2e5], [0, 77000, 77100, 77200, 2e5]);
        Solid fast = new(7000, 4000, 3000);
        BasinModel model = Basin(
            map, Soft, ((n, e) => (n, e) == (31100, 77100) ? 900 : 0, Rock),
            ((n, e) => (n, e) == (31200, 77200) ? 3000 : 2e4, fast));
        var plan = new SimulationPlan(
            Jobs.Basin with { Region = Jobs.Box(100, (0, 2e5), (0, 2e5), 12000), Medium = Medium.Basin(model) });
        Assert.True(plan.Cells > 5e8);
        Assert.Equal(8, plan.CellsPerWavelength, 1e-9);
        Assert.Equal(1 / Soft.VsMS, plan.Material.SlownessSM[8], 1e-12);
        Assert.True(plan.TimeStepS < 6 / 7.0 / Math.Sqrt(3) * 100 / fast.VpMS);
    }

    [Fact]
    public void CellsAwayFromBoundariesShareTheirBlocksAsThePlanExpects()
    {
        BasinModel bowl = Basin(
            new MapGrid(Axis(0, 12000, 200), Axis(0, 6000, 200)),
            Soft,
            ((n, e) => Math.Max(0, 1500 * (1 - Math.Pow(n / 5000 - 1.2, 2) - Math.Pow(e / 2500 - 1.1, 2))), Rock));
        var plan = new SimulationPlan(
            Jobs.Basin with { Region = Jobs.Box(100, (0, 12000), (0, 6000), 4000), Medium = Medium.Basin(bowl) });
        GridLevel level = plan.Grid.Levels[0];
        using Device cpu = Device.Open("cpu");
        double blocks = new MaterialBlocks(
            plan.Material, GridPart.Whole(plan.Grid).Of(level), plan.TimeStepS, 0, new int[level.Cells / 8], cpu.Team)
            .Values.Count / MaterialBlocks.Length(plan.Material);
        Measured.Below(0.1, blocks * 16 / level.Cells, "share of blocks that are stored");
        Assert.InRange(plan.Material.DistinctBlocks(level) / blocks, 0.85, 1.3);
    }

    [Fact]
    public void RoughBasinsOfAnyContrastAreStiffLossyAndStable()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            Solid Draw()
            {
                double vs = 150 * Math.Pow(20, random.NextDouble()), q = 10 * Math.Pow(50, random.NextDouble());
                return new Solid(Math.Min(6500, vs * (1.6 + 8 * random.NextDouble())), vs, random.Next(900, 3300), q, q);
            }

            double Top(double fromM) => fromM + Math.Clamp(1200 * random.NextDouble() - 300, 0, 600);
            var map = new MapGrid(Axis(0, 1500, seed % 2 == 0 ? 75 : 500), Axis(0, 1200, seed % 3 == 0 ? 60 : 600));
            var plan = new SimulationPlan(Jobs.Basin with
            {
                Medium = Medium.Basin(Basin(map, Draw(), ((_, _) => Top(0), Draw()), ((_, _) => Top(600), Draw())), 1),
                Sources = [new MomentSource(new Position(520, 480, 730), Jobs.Tensor, Wavelet.Gaussian(0.02))],
                DurationS = 1.5,
            });
            Assert.All(Enumerable.Range(0, 12).SelectMany(i => plan.Material.Under(i, i).Skip(1)), cell =>
            {
                Assert.True(cell.Density is { X: > 0, Y: > 0, Z: > 0 });
                Assert.True(Least(Voigt(cell.Relaxed)) > 0 && Least(Voigt(cell.Unrelaxed) - Voigt(cell.Relaxed)) > 0);
            });

            // A step that is 1 % too long would grow this sharp pulse a billionfold.
            Assert.InRange(Recording.Of(plan).Traces.Max(Math.Abs), 0, 1e3);
        }
    }

    private static double Least(Matrix<double> symmetric) => symmetric.Evd(Symmetricity.Symmetric).EigenValues[0].Real;

    private static Matrix<double> Voigt(Stiffness c) =>
        CreateMatrix.DenseOfRowArrays<double>([c.C11, c.C12, c.C13], [c.C12, c.C22, c.C23], [c.C13, c.C23, c.C33])
            .DiagonalStack(CreateMatrix.DenseOfDiagonalArray([c.C44, c.C55, c.C66]));
}
