using System.Runtime.InteropServices;
using System.Text;
using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Tests.Support;
using static Jiban.Tests.Formats.Records.SyntheticRecords;

namespace Jiban.Tests.Formats.Records;

public sealed class MiniSeedTests
{
    private const int RecordBytes = 4096;

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int ReadTraces(
        ref nint group, byte[] path, int recordBytes, double timeTolerance, double rateTolerance,
        sbyte byQuality, sbyte skipsNonData, sbyte decodes, sbyte verbosity);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void FreeGroup(ref nint group);

    public static TheoryData<int, double> Kinds => new()
    {
        { 11, 100 }, { 11, 0.1 }, { 11, 99.99987 }, { 11, 40_000 }, { 3, 31.25 }, { 4, 200 }, { 5, 100 / 3.0 },
    };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void WrittenRecordsReadBack(int encoding, double rateHz)
    {
        Trace trace = Of(SamplesFor((SeedEncoding)encoding), rateHz);
        byte[] bytes = MiniSeedOf(trace);
        Assert.Equal((SeedEncoding)encoding, SeedRecord.At(bytes, 0).Value.Encoding);
        Trace read = Assert.Single(Read(bytes));
        Assert.Equal((trace.Id, Start), (read.Id, read.StartUtc));
        Assert.Equal(1, read.RateHz / rateHz, 6e-8);
        Assert.Equal(trace.Samples.ToArray(), read.Samples.ToArray());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void LibmseedReadsOurs(int encoding, double rateHz)
    {
        Assert.SkipUnless(NativeLibrary.TryLoad("libmseed.so.2", out nint library), "libmseed 2 is absent");
        using var folder = new TempFolder();
        double[] samples = SamplesFor((SeedEncoding)encoding);
        byte[] path = Encoding.UTF8.GetBytes(folder.Write("ours", MiniSeedOf(Of(samples, rateHz))) + '\0');
        nint group = 0;
        Assert.Equal(0, Function<ReadTraces>("ms_readtraces")(ref group, path, -1, -1, -1, 0, 0, 1, 0));

        // The offsets are those of MSTraceGroup and MSTrace on a 64-bit machine.
        Assert.Equal(1, Marshal.ReadInt32(group));
        nint trace = Marshal.ReadIntPtr(group, 8), data = Marshal.ReadIntPtr(trace, 80);
        Assert.Equal(["XX", "SYN", "00", "HHZ"], Enumerable.Range(0, 4).Select(i => Marshal.PtrToStringAnsi(trace + 11 * i)));
        Assert.Equal(Start, DateTime.UnixEpoch.AddTicks(10 * Marshal.ReadInt64(trace, 48)));
        Assert.Equal(1, BitConverter.Int64BitsToDouble(Marshal.ReadInt64(trace, 64)) / rateHz, 6e-8);
        int count = (int)Marshal.ReadInt64(trace, 88);
        Assert.Equal(samples, Enumerable.Range(0, count).Select(i => (char)Marshal.ReadByte(trace, 96) switch
        {
            'i' => Marshal.ReadInt32(data, 4 * i),
            'f' => BitConverter.Int32BitsToSingle(Marshal.ReadInt32(data, 4 * i)),
            _ => BitConverter.Int64BitsToDouble(Marshal.ReadInt64(data, 8 * i)),
        }));
        Function<FreeGroup>("mst_freegroup")(ref group);

        T Function<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(library, name));
    }

    [Theory]
    [InlineData(2, "FFFFFE", -2)]
    [InlineData(12, "010000", 65536)]
    [InlineData(13, "A810", 4)]
    [InlineData(14, "97FF", -1 / 512.0)]
    [InlineData(16, "E001", 256)]
    [InlineData(16, "5FFE", -4)]
    [InlineData(30, "8FFF", -4)]
    [InlineData(32, "FFFD", -3)]
    public void OldEncodingsFollowTheirFormulas(int encoding, string hex, double expected)
    {
        double[] sample = new double[1];
        Assert.True(SeedSamples.Decode((SeedEncoding)encoding, Convert.FromHexString(hex), isBigEndian: true, sample));
        Assert.Equal(expected, sample[0]);
    }

    [Fact]
    public void ShuffledRepeatedAndOverlappingRecordsMakeOneRun()
    {
        Trace whole = Of(Counts(9000)), part = whole with { StartUtc = whole.TimeOf(777), Samples = whole.Samples[777..7000] };
        byte[][] records = [.. new[] { whole, part, whole }.SelectMany(trace => MiniSeedOf(trace).Chunk(RecordBytes))];
        new Random(1).Shuffle(records);
        Assert.Equal(whole.Samples.ToArray(), Assert.Single(Read([.. records.SelectMany(record => record)])).Samples.ToArray());
    }

