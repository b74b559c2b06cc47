using Jiban.Earth;
using Jiban.Formats;
using Jiban.Formats.Records;
using Jiban.Tests.Support;

namespace Jiban.Tests.Formats;

/// <summary>The ways in which h5py, and the programs that share its library, can store one volume.</summary>
public sealed class Hdf5StorageTests : IDisposable
{
    private const string Volume = """
        north, east, depth = np.arange(14) * 10, np.arange(9) * 10, np.arange(11) * 10
        n, e, z = np.meshgrid(north, east, depth, indexing="ij")
        vs = 500 + n + 2 * e + 3 * z
        def write(name, kind="f4", file={}, change=lambda f: None, **options):
            with h5py.File(name, "w", **file) as f:
                f.attrs["format"], f.attrs["format_version"] = "jiban-volume", 1
                f["north_m"], f["east_m"], f["depth_m"] = north, east, depth
                f["vp_m_s"], f["density_kg_m3"] = 4000, 2100
                f.create_dataset("vs_m_s", data=vs.astype(kind), **options)
                change(f)
        def put(name, value):
            def edit(f):
                del f[name]
                f[name] = value
            return edit
        def label(name, **attributes):
            return lambda f: f[name].attrs.update(attributes)
        def alias(path):
            def edit(f):
                f.move("vs_m_s", "kept/vs")
                f["vs_m_s"] = h5py.SoftLink(path)
            return edit
        def virtual(source):
            def edit(f):
                layout = h5py.VirtualLayout(vs.shape, "f4")
                layout[:] = h5py.VirtualSource(source, "vs_m_s", vs.shape)
                del f["vs_m_s"]
                f.create_virtual_dataset("vs_m_s", layout)
            return edit
        latest = dict(libver="latest")

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void EveryStorageGivesTheSameValues()
    {
        H5py.Run(folder, Volume + """
            for kind in ["f2", "f8", "i2", "u2", "i4", "u4", "i8", "u8", ">f4", ">f8", ">i2", ">u4"]:
                write(kind.replace(">", "big-") + ".h5", kind)
            chunks = (3, 2, 4)
            write("big-packed.h5", ">f4", chunks=chunks, compression="gzip", shuffle=True)
            write("checksum.h5", chunks=chunks, fletcher32=True)
            write("shuffled.h5", chunks=chunks, shuffle=True)
            write("scaled.h5", "i4", chunks=chunks, scaleoffset=0, compression="gzip")
            write("scaled-float.h5", chunks=chunks, scaleoffset=1)
            write("growing.h5", chunks=chunks, maxshape=(None, 9, 11))
            write("user-block.h5", file=dict(userblock_size=512), chunks=chunks, compression="gzip")
            write("ordered.h5", file=dict(track_order=True))
            for name, options in dict(
                    plain={}, fixed=dict(chunks=chunks), single=dict(chunks=vs.shape), one=dict(chunks=(1, 1, 1)),
                    rows=dict(chunks=chunks, maxshape=(None, 9, 11)), cells=dict(chunks=(1, 1, 1), maxshape=(None, 9, 11)),
                    both=dict(chunks=chunks, maxshape=(None, None, 11)), room=dict(chunks=chunks, maxshape=(20, 9, 12))).items():
                write(f"latest-{name}.h5", file=latest, **options)
                write(f"latest-{name}-gzip.h5", file=latest, compression="gzip", **options)
            write("labels.h5", change=label("/", format=np.bytes_("jiban-volume"), format_version=np.array([1], ">u2")))
            write("many-labels.h5", file=latest, change=label("/", **{f"note{i}": "text" for i in range(40)}))
            write("described.h5", change=label("vs_m_s", units="m s-1", scale_factor=1.0, long_name="Vs"))
            write("alias.h5", change=alias("/kept/vs"))
            write("latest-alias.h5", file=latest, change=alias("kept/vs"))
            """);
        Assert.All(Directory.GetFiles(folder.Root), path =>
        {
            AssertWhole(VolumeModelFile.Read(path));
            AssertWhole(VolumeModelFile.Open(path, null, cacheBytes: 0, tileNodes: 4));
        });
    }

    [Fact]
    public void OtherFilesAreReadOnlyWithAWarning()
    {
        H5py.Run(folder, Volume + """
            import os
            write("source.h5")
            write("link.h5", change=put("vs_m_s", h5py.ExternalLink("source.h5", "/vs_m_s")))
            write("raw.h5", external=[(os.path.abspath("raw.bin"), 0, 4 * vs.size)])
            write("virtual.h5", file=latest, change=virtual("source.h5"))
            """);
        Assert.All(["link.h5", "raw.h5", "virtual.h5"], name =>
        {
            List<string> warnings = [];
            AssertWhole(VolumeModelFile.Read(folder.PathOf(name), warnings.Add));
            Assert.Contains("vs_m_s is read from another file", Assert.Single(warnings), StringComparison.Ordinal);
        });
    }

    [Fact]
    public void RecordsNeverComeFromOtherFiles()
    {
        H5py.Run(folder, """
            with h5py.File("other.h5", "w") as f:
                f["secret"] = [1.0, 2.0]
                f["secret"].attrs["rate_hz"] = 1.0
            with h5py.File("records.h5", "w") as f:
                import os
                f.attrs["format"], f.attrs["format_version"] = "jiban-records", 1
                f["traces/000000"] = h5py.ExternalLink(os.path.abspath("other.h5"), "/secret")
            """);
        Refused(() => RecordFile.Read([folder.PathOf("records.h5")]).ToList(), "records.h5", "000000 lies in another file");
    }

    [Fact]
    public void WhatCannotBeReadRightlyIsRefusedWithItsCause()
    {
        H5py.Run(folder, Volume + """
            import zlib
            def vast(f):
                del f["north_m"]
                f.create_dataset("north_m", (200_000_000,), "f8", chunks=(1000,))
            def chunk(size):
                return lambda f: f["vs_m_s"].id.write_direct_chunk((0, 0, 0), zlib.compress(bytes(size)))
            def patch(name, place, value):
                data = bytearray(open(name, "rb").read())
                data[place(data):place(data) + len(value)] = value
                open(name, "wb").write(data)
            write("scaled.h5", "i4", chunks=(7, 9, 11), scaleoffset=0)
            patch("scaled.h5", lambda data: data.find(np.array([693, 0, 4], "<u4").tobytes()),
                (400_000_000).to_bytes(4, "little"))
            write("big-scaled.h5", ">i4", scaleoffset=0)
            write("heap.h5")
            patch("heap.h5", lambda data: data.find(b"HEAP") + 8, (2_000_000_000).to_bytes(8, "little"))
            write("header-loop.h5")
            # The root's first message, at byte 112, says where its header goes on.
            patch("header-loop.h5", lambda data: 120, (112).to_bytes(8, "little") + (24).to_bytes(8, "little"))
            write("lzf.h5", compression="lzf")
            write("virtual.h5", file=latest, change=virtual("absent.h5"))
            write("room.h5", file=latest, chunks=(3, 2, 4), maxshape=(20, 20, 20))
            write("columns.h5", file=latest, chunks=(3, 2, 4), maxshape=(14, None, 11))
            write("vast.h5", change=vast)
            write("short-chunk.h5", compression="gzip", change=chunk(40))
            write("long-chunk.h5", compression="gzip", change=chunk(5_000_000))
            write("packed.h5", "i2", change=label("vs_m_s", scale_factor=0.1))
            write("km.h5", change=label("depth_m", units="km"))
            write("text.h5", "S4")
            write("empty.h5", change=put("vs_m_s", h5py.Empty("f4")))
            write("loop.h5", change=put("vs_m_s", h5py.SoftLink("vs_m_s")))
            write("latest-loop.h5", file=latest, change=put("vs_m_s", h5py.SoftLink("vs_m_s")))
            write("outer-loop.h5", change=put("vs_m_s", h5py.ExternalLink("outer-loop.h5", "vs_m_s")))
            write("lost.h5", change=put("vs_m_s", h5py.ExternalLink("absent.h5", "vs_m_s")))
            """);
        (string Name, string Cause)[] cases =
        [
            ("lzf", "vs_m_s is compressed by the filter 'lzf'"), ("virtual", "vs_m_s is 0"),
            ("vast", "north_m claims"), ("short-chunk", "vs_m_s is damaged"), ("long-chunk", "vs_m_s is damaged"),
            ("packed", "scale_factor"), ("km", "depth_m has the units 'km'"), ("text", "vs_m_s must hold"),
            ("empty", "vs_m_s holds no values"), ("loop", "no dataset vs_m_s"), ("latest-loop", "circle"),
            ("outer-loop", "circle"), ("lost", "'absent.h5'"), ("room", "maxshape"), ("columns", "maxshape"),
            ("heap", "claims 2000000000 bytes"), ("header-loop", "stack"), ("scaled", "another size"),
            ("big-scaled", "big endian"),
        ];
        Assert.All(cases, one =>
            Refused(() => VolumeModelFile.Read(folder.PathOf($"{one.Name}.h5")), $"{one.Name}.h5", one.Cause));
    }

    private static void AssertWhole(VolumeModel volume)
    {
        for (int north = 0; north < 140; north += 10)
        {
            for (int east = 0; east < 90; east += 10)
            {
                var profile = volume.ProfileAt(north, east);
                Assert.Equal(
                    Enumerable.Range(0, 11).Select(z => 500.0 + north + 2 * east + 30 * z),
                    Enumerable.Range(0, 11).Select(z => profile.At(10 * z).VsMS));
            }
        }
    }

    private static void Refused(Func<object> read, params string[] phrases)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase => Assert.True(message.Contains(phrase, StringComparison.Ordinal), message));
    }
}
