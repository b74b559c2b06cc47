using Jiban.Compute;
using Jiban.Earth;
using Jiban.Simulation;

namespace Jiban.Tests.Simulation;

public sealed class TwoLevelTests
{
    private const double JunctionM = 1300;

    private static readonly SimulationJob Deep = Jobs.Basin with
    {
        Region = Jobs.Box(100, (0, 3000), (0, 1200), 3000) with { CoarseBelowM = JunctionM },
    };

    [Theory]
    [InlineData(Motion.ThreeD, 2200)]
    [InlineData(Motion.PSv, 2200)]
    [InlineData(Motion.PSv, JunctionM)]
    [InlineData(Motion.PSv, 730)]
    [InlineData(Motion.Sh, 1420)]
    public void TheJunctionIsTransparent(Motion motion, double sourceDepthM)
    {
        double eastM = motion == Motion.ThreeD ? 400 : 0;
        SimulationJob job = Deep with
        {
            Region = Deep.Region with { Motion = motion, NorthM = (-1000, 4000), EastM = (-1000, 2000), DepthM = 4000 },
            Sources = [new MomentSource(new(520, eastM, sourceDepthM), Jobs.Tensor, Wavelet.Gaussian(0.4, 2))],
            Receivers = Jobs.At(new(2600, 2 * eastM, 0), new(2730, eastM, 1250), new(2850, eastM, 2700)),
        };
        Recording two = Recording.Of(job), one = Recording.Of(job with { Region = job.Region with { CoarseBelowM = null } });
        Assert.All([0, 1, 2], i =>
            Measured.Below(0.02, Recording.Misfit(one.Motion(i), two.Motion(i)), $"{motion}, receiver {i}"));
    }

    [Fact]
    public void SourceAndReceiverCanBeSwappedAcrossTheJunction()
    {
        // Only a scheme that conserves energy is reciprocal to rounding error.
        Position a = new(1430, 570, 0), b = new(1720, 690, 1610);
        Recording Push(Position from, int along, Position to) => Recording.Of(
            Deep with { Sources = [Jobs.Force(from, along, 1e9, Wavelet.Ricker(0.6))], Receivers = Jobs.At(to), DurationS = 4 });

        Measured.Below(1e-4, Recording.Misfit(Push(b, 2, a).Trace(0, 0), [.. Push(a, 0, b).Trace(0, 2).Select(up => -up)]),
            "two-level reciprocity");
    }

    [Theory]
    [InlineData(Motion.PSv)]
    [InlineData(Motion.Sh)]
    public void EnergyStillFallsAfterAHundredThousandSteps(Motion motion)
    {
        SimulationJob job = Deep with
        {
            Region = Deep.Region with { Motion = motion },

            // Without loss, and with waves too short for the coarse level, energy lingers far above rounding error.
            Medium = Jobs.Layers(new Layer(170, 2400, 1300, 2000), new Layer(0, 4000, 2300, 2600)),
            Sources = [new ForceSource(new(520, 0, 1200), (1, 1, 1), Wavelet.Ricker(5))],
            Receivers = [],
        };
        double[] fifths = EnergyHistory.Of(job, 110_000, parts: 5);
        Assert.True(fifths.Zip(fifths.Skip(1)).All(pair => pair.Second < pair.First), $"energy: {string.Join(", ", fifths)}");
    }

    /// <summary>With a mild contrast, the junction alone guides waves into the absorber, the more so on a finer grid.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(1.8)]
    [InlineData(3)]
    public void NothingGrowsInTheAbsorberOverAMildContrast(double maxFrequencyHz)
    {
        SimulationJob job = Deep with
        {
            Region = Jobs.Box(62.5, (-1000, 2200), (0, 0), 2400) with { CoarseBelowM = 812.5, Motion = Motion.PSv },
            Medium = Jobs.Layers(new Layer(400, 2400, 1200, 2100, 100, 50), new Layer(0, 3400, 1900, 2300, 150, 75)),
            Sources = [new MomentSource(new(0, 0, 1900), Jobs.Tensor, Wavelet.Gaussian(0.4, 2.4))],
            Receivers = [],
            MaxFrequencyHz = maxFrequencyHz,
        };
        double[] parts = EnergyHistory.Of(job, 20_000, parts: 10);
        Measured.Below(2e-5, parts[1] / parts[0], "energy after the waves have left");
        Assert.True(parts.Zip(parts.Skip(1)).All(pair => pair.Second < pair.First), $"energy: {string.Join(", ", parts)}");
    }

    [Fact]
    public void ADesignedGridCarriesTheBandOnBothLevels()
    {
        var plan = new SimulationPlan(Jobs.Basin with { Region = Jobs.Box(0, (0, 30_000), (0, 20_000), 10_000) });

        Assert.Equal((110, 13 * 110), (plan.Job.Region.SpacingM, plan.Job.Region.CoarseBelowM));
        Assert.InRange(plan.CellsPerWavelength, 6, 6.6);
        Assert.Contains("6.6 cells deep", Assert.Single(plan.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ADesignedGridIsUniformWithoutFastGroundAndIgnoresAThinSkin()
    {
        Medium medium = Jobs.Layers(new Layer(2, 600, 200, 1700), new Layer(0, 2000, 1000, 2000));
        var plan = new SimulationPlan(Jobs.Basin with { Medium = medium, Region = Jobs.Box(0, (0, 9000), (0, 9000), 9000) });

        Assert.Equal((150, null), (plan.Job.Region.SpacingM, plan.Job.Region.CoarseBelowM));
    }

    [Fact]
    public void SlowGroundUnderTheJunctionIsWarnedOfAndAThinFineLevelRefused()
    {
        Medium slow = Jobs.Layers(new Layer(0, 2000, 700, 1800));
        Assert.Contains(new SimulationPlan(Deep with { Medium = slow }).Warnings, text => text.Contains("coarse_below_m"));
        Assert.Contains("1300 or more", Assert.Throws<InputException>(
            () => new SimulationPlan(Deep with { Region = Deep.Region with { CoarseBelowM = 900 } })).Message);
    }
}

/// <summary>The most kinetic energy in each equal part of a long run.</summary>
internal sealed class EnergyHistory : IProgress<SimulationProgress>
{
    private readonly List<double> energies = [];

    public static double[] Of(SimulationJob job, int steps, int parts)
    {
        var history = new EnergyHistory();
        using Device device = Device.Open("cpu", threads: 1);
        new SimulationPlan(job with { DurationS = steps * new SimulationPlan(job).TimeStepS, SnapshotS = 0 })
            .Run(device, [], history, TestContext.Current.CancellationToken);
        return [.. history.energies.Chunk(history.energies.Count / parts + 1).Select(part => part.Max())];
    }

    public void Report(SimulationProgress value) => energies.Add(value.Energy);
}
