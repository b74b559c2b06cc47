using System.Buffers.Binary;
using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Hashing;

namespace Jiban.Formats.Records;

/// <summary>Goes through a file, folder or archive, and hands out the plain files inside. Nothing is unpacked to disk.</summary>
internal sealed class RecordWalk(Action<string>? warn, long freeExpansionBytes = RecordWalk.FreeExpansionBytes)
{
    /// <summary>Archives may lie this deep in one another; a .tar.gz counts once.</summary>
    public const int DeepestNesting = 4;

    /// <summary>An archive may expand to <see cref="FreeExpansionBytes"/> plus this many times its own size.</summary>
    public const int LargestExpansion = 200;

    public const long FreeExpansionBytes = 250_000_000, LargestFileBytes = 2_000_000_000;

    private readonly byte[] block = new byte[1 << 16];
    private readonly ResultFolders results = new();
    private long allowanceBytes;

    private enum Packing
    {
        None,
        Gzip,
        Tar,
        Zip,
    }

    public IEnumerable<RecordSource> Sources(string path) =>
        Directory.Exists(path) ? FolderSources(path, []) : FileSources(path, isNamed: true);

    private static Packing PackingOf(Stream stream)
    {
        Span<byte> head = stackalloc byte[262];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        return head switch
        {
            [0x1F, 0x8B, 8, ..] => Packing.Gzip,
            [(byte)'P', (byte)'K', 3, 4, ..] => Packing.Zip,
            _ => head.Length == 262 && head.EndsWith("ustar"u8) ? Packing.Tar : Packing.None,
        };
    }

    /// <summary>What the archive classes throw at bytes that make no sense.</summary>
    private static bool IsDamage(Exception error) => error is IOException or InvalidDataException or FormatException
        or OverflowException or ArgumentException or NotSupportedException or InvalidOperationException;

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

