using System.CommandLine;
using System.Globalization;
using System.IO.Compression;
using System.Numerics;
using System.Text;
using Jiban.Cli;
using Jiban.Cli.Commands;
using Jiban.Earth;
using Jiban.Formats.Metadata;
using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Tests.Support;

namespace Jiban.Tests.Formats;

public sealed class MetadataTests : IDisposable
{
    // The next three describe one sensor: 1 Hz, damping 0.6, 1e8 counts per m/s.
    internal const string StationXml = """
        <?xml version="1.0"?>
        <FDSNStationXML xmlns="http://www.fdsn.org/xml/station/1"><Network code="N"><Station code="ABC">
        <Latitude>35</Latitude><Longitude>139</Longitude>
        <Channel code="U" locationCode="" startDate="2010-01-01T00:00:00Z"><Depth>100</Depth><Dip>-90</Dip><Response>
        <InstrumentSensitivity><Value>0.08333333333</Value><Frequency>1</Frequency><InputUnits><Name>nm/s</Name></InputUnits>
        </InstrumentSensitivity><Stage><PolesZeros><PzTransferFunctionType>LAPLACE (HERTZ)</PzTransferFunctionType>
        <Zero><Real>0</Real><Imaginary>0</Imaginary></Zero><Zero><Real>0</Real><Imaginary>0</Imaginary></Zero>
        <Pole><Real>-0.6</Real><Imaginary>0.8</Imaginary></Pole><Pole><Real>-0.6</Real><Imaginary>-0.8</Imaginary></Pole>
        </PolesZeros></Stage></Response></Channel></Station></Network></FDSNStationXML>
        """;

    internal const string PoleZeros = """
        * STATION    (KSTNM): OTHER
        ZEROS 2
        POLES 0
        CONSTANT 5
        * **********
        * STATION    (KSTNM): ABC
        * CHANNEL   (KCMPNM): U
        * START             : 2010-01-01T00:00:00
        * LATITUDE          : 35
        * LONGITUDE         : 139
        ZEROS 3
        POLES 2
        -3.769911184 +5.026548246
        -3.769911184 -5.026548246
        CONSTANT 1.0e+08
        """;

    internal const string SpacedPoleZeros = """
        * NETWORK      N
        * STATION      ABC
        * COMPONENT    U
        * LOCATION     10
        * EFFECTIVE    2020-01-01 00:00:00.0
        * INPUT UNIT   NM
        * LAT-SEED     -43.5
        * LONG-SEED    172.5
        CONSTANT  0.1
        ZEROS   3
        POLES   2
        -3.769911184 +5.026548246
        -3.769911184 -5.026548246
        """;

    internal const string ChannelTable =
        "# Hi-net\n2903 1 0 N.ABC U 6 27 100.0 m/s 1.00 0.60 20 1.0e-05 35.0 139.0 -50 0 0 Name\n";

    internal const string QuakeMl = """
        <q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns="http://quakeml.org/xmlns/bed/1.2"><eventParameters>
        <event publicID="e1"><preferredOriginID>o2</preferredOriginID><origin publicID="o1"/>
        <origin publicID="o2"><time><value>2020-01-01T00:00:05Z</value></time><latitude><value>35.5</value></latitude>
        <longitude><value>139</value></longitude><depth><value>12000</value></depth>
        <arrival><pickID>p2</pickID><phase>Sg</phase></arrival></origin><magnitude><mag><value>4.5</value></mag></magnitude>
        <pick publicID="p1"><time><value>2020-01-01T00:00:15Z</value></time>
        <waveformID stationCode="ABC"/><phaseHint>P</phaseHint></pick>
        <pick publicID="p2"><time><value>2020-01-01T00:00:22.5Z</value></time>
        <waveformID networkCode="N" stationCode="ABC"/></pick>
        </event></eventParameters></q:quakeml>
        """;

    internal const string FdsnEvents =
        "#EventID | Time | Latitude | Longitude | Depth/km | MagType | Magnitude | EventLocationName\n"
        + "e0|2019-12-31T23:00:00|35.5|139|12|M|6|EARLIER\ne1|2020-01-01T00:00:05|35.5|139|12|M|4.5|\"NEAR, A COAST\n";

