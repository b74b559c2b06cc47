using Jiban.Compute;
using Jiban.Compute.Cpu;
using Jiban.Earth;
using Jiban.Forward;
using Jiban.Inversion;
using Jiban.Tests.Forward;
using Jiban.Tests.Support;

namespace Jiban.Tests.Inversion;

public class InverterTests
{
    internal static readonly LayeredModel Truth = new([Soil(6, 150), Soil(20, 320), Soil(0, 750)]);
    internal static readonly double[] Hz = [.. Enumerable.Range(0, 20).Select(i => 2 * Math.Pow(1.18, i))];

    internal static InversionJob Job => new()
    {
        Layers =
        [
            new() { ThicknessM = new(1, 20), VsMS = new(80, 300) },
            new() { ThicknessM = new(5, 50), VsMS = new(150, 600) },
            new() { VsMS = new(500, 1200) },
        ],
        Sites = [new(Rayleigh(Truth))],
        Search = new() { Population = 40, Generations = 25, Trials = 3 },
    };

    public static TheoryData<SearchMethod, int?> Methods => new()
    {
        { SearchMethod.DifferentialEvolution, null }, { SearchMethod.Genetic, null },
        { SearchMethod.Genetic, 6 }, { SearchMethod.Annealing, null },
    };

    [Theory]
    [MemberData(nameof(Methods))]
    public void AnExactCurveGivesBackItsModel(SearchMethod method, int? bits)
    {
        // The same number of models either way: annealing needs long chains rather than many.
        (int population, int generations) = method == SearchMethod.Annealing ? (4, 1500) : (40, 150);
        InversionResult result =
            Run(Job with
            {
                Search = Job.Search with { Method = method, Bits = bits, Population = population, Generations = generations },
            });
        Assert.InRange(result.Trials.Min(trial => trial.History[^1]), 0, 0.02);
        AssertRecovers(Truth, result.Best.Models[0], 1e-3);
        Assert.InRange(result.Best.Misfit, 0, 1e-5);
        Assert.Empty(result.OnBounds);
        Assert.All(result.Trials, trial => Assert.Equal(trial.History.OrderDescending(), trial.History));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void OneSeedGivesOneResultOnAnyThreadCountAndAnotherSeedDoesNot(SearchMethod method, int? bits)
    {
        InversionJob job = Job with
        {
            Search = Job.Search with { Method = method, Bits = bits, Population = 300, Generations = 8 },
        };
        InversionResult one = Run(job), five = Run(job, new CpuDevice(5, 256));
        Assert.Equal(one.Trials.SelectMany(trial => trial.Genes), five.Trials.SelectMany(trial => trial.Genes));
        Assert.Equal(one.Evaluations, five.Evaluations);
        Assert.NotEqual(one.Trials[0].History, Run(job with { Search = job.Search with { Seed = 2 } }).Trials[0].History);
    }

    [Fact]
    public void AnEllipticityCurveIsFittedAndReportedByItsSize()
    {
        LayeredModel truth = new([Soil(20, 150), Soil(0, 900)]);
        IReadOnlyList<double> signed = Synthetic(new EllipticityObservation(Hz, Hz), truth).Values;
        Assert.Contains(signed, ratio => ratio < 0);
        InversionResult result = Run(Job with
        {
            Layers = [new() { ThicknessM = new(5, 50), VsMS = 150 }, new() { VsMS = 900 }],
            Sites = [new(new EllipticityObservation(Hz, signed))],
        });
        Assert.Equal(signed.Select(Math.Abs), result.Fits[0].Predicted, (a, b) => Math.Abs(a / b - 1) < 1e-3);
    }

    [Fact]
    public void TheBinaryCodedGaStaysOnItsGrid() => Assert.All(
        Run(Job with { Search = Job.Search with { Method = SearchMethod.Genetic, Bits = 4, Polish = false } }).Trials.SelectMany(
            trial => trial.Genes),
        gene => Assert.Equal(Math.Round(gene * 15), gene * 15, 1e-5));

    [Fact]
    public void TheL1NormIgnoresAnOutlierThatSwaysTheL2Norm()
    {
        Observation spoilt = Rayleigh(Truth).With(Rayleigh(Truth).Values.Select((c, i) => i == 17 ? 1.5 * c : c), null);
        LayeredModel robust = Run(Job with { Sites = [new(spoilt.Weighted(1, Norm.L1))] }).Best.Models[0];
        AssertRecovers(Truth, robust, 3e-3);
        Assert.InRange(Run(Job with { Sites = [new(spoilt)] }).Best.Models[0].Layers[0].VsMS, 153, 300);
    }

    [Theory]
    [InlineData(SearchMethod.DifferentialEvolution, 24, 120)]
    [InlineData(SearchMethod.Annealing, 8, 900)]
    public void SitesShareTheirSpeedsAndKeepTheirOwnThicknesses(SearchMethod method, int population, int generations)
    {
        LayeredModel[] truths = [.. Enumerable.Range(0, 6)
            .Select(i => new LayeredModel([Soil(3 + 2 * i, 150), Soil(40 - 5 * i, 320), Soil(0, 750)]))];
        InversionResult result = Run(Job with
        {
            Sites = [.. truths.Select((truth, i) =>
                i == 0 ? new Site(Rayleigh(truth)) { ThicknessesM = [3, new(5, 50)] } : new Site(Rayleigh(truth)))],
            Search = new() { Method = method, Population = population, Generations = generations, Trials = 1 },
        });
        Assert.InRange(result.Best.History[^1], 0, 0.01);
        Assert.All(truths.Zip(result.Best.Models), pair => AssertRecovers(pair.First, pair.Second, 1e-3));
    }

    [Fact]
    public void QIsRecoveredFromAmplificationAndABoundThatBindsIsFlagged()
    {
        LayeredModel truth = new([Soil(20, 200) with { Qp = 24, Qs = 12 }, Soil(0, 750)]);
        Observation sh = Synthetic(new AmplificationObservation(Hz, Hz), truth);
        InversionJob job = Job with
        {
            Layers = [new() { ThicknessM = 20, VsMS = new(100, 400), Qs = new(3, 60) }, new() { VsMS = 750 }],
            Sites = [new(sh)],
        };
        Assert.Equal(12, Run(job).Best.Models[0].Layers[0].Qs, 0.01);
        var (unknown, isUpper) =
            Assert.Single(Run(job with { Layers = [job.Layers[0] with { Qs = new(3, 10) }, job.Layers[1]] }).OnBounds);
        Assert.Equal(("qs", true), (unknown.Key, isUpper));
    }

    [Theory]
    [InlineData(LogPattern.Chord, 20 / (10 / 100.0 + 10 / 400.0), 20 / (10 / 400.0 + 10 / 600.0))]
    [InlineData(LogPattern.MeanSlope, 250, 500)]
    public void ALogSetsVsAsFarDownAsItReaches(LogPattern pattern, double first, double straddling)
    {
        var log = new TravelTimeLog([10, 30], [0.1, 0.15]) { Pattern = pattern };
        LayerBounds layer = new() { ThicknessM = 20, VsMS = new(500, 700) };
        var space = new ModelSpace(
            Job with { Layers = [layer, layer, layer, new() { VsMS = 900 }], Sites = [new(Rayleigh(Truth)) { Log = log }] });
        double[] expected = [first, straddling, 600, 900];
        Assert.Equal(expected, space.Model([0.5f, 0.5f, 0.5f], 0).Layers.Select(one => one.VsMS), (a, b) =>
            Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void APopulationLargerThanABatchIsEvaluatedWhole()
    {
        InversionJob job = Job with
        {
            Sites = [new(new DispersionObservation([5], [300]))],
            Search = new() { Method = SearchMethod.Genetic, Population = 70_001, Generations = 2, Trials = 1, Polish = false },
        };
        InversionResult result = Run(job, new CpuDevice(2));
        Assert.Equal(140_002, result.Evaluations);
        Assert.Equal(result.Best.History[^1], result.Best.Misfit, 1e-5);
        Assert.InRange(result.Best.Misfit, 0, 1e-3);
    }

    [Fact]
    public void TheMisfitIsTheWeightedMeanOfRootMeanSquaresAndAMissingModeIsWhollyWrong()
    {
        double[] exact = [.. Rayleigh(Truth).Values];
        InversionResult result = Run(new InversionJob
        {
            Layers =
            [
                new() { ThicknessM = new(6, 6 + 1e-9), VsMS = 150 }, new() { ThicknessM = 20, VsMS = 320 }, new() { VsMS = 750 },
            ],
            Sites =
            [
                new(
                    new DispersionObservation(Hz[..2], [exact[0] + 6, exact[1] - 16], [2, 4]) { Weight = 2 },
                    new DispersionObservation(Hz[..1], [exact[0] / 1.1]),
                    new DispersionObservation([0.1], [700], [35]) { Mode = 2 }),
            ],
            Search = new() { Population = 4, Generations = 1, Trials = 1 },
        });
        double[] expected = [Math.Sqrt(12.5), 0.1, 20];
        Assert.Equal(expected, result.Fits.Select(fit => fit.Misfit), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal((2 * expected[0] + expected[1] + expected[2]) / 4, result.Best.Misfit, 1e-6);
    }

    [Fact]
    public void EveryPointOfTheSearchSpaceIsAPossibleModel()
    {
        var space = new ModelSpace(Job with
        {
            Layers =
            [
                new() { ThicknessM = 5, VsMS = new(100, 900), VpMS = new(200, 800) },
                new() { VsMS = 900, Poisson = new(0, 0.499) },
            ],
        });
        foreach (int corner in Enumerable.Range(0, 8))
        {
            LayeredModel model = space.Model([corner & 1, (corner >> 1) & 1, corner >> 2], site: 0);
            Assert.InRange(model.Layers[0].VpMS, 200, 800.001);
            Assert.Equal(corner < 4 ? 900 * Math.Sqrt(2) : 900 * Math.Sqrt(501), model.Layers[1].VpMS, 1e-6);
        }
    }

    internal static Layer Soil(double thicknessM, double vsMS) =>
        Relation.Kitsunezaki.At(vsMS) is var vp ? new(thicknessM, vp, vsMS, Relation.NafeDrake.At(vsMS, vp)) : null;

    internal static DispersionObservation Rayleigh(LayeredModel model) =>
        new(Hz, DispersionTests.Curves(model, new(Hz))[0].PhaseMS);

    /// <summary>The observation with the values that a model predicts.</summary>
    internal static Observation Synthetic(Observation like, LayeredModel model)
    {
        using var device = new CpuDevice(1);
        return like.With(Responses.Compute(device, [model], like.Response, Precision.Bits64, default)[0], like.Sigmas);
    }

    internal static InversionResult Run(InversionJob job, Device device = null)
    {
        using Device used = device ?? new CpuDevice(1);
        return Inverter.Run(used, job, cancellation: TestContext.Current.CancellationToken);
    }

    internal static void AssertRecovers(LayeredModel truth, LayeredModel found, double tolerance)
    {
        foreach ((Layer expected, Layer layer) in truth.Layers.Zip(found.Layers))
        {
            Assert.Equal(expected.VsMS, layer.VsMS, tolerance * expected.VsMS);
            Assert.Equal(expected.ThicknessM, layer.ThicknessM, tolerance * expected.ThicknessM);
        }
    }

    [Collection(Pocl.Collection)]
    public class OnPocl
    {
        [Fact]
        public void AWholeInversionRunsThroughOpenCl() => AssertRecovers(Truth, Run(Job, Pocl.Open()).Best.Models[0], 1e-3);
    }
}
