using System.Runtime.InteropServices;

namespace Jiban.Compute.Ranks;

/// <summary>The mpirun or srun that started this process, as its environment shows it.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Size">How many processes it started.</param>
/// <param name="Rank">Which of them this is.</param>
/// <param name="Libraries">The MPI libraries that can go with it, the likeliest first.</param>
internal sealed record Launcher(string Name, int Size, int Rank, string[] Libraries)
{
    /// <summary>Names the library to load; "none" makes each process a run of its own.</summary>
    public const string Variable = "JIBAN_MPI";

    private const string Srun = "srun";

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];

    private static readonly string[] Mpich =
        ["libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi.12.dylib", "msmpi.dll", "impi.dll"];

    /// <summary>Null if there is no launcher, or it started only this process.</summary>
    public static Launcher? Find(Func<string, string?> environment)
    {
        int? Number(string name) => int.TryParse(environment(name), out int value) ? value : null;
        Launcher? Of(string name, string size, string rank, string[] libraries) =>
            Number(size) is { } count ? new Launcher(name, count, Number(rank) ?? 0, libraries) : null;

        // Inside a Slurm job an mpirun's own variables come first. sbatch alone sets no step's.
        string[] underPmi = Number("SLURM_STEP_NUM_TASKS") is null ? Mpich : [.. Mpich, .. OpenMpi];
        Launcher? found = Of("Open MPI's launcher", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK", OpenMpi)
            ?? Of("the launcher", "PMI_SIZE", "PMI_RANK", underPmi)
            ?? Of(Srun, "SLURM_STEP_NUM_TASKS", "SLURM_PROCID", [.. OpenMpi, .. Mpich]);
        return environment(Variable) switch
        {
            _ when found is not { Size: > 1 } => null,
            "none" => null,
            null or "" => found,
            string library => found with { Libraries = [library] },
        };
    }

    /// <summary>Starts MPI.</summary>
    /// <exception cref="RankFailedException">There is no library, or it is not the launcher's.</exception>
    public RankGroup Join()
    {
        const int BadUsage = 2;
        string remedy = $"load your MPI's module, or set {Variable} to its library's path. "
            + $"To run {Size} separate jobs, each with its own --out, set {Variable}=none";
        foreach (string name in Libraries)
        {
            if (NativeLibrary.TryLoad(name, out nint library) && NativeLibrary.TryGetExport(library, "MPI_Init_thread", out _))
            {
                MpiLink.ShareSymbols(name);
                var link = new MpiLink(library);
                string cause = Name == Srun
                    ? "so srun does not speak to it: give srun --mpi=pmix or --mpi=pmi2, as `srun --mpi=list` offers. Otherwise"
                    : "so it is another MPI:";
                return link.Count == Size ? new RankGroup(link) : throw new RankFailedException(
                    BadUsage, $"error: {Name} started {Size} processes, but {name} sees {link.Count}, {cause} {remedy}");
            }
        }

        throw new RankFailedException(
            BadUsage,
            $"error: {Name} started {Size} processes, but no MPI library can be loaded ({string.Join(", ", Libraries)}): "
            + remedy);
    }
}
