using Jiban.Compute;
using Jiban.Earth;
using Jiban.Simulation;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;
using Jiban.Tests.Support;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Tests.Simulation;

/// <summary>However a run is cut in space or in time, every result is the same to the bit.</summary>
public class SplitRunTests
{
    private static readonly Wavelet Brief = Wavelet.Gaussian(0.08, 0.3);

    /// <summary>Sources and receivers lie all over the region, so that some are on or beside every cut.</summary>
    private static SimulationJob Job(string kind)
    {
        var random = new Random(5);
        bool is2D = kind is "p-sv" or "sh" or "plane 2D", hasTwoLevels = kind is "two levels" or "p-sv" or "plane";
        double lengthM = is2D ? 16000 : kind == "basin" ? 9000 : 4100;
        Region region = Jobs.Box(100, (0, lengthM), (0, is2D ? 0 : 1700), hasTwoLevels ? 3000 : 800) with
        {
            Motion = kind == "sh" ? Motion.Sh : is2D ? Motion.PSv : Motion.ThreeD,
            CoarseBelowM = hasTwoLevels ? 1300 : null,
        };
        Position Anywhere(int i) => new(
            Math.Round(random.NextDouble() * region.NorthM.Max, 0) is var northM && i % 2 == 0 ? northM - northM % 100 : northM,
            random.NextDouble() * region.EastM.Max,
            i % 3 == 0 ? 0 : random.NextDouble() * region.DepthM);
        var map = new MapGrid(Grounds.Axis(0, 16000, 500), Grounds.Axis(-500, 2000, 500));
        return Jobs.Basin with
        {
            Region = region,
            Medium = kind switch
            {
                "basin" => Medium.Basin(Grounds.Basin(map, Grounds.Soft, ((n, e) => 60 + n / 20 + e / 9, Grounds.Rock))),
                "random" or "sh" => Jobs.Basin.Medium.WithRandom(new RandomFluctuation
                {
                    Spectrum = RandomSpectrum.Exponential,
                    Rms = 0.05,
                    HorizontalScaleM = 400,
                    VerticalScaleM = 200,
                }),
                "two levels" => Jobs.Layers(new Layer(700, 2600, 1200, 2100, 120, 60), new Layer(0, 4000, 2300, 2600, 300, 150)),
                _ => Jobs.Basin.Medium,
            },
            Sources = kind.StartsWith("plane", StringComparison.Ordinal)
                ? [new PlaneWaveSource(region, PlaneWaveType.P, 1, Wavelet.Ricker(1, 1.2), 10, is2D ? 0 : 30)]
                :
                [
                    .. Enumerable.Range(0, 30).Select(i => i % 4 < 2
                        ? new MomentSource(Anywhere(i), Jobs.Tensor, Brief)
                        : (Source)new ForceSource(Anywhere(i), (1e12, 2e12, -1e12), Wavelet.Ricker(1, 0.9))),
                ],
            Receivers = Jobs.At([.. Enumerable.Range(0, 40).Select(Anywhere)]),
            DurationS = is2D ? 3 : 1.8,
            Quantity = kind is "basin" or "two levels" ? GroundMotion.Displacement
                : kind is "random" or "p-sv" ? GroundMotion.Acceleration : GroundMotion.Velocity,
            SnapshotS = 0.4,
            SnapshotBoxes = [new SnapshotBox { Name = "volume", IntervalS = 0.7, Decimation = kind == "basin" ? 3 : 1 }],
            Decimation = kind == "random" ? 2 : null,
            ResponsePeriodsS = [1, 3],
        };
    }

    [Theory]
    [InlineData("layers", 2, 5)]
    [InlineData("basin", 16, 3)]
    [InlineData("random", 3, 9)]
    [InlineData("two levels", 4, 7)]
    [InlineData("two levels", 26, 2)]
    [InlineData("plane", 6, 1)]
    [InlineData("plane 2D", 1, 4)]
    [InlineData("p-sv", 3, 9)]
    [InlineData("sh", 5, 2)]
    public void RanksAndACheckpointChangeNothing(string kind, int ranksBefore, int ranksAfter)
    {
        var plan = new SimulationPlan(Job(kind));
        Results whole = new(), first = new(), resumed = null;
        Run(plan, 1, _ => new MemoryCheckpoints(0), whole);
        Assert.All(whole.All.Values, values => Assert.Contains(values, bits => bits << 1 != 0));

        // The step lies within a batch, and while some sources still act.
        const int Step = 75;
        Assert.InRange(Step, 1, plan.Steps - 10);
        MemoryCheckpoints[] saved = [.. Enumerable.Range(0, ranksBefore).Select(_ => new MemoryCheckpoints(Step))];
        saved[0].Saved = () => resumed = first.Copy();
        Run(plan, ranksBefore, rank => saved[rank], first);
        AssertSame(whole, first);

        Run(plan, ranksAfter, _ => new MemoryCheckpoints(0, Step, saved), resumed);
        AssertSame(whole, resumed);
    }

