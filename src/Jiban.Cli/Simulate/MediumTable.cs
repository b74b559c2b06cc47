using Jiban.Cli.Jobs;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Simulation;
using Jiban.Simulation.Media;

namespace Jiban.Cli.Simulate;

/// <summary>The [medium] table of a job.</summary>
internal static class MediumTable
{
    private static readonly string[] Kinds = ["layers", "profile", "basin", "volume"];

    /// <param name="file">The job.</param>
    /// <param name="warn">Is told of what the model's file holds in vain.</param>
    /// <param name="origin">Where the model says that north = east = 0 lies, if it does.</param>
    public static Medium Read(JobTable file, Action<string> warn, out GeoPoint? origin)
    {
        JobTable table =
            file.Table("medium", [.. Kinds, "tops", "q_reference_hz", "min_vs_m_s", "section", .. PerturbationTables.Keys]);
        GroundMedium ground = ReadGround(table, warn);
        Medium medium = ground;
        origin = ground.Origin;
        if (table.Has("min_vs_m_s"))
        {
            medium = medium.WithMinVs(table.Positive("min_vs_m_s"));
        }

        if (table.Has("section"))
        {
            JobTable line = table.Table("section", "north_m", "east_m", "azimuth_deg");
            medium = medium.Section(line.Number("north_m", 0), line.Number("east_m", 0), line.Number("azimuth_deg"));
        }

        return PerturbationTables.Over(medium, table);
    }

    private static GroundMedium ReadGround(JobTable table, Action<string> warn)
    {
        string kind = Kinds.Where(table.Has).ToArray() is [string only]
            ? only
            : throw table.Error("give one of layers, profile, basin and volume");
        string path = table.FilePath(kind);
        double? referenceHz = table.Has("q_reference_hz") ? table.Positive("q_reference_hz") : null;

        // A fault of the model's file is placed in that file alone.
        GroundMedium Of(IGround model) => table.Locate(() => GroundMedium.Of(model, referenceHz));

        return kind switch
        {
            "layers" => Of(DepthProfile.Of(LayeredModelFile.Read(path, warn))),
            "profile" => Of(DepthProfileFile.Read(path, warn)),
            "volume" => Of(VolumeModelFile.Open(path, warn)),
            _ when table.Has("tops") => Of(BasinModelFile.ReadTables(path, table.FilePath("tops"), warn)),
            _ when Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT" =>
                throw table.Error("basin", "is a table of layers, so give the table of their depths as tops"),
            _ => Of(BasinModelFile.Read(path, warn)),
        };
    }
}
