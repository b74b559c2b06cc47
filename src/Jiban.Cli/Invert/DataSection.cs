using Jiban.Cli.Jobs;
using Jiban.Inversion;

namespace Jiban.Cli.Invert;

/// <summary>A kind of [[data]] table: its own keys, and how it becomes an observation.</summary>
internal sealed record DataKind(string Name, string[] Keys, Func<DataInput, Observation> Read);

/// <summary>A job's [[data]] tables. To add a kind of data, list it in <see cref="Kinds"/>.</summary>
internal static class DataSection
{
    private static readonly DataKind[] Kinds = [.. SurfaceWaveData.Kinds, .. BodyWaveData.Kinds];

    /// <summary>Opens the tables; a command may allow further keys of its own.</summary>
    public static IReadOnlyList<JobTable> Open(JobTable parent, params string[] further) =>
        parent.Tables("data", ["kind", "weight", "norm", .. Kinds.SelectMany(kind => kind.Keys).Concat(further).Distinct()]);

    public static Observation Read(DataInput input)
    {
        JobTable table = input.Table;
        string name = table.Choice("kind", [.. Kinds.Select(kind => kind.Name)]);
        return table.Locate(() => Kinds.First(kind => kind.Name == name).Read(input))
            .Weighted(table.Positive("weight", 1), table.Choice("norm", ["l2", "l1"], "l2") == "l1" ? Norm.L1 : Norm.L2);
    }
}
