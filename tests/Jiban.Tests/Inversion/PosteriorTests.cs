using Jiban.Compute.Cpu;
using Jiban.Earth;
using Jiban.Inversion;
using Jiban.Inversion.Sampling;
using Jiban.Inversion.Search;
using Jiban.Runs;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Jiban.Tests.Inversion;

public class PosteriorTests(ITestOutputHelper log)
{
    private static readonly SearchSettings Brief = new() { Population = 16, Generations = 25, Trials = 2 };

    /// <summary>With truths drawn from the prior and noise of the stated size, a right sampler is calibrated exactly.</summary>
    [Fact]
    [Trait("Category", "Slow")]
    public void NinetyPercentBandsCoverTheTruthNineTimesInTen()
    {
        const int Cases = 200;
        var random = new Random(5);
        double[] hz = [.. Enumerable.Range(0, 8).Select(i => 2 * Math.Pow(1.5, i))];
        InversionJob job = InverterTests.Job with
        {
            Search = Brief,
            Posterior = new() { Steps = 1000, Ensembles = 1 },
        };
        LayeredModel[] truths = [.. Enumerable.Range(0, Cases).Select(_ => new LayeredModel(job.Layers.Select(layer =>
            InverterTests.Soil(layer.ThicknessM?.At(random.NextDouble()) ?? 0, layer.VsMS.At(random.NextDouble())))))];
        double[] sigmas = [.. hz.Select(f => 5 + 40 / f)];
        Problem[] problems = [.. truths.Select(truth =>
        {
            Observation exact = InverterTests.Synthetic(new DispersionObservation(hz, hz), truth);
            IEnumerable<double> noisy = exact.Values.Zip(sigmas, (c, sigma) => Normal.Sample(random, c, sigma));
            return new Problem(job with { Sites = [new(exact.With(noisy, sigmas))] });
        })];

        using var device = new CpuDevice(2);
        var stepper = new Stepper(RunContext.Plain, TestContext.Current.CancellationToken);
        Trial[][] trials = new TrialSearch(device, problems, SearchPlan.For(problems[0]), stepper, "trials").Run(null).Trials;
        IReadOnlyList<LayeredModel>[] draws =
            [.. TemperedSampler.Run(device, problems, SamplerPlan.For(problems[0]), trials, null, stepper)
                .Select(one => one.Models())];
        (string, Func<LayeredModel, double>)[] quantities =
        [
            ("Vs30", model => model.Vs30MS), ("bedrock depth", model => model.HalfSpaceDepthM),
            ("Vs at 3 m", model => model.At(3).VsMS), ("Vs at 15 m", model => model.At(15).VsMS),
            ("Vs at 40 m", model => model.At(40).VsMS),
        ];
        foreach ((string name, Func<LayeredModel, double> value) in quantities)
        {
            double covered = truths.Zip(draws, (truth, models) =>
                Posterior.Percentiles(models.Select(value), [5, 95]) is [var low, var high]
                    && low <= value(truth) && value(truth) <= high ? 1.0 : 0).Average();
            log.WriteLine($"{name}: covered in {covered:P1} of {Cases} cases");

            // Three standard deviations of a binomial share.
            Assert.Equal(0.9, covered, 3 * Math.Sqrt(0.9 * 0.1 / Cases));
        }
    }

    /// <summary>
    /// The travel time through a layer of known speed is linear in its thickness, so the posterior is the error law.
    /// </summary>
    [Theory]
    [InlineData(Norm.L2, 1.645)]
    [InlineData(Norm.L1, 1.628)]
    public void EachSitesPosteriorIsItsErrorLawInALinearProblem(Norm norm, double sigmasAt95Percent)
    {
        double[] thicknessesM = [20, 35];
        Posterior posterior = InverterTests.Run(new InversionJob
        {
            Layers = [new() { ThicknessM = new(1, 60), VsMS = 100 }, new() { VsMS = 200 }],
            Sites = [.. thicknessesM.Select(m =>
                new Site(new TravelTimeObservation([100], [0.5 + m / 200], [0.01]) { Norm = norm }))],
            Search = Brief,
            Posterior = new() { Steps = 3000, Temperatures = 2 },
        }).Posterior;
        Assert.InRange(posterior.RHat, 0.99, 1.05);
        foreach ((int site, double thicknessM) in thicknessesM.Index())
        {
            double[] depthsM = new SiteUncertainty(posterior, site).BedrockDepthM;
            Assert.Equal(thicknessM, depthsM[2], 0.15);
            Assert.Equal(2 * 2 * sigmasAt95Percent, depthsM[4] - depthsM[0], 0.4);
        }
    }

    [Fact]
    public void DataThatSayNothingGiveBackAPriorThatIsUniformOverThePossibleModels()
    {
        LayerBounds layer = new() { ThicknessM = 10, VsMS = new(100, 500) };
        IReadOnlyList<LayeredModel> models = InverterTests.Run(new InversionJob
        {
            Layers = [layer, layer, new() { VsMS = new(100, 500), Poisson = new(0.3, 0.499) }],
            IncreasingVs = true,
            Sites = [new(new TravelTimeObservation([30], [0.1], [1e3]))],
            Search = Brief,
            Posterior = new() { Steps = 2000, Temperatures = 2 },
        }).Posterior.Models();

        // The order statistics of three uniform numbers have means at the quarters of their range.
        Assert.All([0, 1, 2], i => Assert.Equal(200 + 100 * i, models.Average(model => model.Layers[i].VsMS), 6.0));
        Assert.Equal(
            0.3995, models.Average(model => 0.5 - 0.5 / (Math.Pow(model.Layers[2].VpMS / model.Layers[2].VsMS, 2) - 1)), 0.005);
    }

    [Fact]
    public void ChainsThatSitApartAreNotCalledConverged()
    {
        var random = new Random(1);
        double[] mixed = [.. Normal.Samples(random, 0, 1).Take(2000)];
        Assert.InRange(ChainDiagnostics.Of(mixed, 100).RHat, 0.99, 1.01);
        ChainDiagnostics apart = ChainDiagnostics.Of([.. mixed.Select((x, i) => x + (i < 1000 ? 0 : 3))], 100);
        Assert.Equal(Math.Sqrt(mixed.Variance() + 2.25), apart.RHat, 0.06);
        Assert.InRange(apart.EffectiveSize, 40, 70);
    }

    [Fact]
    public void DataWithoutSigmasHaveNoPosterior() => Assert.Contains(
        "sigmas", Assert.Throws<InputException>(() => InverterTests.Run(InverterTests.Job with { Posterior = new() })).Message);
}
