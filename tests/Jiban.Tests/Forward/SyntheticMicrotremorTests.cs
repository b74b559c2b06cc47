using Jiban.Compute;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Forward;
using Jiban.Measurement.Arrays;
using Jiban.Measurement.Hv;
using Jiban.Records;
using Jiban.Tests.Support;

namespace Jiban.Tests.Forward;

public sealed class SyntheticMicrotremorTests : IDisposable
{
    private static readonly (string Station, double NorthM, double EastM)[] Sensors =
        [("A", 0, 0), ("B", 20, 0), ("C", -20, 35), ("D", -35, -60), ("E", 90, -30)];

    private readonly Device device = Device.Open("cpu");
    private readonly LayeredModel model = LayeredModelFile.Read(Repository.PathOf("models/tutorial/synthetic/centre.csv"));

    public void Dispose() => device.Dispose();

    [Fact]
    public void AnArrayMeasuresTheModelsPhaseVelocity()
    {
        double[] hz = [2.5, 4, 6];
        var settings = new ArraySettings
        {
            FrequenciesHz = hz,
            LocalPosition = name => Array.Find(Sensors, one => one.Station == name) is var at ? (at.NorthM, at.EastM) : null,
        };
        Assert.All(
            ArrayDispersion.Measure(Make(model, Sensors), settings, TestContext.Current.CancellationToken).Points.Zip(
                Dispersion.Compute(
                    device, [model], new DispersionRequest(hz), TestContext.Current.CancellationToken)[0][0].PhaseMS),
            pair => Assert.InRange(pair.First.VelocityMS / pair.Second, 0.96, 1.04));
    }

    /// <summary>Poisson's solid has the ellipticity 0.6813. Without Love waves each horizontal has half of that power.</summary>
    [Fact]
    public void HvIsTheEllipticityIfThereAreLoveWaves()
    {
        double layered = Ellipticity.Compute(device, [model], [6], cancellation: TestContext.Current.CancellationToken)[0][0];
        Assert.InRange(Hv(model) / Math.Abs(layered), 0.95, 1.05);
        var poisson = new LayeredModel([model.Layers[^1] with { VpMS = 1500 * Math.Sqrt(3) }]);
        Assert.InRange(Hv(poisson) / 0.6813 * Math.Sqrt(2), 0.95, 1.05);

        double Hv(LayeredModel ground) => Hvsr.Measure(
            Make(ground, Sensors[..1]), new() { FrequenciesHz = [5, 6, 7], Horizontals = HorizontalMean.SquaredAverage },
            TestContext.Current.CancellationToken).Curves[0].Mean[1];
    }

    [Fact]
    public void OneSeedGivesOneRecord()
    {
        Assert.Equal(First(1), First(1));
        Assert.NotEqual(First(1), First(2));

        double First(int seed) => Make(model, Sensors[..1], seed).First().Samples.Span[0];
    }

    private IEnumerable<Trace> Make(LayeredModel ground, (string, double, double)[] sensors, int seed = 1) =>
        new SyntheticMicrotremor(DurationS: 1200, RateHz: 20, NoisePercent: 1, seed)
            .Make(device, ground, sensors, TestContext.Current.CancellationToken);
}
