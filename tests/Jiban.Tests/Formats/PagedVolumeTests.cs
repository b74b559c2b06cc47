using Jiban.Earth;
using Jiban.Formats;
using Jiban.Simulation;
using Jiban.Tests.Simulation;
using Jiban.Tests.Support;

namespace Jiban.Tests.Formats;

public sealed class PagedVolumeTests : IDisposable
{
    private const string Volume = """
        def write(name, kind="f4", hole=False, nodes=(37, 29), **options):
            north, east, depth = np.arange(nodes[0]) * 50, np.arange(nodes[1]) * 50, np.arange(7) * 200
            vs = np.random.default_rng(1).uniform(900, 1500, (*nodes, 7))
            vs[20, 27, 3] *= not hole
            with h5py.File(name, "w") as f:
                f.attrs["format"], f.attrs["format_version"] = "jiban-volume", 1
                f["north_m"], f["east_m"], f["depth_m"] = north, east, depth
                f.create_dataset("vs_m_s", data=vs.astype(kind), **options)
                f.create_dataset("vp_m_s", data=(2 * vs).astype(kind), **options)
                f["density_kg_m3"], f["qp"], f["qs"] = 2100, 200.0, vs / 10

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TilesGiveTheValuesAndThePlanOfTheWhole()
    {
        H5py.Run(folder, Volume + """
            write("plain.h5")
            write("short.h5", "u2", chunks=(1, 29, 7))
            write("packed.h5", "f8", chunks=(3, 5, 4), compression="gzip", shuffle=True)
            """);
        Assert.All(Directory.GetFiles(folder.Root), path =>
        {
            VolumeModel whole = VolumeModelFile.Read(path), paged = Paged(path);
            Assert.NotNull(((IGround)paged).Tiles);
            Parallel.For(0, 300, i =>
            {
                (double northM, double eastM) = (i * 617 % 2000 - 100, i * 275 % 1600 - 100);
                Assert.Equal(whole.ProfileAt(northM, eastM).Points, paged.ProfileAt(northM, eastM).Points);
            });
            Assert.Equal(((IGround)whole).LowestQ(300), ((IGround)paged).LowestQ(300));
            Assert.Equal(Planned(whole), Planned(paged));
        });

        static (double, double, double, long) Planned(VolumeModel model) =>
            new SimulationPlan(Jobs.Basin with { Medium = Medium.Volume(model, 1).WithMinVs(905) }) is var plan
                ? (plan.TimeStepS, plan.CellsPerWavelength, plan.QError, plan.MemoryBytes)
                : default;
    }

    [Fact]
    public void AnImpossibleNodeIsFoundOnOpeningAndAChangedFileWhenItIsNextRead()
    {
        H5py.Run(folder, Volume + "write('hole.h5', hole=True)\nwrite('good.h5')");
        string hole = folder.PathOf("hole.h5"), good = folder.PathOf("good.h5");
        Assert.Equal(
            Assert.Throws<InputException>(() => VolumeModelFile.Read(hole)).Message,
            Assert.Throws<InputException>(() => Paged(hole)).Message);

        VolumeModel model = Paged(good);
        File.AppendAllText(good, "more");
        Assert.Contains("good.h5: it was changed", Assert.Throws<InputException>(() => model.ProfileAt(0, 0)).Message);
    }

    [Fact]
    public void ChunksThatSpanTheMapDrawAWarning()
    {
        H5py.Run(folder, Volume + "write('slices.h5', nodes=(70, 70), chunks=(70, 70, 1))");
        List<string> warnings = [];
        VolumeModelFile.Open(folder.PathOf("slices.h5"), warnings.Add, cacheBytes: 0);
        Assert.Contains("(16, 16, 7)", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void ASweepLoadsEachTileOnceAndOldTilesAreLetGo(int alongNorth, int alongEast)
    {
        double[] axis = [.. Enumerable.Range(0, 80).Select(i => (double)i)];
        var tiles = new MapTiles(new MapGrid(axis, axis), 4, 4);
        int loads = 0;
        var pages = new VolumePages(tiles, VolumePages.SweepCapacity(tiles), _ => new([++loads], [1], [1], null, null));
        for (int node = 0; node < 80 * 80; node++)
        {
            pages.At(alongNorth * (node % 80 * 80 + node / 80) + alongEast * node);
        }

        Assert.Equal(tiles.Count, loads);
        Assert.Equal(tiles.Count + 1, pages.At(0).Values[0].VpMS);
    }

    private static VolumeModel Paged(string path) => VolumeModelFile.Open(path, Assert.Fail, cacheBytes: 0, tileNodes: 4);
}
