using System.Text.Json.Nodes;
using Jiban.Cli.Jobs;
using Jiban.Formats;
using Jiban.Inversion;
using Jiban.Inversion.Sampling;

namespace Jiban.Cli.Invert;

/// <summary>Reads the job file of jiban invert.</summary>
internal static class InvertJobFile
{
    public static (InversionJob Job, JsonObject Settings, CheckpointTable Checkpoint) Read(string path, Action<string> warn)
    {
        JobTable root = JobTable.Load(
            path, "search", "relations", "model", "layer", "data", "log", "site", "posterior", CheckpointTable.Key);
        JobTable search = SearchSection.Open(root);
        JobTable? posterior = root.Has("posterior")
            ? root.Table("posterior", "steps", "temperatures", "ensembles", "chains", "bedrock_vs_m_s")
            : null;
        var layers = new LayerSection(root, warn);
        var job = new InversionJob
        {
            Search = SearchSection.Read(search),
            Relations = RelationsSection.Read(root, warn),
            Layers = layers.Layers,
            IncreasingVs = layers.IncreasingVs,
            Sites = Sites(root, layers, warn),
            Posterior = posterior is null ? null : Posterior(posterior),
        };
        Problem problem = root.Locate(() => new Problem(job));
        SearchSection.Resolve(search, problem);
        posterior?.Record("chains", posterior.Locate(() => SamplerPlan.For(problem)).Chains);
        var checkpoint = new CheckpointTable(root);
        root.RefuseUnread();
        return (job, root.Settings, checkpoint);
    }

    private static Site[] Sites(JobTable root, LayerSection layers, Action<string> warn)
    {
        if (!root.Has("site"))
        {
            return [new Site(Data(root, warn)) { Log = Log(root, warn) }];
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return [.. root.Tables("site", "name", "start", "data", "log").Select(table => new Site(Data(table, warn))
        {
            Name = table.Text("name") is var name && names.Add(name)
                ? name
                : throw table.Error("name", "is that of another site"),
            ThicknessesM = table.Has("start")
                ? layers.ThicknessesAbout(LayeredModelFile.Read(table.FilePath("start"), warn))
                : null,
            Log = Log(table, warn),
        })];
    }

    public static Observation[] Data(JobTable parent, Action<string> warn) => parent.Has("data")
        ? [.. DataSection.Open(parent).Select(table => DataSection.Read(new DataInput(table, warn)))]
        : throw parent.Error("there are no data: add a [[data]] table, or [[site.data]] under a site");

    private static TravelTimeLog? Log(JobTable parent, Action<string> warn)
    {
        if (!parent.Has("log"))
        {
            return null;
        }

        JobTable table = parent.Table("log", "file", "pattern");
        LogPattern pattern = table.Choice<LogPattern>("pattern", LogPattern.Chord);
        MeasuredCurve picks = BodyWaveFile.ReadTravelTimes(table.FilePath("file"), warn);
        return table.Locate(() => new TravelTimeLog(picks.Abscissae, picks.Values) { Pattern = pattern });
    }

    private static PosteriorSettings Posterior(JobTable table)
    {
        var defaults = new PosteriorSettings();
        return new PosteriorSettings
        {
            Steps = table.Integer("steps", defaults.Steps),
            Temperatures = table.Integer("temperatures", defaults.Temperatures),
            Ensembles = table.Integer("ensembles", defaults.Ensembles),
            Chains = table.Has("chains") ? table.Integer("chains") : null,
            BedrockVsMS = table.Has("bedrock_vs_m_s") ? table.Positive("bedrock_vs_m_s") : null,
        };
    }
}
