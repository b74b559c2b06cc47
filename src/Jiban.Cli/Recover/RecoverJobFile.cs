using System.Text.Json.Nodes;
using Jiban.Cli.Invert;
using Jiban.Cli.Jobs;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Inversion;
using Jiban.Inversion.Recovery;

namespace Jiban.Cli.Recover;

/// <summary>Reads the job file of jiban recover.</summary>
internal static class RecoverJobFile
{
    public static (RecoveryJob Job, JsonObject Settings, CheckpointTable Checkpoint) Read(string path, Action<string> warn)
    {
        JobTable root = JobTable.Load(
            path, "truth", "score", "search", "relations", "model", "layer", "data", "variant", CheckpointTable.Key);
        JobTable truth = root.Table("truth", "file", "together", "starts", "noise_seed");
        JobTable score = root.OptionalTable("score", "error_depth_m", "bedrock_vs_m_s");
        JobTable search = SearchSection.Open(root);
        SearchSettings common = SearchSection.Read(search);
        var layers = new LayerSection(root, warn);
        SyntheticData[] data =
            [.. DataSection.Open(root, ["name", "noise", .. SamplingInput.Keys]).Select(table => Data(table, warn))];
        (JobTable Table, JobTable Search, RecoveryVariant Variant)[] variants = root.Has("variant")
            ? [.. root.Tables("variant", "name", "data", "weights", "log", "search")
                .Select(table => Variant(table, data, common))]
            : [(root, search, new RecoveryVariant { Name = "default", Search = common })];
        var job = new RecoveryJob
        {
            Truths = Truths(truth, layers, warn),
            IsTogether = truth.Bool("together", false),
            NoiseSeed = truth.Integer("noise_seed", 1),
            Data = data,
            Layers = layers.Layers,
            IncreasingVs = layers.IncreasingVs,
            Relations = RelationsSection.Read(root, warn),
            Variants = [.. variants.Select(one => one.Variant)],
            ErrorDepthM = OptionalPositive(score, "error_depth_m"),
            BedrockVsMS = OptionalPositive(score, "bedrock_vs_m_s"),
        };
        if (job.Fault() is { } fault)
        {
            throw root.Error(fault);
        }

        Observation[][] sampled = [.. job.Truths.Select(_ => Array.ConvertAll(data, one => one.Sampling))];
        foreach ((JobTable table, JobTable settings, RecoveryVariant variant) in variants)
        {
            Problem[] problems = table.Locate(() => new VariantSearch(job, variant, sampled)).Problems;
            SearchSection.Resolve(settings, problems[0], problems.Length);
        }

        var checkpoint = new CheckpointTable(root);
        root.RefuseUnread();
        return (job, root.Settings, checkpoint);
    }

    private static TrueModel[] Truths(JobTable table, LayerSection layers, Action<string> warn)
    {
        (string Name, LayeredModel Model)[] truths = Population("file");
        (string Name, LayeredModel Model)[]? starts = table.Has("starts") ? Population("starts") : null;
        return [.. truths.Select(truth => new TrueModel
        {
            Name = truth.Name,
            Model = truth.Model,
            ThicknessesM = starts is null ? null : layers.ThicknessesAbout(
                Array.Find(starts, start => start.Name == truth.Name).Model
                ?? throw table.Error("starts", $"has no model named '{truth.Name}'; each true model needs one")),
        })];

        (string, LayeredModel)[] Population(string key) =>
            [.. LayeredModelFile.ReadPopulation(table.FilePath(key), warn).Select(one => (one.Name ?? "truth", one.Model))];
    }

    private static SyntheticData Data(JobTable table, Action<string> warn)
    {
        JobTable? noise = table.Has("noise") ? table.Table("noise", "percent", "of", "distribution", "sigmas") : null;
        Observation sampling = DataSection.Read(new SamplingInput(table, warn));
        return new SyntheticData
        {
            Name = table.Text("name", table.Text("kind").Trim().ToLowerInvariant()),
            Sampling = sampling,
            Noise = noise is null ? null : new Noise
            {
                Percent = noise.Positive("percent"),
                Of = noise.Choice<NoiseScale>("of", sampling is ReceiverFunctionObservation ? NoiseScale.Peak : NoiseScale.Value),
                IsGaussian = noise.Choice("distribution", ["uniform", "gaussian"], "uniform") == "gaussian",
                GivesSigmas = noise.Bool("sigmas", true),
            },
        };
    }

    private static (JobTable, JobTable, RecoveryVariant) Variant(JobTable table, SyntheticData[] data, SearchSettings common)
    {
        JobTable search = SearchSection.Open(table);
        JobTable? log = table.Has("log") ? table.Table("log", "pattern", "spacing_m", "end_m", "end_vs_m_s") : null;
        return (table, search, new RecoveryVariant
        {
            Name = table.Text("name"),
            Weights = table.Has("data") || table.Has("weights") ? Weights(table, data) : null,
            Search = SearchSection.Read(search, common),
            Log = log is null ? null : new SyntheticLog
            {
                Pattern = log.Choice<LogPattern>("pattern", LogPattern.Chord),
                SpacingM = log.Positive("spacing_m", 1),
                EndM = OptionalPositive(log, "end_m"),
                EndVsMS = OptionalPositive(log, "end_vs_m_s"),
            },
        });
    }

    private static Dictionary<string, double> Weights(JobTable table, SyntheticData[] data)
    {
        string[] all = [.. data.Select(one => one.Name)], names = table.Choices("data", all, all);
        if (names.Length == 0 || names.Distinct().Count() < names.Length)
        {
            throw table.Error("data", "must name one or more of the data, each once");
        }

        double[] weights = table.Numbers("weights", [.. names.Select(name => data[Array.IndexOf(all, name)].Sampling.Weight)]);
        return weights.Length == names.Length && weights.All(weight => weight > 0)
            ? names.Zip(weights).ToDictionary()
            : throw table.Error("weights", $"must be {names.Length} numbers above 0, for {string.Join(", ", names)}");
    }

    private static double? OptionalPositive(JobTable table, string key) => table.Has(key) ? table.Positive(key) : null;
}
