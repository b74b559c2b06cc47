using Jiban.Earth;
using Jiban.Simulation;
using Jiban.Simulation.Perturbations;
using Jiban.Simulation.Scheme;

namespace Jiban.Tests.Simulation;

/// <summary>A rank holds only its own part of a random medium, and sees the same values as a lone process.</summary>
public class MaterialWindowTests
{
    private static readonly RandomFluctuation Blobs =
        new() { Spectrum = RandomSpectrum.Exponential, Rms = 0.05, HorizontalScaleM = 200, VerticalScaleM = 100 };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WindowsAndRimsHaveTheWholeFieldsBitsInAnyNumberOfPasses(bool is3D)
    {
        (FieldAxis x, FieldAxis y, FieldAxis z) =
            (new(36, 50, -100, 29), is3D ? new(24, 50, 0, 19) : FieldAxis.None, new(18, 50, 0, 13));
        var whole = new RandomField(Blobs, 0, x, y, z);
        var random = new Random(8);
        (int, int) Part(int count) => random.Next(count) is var from ? (from, random.Next(from, count) + 1) : default;
        FieldWindow[] windows =
        [
            FieldWindow.Whole(x, y) with { IsRim = true },
            .. Enumerable.Range(0, 12).Select(_ => new FieldWindow(Part(x.Count), Part(y.Count))),
        ];
        foreach ((FieldWindow window, long freeBytes) in windows.SelectMany(_ => (long[])[0, 1 << 20], ValueTuple.Create))
        {
            var part = new RandomField(Blobs, 0, x, y, z, window, freeBytes);
            (int X, int Y)[] kept =
                [.. from i in Enumerable.Range(0, x.Count) from j in Enumerable.Range(0, y.Count)
                    where window.Holds(i, j) select (i, j)];
            Assert.All(kept, at => Assert.Equal(whole.Column(at.X, at.Y), part.Column(at.X, at.Y)));
            Assert.True(window == FieldWindow.Whole(x, y) || part.Values == kept.Length * z.Count);
        }
    }

    [Theory]
    [InlineData(Motion.ThreeD)]
    [InlineData(Motion.PSv)]
    public void AWindowHoldsLittleAndIsRightInsideAndOut(Motion motion)
    {
        FieldCache all = new(), some = new();
        GridMaterial whole = new SimulationPlan(Job(all, motion)).Material.Within((-32, 9999), (-32, 9999));
        (int From, int To) x = (40, 56), y = motion == Motion.ThreeD ? (-32, 41) : (-32, 33);
        GridMaterial part = new SimulationPlan(Job(some, motion)).Material.Within(x, y);
        void Compare(Func<int, int, int, bool> isAsked) => Assert.All(
            from level in whole.Grid.Levels
            from i in Enumerable.Range(0, level.X.Cells)
            from j in Enumerable.Range(0, level.Y.Cells)
            where isAsked(i, j, level.Scale)
            select (level, i, j),
            at => Assert.True(whole.Column(at.level, at.i, at.j).SequenceEqual(part.Column(at.level, at.i, at.j))));

        Compare((i, j, scale) => i >= x.From / scale && i * scale < x.To && j * scale < y.To);
        Assert.InRange(some.Values, 1, all.Values / (motion == Motion.ThreeD ? 8 : 3));
        Compare((i, j, _) => (i + 3 * j) % 7 == 0);
        Assert.Equal(whole.StiffnessAt(new(2730, 0, 310)), part.StiffnessAt(new(2730, 0, 310)));
    }

    [Fact]
    public void PlanningMakesNoFieldButForTheRimThatAPlaneWaveEnters()
    {
        var fields = new FieldCache();
        SimulationJob job = Job(fields, Motion.ThreeD);
        var patch = new Subfault
        {
            Position = new(1500, 900, 400),
            StrikeDeg = 20,
            DipDeg = 75,
            RakeDeg = 20,
            Wavelet = Wavelet.Gaussian(0.3, 1.5),
            PotencyM3 = 1e4,
        };
        _ = new SimulationPlan(job with { Sources = [.. job.Sources, new FiniteFault([patch])] });
        _ = new SimulationPlan(job with { Region = job.Region with { SpacingM = 0, CoarseBelowM = null } });
        Assert.Equal(0, fields.Values);

        var plan = new SimulationPlan(
            job with { Sources = [new PlaneWaveSource(job.Region, PlaneWaveType.Sh, 1, Wavelet.Ricker(1, 1.5), 0)] });
        long rim = fields.Values;
        GridMaterial whole = plan.Material.Within((0, 9999), (0, 9999));
        Assert.All(
            plan.Grid.Levels, level => Assert.True(whole.Column(level, 3, 30).SequenceEqual(plan.Material.Column(level, 3, 30))));
        Assert.InRange(rim, 1, (fields.Values - rim) / 6);
    }

    [Fact]
    public void RunsOfASeriesShareTheirWholeFields()
    {
        var fields = new FieldCache();
        long After(int margin)
        {
            GridMaterial material = new SimulationPlan(Job(fields, Motion.PSv)).Material;
            _ = material.Within((-margin, material.Grid.X.Cells + margin), (-margin, 1 + margin))
                .Column(material.Grid.Levels[0], 50, 0);
            return fields.Values;
        }

        Assert.Equal(After(0), After(32));
    }

    private static SimulationJob Job(FieldCache fields, Motion motion) => new()
    {
        Region = new Region
        {
            SpacingM = 50,
            NorthM = (0, 3000),
            EastM = motion == Motion.ThreeD ? (0, 2500) : default,
            DepthM = 1800,
            CoarseBelowM = 700,
            Motion = motion,
        },
        Medium = new PerturbedMedium(
            Jobs.Layers(new Layer(0, 3000, 1700, 2000)), new Perturbation { Fluctuations = [Blobs], Fields = fields }),
        Sources = [new MomentSource(new Position(1500, 0, 400), Jobs.Tensor, Wavelet.Ricker(1))],
        Receivers = Jobs.At(new Position(1000, 0, 0)),
        DurationS = 3,
        SampleS = 0.02,
        MaxFrequencyHz = 1.5,
    };
}
