using Jiban.Cli.Jobs;
using Jiban.Formats.Sources;
using Jiban.Simulation;

namespace Jiban.Cli.Simulate;

/// <summary>The receivers of a job: one for each [[receiver]], and a table, line or array for each [[receivers]].</summary>
internal static class ReceiverTables
{
    private const int MostInASet = 100_000;

    public static List<Receiver> Read(JobTable file, Places places, Action<string> warn)
    {
        List<Receiver> receivers = [];
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (JobTable table in file.Tables("receiver", ["name", .. Places.Keys]))
        {
            Add(table, [new Receiver(table.Text("name"), places.Read(table, depthM: 0))]);
        }

        foreach (JobTable set in
            file.Has("receivers") ? file.Tables("receivers", "table", "skip_outside", "name", "from", "to", "count") : [])
        {
            Add(set, set.Has("table")
                ? ReceiverTable.Read(set.FilePath("table"), places.Siting, set.Bool("skip_outside", false), warn)
                : Regular(set, places));
        }

        return receivers;

        // The plan checks these too, but cannot know their lines.
        void Add(JobTable table, IEnumerable<Receiver> more) => table.Locate(() =>
        {
            foreach (Receiver receiver in more)
            {
                receiver.Check(places.Siting.Region, names);
                receivers.Add(
                    receivers.Count < ReceiverTable.MostReceivers ? receiver : throw table.Error(ReceiverTable.TooMany));
            }
        });
    }

    private static IEnumerable<Receiver> Regular(JobTable set, Places places)
    {
        if (!set.Has("from") || !set.Has("to"))
        {
            throw set.Error("give either table, or name with from, to and count");
        }

        string name = set.Text("name");
        Position start = places.Read(set.Table("from", Places.Keys), 0), end = places.Read(set.Table("to", Places.Keys), 0);
        double[] counts = set.Numbers("count");
        if (counts.Length is not (1 or 2) || !counts.All(count => double.IsInteger(count) && count >= 2)
            || counts.Aggregate((a, b) => a * b) > MostInASet)
        {
            throw set.Error(
                "count", $"must be a whole number from 2, or two of them for an array, and {MostInASet:N0} at most in all");
        }

        int first = (int)counts[0], last = (int)counts[^1];
        Position At(int north, int east, int down) => new(
            Between(start.NorthM, end.NorthM, north, first),
            Between(start.EastM, end.EastM, east, last),
            Between(start.DepthM, end.DepthM, down, first));

        if (counts.Length == 1)
        {
            return Enumerable.Range(0, first).Select(i => new Receiver($"{name}-{Label(i, first)}", At(i, i, i)));
        }

        return start.DepthM != end.DepthM || start.NorthM == end.NorthM || start.EastM == end.EastM
            ? throw set.Error("an array's from and to must be opposite corners at one depth")
            : Enumerable.Range(0, first).SelectMany(
                _ =>
                    Enumerable.Range(0, last), (i, j) => new Receiver($"{name}-{Label(i, first)}-{Label(j, last)}", At(i, j, 0)));
    }

    /// <summary>Exact at both ends, which may lie on the region's edge.</summary>
    private static double Between(double first, double last, int index, int count) =>
        index == count - 1 ? last : first + (last - first) * index / (count - 1);

    /// <summary>Counted from 1 and padded, so that files sort in order.</summary>
    private static string Label(int index, int count) => $"{index + 1}".PadLeft($"{count}".Length, '0');
}
