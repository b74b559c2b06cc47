using System.Formats.Tar;
using System.IO.Compression;
using Jiban.Tests.Support;

namespace Jiban.Tests.Manual;

/// <summary>Small synthetic inputs of every kind, made once by the program, to stand for a user's files.</summary>
public sealed class Stock : IDisposable
{
    /// <summary>A simulation with the receivers that the manual names, and no [output].</summary>
    internal const string Simulation = """
        grid = { north_m = [0, 3000], east_m = [0, 3000], depth_m = 3000, spacing_m = 250 }
        time = { duration_s = 12, sample_s = 0.1, max_frequency_hz = 1 }
        medium = { layers = "crust.csv" }
        receiver = [
          { name = "site-a", north_m = 2000, east_m = 500 }, { name = "deep", north_m = 2000, east_m = 500, depth_m = 500 },
          { name = "site-b", north_m = 700, east_m = 2200 }, { name = "rock", north_m = 1500, east_m = 1900 },
          { name = "far", north_m = 2800, east_m = 2700 },
        ]
        [[source]]
        north_m = 500
        east_m = 600
        depth_m = 2000
        magnitude = 5
        strike_deg = 20
        dip_deg = 60
        rake_deg = 50
        wavelet = { shape = "gaussian", sigma_s = 0.5 }

        """;

    private const string Script = """
        jiban forward microtremor model.csv --stations array.csv --minutes 6 --out noise
        jiban forward microtremor model.csv --stations one.csv --minutes 150 --rate 10 --out hours
        jiban forward records model.csv --stations stations.csv --events events.csv --duration 50 --rate 50 --out quakes
        jiban forward records model.csv --stations well.csv --events events.csv --duration 50 --rate 50 --borehole 118 --out well
        jiban measure hvsr noise/records --select A0 --out hv
        jiban simulate simulation.toml --out run
        jiban basin strata logs.csv --spacing 250 --out strata
        jiban basin build strata --layers layers.csv --out basin
        jiban gmpe fit flat.csv --out fit
        jiban init invert invert
        jiban init recover recover
        jiban init match match
        jiban init sensitivity sensitivity
        """;

    private static readonly int[] DistancesKm = [10, 30, 90, 200];

    private readonly TempFolder folder = new();

    public Stock()
    {
        folder.Write("model.csv", File.ReadAllText(Repository.PathOf("models/tutorial/synthetic/centre.csv")));
        folder.Write("crust.csv", "thickness_m,vp_m_s,vs_m_s,density_kg_m3\n0,3000,1500,2200\n");
        folder.Write("vs.csv", "thickness_m,vs_m_s\n10,200\n0,700\n");
        folder.Write("array.csv", "station,north_m,east_m\nA0,0,0\nA1,20,0\nA2,-20,35\nA3,-35,-60\nA4,90,-30\n");
        folder.Write("one.csv", "station,north_m,east_m\nA0,0,0\n");
        folder.Write("well.csv", "station,latitude_deg,longitude_deg\nKTP,36,138\n");
        folder.Write("stations.csv", "station,latitude_deg,longitude_deg\nKTP,36,138\nTVU,36.05,138.1\nPTN,35.9,138\n");
        folder.Write("events.csv", """
            event,origin_utc,latitude_deg,longitude_deg,depth_km,magnitude
            a,2011-01-01T00:00:00Z,36.2,138.1,30,4
            b,2011-02-01T00:00:00Z,35.8,138.2,35,5
            c,2011-04-01T00:00:00Z,36.1,137.7,25,6
            """);
        folder.Write("simulation.toml", Simulation + "[output]\nsnapshot_s = 0\n");
        folder.Write("logs.csv", new Page("docs/basin/kriging.md").Blocks("csv")[0]);
        folder.Write("layers.csv", "first_stratum,vp_m_s,vs_m_s,density_kg_m3\nclay,1500,200,1700\nrock,3000,1500,2200\n");
        folder.Write("places.csv", "site,north_m,east_m\nA,0,0\nB,900,400\n");
        folder.Write("profiles/A/best.csv", folder.Read("model.csv"));
        folder.Write("profiles/B/best.csv", folder.Read("crust.csv"));
        folder.Write("targets.csv", "north_m,east_m\n100,200\n");
        folder.Write("points.csv", "north_m,east_m,value\n0,0,10\n900,0,30\n0,1200,25\n800,900,60\n400,300,20\n");
        folder.Write("periods.csv", "period,dvv_percent,sigma_percent\n1,0,0.1\n2,-1,0.1\n");
        folder.Write("flat.csv", "event,magnitude,distance_km,measure,period_s,value\n" + string.Concat(
            from magnitude in Enumerable.Range(5, 3)
            from km in DistancesKm
            select $"e{magnitude},{magnitude},{km},avrs,2,{(magnitude * magnitude) + (km % 7)}e-{(km > 50 ? 3 : 2)}\n"));
        foreach (ShellLine line in ShellLine.Of(Script))
        {
            line.Run(Root, CancellationToken.None).Succeeds();
        }

        using var archive = new GZipStream(File.Create(folder.PathOf("event.tar.gz")), CompressionLevel.Fastest);
        TarFile.CreateFromDirectory(folder.PathOf("well/records"), archive, includeBaseDirectory: false);
    }

    internal string Root => folder.Root;

    /// <summary>Copies a file or a folder, or with a * some files, whose names then take the place of the target's *.</summary>
    internal void Copy(string name, TempFolder to, string target)
    {
        string path = folder.PathOf(name);
        bool isFolder = Directory.Exists(path);
        string home = isFolder ? path : Path.GetDirectoryName(path);
        string[] files = isFolder
            ? Directory.GetFiles(path, "*", SearchOption.AllDirectories)
            : Directory.GetFiles(home, Path.GetFileName(path));
        Assert.NotEmpty(files);
        foreach (string file in files)
        {
            string own = Path.GetRelativePath(home, file);
            to.Write(isFolder ? Path.Combine(target, own) : target.Replace("*", own, StringComparison.Ordinal),
                File.ReadAllBytes(file));
        }
    }

    public void Dispose() => folder.Dispose();
}

[CollectionDefinition(nameof(Stock))]
public sealed class StockUsers : ICollectionFixture<Stock>;
