using System.Globalization;
using System.Text;
using Jiban.Earth;
using Jiban.Formats.Hdf5;
using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Tests.Support;
using static Jiban.Tests.Formats.Records.SyntheticRecords;

namespace Jiban.Tests.Formats;

/// <summary>WIN, WIN32, GCF, PEER, SAF, CSV and HDF5.</summary>
public sealed class FurtherRecordTests
{
    private static readonly DateTime Noon = new(2020, 2, 29, 12, 0, 0, DateTimeKind.Utc);

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("formats/expected_traces.csv", "win/", 9)]
    [InlineData("hvsr/expected_traces.csv", "variants/sample.gcf", 3)]
    [InlineData("hvsr/expected_text_formats.csv", "variants/", 6)]
    [InlineData("peer/expected_traces.csv", "", 5)]
    public void RealFilesMatchTheirTables(string table, string prefix, int count)
    {
        string path = Repository.Shared($"data/{table}");
        string[] lines = File.ReadAllLines(path);
        string[] rows = [.. lines.Skip(1).Where(line => line.StartsWith(prefix, StringComparison.Ordinal))];
        Assert.Equal(count, rows.Length);
        foreach (Dictionary<string, string> row in rows.Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary()))
        {
            Trace trace = Assert.Single(
                RecordFile.Read([Path.Combine(Path.GetDirectoryName(path)!, row["file"])], warnings.Add),
                one => row.GetValueOrDefault("id", $"{one.Id}") == $"{one.Id}"
                    && row.GetValueOrDefault("component", one.Id.Channel) == one.Id.Channel);
            double[] x = trace.Samples.ToArray();
            Assert.Equal(Number("npts"), x.Length);
            Assert.Equal(row.ContainsKey("dt_s") ? 1 / Number("dt_s") : Number("rate_hz"), trace.RateHz, 1e-9);
            Assert.Equal([Number("first"), Number("last"), Number("min"), Number("max")], [x[0], x[^1], x.Min(), x.Max()]);
            Assert.Equal(Number("sum"), x.Sum(), 1e-8);
            if (row.TryGetValue("start_utc", out string? start))
            {
                DateTime written = DateTimeOffset.Parse(start, CultureInfo.InvariantCulture).UtcDateTime;
                Assert.Equal(written.AddHours(prefix == "win/" ? -9 : 0), trace.StartUtc);
            }

            double Number(string name) => double.Parse(row[name], CultureInfo.InvariantCulture);
        }

        Assert.All(warnings, warning => Assert.Contains("time zone", warning, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false, 1000)]
    [InlineData(false, 1)]
    [InlineData(true, 100)]
    [InlineData(true, 25)]
    public void WinBuiltFromItsSpecificationReadsBackAtEverySampleSize(bool isWin32, int rate)
    {
        (byte[] file, List<double> expected) = Win(isWin32, rate);
        Trace trace = Assert.Single(Read(file));
        Assert.Equal(expected, trace.Samples.ToArray());
        Assert.Equal(("2903", Noon.AddHours(-9), rate), (trace.Id.Channel, trace.StartUtc, trace.RateHz));

        Assert.Equal(expected, Assert.Single(Read([.. file, .. file])).Samples.ToArray());
        Assert.Equal(expected[..^rate], Assert.Single(Read(file[..^1])).Samples.ToArray());
        Assert.Contains(warnings, warning => warning.Contains("cut short", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WinGoesOnAfterADamagedFrameHeader(bool isWin32)
    {
        (byte[] file, List<double> expected) = Win(isWin32, 20);
        int second = isWin32 ? 4 + 16 + 20 : 10 + 18;
        file.AsSpan(second, 6).Fill(0xFF);
        Trace[] runs = Read(file);
        Assert.Equal([.. expected[..20], .. expected[40..]], runs.SelectMany(run => run.Samples.ToArray()));
        Assert.Equal(Noon.AddHours(-9).AddSeconds(2), runs[1].StartUtc);
        Assert.Contains(warnings, warning => warning.EndsWith($"the first at byte {second}", StringComparison.Ordinal));
    }

    [Fact]
    public void BlocksThatDisagreeAreBothKeptWithAWarning()
    {
        byte[] file = Win(false, 20).File, other = [.. file];
        other[17] ^= 1;
        Assert.Equal(140, Read([.. file, .. other]).Sum(run => run.Samples.Length));
        Assert.Contains(warnings, warning => warning.Contains("different samples", StringComparison.Ordinal));
    }

    [Fact]
    public void GcfKeepsFractionalStartsAndDropsBlocksThatFailTheirCheck()
    {
        byte[] file = Gcf();
        Trace trace = Assert.Single(Read(file));
        Assert.Equal(new DateTime(1989, 11, 18, 0, 0, 2, 250, DateTimeKind.Utc), trace.StartUtc);
        Assert.Equal(
            (1000, 750, 7, 7 - 249), (trace.RateHz, trace.Samples.Length, trace.Samples.Span[0], trace.Samples.Span[^1]));

        file[1024 + 40] ^= 1;
        Assert.Equal([250, 250], Read(file).Select(run => run.Samples.Length));
        Assert.Contains("damaged", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void PeerGivesNamesDirectionAndUnitAndDropsANumberCutInTwo()
    {
        Trace trace = Assert.Single(Read(PeerText));
        Assert.Equal(new ChannelId("", "ARRAY_1", "Chi_Chi_Taiwan_9_20_1999", "S48W"), trace.Id);
        Assert.Equal((228, 0.01, Motion.Velocity), (trace.AzimuthDeg, trace.Scale, trace.Motion));
        Assert.Equal([1, -0.02, 3, -0.04], trace.Samples.ToArray());
        Assert.Empty(warnings);

        Assert.Equal([1, -0.02, 3], Assert.Single(Read(PeerText[..^2])).Samples.ToArray());
        Assert.Contains("cut short", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void SafFollowsItsChannelNamesAndRotation()
    {
        Trace[] traces = Read(SafText);
        Assert.Equal([("E", 30), ("N", 300), ("V", null)], traces.Select(trace => (trace.Id.Channel, trace.AzimuthDeg)));
        Assert.Equal((new DateTime(2021, 1, 2, 3, 4, 5, 500, DateTimeKind.Utc), 1e-3), (traces[0].StartUtc, traces[0].Scale));
        Assert.Equal([3, 6], Read(SafText[..^6])[2].Samples.ToArray());
        Assert.Contains("cut short", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(CsvText, 1)]
    [InlineData("\uFEFFTime (ms);vel N [cm/s];East (cm/s);Vertical (kine)\r\n0;1,0;2;3\r\n8;4;5;6\r\n16;7;8;9", 0.01)]
    [InlineData("# t north_m_s east_m_s up_m_s\n0 1 2 3\n0.008 4 5 6\n0.016 7 8 9\n0.024 1 1 1e", 1)]
    public void CsvReadsAsPeopleSaveIt(string text, double scale)
    {
        Trace[] traces = Read(text);
        Assert.Equal([".r10..N", ".r10..E", ".r10..Z"], traces.Select(trace => $"{trace.Id}"));
        Assert.All(traces, trace => Assert.Equal((125, scale, Motion.Velocity), (trace.RateHz, trace.Scale, trace.Motion)));
        Assert.Equal([3, 6, 9], traces[2].Samples.ToArray());
    }

    [Theory]
    [InlineData("-1.5", 2)]
    [InlineData("-1.5E-0", 2)]
    [InlineData("-1.5E-07", 3)]
    public void CsvCutInItsLastExponentGivesNoSpike(string last, int samples)
    {
        Trace trace = Assert.Single(Read($"time_s,up_m_s\n0,1E-07\n0.01,2.5E-07\n0.02,{last}"));
        Assert.Equal((samples, 3 - samples), (trace.Samples.Length, warnings.Count));
    }

    [Fact]
    public void CsvWithRoundedDatesFindsItsRateAndSplitsAtGaps()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 600).Where(i => i is < 200 or >= 256)
            .Select(i => $"{Noon.AddSeconds(i / 128.0).AddHours(9):yyyy-MM-dd HH:mm:ss.fff}+09:00,{(i == 383 ? "" : $"{i}")}\n");
        Trace[] runs = Read("time,HHZ\n" + string.Concat(rows));
        Assert.Equal(
            [(Noon, 200), (Noon.AddSeconds(2), 127), (Noon.AddSeconds(3), 216)],
            runs.Select(run => (run.StartUtc, run.Samples.Length)));
        Assert.All(runs, run => Assert.Equal((128, Motion.Counts), (run.RateHz, run.Motion)));
        Assert.Contains("counts", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Logger 7\n\n\"# Start UTC: 2020-02-29 12:00\",,\ntime_s,up_m_s\n0,1\n0.5,2\n1,#N/A\n")]
    [InlineData("Date;Time;up_m_s\n29.02.2020;12:00:00,0;1\n29.02.2020;12:00:00,5;2\n")]
    [InlineData("time (JST),up_m_s\n2/29/2020 9:00:00 PM,1\n2/29/2020 9:00:00.5 PM,2\n")]
    [InlineData("時刻 (JST),UD (m/s)\n2020/02/29 21:00:00.0,1\n2020/02/29 21:00:00.5,2\n")]
    public void CsvTimesAreReadInTheirUsualSpellings(string text)
    {
        Trace trace = Assert.Single(Read(text));
        Assert.Equal((Noon, 2, 2), (trace.StartUtc, trace.RateHz, trace.Samples.Length));
    }

    [Theory]
    [InlineData("up_m [m]", Motion.Displacement, 1)]
    [InlineData("up_m_s (m/s)", Motion.Velocity, 1)]
    [InlineData("up_cm_s (filtered)", Motion.Velocity, 0.01)]
    public void AUnitInBracketsIsNotRunTogetherWithThatOfTheName(string heading, Motion motion, double scale)
    {
        Trace trace = Assert.Single(Read($"time_s,{heading},east_m\n0,1,\n1,2,n/a\n"));
        Assert.Equal(("Z", motion, scale), (trace.Id.Channel, trace.Motion, trace.Scale));
        Assert.Contains("'east_m' has no values", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ACsvDateWithTwoReadingsIsRefused() => Assert.Contains(
        "1 February or 2 January",
        Assert.Throws<InputException>(() => Read("time,up_m_s\n01/02/2020 0:00:00,1\n01/02/2020 0:00:01,2\n")).Message,
        StringComparison.Ordinal);

    [Fact]
    public void NamesInCsvCommentsAreNoFormulasAndReadBack()
    {
        Trace trace = Of([1, 2]) with { Id = new("=A1", "z,@A1;=2", "a,'+b", "c,-3") };
        using var csv = new StringWriter();
        CsvRecords.Write(csv, trace);
        Assert.DoesNotMatch("(?m)(^|[,;])[=@+]", csv.ToString());
        Assert.Equal(trace.Id, Assert.Single(Read(csv.ToString())).Id);
    }

    [Fact]
    public void OtherTablesAreNotRecordsAndUnevenTimesAreRefused()
    {
        Assert.Null(RecordFile.Read(new RecordSource("a", "time,lat,lon,depth_m\n2020-01-01,1,2,3\n"u8.ToArray())));
        Assert.Null(RecordFile.Read(new RecordSource("a", "time_s,mean,sd\n0,1,2\n1,2,3\n"u8.ToArray())));
        Assert.Null(RecordFile.Read(new RecordSource("a", "%!PS\n/A { T V U N } def\n0 0 moveto\nstroke\n"u8.ToArray())));
        Assert.Throws<InputException>(() => Read("t,z_m\n0,1\n1,1\n2,1\n2.1,1\n2.2,1\n3.2,1\n4.2,1\n"));
    }

    [Theory]
    [InlineData(Motion.Counts, 1)]
    [InlineData(Motion.Displacement, 0.25)]
    [InlineData(Motion.Acceleration, -0.5)]
    public void CsvAndHdf5ReadBackWithTheirMetadata(Motion motion, double scale)
    {
        var bare = new Trace { Id = new("", "", "", ""), StartUtc = Noon, RateHz = 3, Samples = new[] { 1.5 } };
        Trace full = bare with
        {
            Id = new("XX", "N.ABC", "00", "NS2"),
            StartUtc = Noon.AddTicks(1234567),
            RateHz = 99.99991,
            Samples = new double[] { 1, int.MinValue, 3 },
            Scale = scale,
            Motion = motion,
            AzimuthDeg = 12,
            DipDeg = 0,
            Position = new GeoPoint(35.1, -117.2),
            DepthM = 100,
            Event = new() { Id = "a:b", Epicentre = new(1, 2), OriginUtc = Noon, Magnitude = 5 },
            PickSUtc = Noon.AddSeconds(1),
        };
        using var folder = new TempFolder();
        TraceFile.Write(folder.PathOf("a.h5"), [bare, full]);
        foreach ((Trace written, Trace stored) in new[] { bare, full }.Zip(RecordFile.Read([folder.PathOf("a.h5")])))
        {
            using var csv = new StringWriter();
            CsvRecords.Write(csv, written);
            foreach (Trace read in new[] { stored, Assert.Single(Read(csv.ToString())) })
            {
                Assert.Equal(written, read with { Samples = written.Samples, Scale = written.Scale, Source = "" });
                Assert.Equal(
                    written.Samples.ToArray().Select(x => x * written.Scale), read.Samples.ToArray().Select(x => x * read.Scale));
            }
        }

        Assert.Empty(warnings);
        byte[] whole = File.ReadAllBytes(folder.PathOf("a.h5"));
        Assert.Equal(2, Read(whole).Length);
        Assert.Throws<InputException>(() => RecordFile.Read([folder.Write("cut.h5", whole[..^200])]).ToList());
    }

    private Trace[] Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    private Trace[] Read(byte[] bytes) => [.. RecordFile.Read(new RecordSource("traces/r10.csv", bytes, warnings.Add))!];
}
