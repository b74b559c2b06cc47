using System.IO.Hashing;
using System.Text.Json.Nodes;

namespace Jiban.Formats.Checkpoints;

/// <summary>All that decides a run's result, so that a checkpoint is never resumed into another job.</summary>
/// <param name="Command">Such as "simulate".</param>
/// <param name="Version">Jiban's.</param>
/// <param name="Device">Its kind: cpu, cuda or opencl.</param>
/// <param name="Settings">Each resolved setting by its path, such as source.1.depth_m, as JSON.</param>
/// <param name="Inputs">The XXH128 hash of each input file, by its name in the job.</param>
internal sealed record RunIdentity(
    string Command, string Version, string Device, Dictionary<string, string> Settings, Dictionary<string, string> Inputs)
{
    public static Dictionary<string, string> Flatten(JsonObject settings) =>
        settings.SelectMany(pair => Leaves(pair.Key, pair.Value)).ToDictionary();

    public static string HashOf(string path)
    {
        using FileStream file = File.OpenRead(path);
        var hash = new XxHash128();
        hash.Append(file);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>What differs in the job and its inputs, each in a phrase.</summary>
    public IEnumerable<string> ChangesSince(RunIdentity earlier) => Command != earlier.Command
        ? [$"it was written by `jiban {earlier.Command}`"]
        :
        [
            .. from name in Inputs.Keys.Intersect(earlier.Inputs.Keys)
               where Inputs[name] != earlier.Inputs[name]
               select $"the file {name} has changed",
            .. from key in earlier.Settings.Keys.Union(Settings.Keys)
               let was = earlier.Settings.GetValueOrDefault(key, "not set")
               let now = Settings.GetValueOrDefault(key, "not set")
               where was != now
               select $"{key} was {was} and is now {now}",
        ];

    private static IEnumerable<(string, string)> Leaves(string path, JsonNode? node) => node switch
    {
        null => [],
        JsonObject table => table.SelectMany(pair => Leaves($"{path}.{pair.Key}", pair.Value)),
        JsonArray list when list.All(item => item is JsonObject) => list.SelectMany((item, i) => Leaves($"{path}.{i + 1}", item)),
        _ => [(path, node.ToJsonString())],
    };
}
