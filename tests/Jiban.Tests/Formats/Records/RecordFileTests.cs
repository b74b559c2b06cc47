using System.Text;
using Jiban.Earth;
using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Tests.Support;
using static Jiban.Tests.Formats.Records.SyntheticRecords;

namespace Jiban.Tests.Formats.Records;

public sealed class RecordFileTests : IDisposable
{
    private static readonly byte[] KnetBytes = Encoding.ASCII.GetBytes(SyntheticRecords.Knet);
    private static readonly byte[] Plot = "%!PS-Adobe-3.0\n"u8.ToArray();

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    public void KnetHeaderIsUnderstoodHoweverItIsSaved(string encoding, string newLine)
    {
        string text = '\uFEFF' + SyntheticRecords.Knet.ReplaceLineEndings(newLine).TrimEnd();
        Trace trace = Assert.Single(Read(Encoding.GetEncoding(encoding).GetBytes(text)));
        Assert.Equal(("BO.SYNH01..EW1", Motion.Acceleration, 10), (trace.Id.ToString(), trace.Motion, trace.Samples.Length));
        Assert.Equal(new DateTime(2019, 12, 31, 20, 0, 5, DateTimeKind.Utc), trace.StartUtc);
        Assert.Equal(2.5e-6, trace.Scale, 1e-18);
    }

    [Fact]
    public void SacKeepsGeometryPicksAndUnit()
    {
        Trace trace = Of([1, -2, 3], rateHz: 30) with
        {
            Motion = Motion.Velocity,
            Scale = 1e-6,
            AzimuthDeg = 30,
            DipDeg = 0,
            Position = new GeoPoint(35.1, 139.2),
            ElevationM = -80,
            DepthM = 100,
            Event = new() { Id = "a-long-event-id", Epicentre = new(36.3, 140.4), DepthM = 12_000, Magnitude = 4.1 },
            PickPUtc = Start.AddSeconds(1),
            PickSUtc = Start.AddSeconds(2),
        };
        Trace read = Assert.Single(Read(SacOf(trace)));
        Assert.Equal([1000, -2000, 3000], read.Samples.ToArray());
        Assert.Equal(1e-9, read.Scale);
        Assert.Equal(trace.PickPUtc.Value, read.PickPUtc.Value, TimeSpan.FromMicroseconds(1));
        Assert.Equal(trace.PickSUtc.Value, read.PickSUtc.Value, TimeSpan.FromMicroseconds(1));
        Assert.Equal(
            trace with { PickPUtc = null, PickSUtc = null },
            read with { PickPUtc = null, PickSUtc = null, Samples = trace.Samples, Scale = trace.Scale, Source = "" });
    }

    [Theory]
    [InlineData(1, Motion.Counts)]
    [InlineData(0.3, Motion.Velocity)]
    [InlineData(1e9, Motion.Velocity)]
    public void SacCountsDoNotPassForNanometres(double stepNm, Motion expected)
    {
        Trace trace = Of([.. Enumerable.Range(0, 200).Select(i => i * stepNm)]) with { Motion = Motion.Velocity, Scale = 1e-9 };
        Assert.Equal(expected, Read(SacOf(trace), warnings)[0].Motion);
        Assert.Equal(expected == Motion.Counts ? 1 : 0, warnings.Count);
    }

    [Fact]
    public void CutFilesYieldWhatIsWhole() =>
        Assert.All([KnetBytes, SacOf(Of(Counts(99))), MiniSeedOf(Of(Counts(5000)))], bytes =>
        {
            warnings.Clear();
            double[] whole = Read(bytes)[0].Samples.ToArray(), cut = Assert.Single(Read(bytes[..^3], warnings)).Samples.ToArray();
            Assert.InRange(cut.Length, whole.Length / 2, whole.Length - 1);
            Assert.Equal(whole[..cut.Length], cut);
            Assert.Contains("cut short", Assert.Single(warnings), StringComparison.Ordinal);
        });