        // Pipes and devices have no length, and opening one could wait for ever.
        return entries.Order(StringComparer.Ordinal).SelectMany(entry =>
            Directory.Exists(entry) ? FolderSources(entry, followedLinks)
            : new FileInfo(entry) is { Exists: true, Length: 0 } ? [new RecordSource(entry, default, warn, entry)]
            : FileSources(entry, isNamed: false));
    }

    private IEnumerable<RecordSource> FileSources(string path, bool isNamed)
    {
        results.Check(path);
        using Stream? file = Open(path, isNamed);
        if (file is not null)
        {
            allowanceBytes = freeExpansionBytes + LargestExpansion * file.Length;
            foreach (RecordSource source in Unpack(file, path, depth: 0))
            {
                yield return source;
            }
        }
    }

    private Stream? Open(string path, bool isNamed)
    {
        try
        {
            // A recorder may still be writing the file.
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (file.CanSeek)
            {
                return file;
            }

            using (file)
            {
                allowanceBytes = long.MaxValue;
                return Expand(file, path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string message = $"{path}: cannot be read: {error.Message}";
            if (isNamed)
            {
                throw new InputException(message, error);
            }

            warn?.Invoke(message);
            return null;
        }
    }

    private IEnumerable<RecordSource> Unpack(Stream content, string name, int depth)
    {
        Packing packing = PackingOf(content);
        content.Position = 0;
        if (packing == Packing.None)
        {
            return Plain(content, name, path: depth == 0 ? name : null);
        }

        if (depth == DeepestNesting)
        {
            throw new InputException($"{name}: archives lie more than {DeepestNesting} deep in one another; unpack it first");
        }

        var members = packing switch
        {
            Packing.Gzip => GzipMembers(content, name),
            Packing.Tar => TarMembers(content, name),
            _ => ZipMembers(content, name),
        };
        return UntilDamage(members, name).SelectMany(member => Unpack(member.Content, member.Name, depth + 1));
    }

    private RecordSource[] Plain(Stream content, string name, string? path)
    {
        if (content is MemoryStream memory)
        {
            return [new(name, memory.GetBuffer().AsMemory(0, (int)memory.Length), warn, path)];
        }

        if (path is not null && Hdf5.WavefieldTraces.IsAt(path))
        {
            return [new(name, default, warn, path) { IsLeftOnDisk = true }];
        }

        long length = content.Length;
        if (length > LargestFileBytes)
        {
            warn?.Invoke($"{name}: larger than the limit of {LargestFileBytes / 1e9} GB for one file; split it");
            return [];
        }

        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)length);
        return [new(name, bytes.AsMemory(0, content.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)), warn, path)];
    }

    private IEnumerable<Member> UntilDamage(IEnumerable<Member> members, string name)
    {
        using IEnumerator<Member> cursor = members.GetEnumerator();
        while (Advance())
        {
            yield return cursor.Current;
        }

        bool Advance()
        {
            try
            {
                return cursor.MoveNext();
            }
            catch (Exception error) when (IsDamage(error))
            {
                warn?.Invoke($"{name}: the archive is cut short or damaged, and the rest of it is lost: {error.Message}");
                return false;
            }
        }
    }

    private IEnumerable<Member> GzipMembers(Stream content, string name)
    {
        bool isTar;
        using (var probe = new GZipStream(content, CompressionMode.Decompress, leaveOpen: true))
        {
            isTar = PackingOf(probe) == Packing.Tar;
        }

        // The last word of a whole file is the expanded size of its last part; in a cut one it is noise.
        content.Seek(-4, SeekOrigin.End);
        content.ReadExactly(block, 0, 4);
        uint statedBytes = BinaryPrimitives.ReadUInt32LittleEndian(block);
        content.Position = 0;
        using var gzip = new GZipStream(content, CompressionMode.Decompress, leaveOpen: true);
        foreach (Member member in isTar ? TarMembers(gzip, name) : [Extract(gzip, name, statedBytes)])
        {
            yield return member;
        }

        // The checksum is tested only on reaching the end, which lies past the tar file's padding.
        Expand(gzip, name).Dispose();
    }

    private IEnumerable<Member> TarMembers(Stream content, string name)
    {
        using var tar = new TarReader(content, leaveOpen: true);
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry.DataStream is { } data)
            {
                string inside = entry.Name is ['.', '/', .. string rest] ? rest : entry.Name;
                yield return Extract(data, $"{name}/{inside}", entry.Length);
            }
        }
    }

    private IEnumerable<Member> ZipMembers(Stream content, string name)
    {
        using var zip = new ZipArchive(content, ZipArchiveMode.Read, leaveOpen: true);
        foreach (var entry in zip.Entries.Where(e => e.Name.Length > 0).OrderBy(e => e.FullName, StringComparer.Ordinal))
        {
            if (entry.IsEncrypted)
            {
                throw new InputException($"{name}: the archive needs a password; unpack it first");
            }

            if (Unzip(entry, $"{name}/{entry.FullName}") is { } member)
            {
                yield return member;
            }
        }
    }

    /// <summary>A zip file's members stand alone, so damage costs only one. The zip classes do not test its checksum.</summary>
    private Member? Unzip(ZipArchiveEntry entry, string name)
    {
        try
        {
            using Stream data = entry.Open();
            MemoryStream content = Expand(data, name);
            return Crc32.HashToUInt32(content.GetBuffer().AsSpan(0, (int)content.Length)) == entry.Crc32
                ? new Member(name, content)
                : throw new InvalidDataException("it fails its checksum");
        }
        catch (Exception error) when (IsDamage(error))
        {
            warn?.Invoke($"{name}: cannot be unpacked: {error.Message}");
            return null;
        }
    }

    private Member Extract(Stream data, string name, long statedBytes)
    {
        MemoryStream content = Expand(data, name);
        if (content.Length < statedBytes)
        {
            warn?.Invoke($"{name}: the archive is cut short after {content.Length} bytes of this file");
        }

        return new(name, content);
    }

    /// <summary>Memory grows with the bytes that really come, whatever size an archive claims.</summary>
    private MemoryStream Expand(Stream data, string name)
    {
        var content = new MemoryStream();
        for (int count; (count = data.Read(block)) > 0;)
        {
            allowanceBytes -= count;
            if (allowanceBytes < 0 || content.Length + count > LargestFileBytes)
            {
                throw new InputException($"{name}: expands past the limit of {LargestExpansion} times the archive's size, "
                    + $"or of {LargestFileBytes / 1e9} GB for one file; unpack it first");
            }

            content.Write(block, 0, count);
        }

        content.Position = 0;
        return content;
    }

    private readonly record struct Member(string Name, MemoryStream Content);
}
