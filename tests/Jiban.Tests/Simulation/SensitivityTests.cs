using Jiban.Compute;
using Jiban.Earth;
using Jiban.Runs;
using Jiban.Simulation;
using Jiban.Simulation.Sensitivity;

namespace Jiban.Tests.Simulation;

public class SensitivityTests
{
    private static readonly RandomFluctuation Scatterers =
        new() { Spectrum = RandomSpectrum.Exponential, Rms = 0.08, HorizontalScaleM = 300, VerticalScaleM = 200, Seed = 7 };

    private static readonly Medium Uniform = Jobs.Layers(new Layer(0, 3000, 1700, 2000));

    internal static readonly SensitivityJob Small = new()
    {
        Simulation = new SimulationJob
        {
            Region = new Region { SpacingM = 50, NorthM = (-3000, 3000), DepthM = 3000, Motion = Motion.PSv },
            Medium = Uniform.WithRandom(Scatterers),
            Sources = [new ForceSource(new Position(0, 0, 150), (0, 0, 1e9), Wavelet.Ricker(2, 0.7))],
            Receivers = Jobs.At(new Position(0, 0, 150)),
            DurationS = 5.5,
            SampleS = 0.02,
            MaxFrequencyHz = 4,
        },
        SplitDepthsM = [150],
        BandHz = (1, 3),
        LagsS = [(2, 4)],
        Realizations = 2,
    };

    [Theory]
    [InlineData(-2, 530)]
    [InlineData(2, 1010)]
    public void AnEchoGivesTheShareOfItsTravelTime(double percent, double splitM)
    {
        // SH motion straight down to a reflector and back.
        SensitivityEstimate found = Run(Small with
        {
            Simulation = Small.Simulation with
            {
                Region = Small.Simulation.Region with { Motion = Motion.Sh },
                Medium = Jobs.Layers(new Layer(2500, 3000, 1700, 2000), new Layer(0, 5000, 2900, 2600)),
                Sources = [new ForceSource(new Position(0, 0, 0), (0, 1e9, 0), Wavelet.Ricker(2, 0.7))],
                Receivers = Jobs.At(new Position(0, 0, 0)),
            },
            SplitDepthsM = [splitM],
            ChangePercent = percent,
            LagsS = [(2.3, 3.6)],
            Realizations = 1,
        }).Estimates[0];
        Assert.Equal(splitM / 2500, found.Alpha, 0.005);
        Assert.Equal(percent, found.APercent + found.BPercent, 0.08);
    }

    [Fact]
    public void ThePartsAddUpAndAlphaGrowsWithTheSplitBetweenNodes()
    {
        SensitivityResult result = Run(Small with { SplitDepthsM = [150, 160, 175, 200, 1000], Realizations = 1 });
        Assert.Empty(result.Warnings);
        Assert.All(result.Estimates, one => Assert.Equal(-3, one.APercent + one.BPercent, 0.2));
        Assert.All(result.Estimates.Zip(result.Estimates.Skip(1)), pair => Assert.True(pair.First.Alpha < pair.Second.Alpha));
    }

    [Fact]
    public void AMediumDependsOnItsSeedAloneAndNotOnTheBatch()
    {
        using Device device = Device.Open("cpu");
        MediumSensitivity Last(SensitivityJob job, int batch) => new SensitivityPlan(job)
            .Run(device, batch, RunContext.Plain, null, TestContext.Current.CancellationToken).Estimates[0].Media[^1];

        MediumSensitivity alone = Last(Small, batch: 1);
        SimulationJob next = Small.Simulation with { Medium = Uniform.WithRandom(Scatterers with { Seed = 8 }) };
        Assert.Equal(8, alone.Seed);
        Assert.Equal(alone, Last(Small, batch: 2));
        Assert.Equal(alone, Last(Small with { Simulation = next, Realizations = 1 }, batch: 3));
    }

    [Fact]
    public void ImpossibleJobsAreRefused()
    {
        static void Refused(string phrase, SensitivityJob job) =>
            Assert.Contains(phrase, Assert.Throws<InputException>(() => new SensitivityPlan(job)).Message);

        Refused("raise duration_s to 6.7", Small with { LagsS = [(2, 6)] });
        Refused("split_depth_m", Small with { SplitDepthsM = [3000] });
        Refused("split_depth_m", Small with { SplitDepthsM = [] });
        Refused("change_percent", Small with { ChangePercent = 0 });
        Refused("max_frequency_hz", Small with { BandHz = (1, 5) });
        Refused("component", Small with { Component = MotionComponent.East });
        Refused("one receiver", Small with { Simulation = Small.Simulation with { Receivers = [] } });
        Refused("not random", Small with { Simulation = Small.Simulation with { Medium = Uniform } });
    }

    private static SensitivityResult Run(SensitivityJob job)
    {
        using Device device = Device.Open("cpu");
        return new SensitivityPlan(job).Run(device, cancellation: TestContext.Current.CancellationToken);
    }
}
