using Jiban.Compute;
using Jiban.Earth;
using Jiban.Measurement.Response;
using Jiban.Records;
using Jiban.Simulation;
using Jiban.Simulation.Parts;
using GroundMotion = Jiban.Records.Motion;
using Motion = Jiban.Simulation.Motion;

namespace Jiban.Tests.Simulation.Output;

/// <summary>Snapshots and maps against the traces of receivers at the same points.</summary>
public sealed class RecorderTests
{
    [Theory]
    [InlineData("uniform", GroundMotion.Velocity)]
    [InlineData("rotated two-level", GroundMotion.Velocity)]
    [InlineData("rotated two-level", GroundMotion.Displacement)]
    [InlineData("p-sv two-level", GroundMotion.Velocity)]
    [InlineData("p-sv two-level", GroundMotion.Acceleration)]
    [InlineData("sh", GroundMotion.Displacement)]
    public void SnapshotsHoldWhatReceiversRecord(string kind, GroundMotion quantity)
    {
        SimulationJob job = Job(kind) with { Quantity = quantity, DurationS = 3, SnapshotS = 0.3 };
        job = job with
        {
            SnapshotBoxes =
            [
                new() { Name = "volume", Decimation = 4, IntervalS = 0.5 },
                new() { Name = "cut", NorthM = (333, 333), DepthM = (1150, 1800), Decimation = 2 },
                new() { Name = "slice", DepthM = (1410, 1410), NorthM = (-150, 700), Decimation = 3, IntervalS = 1e-9 },
            ],
        };

        // Half steps matter to (ω Δt)² / 24 in displacement and acceleration.
        Measured.Below(quantity == GroundMotion.Velocity ? 1e-5 : 1e-3, WorstSnapshotMisfit(job), $"{kind}, {quantity}");
    }

    [Theory]
    [InlineData(GroundMotion.Displacement, 0)]
    [InlineData(GroundMotion.Acceleration, 1300)]
    [InlineData(GroundMotion.Displacement, 3600)]
    public void ASliceKeepsOnlyItsOwnRowsOfTheQuantity(GroundMotion quantity, double depthM)
    {
        SimulationJob job = Job("p-sv two-level");
        job = job with
        {
            Region = job.Region with { DepthM = 3600 },
            Quantity = quantity,
            SnapshotS = 0,
            SnapshotBoxes = [new() { Name = "slice", DepthM = (depthM, depthM) }],
        };
        var plan = new SimulationPlan(job);
        var whole = GridPart.Whole(plan.Grid);
        Assert.InRange(plan.Output.DerivedRange(whole).Length, 1, whole.FieldLength * 3 / 5);
        Measured.Below(1e-3, WorstSnapshotMisfit(job), $"{quantity} at {depthM} m");
    }

    [Fact]
    public void TheSurfaceOfAThinningLayerIsReadAsReceiversReadIt()
    {
        var wedge = new BasinModel(
            new MapGrid([-3500, 1500], [-2000, 3000]),
            [
                new() { Name = "fill", TopM = [0, 0, 0, 0], VpMS = [2600], VsMS = [1200], DensityKgM3 = [2100] },
                new() { Name = "rock", TopM = [0, 500, 900, 1500], VpMS = [4000], VsMS = [2300], DensityKgM3 = [2600] },
            ]);
        SimulationJob job = Job("rotated") with { Medium = Medium.Basin(wedge), DurationS = 3, Decimation = 2 };
        job = job with { Region = job.Region with { SpacingM = 200, NorthM = (-400, 2400), EastM = (-400, 2000) } };
        Measured.Below(1e-5, WorstSnapshotMisfit(job), "surface of a wedge");

        // The maps come from another kernel, and must hold the peaks of snapshots that miss no step.
        Results results = Results.Of(new SimulationPlan(job with { SnapshotS = 1e-9 }));
        Assert.All(results.PeakVertical.Index(), peak => Assert.Equal(
            1, results.Frames[0].Max(frame => Math.Abs(frame[2 * results.PeakVertical.Length + peak.Index])) / peak.Item, 1e-5));
    }

