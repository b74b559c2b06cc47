using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using Jiban.Formats;
using Jiban.Formats.Metadata;
using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Tests.Support;
using static Jiban.Tests.Formats.Records.SyntheticRecords;

namespace Jiban.Tests.Formats.Records;

/// <summary>
/// Damaged records, archives, metadata and HDF5 are read, or refused by name, within bounded memory. For a longer run, set
/// JIBAN_FUZZ_TRIALS to the number of rounds for each file.
/// </summary>
public sealed class RecordFuzzTests : IDisposable
{
    private const long MostBytes = 8_000_000;

    /// <summary>Any HDF5 file may hold 250 MB of values that were never written, and as much again in chunks.</summary>
    private const long MostHdf5Bytes = 520_000_000;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Records()
    {
        Trace trace = Of(Counts(50)) with { Event = new() { Epicentre = new(1, 2), OriginUtc = Start }, Position = new(3, 4) };
        string[] texts = [SyntheticRecords.Knet, PeerText, SafText, CsvText, SacText(trace),
            "time,HHZ\n2020-01-01T00:00:00Z,1\n2020-01-01T00:00:01Z,2\n2020-01-01T00:00:02Z,3\n"];
        Fuzz(
            [MiniSeedOf(Of(Counts(2500))), MiniSeedOf(Of([0.5, 1], 99.99987)), Fixture("seed-note-v1/a.mseed"), SacOf(trace),
                Win(false, 20).File, Win(true, 20).File, Gcf(), Fixture("csv-record-v1/a.csv"),
                .. texts.Select(Encoding.UTF8.GetBytes)],
            rounds: 400, Convert);
    }

