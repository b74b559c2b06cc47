using System.Numerics;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Forward;
using Jiban.Inversion;
using Jiban.Signals;

namespace Jiban.Tests.Signals;

public class SignalTests
{
    private static readonly double[] BinsHz = [.. Enumerable.Range(0, 20_000).Select(i => i * 0.0025)];
    private static readonly double[] CentresHz = [7, .. Enumerable.Range(0, 30).Select(i => 0.3 * Math.Pow(1.15, i))];

    [Fact]
    public void ABandHasCosineEdges()
    {
        double[] hz =
            [0, 0.5, 0.625, 0.75, 1, 10, 11.25, 12.5, 40], expected = [0, 0, 0.5 - Math.Sqrt(0.125), 0.5, 1, 1, 0.5, 0, 0];
        Assert.All(hz.Zip(expected), pair => Assert.Equal(pair.Second, new PassBand(1, 10).Gain(pair.First), 1e-14));
        Assert.Equal(1, new PassBand(0, 2).Gain(0));
        Assert.Throws<InputException>(() => new PassBand(3, 2));
        Assert.Throws<InputException>(() => new PassBand(1, 1, 2, 3));
    }

    [Fact]
    public void KonnoOhmachiFollowsItsDefinition()
    {
        double[] amplitudes = [.. BinsHz.Select(hz => 2 + Math.Sin(9 * hz))];
        foreach ((double centre, double found) in CentresHz.Zip(Smoothing.KonnoOhmachi(30).Apply(BinsHz, amplitudes, CentresHz)))
        {
            double[] weights = [.. BinsHz.Skip(1)
                .Select(hz => 30 * Math.Log10(hz / centre)).Select(z => z == 0 ? 1 : Math.Pow(Math.Sin(z) / z, 4))];
            Assert.Equal(weights.Zip(amplitudes.Skip(1), (w, a) => w * a).Sum() / weights.Sum(), found, 1e-11);
        }
    }

    [Fact]
    public void KeptWeightsSmoothAsThoseWorkedOutAnew()
    {
        double[] amplitudes = [.. BinsHz.Select(hz => 2 + Math.Sin(9 * hz))];
        Smoothing smoothing = Smoothing.KonnoOhmachi();
        Assert.Equal(smoothing.Apply(BinsHz, amplitudes, CentresHz), smoothing.OverBins(BinsHz, CentresHz)(amplitudes));
    }

    [Fact]
    public void ATransformTooLargeToHoldIsRefused()
    {
        double[] timesS = [.. Enumerable.Range(0, 9000).Select(i => 0.001 * i)];
        var options = new ReceiverFunctionOptions { Band = new PassBand(1, 100) };
        Assert.Contains("less finely", Assert.Throws<InputException>(() => options.Response(timesS)).Message);
    }

    [Fact]
    public void ParzenHasTheBandwidthThatItIsGiven()
    {
        // A window's bandwidth is the inverse of the integral of its square.
        double[] line = new double[BinsHz.Length];
        line[4000] = 1 / 0.0025;
        double[] window = Smoothing.Parzen(0.2).Apply(BinsHz, line, Enumerable.Range(-60, 121).Select(i => 10 + 0.02 * i));
        Assert.Equal(0.2, 1 / window.Sum(w => w * w * 0.02), 1e-5);
    }

    [Theory]
    [InlineData(40, 0)]
    [InlineData(15, 0)]
    [InlineData(0, 0.05)]
    [InlineData(0, 0.4)]
    public void TheoryIsSmoothedAsARecordIs(double b, double bandwidthHz)
    {
        Smoothing smoothing = b > 0 ? Smoothing.KonnoOhmachi(b) : Smoothing.Parzen(bandwidthHz);
        LayeredModel[] models = [new([new(60, 1600, 250, 1800, 40, 20), new(0, 4000, 2000, 2400)])];
        using var device = Device.Open("cpu", threads: 1);
        CancellationToken token = TestContext.Current.CancellationToken;
        double[] fine = [1, .. BodyWaves.Sh(device, models, new(BinsHz[1..]), 100, token)[0].Amplitudes];
        var observation = new AmplificationObservation(CentresHz, CentresHz) { WithinDepthM = 100, Smoothing = smoothing };
        double[] found = Responses.Compute(device, models, observation.Response, Precision.Bits32, token)[0];
        Assert.All(smoothing.Apply(BinsHz, fine, CentresHz).Zip(found), pair => Assert.Equal(1, pair.Second / pair.First, 0.005));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0.3)]
    public void ADelayBecomesAPulseAtThatTime(bool isPhaseOnly, double height)
    {
        var band = new PassBand(1, 10);
        double[] hz = [.. Enumerable.Range(0, 400).Select(i => i * 0.05)], timesS = Peak.SearchTimesS(band, (0, 2));
        Complex[] spectrum = [.. hz.Select(f => Complex.FromPolarCoordinates(0.3, -2 * Math.PI * f * 0.4637))];
        (double timeS, double found) =
            Peak.Highest(timesS, new ReceiverTransform(hz, band.Gain, isPhaseOnly, timesS).Apply(spectrum));
        Assert.Equal(0.4637, timeS, 1e-4);
        Assert.Equal(height, found, 2e-3);
    }

    [Fact]
    public void ASlopeHasNoPeak() => Assert.True(double.IsNaN(Peak.Highest([0, 1, 2, 3], [1, 2, 3, 4]).Position));
}
