using System.Runtime.InteropServices;

namespace Jiban.Formats.Checkpoints;

/// <summary>Waits until what was written would outlast a power cut.</summary>
internal static partial class Disk
{
    public static void FlushFile(string path)
    {
        using FileStream file = File.OpenWrite(path);
        file.Flush(flushToDisk: true);
    }

    /// <summary>
    /// On Unix a file's new name is safe only once its folder is flushed, which .NET cannot do. Some file systems refuse, and
    /// nothing more can be done there.
    /// </summary>
    public static void FlushFolder(string path)
    {
        const int ReadOnly = 0;
        if (!OperatingSystem.IsWindows() && Open(path, ReadOnly) is >= 0 and int folder)
        {
            _ = Sync(folder);
            _ = Close(folder);
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
