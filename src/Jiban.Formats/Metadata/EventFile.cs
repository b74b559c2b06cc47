using Jiban.Formats.Records;
using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Formats.Metadata;

/// <summary>Reads events and picks from CSV, zipped CSV (CSZ), FDSN text and QuakeML, known by content.</summary>
public static class EventFile
{
    /// <summary>One catalogue from all the files.</summary>
    /// <exception cref="InputException">A file is missing, damaged or of another kind.</exception>
    public static Catalogue Read(IEnumerable<string> paths, Action<string>? warn = null)
    {
        var draft = new CatalogueDraft();
        foreach (string path in paths.Distinct())
        {
            ReadOnlySpan<byte> bytes = TextFile.ReadAllBytes(path);
            if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
            {
                ReadCsz(bytes.ToArray(), path, draft);
            }
            else
            {
                Parse(TextFile.Decode(bytes, path, warn), path, draft, warn);
            }

            if (draft.Count == 0)
            {
                throw new InputException($"{path}: there are no events or picks in it");
            }
        }

        return draft.Finish();
    }

    internal static void Parse(string text, string source, CatalogueDraft draft, Action<string>? warn)
    {
        if (XmlFile.IsXml(text))
        {
            QuakeMl.Read(text, source, draft, warn);
        }
        else
        {
            EventTable.Read(text, source, draft, warn);
        }
    }

    /// <summary>events.csv, with depths in km, and for each event a picks_ID.csv in seconds after its origin.</summary>
    private static void ReadCsz(byte[] bytes, string path, CatalogueDraft draft)
    {
        bool hasEvents = false;
        var walk = new ArchiveWalk(bytes.Length, damage => throw new InputException(damage));
        foreach (RecordSource member in walk.Files(new MemoryStream(bytes), path))
        {
            string name = Path.GetFileName(member.Name);
            bool isPicks = name.StartsWith("picks_", StringComparison.Ordinal);
            hasEvents |= name == "events.csv";
            if ((isPicks || name == "events.csv") && member.Text() is var text && text.AsSpan().Trim().Contains('\n'))
            {
                EventTable.Read(text, member.Name, draft, null, isPicks ? Path.GetFileNameWithoutExtension(name)[6..] : null);
            }
        }

        if (!hasEvents)
        {
            throw new InputException($"{path}: an archive must hold events.csv; save a workbook's sheet as CSV");
        }
    }
}
