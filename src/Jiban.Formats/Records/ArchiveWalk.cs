using System.Buffers.Binary;
using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Hashing;

namespace Jiban.Formats.Records;

/// <summary>
/// Hands out the plain files in one tar, gzip or zip archive. Nothing is unpacked to disk, and sizes are checked before
/// anything is held in memory.
/// </summary>
/// <param name="archiveBytes">The size of the outermost archive.</param>
/// <param name="warn">Is told of damage.</param>
internal sealed class ArchiveWalk(long archiveBytes, Action<string>? warn)
{
    /// <summary>Archives may lie this deep in one another; a .tar.gz counts once.</summary>
    public const int DeepestNesting = 4;

    /// <summary>An archive may expand to <see cref="FreeExpansionBytes"/> plus this many times its own size.</summary>
    public const int LargestExpansion = 200;

    public const long FreeExpansionBytes = 250_000_000, LargestFileBytes = 2_000_000_000;

    /// <summary>Deflate packs at most 1032 to 1, so a zip file that claims more is damaged.</summary>
    private const int TightestPacking = 1100;

    private readonly byte[] block = new byte[1 << 16];
    private double allowanceBytes = FreeExpansionBytes + LargestExpansion * (double)archiveBytes;

    private enum Packing
    {
        None,
        Gzip,
        Tar,
        Zip,
    }

    public static bool IsArchive(Stream content)
    {
        Packing packing = PackingOf(content);
        content.Position = 0;
        return packing != Packing.None;
    }

    /// <summary>The name of a kind of archive that is not read, if the bytes start as one does.</summary>
    public static string? OtherKind(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => "bzip2",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "xz",
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7z",
        [(byte)'R', (byte)'a', (byte)'r', (byte)'!', ..] => "RAR",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "Zstandard",
        _ => null,
    };

    /// <summary>The files in content for which <see cref="IsArchive"/> holds.</summary>
    public IEnumerable<RecordSource> Files(Stream content, string name) => Files(content, name, depth: 1);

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

    private static GZipStream Inflate(Stream content)
    {
        content.Position = 0;
        return new GZipStream(content, CompressionMode.Decompress, leaveOpen: true);
    }

    private static InputException TooLarge(string name) =>
        new($"{name}: expands past the limit of {LargestFileBytes / 1e9} GB for one file; unpack and split it");

    private IEnumerable<RecordSource> Files(Stream content, string name, int depth)
    {
        if (depth > DeepestNesting)
        {
            throw new InputException($"{name}: archives lie more than {DeepestNesting} deep in one another; unpack it first");
        }

        Packing packing = PackingOf(content);
        content.Position = 0;
        IEnumerable<RecordSource> members = packing switch
        {
            Packing.Gzip => GzipMembers(content, name),
            Packing.Tar => TarMembers(content, content.Length, name),
            _ => ZipMembers(content, name),
        };
        return UntilDamage(members, name).SelectMany(member =>
            member.OpenBytes() is var inner && IsArchive(inner) ? Files(inner, member.Name, depth + 1) : [member]);
    }

    private IEnumerable<RecordSource> UntilDamage(IEnumerable<RecordSource> members, string name)
    {
        using IEnumerator<RecordSource> cursor = members.GetEnumerator();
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

    private IEnumerable<RecordSource> GzipMembers(Stream content, string name)
    {
        bool isTar;
        using (GZipStream probe = Inflate(content))
        {
            isTar = PackingOf(probe) == Packing.Tar;
        }

        // The last word of a whole file is the expanded size of its last part; in a cut one it is noise.
        content.Seek(-4, SeekOrigin.End);
        content.ReadExactly(block, 0, 4);
        uint statedBytes = BinaryPrimitives.ReadUInt32LittleEndian(block);
        long bytes = ExpandedBytes(content, name, isTar);
        using GZipStream gzip = Inflate(content);
        foreach (RecordSource member in isTar ? TarMembers(gzip, bytes, name) : [Extract(gzip, name, bytes, statedBytes)])
        {
            yield return member;
        }
    }

    /// <summary>Gzip's size and checksum are known only at its end, so it is run through once without keeping anything.</summary>
    private long ExpandedBytes(Stream content, string name, bool isTar)
    {
        long bytes = 0;
        try
        {
            using GZipStream gzip = Inflate(content);
            for (int count; (count = gzip.Read(block)) > 0;)
            {
                Spend(count, name);
                bytes = bytes + count <= LargestFileBytes || isTar ? bytes + count : throw TooLarge(name);
            }

            return bytes;
        }
        catch (InvalidDataException) when (isTar)
        {
            warn?.Invoke($"{name}: the archive fails its checks, so files in it may be wrong or missing");
            return bytes + block.Length;
        }
    }

    private IEnumerable<RecordSource> TarMembers(Stream content, long tarBytes, string name)
    {
        using var tar = new TarReader(content, leaveOpen: true);
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry.DataStream is { } data)
            {
                string inside = entry.Name is ['.', '/', .. string rest] ? rest : entry.Name;
                yield return Extract(data, $"{name}/{inside}", Math.Min(entry.Length, tarBytes), entry.Length);
            }
        }
    }

    private IEnumerable<RecordSource> ZipMembers(Stream content, string name)
    {
        using var zip = new ZipArchive(content, ZipArchiveMode.Read, leaveOpen: true);
        ZipArchiveEntry[] entries =
            [.. zip.Entries.Where(e => e.Name.Length > 0).OrderBy(e => e.FullName, StringComparer.Ordinal)];
        if (Array.Exists(entries, entry => entry.IsEncrypted))
        {
            throw new InputException($"{name}: the archive needs a password; unpack it first");
        }

        Spend(entries.Sum(entry => (double)Bytes(entry)), name);
        foreach (ZipArchiveEntry entry in entries)
        {
            if (Unzip(entry, $"{name}/{entry.FullName}", Bytes(entry)) is { } member)
            {
                yield return member;
            }
        }

        long Bytes(ZipArchiveEntry entry) =>
            Math.Clamp(entry.Length, 0, TightestPacking * Math.Clamp(entry.CompressedLength, 0, content.Length));
    }

    /// <summary>A zip file's members stand alone, so damage costs only one. The zip classes do not test its checksum.</summary>
    private RecordSource? Unzip(ZipArchiveEntry entry, string name, long bytes)
    {
        try
        {
            using Stream data = entry.Open();
            RecordSource member = Extract(data, name, bytes, statedBytes: 0);
            return Crc32.HashToUInt32(member.Bytes.Span) == entry.Crc32
                ? member
                : throw new InvalidDataException("it fails its checksum");
        }
        catch (Exception error) when (IsDamage(error))
        {
            warn?.Invoke($"{name}: cannot be unpacked: {error.Message}");
            return null;
        }
    }

    private RecordSource Extract(Stream data, string name, long mostBytes, long statedBytes)
    {
        RecordSource member =
            mostBytes <= LargestFileBytes ? RecordSource.From(data, mostBytes, name, warn) : throw TooLarge(name);
        if (member.Bytes.Length < statedBytes)
        {
            member.Warn($"the archive is cut short after {member.Bytes.Length} bytes of this file");
        }

        return member;
    }

    private void Spend(double bytes, string name)
    {
        if ((allowanceBytes -= bytes) < 0)
        {
            throw new InputException($"{name}: expands past the limit of {FreeExpansionBytes / 1e6} MB plus "
                + $"{LargestExpansion} times the archive's size; unpack it first");
        }
    }
}