    [Theory]
    [InlineData("rotated two-level", 5, 2)]
    [InlineData("p-sv two-level", 20, 1)]
    [InlineData("sh", 0, 3)]
    public void MapsMatchWhatIsMeasuredOnATrace(string kind, double dampingPercent, int decimation)
    {
        SimulationJob job = Job(kind) with
        {
            ResponsePeriodsS = [1, 2.5, 30],
            ResponseDampingPercent = dampingPercent,
            Decimation = decimation,
            DurationS = 9,
            SnapshotS = 0,
        };
        var plan = new SimulationPlan(job);
        (int north, int east) = (plan.SurfaceNorthM.Count - 2, plan.SurfaceEastM.Count / 2);
        Position place = True(plan, plan.SurfaceNorthM[north], plan.SurfaceEastM[east], 0);
        Results results = Results.Of(new SimulationPlan(job with { Receivers = Jobs.At(place) }));
        int point = north * plan.SurfaceEastM.Count + east, points = results.PeakHorizontal.Length;

        // A crest may fall midway between two steps.
        double missed = 1 - Math.Cos(Math.PI * job.MaxFrequencyHz * plan.TimeStepS);
        double Peak(Func<float[], double> of) => results.Velocity.Chunk(3).Max(of);
        Assert.Equal(1, results.PeakHorizontal[point] / Peak(v => double.Hypot(v[0], v[1])), missed);
        Assert.Equal(Peak(v => Math.Abs(v[2])), results.PeakVertical[point], missed * results.PeakVertical[point]);
        var settings = new ResponseSettings { PeriodsS = job.ResponsePeriodsS, DampingPercent = dampingPercent };
        double[] errors =
        [
            .. from component in plan.Output.Components
               from measured in Respond(v => v[component]).Index()
               from pair in new[] { (0, measured.Item.SvMS), (1, measured.Item.AvrsMS) }
               select Math.Abs(results.Responses[measured.Index][pair.Item1][component * points + point] / pair.Item2 - 1),
        ];
        Measured.Below(5e-3, errors.Max(), $"response, {kind}");

        // The longest that a vector gets is the most that it reaches in any one direction.
        double longest = Enumerable.Range(0, 36).Select(turn => double.SinCosPi((turn + 0.25) / 36))
            .Max(along => Respond(v => along.CosPi * v[0] + along.SinPi * v[1])[1].AvrsMS);
        Assert.Equal(1, results.Responses[1][1][3 * points + point] / longest, 5e-3);

        IReadOnlyList<ResponsePoint> Respond(Func<float[], double> of) => ResponseSpectra.Measure(
            [
                new Trace
                {
                    Id = new("", "a", "", "N"),
                    StartUtc = DateTime.UnixEpoch,
                    RateHz = 1 / job.SampleS,
                    Samples = results.Velocity.Chunk(3).Select(of).ToArray(),
                    Motion = GroundMotion.Velocity,
                },
            ],
            settings,
            TestContext.Current.CancellationToken).Channels[0].Points;
    }

    [Fact]
    public void OnlyTheDecimatedValuesLeaveTheDevice()
    {
        SimulationJob job = Job("uniform") with { DurationS = 1, SnapshotS = 0 };
        var few = new SimulationPlan(job with { SnapshotBoxes = [new() { Name = "v", Decimation = 5, IntervalS = 0.5 }] });
        var many = new SimulationPlan(job with { SnapshotBoxes = [new() { Name = "v", Decimation = 5, IntervalS = 0.1 }] });
        int more = many.SnapshotSeries[0].Count - few.SnapshotSeries[0].Count;
        Assert.Equal(more * 3 * (4 * 3 * 2), Copied(many) - Copied(few));

        static long Copied(SimulationPlan plan)
        {
            using Device device = Device.Open("cpu");
            plan.Run(device, [], cancellation: TestContext.Current.CancellationToken);
            return device.Traffic.TransferredElements;
        }
    }

    [Fact]
    public void ALargeSectionIsThinnedUnlessTheJobSaysOtherwise()
    {
        SimulationJob job = Job("sh") with { DurationS = 10 };
        job = job with { Region = job.Region with { NorthM = (0, 200_000), DepthM = 100_000 } };
        var plan = new SimulationPlan(job);
        Assert.InRange(plan.SnapshotSeries[0].Points * plan.SnapshotCount, 1, plan.Cells * plan.Steps / 900);
        Assert.Equal(2001 * 1001, new SimulationPlan(job with { Decimation = 1 }).SnapshotSeries[0].Points);
    }

    private static SimulationJob Job(string kind)
    {
        Motion motion = kind.Split(' ')[0] switch { "p-sv" => Motion.PSv, "sh" => Motion.Sh, _ => Motion.ThreeD };
        return new SimulationJob
        {
            Region = Jobs.Box(100, (-400, 800), (-300, 400), 1800) with
            {
                Motion = motion,
                RotationDeg = kind.Contains("rotated", StringComparison.Ordinal) ? 117 : 0,
                CoarseBelowM = kind.Contains("two-level", StringComparison.Ordinal) ? 1300 : null,
            },
            Medium = Jobs.Layers(new Layer(390, 2600, 1200, 2100), new Layer(0, 4000, 2300, 2600)),
            Sources =
            [
                new ForceSource(
                    new Position(40, motion == Motion.ThreeD ? 70 : 0, 730),
                    motion switch { Motion.PSv => (1e9, 0, 2e9), Motion.Sh => (0, 1e9, 0), _ => (1e12, -3e12, 2e12) },
                    Wavelet.Ricker(0.7, 1.8)),
            ],
            DurationS = 4,
            SampleS = 0.01,
            MaxFrequencyHz = 1.5,
        };
    }

