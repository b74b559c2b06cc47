using Jiban.Basins;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Forward;
using Jiban.Inversion;
using Jiban.Inversion.Recovery;
using Jiban.Measurement.Arrays;
using Jiban.Measurement.Boreholes;
using Jiban.Measurement.Hv;
using Jiban.Measurement.Ratios;
using Jiban.Measurement.ReceiverFunctions;
using Jiban.Measurement.Response;
using Jiban.Measurement.VelocityChange;
using Jiban.Records;
using Jiban.Simulation;
using Jiban.Simulation.Sensitivity;
using Jiban.Tests.Basins;
using Jiban.Tests.Inversion;
using Jiban.Tests.Inversion.Recovery;
using Jiban.Tests.Measurement;
using Jiban.Tests.Simulation;
using Jiban.Tests.Support;

namespace Jiban.Tests;

/// <summary>Every number that a library user can set is spoiled. NaN is refused, and nothing ends in another error.</summary>
public sealed class ImpossibleSettingsTests : IDisposable
{
    private static readonly LayeredModel Site = new([new Layer(50, 1750, 420, 1800, 84, 42), new Layer(0, 5500, 3200, 2600)]);

    private static readonly Earthquake[] Quakes =
        [new() { OriginUtc = DateTime.UnixEpoch.AddDays(20_000), Epicentre = new GeoPoint(0.3, 0), DepthM = 30_000 }];

    private static readonly SearchSettings Brief = new() { Population = 8, Generations = 2, Trials = 1 };

    private readonly Device cpu = Device.Open("cpu", threads: 1);

    public void Dispose() => cpu.Dispose();

    [Fact]
    public void Simulations()
    {
        SimulationJob job = Jobs.Basin with { SnapshotBoxes = [new() { Name = "box", IntervalS = 1 }], ResponsePeriodsS = [2] };
        Try(job, (job, _) => new SimulationPlan(job).CheckFits(cpu));
        Try(SensitivityTests.Small, (job, _) => Assert.NotNull(new SensitivityPlan(job)));
        Try(
            new RandomFluctuation
            {
                Spectrum = RandomSpectrum.VonKarman,
                Hurst = 0.3,
                Rms = 0.05,
                HorizontalScaleM = 400,
                VerticalScaleM = 200,
            },
            (random, _) => new SimulationPlan(job with { Medium = job.Medium.WithRandom(random) }).CheckFits(cpu));
    }

    [Fact]
    public void Searches()
    {
        InversionJob job = InverterTests.Job with { Search = Brief };
        Try(job, (job, stop) => Inverter.Run(cpu, job, null, stop));
        job = job with { Sites = [new(new DispersionObservation([4, 8, 16], [480, 380, 190], [20, 15, 8]))] };
        Try(new PosteriorSettings { Steps = 20 }, (some, stop) => Inverter.Run(cpu, job with { Posterior = some }, null, stop));
        Try(
            RecoveryExperimentTests.Job with { Variants = [new() { Name = "brief", Search = Brief }] },
            (job, stop) => RecoveryExperiment.Run(cpu, job, null, stop));
        Try(
            LayerMatchingTests.Small([[0, 5, 20, 30, 60]], 0) with { Samples = 8 },
            (job, stop) => LayerMatching.Run(cpu, job, null, stop));
    }

    [Fact]
    public void ForwardModels()
    {
        Try(new DispersionRequest([1, 5]), (request, stop) => Dispersion.Compute(cpu, [Site], request, stop));
        Try(new ReceiverFunctionOptions(), (options, stop) => BodyWaves.PsPTimesS(cpu, [Site], options, cancellation: stop));
        Try(new SyntheticRecordSettings { DurationS = 25 }, (settings, stop) => Records(settings, stop));
    }

    [Fact]
    public void Maps()
    {
        MapValue[] points = [.. Enumerable.Range(0, 20).Select(i => new MapValue(i * 37 % 101, i * 53 % 89, Math.Sin(i)))];
        Try(
            new KrigingSettings { Variogram = new() { Shape = VariogramShape.Spherical, PartialSill = 1, RangeM = 60 } },
            (settings, stop) => Kriging.Fit(points, settings, stop).LeaveOneOut(stop));
        SiteProfile[] sites = [new("a", 0, 0, Site), new("b", 900, 0, Site), new("c", 0, 900, Site)];
        Try(new SiteMapSettings { SpacingM = 300 }, (settings, stop) => BasinBuilder.FromSites(sites, settings, null, stop));
    }

    [Fact]
    public void MeasurementsOfEarthquakes()
    {
        var layer = new LayerRecords(1);
        Trace[] pair = [.. layer.Surface(), .. layer.Borehole()], shaking = layer.Surface(Jiban.Records.Motion.Acceleration);
        Trace[] local = Records(new() { DurationS = 25 }, TestContext.Current.CancellationToken);
        Try(new RatioSettings { FrequenciesHz = [1, 2] }, (settings, stop) => SpectralRatio.Measure(pair, settings, null, stop));
        Try(new BoreholeSettings { BandHz = (1, 8) }, (some, stop) => BoreholeDeconvolution.Measure(pair, some, null, stop));
        Try(new ResponseSettings { PeriodsS = [1] }, (settings, stop) => ResponseSpectra.Measure(shaking, settings, stop));
        Try(new ReceiverFunctionSettings(), (settings, stop) => ReceiverFunction.Measure(local, settings, stop));
    }

    [Fact]
    public void MeasurementsOfNoise()
    {
        var random = new Random(1);
        Trace Noise(string station, string channel) =>
            RecordingTests.Sampled(channel, _ => random.NextDouble(), 0, 3000, 25) with { Id = new("XX", station, "", channel) };
        Trace[] sensor = [Noise("A", "HHZ"), Noise("A", "HHN"), Noise("A", "HHE")];
        Trace[] array = [sensor[0], Noise("B", "HHZ"), Noise("C", "HHZ")];
        Try(new HvsrSettings { WindowS = 20, FrequenciesHz = [1, 2, 4] }, (some, stop) => Hvsr.Measure(sensor, some, stop));
        Try(
            new ArraySettings
            {
                FrequenciesHz = [4],
                WindowS = 10,
                LocalPosition = name => (name == "B" ? 9 : 0, name == "C" ? 9 : 0),
            },
            (settings, stop) => ArrayDispersion.Measure(array, settings, stop));
        Try(
            new NoiseChangeSettings { BandHz = (1, 4), LagsS = (2, 5), WindowS = 60 },
            (settings, stop) => NoiseChange.Measure([sensor[0]], [sensor[0]], settings, null, stop));
    }

    private static void Try<T>(T sound, Action<T, CancellationToken> run)
    {
        CancellationToken stop = TestContext.Current.CancellationToken;
        run(sound, stop);
        Assert.NotEmpty(Spoiled.Of(sound, double.NaN).Concat(Spoiled.Of(sound, 0)));
        string[] faults =
        [
            .. from number in (double[])[double.NaN, double.PositiveInfinity, -1, 0]
               from spoiled in Spoiled.Of(sound, number)
               let error = Record.Exception(() => run((T)spoiled.Copy(), stop))
               where error is not InputException && (error is not null || double.IsNaN(number))
               select $"{typeof(T).Name}{spoiled.Path} = {number}: {error?.Message ?? "accepted"}",
        ];
        Assert.True(faults is [], string.Join('\n', faults));
    }

    private Trace[] Records(SyntheticRecordSettings settings, CancellationToken stop) =>
        [.. SyntheticRecords.Make(cpu, [("A", new GeoPoint(0, 0), Site)], Quakes, settings, stop)];
}
