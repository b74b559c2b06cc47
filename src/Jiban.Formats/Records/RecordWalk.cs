namespace Jiban.Formats.Records;

/// <summary>Goes through a file, folder or archive, and hands out the plain files inside.</summary>
internal sealed class RecordWalk(Action<string>? warn)
{
    private readonly ResultFolders results = new();

    public IEnumerable<RecordSource> Sources(string path) =>
        Directory.Exists(path) ? FolderSources(path, []) : FileSources(path, isNamed: true);

    private static string TooLarge(string path) =>
        $"{path}: larger than the limit of {ArchiveWalk.LargestFileBytes / 1e9} GB for one file; split it";

    /// <summary>A pipe can be read only once, and tells no length.</summary>
    private static MemoryStream Hold(Stream pipe, string path)
    {
        var content = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = pipe.Read(block)) > 0;)
        {
            bool fits = content.Length + count <= ArchiveWalk.LargestFileBytes;
            content.Write(block, 0, fits ? count : throw new InputException(TooLarge(path)));
        }

        content.Position = 0;
        return content;
    }

    private IEnumerable<RecordSource> FolderSources(string folder, HashSet<string> followedLinks)
    {
        string[] entries;
        try
        {
            bool isRepeat = new DirectoryInfo(folder).LinkTarget is not null
                && !followedLinks.Add(Directory.ResolveLinkTarget(Path.GetFullPath(folder), returnFinalTarget: true)!.FullName);
            entries = isRepeat ? [] : Directory.GetFileSystemEntries(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warn?.Invoke($"{folder}: cannot be read: {error.Message}");
            return [];
        }

        return entries.Order(StringComparer.Ordinal).SelectMany(entry =>
            Directory.Exists(entry) ? FolderSources(entry, followedLinks)
            : PlainFile.Length(entry) == 0 ? [new RecordSource(entry, default, warn, entry)]
            : FileSources(entry, isNamed: false));
    }

    private IEnumerable<RecordSource> FileSources(string path, bool isNamed)
    {
        results.Check(path);
        using Stream? file = Attempt(path, isNamed, () => Open(path));
        IEnumerable<RecordSource>? sources = file is null ? null : Attempt(path, isNamed, () => ArchiveWalk.IsArchive(file)
            ? new ArchiveWalk(file.Length, warn).Files(file, path)
            : Plain(file, path, isNamed));
        foreach (RecordSource source in sources ?? [])
        {
            yield return source;
        }
    }

    private static Stream Open(string path)
    {
        // A recorder may still be writing the file.
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (file.CanSeek)
        {
            return file;
        }

        using (file)
        {
            return Hold(file, path);
        }
    }

    private IEnumerable<RecordSource> Plain(Stream content, string path, bool isNamed)
    {
        if (content is MemoryStream held)
        {
            return [new(path, held.GetBuffer().AsMemory(0, (int)held.Length), warn, path)];
        }

        if (Hdf5.WavefieldTraces.IsAt(path))
        {
            return [new(path, default, warn, path) { IsLeftOnDisk = true }];
        }

        if (content.Length > ArchiveWalk.LargestFileBytes)
        {
            Fail(TooLarge(path), isNamed);
            return [];
        }

        return [RecordSource.From(content, content.Length, path, warn, path)];
    }

    private T? Attempt<T>(string path, bool isNamed, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Fail($"{path}: cannot be read: {error.Message}", isNamed);
            return null;
        }
    }

    /// <summary>A file that was named is refused; one among many in a folder is passed over.</summary>
    private void Fail(string message, bool isNamed) => (isNamed ? throw new InputException(message) : warn)?.Invoke(message);
}