    [Fact]
    public void TheHalosThatAPlanStatesAreWhatRanksSend()
    {
        const int Count = 6;
        SimulationJob job = Job("two levels") with { SnapshotS = 0, SnapshotBoxes = [], ResponsePeriodsS = [], Receivers = [] };
        (long Bytes, long Messages)[] Sent(SimulationPlan plan) => ThreadRanks.Run(Count, ranks =>
        {
            using Device device = Device.Open("cpu", 1);
            plan.Run(device, new MemoryCheckpoints(0).On(ranks), [], null, CancellationToken.None);
            return ThreadRanks.Sent;
        });

        // The difference of two runs leaves out what is sent once.
        SimulationPlan brief = new(job with { DurationS = 0.2 }), longer = new(job with { DurationS = 0.4 });
        double steps = longer.Steps - brief.Steps;
        foreach (var (part, few, many) in new GridSplit(brief.Grid, Count).Parts.Zip(Sent(brief), Sent(longer)))
        {
            (long values, int messages) = HaloNeed.SentEachStep(part);
            Assert.Equal(sizeof(float) * values, (many.Bytes - few.Bytes) / steps, 0.001 * values);
            Assert.Equal(messages, (many.Messages - few.Messages) / steps, 0.5);
        }
    }

    [Fact]
    public void PartsTileEveryLevelAndShrinkWithTheirNumber()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 200; trial++)
        {
            var grid = new WaveGrid(Jobs.Box(1, (0, random.Next(3000)), (0, random.Next(2000)), 60) with
            {
                CoarseBelowM = trial % 2 == 0 ? 20 : null,
            });
            GridPart[] parts = [.. new GridSplit(grid, random.Next(1, 70)).Parts];
            foreach (GridLevel level in grid.Levels)
            {
                CellBox[] boxes = [.. parts.Select(part => part.Of(level).Own)];
                Assert.Equal(level.Cells, parts.Sum(part => part.Of(level).Cells));
                Assert.All(boxes, box => Assert.Equal((0, 0, 0), (box.X0 % 16, box.X1 % 16, box.Y0 % 2)));
                Assert.All(boxes, box => Assert.Equal(box.Columns, boxes.Sum(other => other.Within(box).Columns)));
            }

            Assert.True(grid.Y.Cells < 1000 || parts.Max(part => part.Cells) < 1.6 * grid.Cells / parts.Length);
        }
    }

    [Fact]
    public void TheTestsCutAlongBothAxesAndLeaveRanksIdle()
    {
        (int, int) Counts(string kind, int ranks) => new GridSplit(new SimulationPlan(Job(kind)).Grid, ranks).Counts;
        Assert.True(Counts("basin", 16) is ( > 1, > 1));
        Assert.True(Counts("two levels", 26) is ( > 1, > 1));
        Assert.True(Counts("p-sv", 9) is ( < 9, 1));
    }

    private static void AssertSame(Results expected, Results actual)
    {
        Assert.Equal(expected.All.Keys.Order(), actual.All.Keys.Order());
        Assert.All(expected.All, series => Assert.True(series.Value.SequenceEqual(actual.All[series.Key]), series.Key));
    }

    private static void Run(SimulationPlan plan, int count, Func<int, MemoryCheckpoints> store, Results results) =>
        ThreadRanks.Run(count, ranks =>
        {
            using Device device = Device.Open("cpu", count == 1 ? 2 : 1);
            return plan.Run(
                device, store(ranks.Index).On(ranks), [results], ranks.IsRoot ? results : null, CancellationToken.None);
        });

    private sealed class Results : WavefieldSink, IProgress<SimulationProgress>
    {
        public Dictionary<string, List<int>> All { get; private init; } = [];

        public Results Copy() => new() { All = All.ToDictionary(series => series.Key, series => series.Value.ToList()) };

        public void Report(SimulationProgress value) => Add("energy", [(float)value.Energy]);

        public override void WriteTraces(int firstSample, ReadOnlySpan<float> velocityMS) => Add("traces", velocityMS);

        public override void WriteDerivedTraces(int firstSample, ReadOnlySpan<float> values) => Add("derived", values);

        public override void WriteSnapshot(int index, ReadOnlySpan<float> velocityMS) => Add("surface", velocityMS);

        public override void WriteFrame(int series, int index, ReadOnlySpan<float> values) => Add($"frames {series}", values);

        public override void WriteResponse(int period, ReadOnlySpan<float> relativeMS, ReadOnlySpan<float> absoluteMS) =>
            Add($"response {period}", [.. relativeMS, .. absoluteMS]);

        public override void WritePeaks(ReadOnlySpan<float> horizontalMS, ReadOnlySpan<float> verticalMS) =>
            Add("peaks", [.. horizontalMS, .. verticalMS]);

        private void Add(string name, ReadOnlySpan<float> values)
        {
            All.TryAdd(name, []);
            All[name].AddRange(System.Runtime.InteropServices.MemoryMarshal.Cast<float, int>(values));
        }
    }
}
