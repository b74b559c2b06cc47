using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Basins.Matching;
using Jiban.Cli.Invert;
using Jiban.Cli.Jobs;
using Jiban.Earth;
using Jiban.Formats;

namespace Jiban.Cli.Basin;

/// <summary>Reads the job file of jiban basin match.</summary>
internal static class MatchJobFile
{
    public static (MatchJob Job, JsonObject Settings, CheckpointTable Checkpoint) Read(string path, Action<string> warn)
    {
        JobTable root = JobTable.Load(path, "strata", "search", "relations", "model", "layer", "site", CheckpointTable.Key);
        if (!root.Has("strata"))
        {
            throw root.Error("strata is missing: give the strata.h5 of `jiban basin strata`, or a list of names");
        }

        Strata? strata = root.HasText("strata") ? StrataFile.Read(root.FilePath("strata")) : null;
        JobTable search = root.OptionalTable("search", "samples", "polish", "seed");
        var defaults = new MatchJob { Strata = [], Layers = [], Sites = [] };
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var job = new MatchJob
        {
            Strata = strata?.Names ?? root.Texts("strata"),
            Samples = search.Integer("samples", defaults.Samples, least: 1),
            Polish = search.Bool("polish", defaults.Polish),
            Seed = search.Integer("seed", defaults.Seed),
            Relations = RelationsSection.Read(root, warn),
            IncreasingVs = root.OptionalTable("model", "increasing_vs").Bool("increasing_vs", defaults.IncreasingVs),

            // Like a half-space, a velocity layer has no thickness of its own.
            Layers = [.. root.Tables("layer", "vs_m_s", "vp_m_s", "poisson", "density_kg_m3", "qp", "qs")
                .Select(table => LayerSection.Read(table, isHalfSpace: true))],
            Sites = [.. root.Tables(
                "site", "name", "north_m", "east_m", "latitude_deg", "longitude_deg", "tops_m", "held_out", "data")
                .Select(table => new MatchSite
                {
                    Name = table.Text("name") is var name && names.Add(name)
                        ? name
                        : throw table.Error("name", "is that of another site"),
                    TopsM = Tops(table, strata, warn),
                    IsHeldOut = table.Bool("held_out", false),
                    Data = InvertJobFile.Data(table, warn),
                })],
        };
        root.Locate(() => new GroupingSpace(job));
        var checkpoint = new CheckpointTable(root);
        root.RefuseUnread();
        return (job, root.Settings, checkpoint);
    }

    private static double[] Tops(JobTable site, Strata? strata, Action<string> warn)
    {
        bool inMetres = site.Has("north_m") || site.Has("east_m"),
            inDegrees = site.Has("latitude_deg") || site.Has("longitude_deg");
        if (new[] { inMetres, inDegrees, site.Has("tops_m") }.Count(given => given) != 1)
        {
            throw site.Error("give one of: north_m and east_m; latitude_deg and longitude_deg; tops_m");
        }

        if (site.Has("tops_m"))
        {
            return site.Numbers("tops_m");
        }

        if (strata is null)
        {
            throw site.Error("a position needs a file of strata; with a list of names, give the site's tops_m");
        }

        (double northM, double eastM) = inMetres ? (site.Number("north_m"), site.Number("east_m")) : Project(site, strata.Map);
        if (strata.Map.BeyondM(northM, eastM) is > 1 and var beyondM)
        {
            warn($"site {site.Text("name")} lies {beyondM:F0} m outside the map of the strata, and takes those of its edge");
        }

        return strata.TopsAt(northM, eastM);
    }

    private static (double NorthM, double EastM) Project(JobTable site, MapGrid map)
    {
        var place = new GeoPoint(site.Number("latitude_deg"), site.Number("longitude_deg"));
        return map.Origin is { } origin
            ? site.Locate(() => new MapProjection(origin).ToMap(place))
            : throw site.Error("the strata have no origin on the Earth, so give north_m and east_m");
    }
}
