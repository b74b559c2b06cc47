using System.Text;

namespace Jiban.Compute.Ranks;

/// <summary>How a rank shares its machine with others.</summary>
/// <param name="Index">Its place among the machine's ranks, which picks its GPU.</param>
/// <param name="Ranks">How many the machine has.</param>
/// <param name="Threads">Its part of the cores that it may use.</param>
internal readonly record struct MachineShare(int Index, int Ranks, int Threads)
{
    /// <summary>Collective.</summary>
    public static MachineShare Of(RankGroup ranks)
    {
        if (ranks.Count == 1)
        {
            return new(0, 1, Environment.ProcessorCount);
        }

        string machine = Environment.MachineName + "\t", own = machine + AllowedCores();
        string[] all = Encoding.UTF8.GetString(ranks.AllGather(Encoding.UTF8.GetBytes(own + "\n"))).Split('\n');
        bool IsHere(string other) => other.StartsWith(machine, StringComparison.Ordinal);
        return new(
            all.Take(ranks.Index).Count(IsHere),
            all.Count(IsHere),
            Math.Max(1, Environment.ProcessorCount / all.Count(other => other == own)));
    }

    /// <summary>A launcher may bind ranks to cores of their own, and then the runtime counts only those.</summary>
    private static string? AllowedCores() => OperatingSystem.IsLinux()
        ? File.ReadLines("/proc/self/status").FirstOrDefault(line => line.StartsWith("Cpus_allowed:", StringComparison.Ordinal))
        : null;
}