    [Fact]
    public void FoldersAndNestedArchivesAreReadByContent()
    {
        folder.Write("a/data.bin", Zip(Gzip(Tar(KnetBytes, Gzip(Plot))), SacOf(Of([1, 2]))));
        folder.Write("b/wrong.sac", Gzip(MiniSeedOf(Of([1, 2, 3]))));
        folder.Write("b/plot.mseed", Plot);
        folder.Write("c/ruined", SacOf(Of([1]))[..632]);
        Assert.Equal([10, 2, 3], RecordFile.Read([folder.Root], warnings.Add).Select(trace => trace.Samples.Length));
        Assert.Collection(
            warnings,
            warning => Assert.EndsWith("ruined: this SAC file holds no samples", warning, StringComparison.Ordinal),
            warning => Assert.StartsWith("skipped 3 files", warning, StringComparison.Ordinal));
    }

    [Fact]
    public void DamagedArchivesYieldWhatIsWhole()
    {
        byte[] record = MiniSeedOf(Of(Counts(20_000))), zip = Zip(record, KnetBytes);
        zip[5000] ^= 1;
        Assert.All([Gzip(Tar(KnetBytes, record))[..^9000], Gzip(record)[..^9000], Tar(record)[..^9000], zip], bytes =>
        {
            warnings.Clear();
            Assert.InRange(ReadFile(bytes).Sum(trace => trace.Samples.Length), 10, 19_999);
            Assert.NotEmpty(warnings);
        });
    }

    [Fact]
    public void NamedFileThatIsNoRecordIsRefused()
    {
        Assert.All([Plot, [], Zip(Plot)], bytes => Refuses(() => ReadFile(bytes), "holds no record"));
        Refuses(() => RecordFile.Read([folder.PathOf("absent")]).ToList(), "no such file");
    }

    [Fact]
    public void NestingAndExpansionAreLimited()
    {
        Assert.Single(ReadFile(Zip(Zip(Zip(Gzip(Tar(KnetBytes)))))));
        Refuses(() => ReadFile(Zip(Zip(Zip(Zip(Zip(KnetBytes)))))), "more than 4 deep");
    }

    [Fact]
    public void TooLargeAnExpansionIsRefusedBeforeItIsHeld()
    {
        // Gzip files may be joined end to end, and packed again they take almost no room.
        byte[] zeros = new byte[10_000_000], joined = [.. Enumerable.Repeat(Gzip(zeros), 30).SelectMany(bytes => bytes)];
        Assert.All([Gzip(joined), Gzip(Zip([.. Enumerable.Repeat(zeros, 30)]))], bytes =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Refuses(() => ReadFile(bytes), "expands past the limit");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
        });
    }

    [Fact]
    public void ATarFileThatFailsItsGzipChecksumSaysSo()
    {
        byte[] bytes = Gzip(Tar(KnetBytes, Plot, new byte[100_000]));
        bytes[^6] ^= 1;
        Assert.Single(ReadFile(bytes));
        Assert.Contains("may be wrong", warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void OtherKindsOfArchiveAreNamed()
    {
        Refuses(() => ReadFile([0xFD, .. "7zXZ"u8, 0, 0]), "holds no record");
        Assert.Contains("xz archives are not read", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void SamplesThatAreNoNumbersBecomeGaps()
    {
        Trace trace = Of([0.5, double.NaN, double.NaN, 1, 2, double.PositiveInfinity]);
        Assert.All([SacOf(trace), MiniSeedOf(trace)], bytes =>
        {
            warnings.Clear();
            Assert.Equal(
                [(0, 1), (3, 2)],
                Read(bytes, warnings).Select(run => (Math.Round(trace.SampleAt(run.StartUtc)), run.Samples.Length)));
            Assert.Contains("NaN", Assert.Single(warnings), StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    public void SacAsTextIsReadHoweverItIsSaved(string encoding, string newLine)
    {
        Trace trace = Assert.Single(Read(Encoding.GetEncoding(encoding).GetBytes(
            '\uFEFF' + SacText(Of([1.5, -2, 3])).ReplaceLineEndings(newLine))));
        Assert.Equal(("XX.SYN.00.HHZ", 100), (trace.Id.ToString(), trace.RateHz));
        Assert.Equal([1.5, -2, 3], trace.Samples.ToArray());
    }

    private static void Refuses(Func<object> read, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InputException>(read).Message, StringComparison.Ordinal);

    private Trace[] ReadFile(byte[] bytes) => [.. RecordFile.Read([folder.Write("file", bytes)], warnings.Add)];
}