    private static Position True(SimulationPlan plan, double alongXM, double alongYM, double depthM)
    {
        (double northM, double eastM) = plan.Grid.Frame.FromGrid(alongXM, alongYM);
        return new Position(northM, eastM, depthM);
    }

    /// <summary>Over all series, with receivers on the first and last of their points and on a few between.</summary>
    private static double WorstSnapshotMisfit(SimulationJob job)
    {
        var plan = new SimulationPlan(job);
        (int Series, int Point)[] chosen =
        [
            .. from series in plan.SnapshotSeries.Index()
               from share in new[] { 0, 0.23, 0.41, 0.58, 0.77, 0.9, 1 }
               select (series.Index, (int)(share * (series.Item.Points - 1))),
        ];
        Position[] places = Array.ConvertAll(chosen, one =>
        {
            SnapshotSeries series = plan.SnapshotSeries[one.Series];
            (int line, int east) = Math.DivRem(one.Point, series.EastM.Count);
            (int depth, int north) = Math.DivRem(line, series.NorthM.Count);
            return True(plan, series.NorthM[north], series.EastM[east], series.DepthM[depth]);
        });
        plan = new SimulationPlan(job with { Receivers = Jobs.At(places), SampleS = plan.TimeStepS / 2 });
        Results results = Results.Of(plan);
        List<float> traces = job.Quantity == GroundMotion.Velocity ? results.Velocity : results.Derived;
        return chosen.Index().Max(receiver =>
        {
            SnapshotSeries series = plan.SnapshotSeries[receiver.Item.Series];
            Assert.Equal(series.Count, results.Frames[receiver.Item.Series].Count);
            (double Trace, double Frame)[] pairs =
            [
                .. from frame in results.Frames[receiver.Item.Series].Index()
                   let sample = (int)Math.Round(series.TimeS(frame.Index) / plan.Job.SampleS)
                   where sample < plan.SampleCount
                   from component in plan.Output.Components.Index()
                   select (
                       traces[3 * (sample * places.Length + receiver.Index) + component.Item],
                       frame.Item[component.Index * series.Points + receiver.Item.Point]),
            ];
            return Recording.Misfit([.. pairs.Select(pair => pair.Trace)], [.. pairs.Select(pair => pair.Frame)]);
        });
    }

    private sealed class Results(SimulationPlan plan) : WavefieldSink
    {
        public List<float> Velocity { get; } = [];

        public List<float> Derived { get; } = [];

        public List<float[]>[] Frames { get; } = [.. plan.SnapshotSeries.Select(_ => new List<float[]>())];

        /// <summary>For each period, the relative and the absolute maps.</summary>
        public List<float[][]> Responses { get; } = [];

        public float[] PeakHorizontal { get; private set; } = [];

        public float[] PeakVertical { get; private set; } = [];

        public static Results Of(SimulationPlan plan)
        {
            using Device device = Device.Open("cpu", threads: 1);
            var results = new Results(plan);
            SimulationResult run = plan.Run(device, [results], cancellation: TestContext.Current.CancellationToken);
            Assert.InRange(run.DeviceBytes, 0, 1.05 * plan.MemoryBytes);
            return results;
        }

        public override void WriteTraces(int firstSample, ReadOnlySpan<float> velocityMS) => Velocity.AddRange(velocityMS);

        public override void WriteDerivedTraces(int firstSample, ReadOnlySpan<float> values) => Derived.AddRange(values);

        public override void WriteSnapshot(int index, ReadOnlySpan<float> velocityMS)
        {
            Assert.True(plan.Grid.Is3D && plan.Job.Quantity == GroundMotion.Velocity);
            WriteFrame(0, index, velocityMS);
        }

        public override void WriteFrame(int series, int index, ReadOnlySpan<float> values) =>
            Frames[series].Insert(index, values.ToArray());

        public override void WriteResponse(int period, ReadOnlySpan<float> relativeMS, ReadOnlySpan<float> absoluteMS) =>
            Responses.Insert(period, [relativeMS.ToArray(), absoluteMS.ToArray()]);

        public override void WritePeaks(ReadOnlySpan<float> horizontalMS, ReadOnlySpan<float> verticalMS) =>
            (PeakHorizontal, PeakVertical) = (horizontalMS.ToArray(), verticalMS.ToArray());
    }
}