    [Fact]
    public void ConflictingRecordsAreBothKept()
    {
        var warnings = new List<string>();
        Assert.Equal(2, Read([.. MiniSeedOf(Of([1, 2, 3])), .. MiniSeedOf(Of([1, 2, 4]))], warnings).Length);
        Assert.Contains("different samples", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ALeapSecondIsNamedAndEachRunKeepsItsOwnTime()
    {
        var midnight = new DateTime(2017, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        Trace before = Of(Counts(500)) with { StartUtc = midnight.AddSeconds(-2) };
        Trace after = Of(Counts(300)) with { StartUtc = midnight.AddSeconds(2) };
        var warnings = new List<string>();
        Trace[] runs = Read([.. MiniSeedOf(before), .. MiniSeedOf(after)], warnings);
        Assert.Equal([(before.StartUtc, 500), (after.StartUtc, 300)], runs.Select(run => (run.StartUtc, run.Samples.Length)));
        Assert.Contains("leap second", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ABlocketteOutsideItsRecordIsNotUsed()
    {
        byte[] bytes = [.. MiniSeedOf(Of([1, 2, 3]) with { StartUtc = DateTime.UnixEpoch }), 0, 100, 0, 0, 0x41, 0x20, 0, 0];
        bytes[50] = RecordBytes >> 8;
        Assert.Equal(100, Assert.Single(Read(bytes, [])).RateHz);
    }

    [Fact]
    public void RecordsThatAllClaimTheWholeFileAreGivenUp()
    {
        byte[] header = [.. "MS\u0003"u8, 0, 0, 0, 0, 0, 0xE4, 7, 1, .. new byte[26], 0, 1, 0];
        byte[] bytes = [.. Enumerable.Repeat(header, 4000).SelectMany(one => one)];
        Assert.Contains("skipped the rest", Assert.Throws<InputException>(() => Read(bytes)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnSroWordWithNoSuchGainIsDamage() =>
        Assert.False(SeedSamples.Decode(SeedEncoding.Sro, [0xB0, 1], isBigEndian: true, new double[1]));

    [Theory]
    [InlineData("000001V 0100073 2.412")]
    [InlineData("000001V 011  21  1APE       4010  98 2.312")]
    public void VolumeHeadersAndNoiseRecordsArePassedOver(string header)
    {
        static byte[] Control(string text) => Encoding.ASCII.GetBytes(text.PadRight(4 * RecordBytes));
        byte[] data = MiniSeedOf(Of(Counts(3000)));
        byte[] volume =
            [.. Control(header), .. data[..RecordBytes], .. Control("000002"), .. data[RecordBytes..]];
        Assert.Equal(Counts(3000), Assert.Single(Read(volume)).Samples.ToArray());
    }

    [Theory]
    [InlineData(0, 20, "no whole record")]
    [InlineData(1, 20, "no whole record")]
    [InlineData(1, 30, "damaged header")]
    [InlineData(1, 52, "unknown encoding")]
    [InlineData(1, 1001, "damaged samples")]
    public void DamageCostsOnlyItsRecord(int record, int at, string phrase)
    {
        Trace whole = Of(Counts(9000));
        byte[] bytes = MiniSeedOf(whole);
        int lost = SeedRecord.At(bytes, record * RecordBytes).Value.Count;
        bytes[record * RecordBytes + at] ^= 0xF0;
        var warnings = new List<string>();
        Trace[] runs = Read(bytes, warnings);
        Assert.Contains(phrase, Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Equal(9000 - lost, runs.Sum(run => run.Samples.Length));
        Assert.All(runs, run => Assert.Equal(
            whole.Samples.Slice((int)Math.Round(whole.SampleAt(run.StartUtc)), run.Samples.Length).ToArray(),
            run.Samples.ToArray()));
    }

    private static double[] SamplesFor(SeedEncoding encoding) => encoding switch
    {
        SeedEncoding.Steim2 => Counts(9000),
        SeedEncoding.Int32 => [.. Counts(3000), int.MinValue, int.MaxValue],
        SeedEncoding.Float32 => [.. Counts(3000, bits: 20).Select(count => count / 8)],
        _ => [.. Counts(3000).Select(count => count / 7)],
    };
}
