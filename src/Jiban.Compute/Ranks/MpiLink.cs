using System.Runtime.InteropServices;
using System.Text;

namespace Jiban.Compute.Ranks;

/// <summary>
/// MPI, on whichever library is loaded. Open MPI's handles are addresses of its own symbols, and the MPICH family's are fixed
/// integers; both pass as one machine word. MPI ends the run itself if a call fails, so no result is checked.
/// </summary>
internal sealed unsafe partial class MpiLink : IRankLink
{
    private const string Library = "jiban-mpi";
    private const int MpichWorld = 0x44000000, MpichByte = 0x4c00010d, ThreadFunneled = 1;

    /// <summary>More than an MPI_Status takes in either interface.</summary>
    private const int StatusBytes = 64;

    private readonly nint world, byteType;

    /// <summary>Starts MPI, which a process can do once.</summary>
    public MpiLink(nint library)
    {
        NativeLibrary.SetDllImportResolver(typeof(MpiLink).Assembly, (name, _, _) => name == Library ? library : 0);
        (world, byteType) = NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out nint openWorld)
            ? (openWorld, NativeLibrary.GetExport(library, "ompi_mpi_byte"))
            : (MpichWorld, MpichByte);
        _ = InitThread(0, 0, ThreadFunneled, out _);
        _ = CommRank(world, out int index);
        _ = CommSize(world, out int count);
        (Index, Count) = (index, count);
    }

    public int Index { get; }

    public int Count { get; }

    /// <summary>
    /// Makes a loaded library's symbols global, as they are in a linked program. .NET keeps them local, and the plug-ins that an
    /// MPI loads may then not find it.
    /// </summary>
    public static void ShareSymbols(string library)
    {
        const int Lazy = 1, GlobalOnLinux = 0x100, GlobalOnMacOS = 8;
        if (!OperatingSystem.IsWindows()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "dlopen", out nint open))
        {
            fixed (byte* name = Encoding.UTF8.GetBytes(library + '\0'))
            {
                int global = OperatingSystem.IsMacOS() ? GlobalOnMacOS : GlobalOnLinux;
                _ = ((delegate* unmanaged<byte*, int, nint>)open)(name, Lazy | global);
            }
        }
    }

    public Func<bool> Start(bool sends, int peer, int tag, nint address, int bytes)
    {
        nint request = 0;
        _ = sends
            ? Isend(address, bytes, byteType, peer, tag, world, ref request)
            : Irecv(address, bytes, byteType, peer, tag, world, ref request);
        return () =>
        {
            byte* status = stackalloc byte[StatusBytes];
            _ = Test(ref request, out int isDone, status);
            return isDone != 0;
        };
    }

    public void Close() => _ = FinalizeMpi();

    public void Abort(int status)
    {
        // A launcher drops the output that it has not yet passed on.
        Thread.Sleep(200);
        _ = AbortAll(world, status);
    }

    [LibraryImport(Library, EntryPoint = "MPI_Init_thread")]
    private static partial int InitThread(nint argc, nint argv, int required, out int provided);

    [LibraryImport(Library, EntryPoint = "MPI_Comm_rank")]
    private static partial int CommRank(nint comm, out int rank);

    [LibraryImport(Library, EntryPoint = "MPI_Comm_size")]
    private static partial int CommSize(nint comm, out int size);

    [LibraryImport(Library, EntryPoint = "MPI_Isend")]
    private static partial int Isend(nint buffer, int count, nint type, int peer, int tag, nint comm, ref nint request);

    [LibraryImport(Library, EntryPoint = "MPI_Irecv")]
    private static partial int Irecv(nint buffer, int count, nint type, int peer, int tag, nint comm, ref nint request);

    [LibraryImport(Library, EntryPoint = "MPI_Test")]
    private static partial int Test(ref nint request, out int flag, byte* status);

    [LibraryImport(Library, EntryPoint = "MPI_Finalize")]
    private static partial int FinalizeMpi();

    [LibraryImport(Library, EntryPoint = "MPI_Abort")]
    private static partial int AbortAll(nint comm, int status);
}