    [Fact]
    public void MiniSeed3BehindItsChecksum() => Fuzz(
        [.. new byte[] { 1, 3, 5, 10, 11 }.Select(encoding => (byte[])
        [
            .. "MS\u0003"u8, 0, 0, 0, 0, 0, 0xE4, 7, 1, 0, 0, 0, 0, encoding, .. BitConverter.GetBytes(100.0),
            4, 0, 0, 0, 0, 0, 0, 0,
            1, 16, 0, 0, 64, 0, 0, 0, .. "FDSN:XX_A__H_H_Z"u8, 1, .. new byte[63],
        ])],
        rounds: 200, Convert, mend: bytes =>
        {
            if (bytes.Length >= 32)
            {
                bytes.AsSpan(28, 4).Clear();
                BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(28), ~bytes.Aggregate(uint.MaxValue, BitOperations.Crc32C));
            }
        });

    [Fact]
    public void Archives()
    {
        byte[] sac = SacOf(Of(Counts(50))), knet = Encoding.ASCII.GetBytes(SyntheticRecords.Knet);
        byte[][] files = [Zip(sac, knet), Gzip(Tar(sac, knet)), Gzip(sac), Tar(sac, Zip(knet)), Tar(Gzip(knet))];
        Fuzz(files, rounds: 300, Convert, mend: bytes =>
        {
            if (bytes.Length >= 512 && bytes.AsSpan(257).StartsWith("ustar"u8))
            {
                bytes.AsSpan(148, 8).Fill((byte)' ');
                string sum = System.Convert.ToString(bytes[..512].Sum(one => one), 8).PadLeft(6, '0');
                Encoding.ASCII.GetBytes(sum + '\0', bytes.AsSpan(148));
            }
        });
    }

    [Fact]
    public void Stations() => Fuzz(
        [.. new[]
        {
            MetadataTests.StationXml, MetadataTests.PoleZeros, MetadataTests.SpacedPoleZeros, MetadataTests.ChannelTable,
            MetadataTests.StationCsv,
        }.Select(Encoding.UTF8.GetBytes)],
        rounds: 300,
        path => Assert.Single(StationFile.Read([path]).Apply([MetadataTests.Counts with { Samples = new double[8] }], new())));

    [Fact]
    public void Events() => Fuzz(
        [Encoding.UTF8.GetBytes(MetadataTests.QuakeMl), Encoding.UTF8.GetBytes(MetadataTests.FdsnEvents), MetadataTests.Csz()],
        rounds: 300,
        path => Assert.Single(EventFile.Read([path]).Apply([MetadataTests.Counts with { Position = new(35, 139) }])));

    [Theory]
    [InlineData("records-v1/records.h5")]
    [InlineData("wavefield-v1/wavefield.h5")]
    [InlineData("basin-v1/basin.h5")]
    [InlineData("strata-v1/strata.h5")]
    [InlineData("volume-v1/volume.h5")]
    public void Hdf5(string fixture) => Fuzz([Fixture(fixture)], rounds: 150, mostBytes: MostHdf5Bytes, read: fixture[0] switch
    {
        'b' => path => BasinModelFile.Read(path),
        's' => path => StrataFile.Read(path),
        'v' => path => VolumeModelFile.Read(path),
        _ => Convert,
    });

    [Fact]
    public void Hdf5InChunks()
    {
        H5py.Run(folder, """
            for libver, maxshape in [("earliest", None), ("latest", None), ("latest", (None, 3, 4)), ("latest", (None, None, 4))]:
                with h5py.File(f"{libver}{str(maxshape).count('None')}{maxshape is None}.h5", "w", libver=libver) as f:
                    f.attrs["format"], f.attrs["format_version"] = "jiban-volume", 1
                    f["north_m"], f["east_m"], f["depth_m"], f["qp"] = [0, 1], [0, 1, 2], [0, 1, 2, 3], 50
                    f["qs"] = h5py.SoftLink("qp")
                    for name, value, options in [("vs_m_s", 500, dict(compression="gzip", shuffle=True)),
                            ("vp_m_s", 2000, dict(fletcher32=True)), ("density_kg_m3", 2000, dict(scaleoffset=0))]:
                        values = value + np.arange(24).reshape(2, 3, 4)
                        f.create_dataset(name, data=values, chunks=(1, 2, 4), maxshape=maxshape, track_times=False, **options)
            """);

        // PureHDF also reserves what a damaged index says that one packed chunk takes, though it fills no more than the file has.
        Fuzz(
            [.. Directory.GetFiles(folder.Root).Order(StringComparer.Ordinal).Select(File.ReadAllBytes)],
            rounds: 100, path => VolumeModelFile.Read(path), mostBytes: MostHdf5Bytes + int.MaxValue);
    }

    private static byte[] Fixture(string name) => File.ReadAllBytes(Repository.PathOf($"tests/Jiban.Tests/Fixtures/{name}"));

    /// <summary>Whatever is read must be fit for use, so it is written out again in each format.</summary>
    private static void Convert(string path)
    {
        foreach (Trace trace in RecordFile.Read([path]).Take(20))
        {
            Assert.True(trace.EndUtc >= trace.StartUtc && trace.RateHz > 0 && double.IsFinite(trace.Scale));
            Trace start = trace with { Samples = trace.Samples[..Math.Min(trace.Samples.Length, 50)] };
            MiniSeedWriter.Write(Stream.Null, start);
            SacWriter.Write(Stream.Null, start);
            CsvRecords.Write(TextWriter.Null, start);
        }
    }

    private void Fuzz(byte[][] files, int rounds, Action<string> read, Action<byte[]>? mend = null, long mostBytes = MostBytes)
    {
        string? asked = Environment.GetEnvironmentVariable("JIBAN_FUZZ_TRIALS");
        rounds = asked is null ? rounds : int.Parse(asked, CultureInfo.InvariantCulture);
        List<string> faults = [];
        foreach ((int kind, byte[] whole) in files.Index())
        {
            mend?.Invoke(whole);
            read(folder.Write("damaged", whole));
            int accepted = 0;
            for (int round = 0; round < rounds && faults.Count < 20; round++)
            {
                byte[] bytes = ByteDamage.Of(whole, new Random(round));
                mend?.Invoke(bytes);
                string path = folder.Write("damaged", bytes);
                long before = GC.GetAllocatedBytesForCurrentThread();
                Exception? fault = Record.Exception(() => read(path));
                long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                accepted += fault is null ? 1 : 0;
                if (allocated > mostBytes || !(fault is null || (fault is InputException && NamesItsPlace(fault.Message, path))))
                {
                    faults.Add($"file {kind}, round {round}: {allocated} bytes; {fault?.GetBaseException()}");
                }
            }

            Assert.True(faults.Count > 0 || accepted < rounds, $"no damage to file {kind} was refused");
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    /// <summary>A response that proves unusable is named by its channel.</summary>
    private static bool NamesItsPlace(string message, string path) => message.StartsWith(path, StringComparison.Ordinal)
        || message.StartsWith($"{MetadataTests.Counts.Id}", StringComparison.Ordinal);
}
