using Jiban.Earth;
using Jiban.Formats;
using Jiban.Tests.Support;

namespace Jiban.Tests.Formats;

public sealed class GroundFileTests : IDisposable
{
    private const string Layers = """
        name,vp_m_s,vs_m_s,density_kg_m3,top_m
        clay,1600,200,1700,
        gravel,2000,600,2000,
        rock,4000,2200,2500,
        crust,6000,3500,2700,2000
        """;

    private const string Tops = """
        east_m,north_m,gravel_top_m,Rock (km)
        100,0,20,0.06
        0,0,0,0
        0,50,0,0.04
        100,50,40,0.1
        """;

    private const string Volume = """
        def write(name, kind="f4", version=1, change=lambda f: None, **options):
            north, east, depth = np.arange(7) * 100, np.array([-50, 0, 200, 250, 300]), np.arange(9) * 20
            n, e, z = np.meshgrid(north, east, depth, indexing="ij")
            with h5py.File(name, "w") as f:
                f.attrs["format"], f.attrs["format_version"] = "jiban-volume", version
                f["north_m"], f["east_m"], f["depth_m"] = north, east, depth
                vs = 500 + n + 2 * e + 3 * z
                f.create_dataset("vs_m_s", data=vs.astype(kind), **options)
                f.create_dataset("vp_m_s", data=(2 * vs).astype(kind), **options)
                f["density_kg_m3"], f["qp"], f["qs"] = 2100, 80.0, vs / 10
                change(f)

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AProfileIsLinearBetweenDepthsAndJumpsAtARepeatedOne()
    {
        DepthProfile profile = DepthProfileFile.Read(folder.Write("p.csv", """
            Depth [km];Vp (km/s);Vs (km/s);rho (g/cm3);Qp;Qs
            0;1,5;0,2;1,6;40;20
            0,1;1,9;0,6;2,0;80;40
            0,1;4;2;2,5;;
            """));
        Assert.Equal(new Solid(1600, 300, 1700, 50, 25), profile.At(25));
        Assert.Equal(new Solid(4000, 2000, 2500), profile.At(100));
        Assert.Equal(new Solid(4000, 2000, 2500), profile.At(1e5));
    }

    [Theory]
    [InlineData("10,2000,900,2000", "line 2", "start at the surface")]
    [InlineData("0,2000,900,2000\n50,2000,900,2000\n40,2000,900,2000", "line 4", "run downward")]
    [InlineData("0,2000,900,2000\n5,2000,900,2000\n5,2000,900,2000\n5,2000,900,2000", "line 5", "three times")]
    [InlineData("0,900,2000,2000", "line 2", "too small for vs_m_s")]
    [InlineData("0,2000,900,", "line 2", "density_kg_m3")]
    public void ABadProfileIsRefusedAtItsLine(string rows, string line, string cause) => Refused(
        () => DepthProfileFile.Read(folder.Write("p.csv", $"depth_m,vp_m_s,vs_m_s,density_kg_m3\n{rows}")), "p.csv", line, cause);

    [Fact]
    public void TablesGiveABasinWhoseLayersPinchOut()
    {
        BasinModel basin = ReadTables();
        Assert.Equal([(15, 200), (35, 600), (1950, 2200), (0, 3500)], Summary(basin.ProfileAt(25, 50)));
        Assert.Equal([(40, 600), (1960, 2200), (0, 3500)], Summary(basin.ProfileAt(50, 0)));
        Assert.Equal([(2000, 2200), (0, 3500)], Summary(basin.ProfileAt(-900, -900)));
    }

    [Theory]
    [InlineData("0,50,0,0.04\n", "", "no row for north_m 50, east_m 0")]
    [InlineData("0,50,0,0.04", "0,0,0,0.04", "line 4: this node is also on line 3")]
    [InlineData("100,50,40,0.1", "100,50,40,0.03", "'rock' at north_m 50, east_m 100: top_m is 30, above the top of 'gravel'")]
    [InlineData("100,0,20,", "100,0,-20,", "positive downward")]
    [InlineData("gravel_top_m", "sand_top_m", "no column gravel_top_m")]
    public void BadTopsAreRefused(string old, string edit, string cause) =>
        Refused(() => ReadTables(Tops.Replace(old, edit, StringComparison.Ordinal)), "tops.csv", cause);

    [Fact]
    public void ABasinSurvivesItsFileAndH5pyReadsIt()
    {
        BasinModel basin = Mapped();
        BasinModelFile.Write(folder.PathOf("b.h5"), basin);
        BasinModel read = BasinModelFile.Read(folder.PathOf("b.h5"), Assert.Fail);
        Assert.Equal(basin.Map.Origin, read.Map.Origin);
        Assert.Equal(basin.Map.NorthM.Concat(basin.Map.EastM), read.Map.NorthM.Concat(read.Map.EastM));
        Assert.Equivalent(basin.Layers, read.Layers, strict: true);
        Assert.Equal(new Layer(20, 1600, 250, 1700, 40, 20), read.ProfileAt(0, 100).Layers[0]);
        Assert.Equal(basin.ProfileAt(31, 142).Layers, read.ProfileAt(31, 142).Layers);
        Assert.Equal("jiban-basin True 50.0 1600.0", H5py.Run(folder, """
            f = h5py.File("b.h5")
            print(f.attrs["format"].decode() if isinstance(f.attrs["format"], bytes) else f.attrs["format"],
                  f["layer"].asstr()[0] == "\u6c96\u7a4d/a", f["layers/1/top_m"][1, 1], f["layers/0/vp_m_s"][()])
            """));
    }

    [Fact]
    public void ABasinThatH5pyWroteIsRead()
    {
        H5py.Run(folder, """
            with h5py.File("b.h5", "w") as f:
                f.attrs["format"], f.attrs["format_version"] = "jiban-basin", 1
                f["north_m"], f["east_m"], f["layer"] = [0, 10], [0, 10, 20], ["soil", "rock"]
                for i, values in enumerate([(0, 1500, 300, 1800), ([[1, 2, 3], [4, 5, 6]], 4000, 2000, 2500)]):
                    for name, value in zip(["top_m", "vp_m_s", "vs_m_s", "density_kg_m3"], values):
                        f[f"layers/{i}/{name}"] = value
                f["layers/0/Qs"] = 20
            """);
        List<string> warnings = [];
        Assert.Equal([(4, 300), (0, 2000)], Summary(BasinModelFile.Read(folder.PathOf("b.h5"), warnings.Add).ProfileAt(5, 15)));
        Assert.Contains("layers/0, Qs not used", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void VolumesThatH5pyWroteAreReadHoweverTheyAreStored()
    {
        H5py.Run(folder, Volume + """
            write("plain.h5")
            write("double.h5", "f8")
            write("short.h5", "u2")
            write("packed.h5", chunks=(3, 2, 4), compression="gzip", shuffle=True, fletcher32=True)
            write("automatic.h5", "f8", compression="gzip")
            """);
        Assert.All(Directory.GetFiles(folder.Root), path =>
        {
            VolumeModel volume = VolumeModelFile.Read(path, Assert.Fail);
            Assert.Equal(new Solid(2760, 1380, 2100, 80, 138), volume.ProfileAt(350, 100).At(110));
            Assert.Equal(new Solid(4360, 2180, 2100, 80, 218), volume.ProfileAt(900, 900).At(900));
        });
    }

    [Fact]
    public void BadVolumesAreRefusedByName()
    {
        H5py.Run(folder, Volume + """
            def put(name, change):
                def edit(f):
                    values = change(f[name][()])
                    del f[name]
                    if values is not None:
                        f[name] = values
                return edit
            write("later.h5", version=2)
            write("turned.h5", change=put("vs_m_s", np.transpose))
            write("falling.h5", change=put("north_m", np.flip))
            write("hole.h5", change=put("vs_m_s", lambda vs: np.where(vs == vs.max(), np.nan, vs)))
            write("one-q.h5", change=put("qp", lambda _: None))
            write("light.h5", change=put("density_kg_m3", lambda _: None))
            write("good.h5")
            """);
        void Check(string name, string cause) => Refused(() => VolumeModelFile.Read(folder.PathOf(name)), name, cause);

        folder.Write("cut.h5", File.ReadAllBytes(folder.PathOf("good.h5"))[..3000]);
        folder.Write("text.h5", Tops);
        Check("later.h5", "jiban-volume version 2");
        Check("turned.h5", "shape (9, 5, 7)");
        Check("falling.h5", "north_m must be finite and rise");
        Check("hole.h5", "north_m 600, east_m 300, depth_m 160: vs_m_s is NaN");
        Check("one-q.h5", "both qp and qs");
        Check("light.h5", "no dataset density_kg_m3");
        Check("cut.h5", "damaged");
        Check("text.h5", "not HDF5");
        Check("absent.h5", "cannot be read");
        Refused(() => BasinModelFile.Read(folder.PathOf("good.h5")), "'jiban-volume', but must be 'jiban-basin'");
    }

    [Fact]
    public void ALaterBasinVersionIsRefusedByName()
    {
        var file = new PureHDF.H5File { Attributes = { ["format"] = "jiban-basin", ["format_version"] = 2 } };
        file.Write(folder.PathOf("b.h5"));
        Refused(() => BasinModelFile.Read(folder.PathOf("b.h5")), "b.h5", "jiban-basin version 2", "up to version 1");
    }

    private static BasinModel Mapped() => new(
        new MapGrid([0, 50], [0, 100, 300], new GeoPoint(35.5, 139.25)),
        [
            new BasinLayer
            {
                Name = "沖積/a", TopM = [0], VpMS = [1600], VsMS = [200, 250, 300, 210, 260, 310], DensityKgM3 = [1700],
                Qp = [40], Qs = [20],
            },
            new() { Name = "rock", TopM = [0, 20, 30, 40, 50, 60.1], VpMS = [4000], VsMS = [2200], DensityKgM3 = [2500] },
        ]);

    private static (double ThicknessM, double VsMS)[] Summary(LayeredModel model) =>
        [.. model.Layers.Select(layer => (layer.ThicknessM, layer.VsMS))];

    private static void Refused(Func<object> read, params string[] phrases)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase => Assert.True(message.Contains(phrase, StringComparison.Ordinal), message));
    }

    private BasinModel ReadTables(string tops = Tops) =>
        BasinModelFile.ReadTables(folder.Write("layers.csv", Layers), folder.Write("tops.csv", tops));
}
