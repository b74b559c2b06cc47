using Jiban.Compute.Cpu;
using Jiban.Inversion;
using Jiban.Inversion.Recovery;

namespace Jiban.Tests.Inversion.Recovery;

public class RecoveryExperimentTests
{
    private static readonly double[] Hz = [.. Enumerable.Range(0, 20).Select(i => 2 * Math.Pow(1.18, i))];
    private static readonly SearchSettings Search = new() { Population = 24, Generations = 20, Trials = 3 };
    private static readonly SyntheticData Curve = new() { Name = "curve", Sampling = new DispersionObservation(Hz, Hz) };

    internal static readonly RecoveryJob Job = new()
    {
        Truths = [Truth("thin", 6), Truth("thick", 15)],
        Data = [Curve],
        Layers = [new() { ThicknessM = new(2, 25), VsMS = new(100, 300) }, new() { VsMS = new(400, 900) }],
        Variants = [new() { Name = "plain", Search = Search }],
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ExactDataGiveEachModelBack(bool isTogether)
    {
        RecoveryResult result = Run(Job with { IsTogether = isTogether });
        Assert.Equal([6.0, 15], result.Outcomes.Select(outcome => Math.Round(outcome.BestFitting.Model.HalfSpaceDepthM, 2)));
        Assert.All(result.Outcomes, outcome => Assert.InRange(outcome.BestFitting.VsErrorPercent, 0, 0.1));
        Assert.All(result.Outcomes, outcome => Assert.InRange(outcome.TrueMisfit, 0, 1e-9));
    }

    [Fact]
    public void SitesInvertedTogetherShareVelocitiesAndKeepTheirOwnBounds()
    {
        RecoveryResult result = Run(Job with
        {
            IsTogether = true,
            Truths = [Job.Truths[0] with { ThicknessesM = [new(8, 9)] }, Job.Truths[1]],
        });
        (RecoveredModel thin, RecoveredModel thick) = (result.Outcomes[0].BestFitting, result.Outcomes[1].BestFitting);
        Assert.Equal(thin.Model.Layers.Select(layer => layer.VsMS), thick.Model.Layers.Select(layer => layer.VsMS));
        Assert.InRange(thin.BedrockErrorM, 2, 3);
    }

    [Fact]
    public void VariantsFitTheSameNoisyDataWhichOnlyTheNoiseSeedChanges()
    {
        SearchSettings rough = Search with { Polish = false };
        RecoveryJob job = Job with
        {
            Data = [Curve with { Noise = new() { Percent = 5 } }, Curve with { Name = "again", Noise = new() { Percent = 5 } }],
            Variants =
            [
                new() { Name = "both", Search = rough },
                new()
                {
                    Name = "one",
                    Search = rough with { Seed = 7 },
                    Weights = new Dictionary<string,
                    double> { ["again"] = 3 },
                },
            ],
        };
        RecoveryResult result = Run(job);
        (Site both, Site one) = (result.Outcomes[0].Site, result.Outcomes[2].Site);
        Assert.Equal(both.Data[1].Values, Assert.Single(one.Data).Values);
        Assert.Equal(3, one.Data[0].Weight);
        Assert.NotEqual(both.Data[0].Values, both.Data[1].Values);
        Assert.NotEqual(both.Data[0].Values, Run(job with { NoiseSeed = 2 }).Outcomes[0].Site.Data[0].Values);
        Assert.Equal(2 * 2 * 3 * 24 * 20, result.Evaluations);
        Assert.All(result.Outcomes, outcome => Assert.InRange(outcome.TrueMisfit, 0.7, 1.3));
    }

    [Fact]
    public void ALogSetsVsEvenOutsideTheBounds()
    {
        RecoveryResult result = Run(Job with
        {
            Layers = [new() { ThicknessM = new(2, 25), VsMS = new(250, 300) }, Job.Layers[1]],
            Variants = [Job.Variants[0], new() { Name = "log", Search = Search, Log = new() { Pattern = LogPattern.Chord } }],
        });
        Assert.All(result.Outcomes.Take(2), outcome => Assert.True(outcome.VsErrorsPercent.Least > 30));
        Assert.All(result.Outcomes.Skip(2), outcome => Assert.InRange(outcome.BestFitting.VsErrorPercent, 0, 1));
    }

    [Fact]
    public void EllipticityIsAMagnitudeWhereMotionIsPrograde()
    {
        SyntheticData hv = Curve with { Sampling = new EllipticityObservation(Hz, Hz), Noise = new() { Percent = 5 } };
        Assert.All(Run(Job with { Data = [hv] }).Outcomes, outcome => Assert.InRange(outcome.TrueMisfit, 0.7, 1.3));
    }

    [Fact]
    public void AModeThatATrueModelLacksIsRefusedByName()
    {
        RecoveryJob job = Job with { Data = [Curve with { Sampling = new DispersionObservation(Hz, Hz) { Mode = 2 } }] };
        Assert.Contains("'thin': there is no value at frequency_hz 2", Assert.Throws<InputException>(() => Run(job)).Message);
    }

    private static TrueModel Truth(string name, double thicknessM) =>
        new() { Name = name, Model = ScoringTests.Model((thicknessM, 180), (0, 600)) };

    private static RecoveryResult Run(RecoveryJob job)
    {
        using var device = new CpuDevice(1);
        return RecoveryExperiment.Run(device, job, cancellation: TestContext.Current.CancellationToken);
    }
}
