using Jiban.Formats.Metadata;
using Jiban.Formats.Text;
using Jiban.Simulation;

namespace Jiban.Formats.Sources;

/// <summary>Receivers from a table of stations, or from FDSN station text.</summary>
internal static class ReceiverTable
{
    public const int MostReceivers = 1_000_000;

    private static readonly Column Name = Column.Text("name", "receiver", "code").Or("id", "site", "sensor", "label").Usual();

    public static string TooMany => $"more receivers than the limit of {MostReceivers:N0}";

    /// <summary>Reads each station once. Those outside the region are refused, or else left out with a warning.</summary>
    public static List<Receiver> Read(string path, Siting siting, bool skipsOutside, Action<string>? warn)
    {
        string text = TextFile.ReadRows(path, warn);
        Column depth = MetadataTable.IsFdsn(text) ? MetadataTable.BareDepth : MetadataTable.Depth;

        // Station lists often give a long name beside the code.
        Column code = MetadataTable.Station.Optional(), name = Name;
        Table table = MetadataTable.Parse(text, path, [code, name, .. siting.Columns, depth], warn);
        name = table.Has(code) ? code : table.Has(name) ? name : throw table.ColumnError("there is no column name or station");
        siting.CheckHeader(table, warn);

        var seen = new Dictionary<string, (int Line, Position Position)>(StringComparer.OrdinalIgnoreCase);
        List<Receiver> inside = [];
        List<string> outside = [];
        foreach (TableRow row in table.Rows())
        {
            var receiver = new Receiver(row.Text(name), siting.Read(table, row, row.OptionalNumber(depth) ?? 0).Position);
            if (!seen.TryAdd(receiver.Name, (row.Line, receiver.Position)))
            {
                // A list of channels repeats its stations.
                (int line, Position position) = seen[receiver.Name];
                if (position != receiver.Position)
                {
                    throw row.Error($"{Table.Quote(receiver.Name)} is somewhere else on line {line}; rename one");
                }

                continue;
            }

            if (inside.Count == MostReceivers)
            {
                throw row.Error(TooMany);
            }

            try
            {
                siting.Region?.CheckHolds(receiver.Position, $"receiver {Table.Quote(receiver.Name)}");
            }
            catch (InputException refusal)
            {
                outside.Add(
                    skipsOutside ? receiver.Name : throw row.Error($"{refusal.Message} (skip_outside = true leaves it out)"));
                continue;
            }

            inside.Add(receiver.HasSafeName ? receiver : throw row.Error(receiver.NameRefusal));
        }

        if (inside.Count == 0)
        {
            throw table.Error("every receiver is outside the grid");
        }

        if (outside.Count > 0)
        {
            warn?.Invoke($"{path}: {outside.Count} of {seen.Count} receivers are outside the grid and left out: "
                + string.Join(", ", outside.Take(10)) + (outside.Count > 10 ? ", ..." : ""));
        }

        return inside;
    }
}