    internal const string StationCsv =
        "Station;Channel;Lat;Lon;Azimuth;Gain;Unit\nABC;;35,0;139;;2;gal\nabc;HH1;;;30;;g\nABC;HHZ;;;0;;\n";

    private static readonly DateTime Start = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    internal static readonly Trace Counts =
        new() { Id = new("N", "ABC", "", "U"), StartUtc = Start, RateHz = 50, Samples = new double[5000] };

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(StationXml, null)]
    [InlineData(PoleZeros, Motion.Displacement)]
    [InlineData(ChannelTable, Motion.Acceleration)]
    public void RemovingASeismometersResponseGivesTheClosedForm(string metadata, Motion? output)
    {
        // Steady motion at 0.5 and 4 Hz through x'' + 2hw x' + w² x = gain × v''.
        double[] frequenciesHz = [0.5, 4];
        Trace recorded = Counts with { Samples = Signal(f => 1e8 * -f * f / new Complex(1 - f * f, 1.2 * f), 5000) };
        int order = (output ?? Motion.Velocity) - Motion.Velocity;
        double[] expected = Signal(f => Complex.Pow(new Complex(0, 2 * Math.PI * f), order), 0);

        // Integration raises the long periods that the tapered ends make, so displacement needs a band close to the signal's.
        var removal = new ResponseRemoval { Output = output, PreFilter = output == Motion.Displacement ? new(0.4, 10) : null };
        Trace ground = Assert.Single(Stations(metadata).Apply([recorded], removal, warnings.Add));

        Assert.Equal((output ?? Motion.Velocity, 1, new GeoPoint(35, 139)), (ground.Motion, ground.Scale, ground.Position));
        Assert.All(Enumerable.Range(2000, 1000), i => Assert.Equal(expected[i], ground.Samples.Span[i], 2e-3 * expected.Max()));
        Assert.Empty(warnings);

        double[] Signal(Func<double, Complex> gain, double offset) =>
        [
            .. Enumerable.Range(0, 5000).Select(i =>
                offset + frequenciesHz.Sum(f => (gain(f) * Complex.FromPolarCoordinates(1e-6, 2 * Math.PI * f * i / 50)).Real)),
        ];
    }

    [Fact]
    public void ARecordInShortFilesIsCorrectedAsOne()
    {
        var random = new Random(6);
        Trace whole = Counts with { Samples = Enumerable.Range(0, 3000).Select(_ => random.NextDouble()).ToArray() };
        IEnumerable<Trace> pieces = Enumerable.Range(0, 3).Reverse()
            .Select(i => whole with { StartUtc = Start.AddSeconds(20 * i), Samples = whole.Samples.Slice(1000 * i, 1000) });
        Inventory inventory = Stations(ChannelTable);
        Assert.Equal(
            Assert.Single(inventory.Apply([whole], new())).Samples.ToArray(),
            Assert.Single(inventory.Apply(pieces, new())).Samples.ToArray());
    }

    [Fact]
    public void TheWaterLevelBoundsTheCorrection()
    {
        // At 0.1 Hz this sensor is 40 dB down, so a floor at 20 dB raises the motion tenfold and not a hundredfold.
        Trace slow = Counts with { Samples = Enumerable.Range(0, 20_000).Select(i => double.SinPi(0.2 * i / 50)).ToArray() };
        var removal = new ResponseRemoval { WaterLevelDb = 20, PreFilter = new(0.05, 10) };
        Trace ground = removal.Apply(slow, PoleZeroResponse.MovingCoil(1, 0.71, 1), Motion.Velocity);
        Assert.Equal(10, ground.Samples[8000..12_000].ToArray().Max(), 0.05);
    }

    [Fact]
    public void AClippedStretchIsCutOutBeforeFilteringHidesIt()
    {
        double[] samples = [.. Enumerable.Range(0, 5000)
            .Select(i => Math.Round(Math.Min(900, (i / 100 == 20 ? 2000 : 100) * Math.Sin(i / 5.0))))];
        Trace[] runs = [.. Stations(ChannelTable).Apply([Counts with { Samples = samples }], new(), warnings.Add)];
        Assert.Equal(2, runs.Length);
        Assert.InRange(runs.Sum(run => run.Samples.Length), 4900, 4950);
        Assert.Contains("clipped", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void AChannelTableNamesWinChannels()
    {
        Trace named = Assert.Single(Stations(ChannelTable).Apply([Counts with { Id = new("0101", "", "", "2903") }]));
        Assert.Equal((Counts.Id, Motion.Velocity, -50), (named.Id, named.Motion, named.ElevationM));
        Assert.Equal(1e-8, named.Scale, 1e-20);
    }

    [Fact]
    public void AChannelsRowOutranksItsStationsAndAUnitIsNeverAppliedTwice()
    {
        Trace[] traces = [.. Stations(StationCsv)
            .Apply([On("HH1"), On("HHZ"), On("HH2") with { Motion = Motion.Velocity }], null, warnings.Add)];
        Assert.Equal(
            [(30, 9.80665), (null, 0.005), (null, 1)], traces.Select(trace => (trace.AzimuthDeg, Math.Round(trace.Scale, 12))));
        Assert.All(traces, trace => Assert.Equal(new GeoPoint(35, 139), trace.Position));
        Assert.Contains("already", Assert.Single(warnings), StringComparison.Ordinal);

        static Trace On(string channel) => Counts with { Id = Counts.Id with { Channel = channel } };
    }

    [Fact]
    public void EpochsChooseTheGainAndATraceOutsideThemStaysInCounts()
    {
        Inventory inventory = Stations("#Network|Station|Location|Channel|Latitude|Longitude|Scale|ScaleUnits|StartTime|EndTime\n"
            + "N|ABC||U|35|139|2|M/S**2|2019-01-01T00:00:00|2020-01-01T00:00:00\nN|ABC||U|35|139|4|M/S**2|2020-01-01T00:00:00|\n"
            + "N|ABC|10|U|35|139|8|M/S|2001-01-01T00:00:00|\nN|ABC||LDO|35|139|8|PA|2001-01-01T00:00:00|\n");
        IEnumerable<Trace> traces = inventory.Apply(
            Enumerable.Range(0, 3).Select(back => Counts with { StartUtc = Start.AddYears(-back) }), new(), warnings.Add);
        Assert.Equal(
            [(0.25, Motion.Acceleration), (0.5, Motion.Acceleration), (1, Motion.Counts)],
                traces.Select(one => (one.Scale, one.Motion)).ToList());
        Assert.Contains("stays in counts", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(QuakeMl, null)]
    [InlineData(FdsnEvents, "event,station,phase,time\ne1,ABC,P,10\ne1,ABC,S,17.5\ne1,XYZ,P,1\ne1,ABC,PmP,2\n")]
    [InlineData(FdsnEvents,
        "station,p_utc,s_utc\nN.ABC,2020-01-01T09:00:15+09:00,2020-01-01 00:00:22.5\nABC,2021-01-01T00:00:00,\n")]
    public void EventsAndPicksReachTheirTrace(string events, string? picks)
    {
        string[] paths = [.. new[] { picks, events }.OfType<string>().Select((text, i) => folder.Write($"{i}", text))];
        Trace[] traces =
            [.. EventFile.Read(paths, warnings.Add).Apply([Counts, Counts with { StartUtc = Start.AddDays(1) }], warnings.Add)];
        Assert.Equal(
            new() { Id = "e1", OriginUtc = Start.AddSeconds(5), Epicentre = new(35.5, 139), DepthM = 12_000, Magnitude = 4.5 },
            traces[0].Event);
        Assert.Equal((Start.AddSeconds(15), Start.AddSeconds(22.5)), (traces[0].PickPUtc, traces[0].PickSUtc));
        Assert.True(traces[1] is { Event: null, PickPUtc: null });
        Assert.Contains("no event", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("events56.csz")]
    [InlineData("expected_picks.csv")]
    public void RidgecrestRecordsGetTheirPublishedEventsAndPicks(string events)
    {
        string data = Repository.Shared("data/local-events");
        Dictionary<string, string[]> rows =
            File.ReadLines($"{data}/expected_picks.csv").Select(line => line.Split(',')).ToDictionary(row => row[0]);
        Trace[] traces =
            [.. EventFile.Read([$"{data}/{events}"])
                .Apply(StationFile.Read([$"{data}/stations_selected.txt"]).Apply(RecordFile.Read([$"{data}/TOW2"])))];
        Assert.Equal(168, traces.Length);
        Assert.All(traces, trace =>
        {
            string[] row = rows[trace.Source.Split('.')[^2]];
            Assert.Equal((row[0], Motion.Velocity), (trace.Event!.Id, trace.Motion));
            Assert.Equal(trace.Id.Channel == "HHZ" ? 626_838_000 : 626_910_000, 1 / trace.Scale, 1e-3);
            double backAzimuthDeg = trace.Position!.Value.To(trace.Event.Epicentre).AzimuthDeg;
            Assert.Equal(double.Parse(row[7], CultureInfo.InvariantCulture), backAzimuthDeg, 1e-3);
            Assert.Equal(row[8].Length > 0 ? double.Parse(row[8], CultureInfo.InvariantCulture) : null,
                (trace.PickPUtc - trace.Event.OriginUtc)?.TotalSeconds);
        });
    }

    [Theory]
    [InlineData("<!DOCTYPE a [<!ENTITY b 'c'>]><FDSNStationXML>&b;</FDSNStationXML>", "DOCTYPE")]
    [InlineData(QuakeMl, "not StationXML")]
    [InlineData("station,lat,lon\nA,139,35\n", "swapped")]
    [InlineData("station,x,y\nA,1,2\n", "north_m")]
    [InlineData("station,north_m,east_m\nA,1,2\nA,1,3\n", "line 2")]
    [InlineData("station,gain\nA,100\n", "unit")]
    [InlineData("station,azimuth\nA,100\n", "channel")]
    [InlineData("#\nB050F03     Station:     ABC\n", "RESP")]
    [InlineData("ZEROS 2000000000\n", "up to 200")]
    [InlineData("ZEROS 3\nPOLES 1\n-1 0\n", "CONSTANT")]
    public void BadStationsAreRefused(string text, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InputException>(() => Stations(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void XmlNeverReadsAnotherFileNorNestsWithoutBound()
    {
        string outside = new Uri(folder.Write("outside.txt", "35")).AbsoluteUri;
        string entity = StationXml.Replace("?>", $"?><!DOCTYPE a [<!ENTITY b SYSTEM '{outside}'>]>", StringComparison.Ordinal)
            .Replace(">35<", ">&b;<", StringComparison.Ordinal);
        BadStationsAreRefused(entity, "DOCTYPE");
        BadStationsAreRefused(
            "\n\n<FDSNStationXML>" + string.Concat(Enumerable.Repeat("<a>", 100_000)), "line 3: the XML is nested");
    }

    [Theory]
    [InlineData("utf-16", "UTF-16")]
    [InlineData("utf-8", "UTF-16")]
    [InlineData("shift_jis", "Shift_JIS")]
    public void XmlIsReadHoweverItIsSaved(string encoding, string declared)
    {
        string text = StationXml.Replace("?>", $" encoding='{declared}'?><!-- 観測点 -->", StringComparison.Ordinal);
        Encoding saved = CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding);
        string path = folder.Write("saved", [.. saved.Preamble, .. saved.GetBytes(text.ReplaceLineEndings("\r\n"))]);
        Assert.Equivalent(Stations(StationXml).Channels.Select(info => (info.Channel, info.Position, info.Gain)),
            StationFile.Read([path]).Channels.Select(info => (info.Channel, info.Position, info.Gain)), strict: true);
    }

    [Fact]
    public void ANegativeStageGainReversesThePolarity()
    {
        ChannelInfo usual = Stations(StationXml).Channels[1], reversed = Stations(StationXml.Replace(
            "</PolesZeros>", "</PolesZeros><StageGain><Value>-400</Value></StageGain>", StringComparison.Ordinal)).Channels[1];
        Assert.Equal((-usual.Gain, -usual.Response.Constant), (reversed.Gain, reversed.Response.Constant));
        Assert.Contains("reversed", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ASensitivityAtZeroFrequencyIsTakenWhereTheSensorIsNormalised() => Assert.Equal(
        Stations(StationXml).Channels[1].Response.Constant,
        Stations(StationXml.Replace("<Frequency>1<", "<Frequency>0<", StringComparison.Ordinal).Replace(
                "<PolesZeros>", "<PolesZeros><NormalizationFrequency>1</NormalizationFrequency>", StringComparison.Ordinal))
            .Channels[1].Response.Constant);

    [Fact]
    public void PoleZeroNotesWithoutColonsGiveTheCodesAndTheUnit()
    {
        ChannelInfo info = Assert.Single(Stations(SpacedPoleZeros).Channels);
        Assert.Equal(("N", "ABC", "10", "U", Start), (info.Network, info.Station, info.Location, info.Channel, info.StartUtc));
        Assert.Equal((Motion.Velocity, new GeoPoint(-43.5, 172.5)), (info.Motion, info.Position));
        Assert.Equal(1e8, info.Response.Constant, 1e-6);
        Assert.Empty(warnings);
    }

    [Fact]
    public void ACatalogueArchiveThatFailsItsChecksumIsRefused()
    {
        byte[] bytes = Csz();
        Assert.Single(EventFile.Read([folder.Write("whole", bytes)]).Picks);
        bytes[bytes.AsSpan().IndexOf("35.5"u8)] ^= 1;
        string message = Assert.Throws<InputException>(() => EventFile.Read([folder.Write("damaged", bytes)])).Message;
        Assert.Contains("checksum", message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheTimeIndexFindsWhatASearchOfAllWould()
    {
        var random = new Random(2);
        DateTime? Time() => random.Next(20) == 0 ? null : Start.AddSeconds(random.Next(60));
        (DateTime? From, DateTime? To)[] spans = [.. Enumerable.Range(0, 200).Select(_ => (Time(), Time()))];
        var index = new TimeIndex<(DateTime? From, DateTime? To)>(spans, span => span);
        Assert.All(Enumerable.Range(-3, 66).Select(second => Start.AddSeconds(second)), from => Assert.Equal(
            spans.Where(span => !(span.From > from.AddSeconds(2)) && !(span.To < from)),
            index.Meeting(from, from.AddSeconds(2))));
    }

    [Fact]
    public void TheOptionsJoinSeveralFiles()
    {
        var options = new RecordOptions();
        var command = new Command("test");
        options.AddTo(command);
        using var csv = new StringWriter();
        CsvRecords.Write(csv, Counts);
        string[] args =
        [
            "--stations", folder.Write("a", StationXml), "--stations", folder.Write("b", "station,north_m,east_m\nN_ABC,1,2\n"),
            folder.Write("r", csv.ToString()), "--events", folder.Write("e", QuakeMl), "--ground-motion", "acceleration",
        ];
        using var run = new Invocation(
            command.Parse(args), TextWriter.Null, TextWriter.Null, false,
            Jiban.Compute.Ranks.RankGroup.Alone, CancellationToken.None);

        Assert.True(Assert.Single(options.Read(run)) is { Motion: Motion.Acceleration, DepthM: 100, Event.Id: "e1" });
        Assert.Equal((1.0, 2.0), options.LocalPosition(run, "ABC"));
        Assert.Null(options.LocalPosition(run, "XYZ"));
        Assert.Empty(run.Warnings);
    }

    /// <summary>One event and one pick, stored without compression.</summary>
    internal static byte[] Csz() => Records.SyntheticRecords.Written(stream =>
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        Add("events.csv", "id,time,lat,lon,dep,mag\ne1,2020-01-01T00:00:05,35.5,139,12,4.5\n");
        Add("picks_e1.csv", "seedid,phase,time\nN.ABC..U,P,10\n");

        void Add(string name, string text)
        {
            using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
            entry.Write(Encoding.UTF8.GetBytes(text));
        }
    });

    private Inventory Stations(string text) => StationFile.Read([folder.Write("stations", text)], warnings.Add);
}
