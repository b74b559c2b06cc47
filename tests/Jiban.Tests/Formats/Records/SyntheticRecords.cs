using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Jiban.Formats.Records;
using Jiban.Records;

namespace Jiban.Tests.Formats.Records;

/// <summary>Small records made in memory.</summary>
internal static class SyntheticRecords
{
    public const string Knet = """
        Origin Time       2020/01/01 05:00:00
        Lat.              36.5
        Long.             140.25
        Depth. (km)       12
        Mag.              4.5
        Station Code      SYNH01
        Station Lat.      36.0
        Station Long.     140.0
        Station Height(m) -100.5
        Record Time       2020/01/01 05:00:20
        Sampling Freq(Hz) 10Hz
        Duration Time(s)  1
        Dir.              2
        Scale Factor      2000(gal)/8000000
        Max. Acc. (gal)   0.3
        Last Correction   2020/01/01 05:00:05
        Memo.
             100     -200      300     -400      500     -600      700     -800
             900    -1000

        """;

    public const string PeerText = "PEER\nChi-Chi, Taiwan, 9/20/1999, ARRAY #1, S48W (CWB)\nVELOCITY IN UNITS OF CM/SEC\n"
        + "NPTS= 4, DT= .0050 SEC\n  .100E+01-.200E-01  .300E+01\n -.400E-01\n";

    public const string SafText =
        "SESAME ASCII data format (saf) v. 1\nSAMP_FREQ = 50\nNDAT = 3\nSTART_TIME = 2021 1 2 3 4 5.5\n"
        + "STA_CODE = A\nUNITS = mm/s\nNORTH_ROT = 300\nCH0_ID = E\nCH1_ID = N\nCH2_ID = Z\n####---\n1 2 3\n4 5 6\n7 8 99\n";

    public const string CsvText = "time_s,north_m_s,east_m_s,up_m_s\n0,1,2,3\n0.008,4,5,6\n0.016,7,8,9\n";

    private static readonly int[] Bits = [4, 8, 16, 24, 32, 31];

    public static DateTime Start { get; } = new DateTime(2021, 12, 31, 23, 59, 50, DateTimeKind.Utc).AddMicroseconds(999_963);

    public static Trace Of(double[] samples, double rateHz = 100) =>
        new() { Id = new("XX", "SYN", "00", "HHZ"), StartUtc = Start, RateHz = rateHz, Samples = samples };

    /// <summary>Integers whose steps take every width up to <paramref name="bits"/>, in stretches.</summary>
    public static double[] Counts(int count, int bits = 27)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(i => 1 << (i / 23 % (bits + 1)))
            .Select(most => (double)random.Next(-most, most))];
    }

    public static byte[] MiniSeedOf(Trace trace) => Written(stream => MiniSeedWriter.Write(stream, trace));

    public static byte[] SacOf(Trace trace) => Written(stream => SacWriter.Write(stream, trace));

    /// <summary>SAC's alphanumeric form: five numbers to a line, then three words to a line, then the samples.</summary>
    public static string SacText(Trace trace)
    {
        byte[] sac = SacOf(trace);
        IEnumerable<string> lines =
        [
            .. Lines(sac[..280], word => $"{BitConverter.ToSingle(word),15:G7}"),
            .. Lines(sac[280..440], word => $"{BitConverter.ToInt32(word),10}"),
            .. sac[440..632].Chunk(24).Select(words => Encoding.ASCII.GetString(words)),
            .. Lines(sac[632..], word => $"{BitConverter.ToSingle(word),15:G7}"),
        ];
        return string.Join('\n', lines) + '\n';

        static IEnumerable<string> Lines(byte[] bytes, Func<byte[], string> text) =>
            bytes.Chunk(4).Select(text).Chunk(5).Select(words => string.Concat(words));
    }

    /// <summary>Six seconds of one channel, each with another sample size.</summary>
    public static (byte[] File, List<double> Samples) Win(bool isWin32, int rate)
    {
        var random = new Random(1);
        List<byte> file = isWin32 ? [0, 0, 0, 0] : [];
        List<double> samples = [];
        foreach ((int size, int bits) in Bits.Index())
        {
            int value = random.Next(-1000, 1000);
            string block = $"{(isWin32 ? "0101" : "")}2903{size:X1}{rate:X3}{value:X8}";
            samples.Add(value);
            for (int i = 1; i < rate; i++)
            {
                int stored = (int)random.NextInt64(-1L << (bits - 1), 1L << (bits - 1));
                samples.Add(value = size == 5 ? stored : value + stored);
                block += $"{stored:X8}"[^((bits + 1) / 4)..];
            }

            byte[] data = Convert.FromHexString(block.Length % 2 == 0 ? block : block + "0");
            string header =
                isWin32 ? $"202002291200{size:D2}000000000A{data.Length:X8}" : $"{data.Length + 10:X8}2002291200{size:D2}";
            file.AddRange([.. Convert.FromHexString(header), .. data]);
        }

        return ([.. file], samples);
    }

    /// <summary>Three quarter-second blocks at 1000 Hz, with 16-bit differences, of the stream AZ0.</summary>
    public static byte[] Gcf() =>
    [
        .. Enumerable.Range(1, 3).SelectMany<int, byte>(quarter =>
        [
            0, 0, 0, 1, .. BigEndian((10 * 36 + 35) * 36), .. BigEndian((1 << 17) + 2), 0, 176, (byte)(16 * quarter + 2), 125,
            .. BigEndian(7), 0, 0, .. Enumerable.Repeat((byte)255, 498), .. BigEndian(7 - 249), .. new byte[500],
        ]),
    ];

    public static byte[] Gzip(byte[] content) => Written(stream =>
    {
        using var gzip = new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
        gzip.Write(content);
    });

    public static byte[] Tar(params byte[][] members) => Written(stream =>
    {
        using var tar = new TarWriter(stream, leaveOpen: true);
        foreach ((int i, byte[] member) in members.Index())
        {
            tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, $"{i}")
            {
                DataStream = new MemoryStream(member),
                ModificationTime = DateTimeOffset.UnixEpoch,
            });
        }
    });

    public static byte[] Zip(params byte[][] members) => Written(stream =>
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach ((int i, byte[] member) in members.Index())
        {
            using Stream entry = zip.CreateEntry($"{i}").Open();
            entry.Write(member);
        }
    });

    public static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    /// <summary>Without a list for them, warnings fail the test.</summary>
    public static Trace[] Read(byte[] bytes, List<string> warnings = null) =>
        [.. RecordFile.Read(new RecordSource("file", bytes, warnings is null ? Assert.Fail : warnings.Add)) ?? []];

    private static byte[] BigEndian(long value, int bytes = 4) =>
        [.. Enumerable.Range(1, bytes).Select(i => (byte)(value >> (8 * (bytes - i))))];
}
