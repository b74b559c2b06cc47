using Jiban.Earth;
using Jiban.Inversion;
using Jiban.Inversion.Recovery;
using Jiban.Signals;

namespace Jiban.Tests.Inversion.Recovery;

public class ScoringTests
{
    private static readonly LayeredModel Truth = Model((10, 100), (30, 400), (0, 1000));

    [Fact]
    public void TheVsErrorIsAnExactMeanOverDepth()
    {
        // 10 m are 10 % off, 5 m are 72.5 % off, 15 m are right, and the last 10 m are 150 % off.
        LayeredModel found = Model((15, 110), (15, 400), (0, 1000));
        Assert.Equal((100 + 362.5 + 1500) / 40, Profiles.MeanVsErrorPercent(found, Truth, 40), 1e-12);
        Assert.Equal(10, Profiles.MeanVsErrorPercent(found, Truth, 4), 1e-12);
        Assert.Equal((100 + 362.5 + 1500) / 100, Profiles.MeanVsErrorPercent(found, Truth, 100), 1e-12);
    }

    [Fact]
    public void BinsRunFromTheLeastToTheGreatest()
    {
        var spread = new Spread([10, 2, double.NaN, 2.9, 3.1, 9.5, 6]);
        Assert.Equal((2, 4.55, 10), (spread.Least, spread.Median, spread.Greatest));
        Assert.Equal([2, 1, 0, 0, 1, 0, 0, 2], spread.Counts());
        Assert.Equal([3, 0, 0, 0, 0, 0, 0, 0], new Spread([5, 5, 5]).Counts());
        Assert.Equal(double.NaN, new Spread([double.NaN]).Median);
    }

    [Theory]
    [InlineData(NoiseScale.Value, false)]
    [InlineData(NoiseScale.Peak, false)]
    [InlineData(NoiseScale.LogPeak, false)]
    [InlineData(NoiseScale.Value, true)]
    [InlineData(NoiseScale.LogPeak, true)]
    public void NoiseHasItsStatedSizeAndSigma(NoiseScale scale, bool isGaussian)
    {
        double[] exact = [.. Enumerable.Range(0, 20_000).Select(i => 1.0 + i % 20)];
        var noise = new Noise { Percent = 5, Of = scale, IsGaussian = isGaussian };
        (double[] values, double[] sigmas) = noise.Add(exact, new RandomStream(1, 0, 0, 0));
        (double Error, double Size, double Sigma)[] points = [.. exact.Select((truth, i) => scale == NoiseScale.LogPeak
            ? (Math.Log(values[i] / truth), 0.05 * Math.Log(20), sigmas[i] / values[i])
            : (values[i] - truth, 0.05 * (scale == NoiseScale.Peak ? 20 : truth), sigmas[i]))];
        Assert.Equal(0, points.Average(point => point.Error / point.Sigma), 0.03);
        Assert.Equal(1, Math.Sqrt(points.Average(point => Math.Pow(point.Error / point.Sigma, 2))), 0.02);
        Assert.InRange(points.Max(point => Math.Abs(point.Error) / point.Size), isGaussian ? 3 : 0.999, isGaussian ? 6 : 1);
    }

    [Theory]
    [InlineData(null, null, 90, 0.225)]
    [InlineData(25.5, null, 25.5, 0.13875)]
    [InlineData(null, 400.0, 10, 0.1)]
    [InlineData(null, 401.0, 40, 0.175)]
    [InlineData(50.0, 2000.0, 50, 0.185)]
    public void ALogEndsAtItsDepthOrWhereVsFirstReachesTheCut(double? endM, double? endVsMS, double depthM, double timeS)
    {
        var log = new SyntheticLog { Pattern = LogPattern.Chord, EndM = endM, EndVsMS = endVsMS }.Picks(Truth, 90);
        Assert.Equal(depthM, log.DepthsM[^1]);
        Assert.Equal(timeS, log.TimesS[^1], 1e-12);
    }

    internal static LayeredModel Model(params (double ThicknessM, double VsMS)[] layers) => new(layers.Select(layer =>
    {
        double vpMS = Relation.Kitsunezaki.At(layer.VsMS);
        return new Layer(layer.ThicknessM, vpMS, layer.VsMS, Relation.NafeDrake.At(layer.VsMS, vpMS));
    }));
}
