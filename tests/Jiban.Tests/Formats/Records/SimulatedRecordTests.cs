using System.IO.Compression;
using Jiban.Formats.Records;
using Jiban.Records;
using Jiban.Tests.Support;

namespace Jiban.Tests.Formats.Records;

public sealed class SimulatedRecordTests : IDisposable
{
    /// <summary>Version 0.1.0 wrote it: 4 s at 20 Hz, at a receiver "top" and at "well", 500 m below it.</summary>
    private static readonly string Stored = Repository.PathOf("tests/Jiban.Tests/Fixtures/wavefield-v1/wavefield-0.1.0.h5");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AReleasedWavefieldOpensOnDiskAndInAnArchive()
    {
        using (ZipArchive zip = ZipFile.Open(folder.PathOf("run.zip"), ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(Stored, "wavefield.h5");
        }

        Assert.All([Stored, folder.PathOf("run.zip")], path =>
        {
            Trace[] traces = [.. RecordFile.Read([path], Assert.Fail)];
            Assert.Equal(
                [".top..N", ".top..E", ".top..Z", ".top.well.N", ".top.well.E", ".top.well.Z"],
                traces.Select(trace => trace.Id.ToString()));
            Assert.All(
                traces, trace => Assert.Equal((Motion.Velocity, 20, 81), (trace.Motion, trace.RateHz, trace.Samples.Length)));
            Assert.Equal(500, traces[4].DepthM);

            // From the CSV traces of the same run.
            Assert.Equal(0.0595787130296, traces[2].Samples.ToArray().Max(), 1e-12);
            Assert.Equal(0.6599458685698, traces[4].Samples.ToArray().Sum(), 1e-11);
        });
    }

    [Fact]
    public void ACutWavefieldIsRefusedByName()
    {
        byte[] whole = File.ReadAllBytes(Stored);
        for (int length = 1; length < whole.Length - 100; length += 331)
        {
            string path = folder.Write("cut.h5", whole[..length]);
            Assert.StartsWith(
                path, Assert.Throws<InputException>(() => RecordFile.Read([path]).ToList()).Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void CodesThatAreCutStayApart()
    {
        string[] names = ["station-01", "station-02", "stati", "STAT1", "観測点", "基準点", "a"];
        ChannelId[] ids = ReceiverRecords.Shorten([.. names.Select(name => new ChannelId("", name, "", "N"))], 5, 2);
        Assert.Equal(["stat2", "stat3", "stati", "STAT1", "___", "___4", "a"], ids.Select(id => id.Station));
    }
}
