using System.Text;

namespace Jiban.Compute.Ranks;

/// <summary>How a rank shares its machine with others.</summary>
/// <param name="Index">Its place among the machine's ranks, which picks its GPU.</param>
/// <param name="Threads">Its part of the cores that it may use.</param>
internal readonly record struct MachineShare(int Index, int Threads)
{
    /// <summary>Collective.</summary>
    public static MachineShare Of(RankGroup ranks)
    {
        (int index, int onSameCores) = ranks.Count == 1 ? (0, 1) : Neighbours(ranks, AllowedCores());
        return new(index, Math.Max(1, Environment.ProcessorCount / onSameCores));
    }

    /// <summary>Collective. How many of this machine's ranks precede this one, and how many name the same resource.</summary>
    public static (int Before, int Alike) Neighbours(RankGroup ranks, string? resource)
    {
        string machine = Environment.MachineName + "\t", own = machine + resource;
        string[] all = Encoding.UTF8.GetString(ranks.AllGather(Encoding.UTF8.GetBytes(own + "\0"))).Split('\0');
        return (
            all.Take(ranks.Index).Count(other => other.StartsWith(machine, StringComparison.Ordinal)),
            all.Count(other => other == own));
    }

    /// <summary>A launcher may bind ranks to cores of their own, and then the runtime counts only those.</summary>
    private static string? AllowedCores() => File.Exists("/proc/self/status")
        ? File.ReadLines("/proc/self/status").FirstOrDefault(line => line.StartsWith("Cpus_allowed:", StringComparison.Ordinal))
        : null;
}
