namespace Jiban.Formats;

/// <summary>Tells plain files from pipes and devices, since opening one of those could wait for ever.</summary>
internal static class PlainFile
{
    /// <summary>The length of what a path leads to through any links: 0 for a pipe or device, null if there is none.</summary>
    public static long? Length(string path) => Target(path)?.Length;

    public static FileInfo? Target(string path)
    {
        try
        {
            var file = new FileInfo(path);
            FileSystemInfo? target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true);
            return target is FileInfo { Exists: true } found ? found : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
