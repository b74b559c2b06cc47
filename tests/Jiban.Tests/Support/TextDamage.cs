using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Jiban.Tests.Support;

/// <summary>Seeded damage to a text file. JIBAN_FUZZ_TRIALS lengthens the run.</summary>
internal static partial class TextDamage
{
    private static readonly string[] Extremes =
        ["0", "-1", "1e-9", "1e9", "1e300", "1e-300", "2147483647", "1e18", "-1e300", "nan", "inf"];

    private static readonly string[] Pieces =
    [
        "", "", "\"", "'", ",", ";", "\t", " ", "\n", "\r", "#", "[", "]", "(", "{", "}", "=", ".", "-", "e", "\\", "|",
        "\0", "%", "　", "地", "[[", "\"\"\"", "1,500", "1.500", " km", "01/02/2020",
        "9999-12-31T23:59:59-14:00", "0001-01-01 0:00+09", "(JST)",
    ];

    /// <summary>Asserts that each damaged copy is read, or refused with the file's name, within a bound on allocation.</summary>
    public static void Try(string text, string path, int trials, long mostBytes, Action<string> read)
    {
        var random = new Random(1);
        string asked = Environment.GetEnvironmentVariable("JIBAN_FUZZ_TRIALS");
        Dictionary<string, string> faults = [];
        for (int left = asked is null ? trials : int.Parse(asked, CultureInfo.InvariantCulture); left > 0; left--)
        {
            string damaged = Enumerable.Range(0, random.Next(1, 4)).Aggregate(text, (sofar, _) => Hit(sofar, random));
            byte[] bytes = (random.Next(10) == 0 ? Encoding.Unicode : Encoding.UTF8).GetBytes(damaged);
            if (bytes.Length > 0 && random.Next(8) == 0)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            if (Fault(Replace(path, bytes), mostBytes, read) is { } fault)
            {
                faults.TryAdd(Number().Replace(fault, ""), $"{fault}\n{damaged}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.Values.Take(5)));
    }

    /// <summary>Deletes a file before writing it, since some file systems wait for the disk when one is overwritten.</summary>
    public static string Replace(string path, byte[] content)
    {
        File.Delete(path);
        File.WriteAllBytes(path, content);
        return path;
    }

    /// <summary>Each copy of a text in which one number is zero, negative, tiny or huge.</summary>
    public static IEnumerable<string> WithExtremes(string text) =>
        from number in Number().Matches(text)
        from extreme in Extremes[..5]
        select text.Remove(number.Index, number.Length).Insert(number.Index, extreme);

    private static string Fault(string path, long mostBytes, Action<string> read)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception thrown = Record.Exception(() => read(path));
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        return thrown is not (null or InputException) ? thrown.ToString()
            : thrown?.Message.StartsWith(Path.GetDirectoryName(path), StringComparison.Ordinal) == false
                ? $"no file in: {thrown.Message}"
            : allocated > mostBytes ? $"{allocated} bytes were allocated"
            : null;
    }

    private static string Hit(string text, Random random)
    {
        int at = random.Next(text.Length + 1), length = Math.Min(random.Next(3), text.Length - at);
        string[] lines = text.Split('\n');
        int line = random.Next(lines.Length);
        MatchCollection numbers = Number().Matches(text);
        return random.Next(10) switch
        {
            < 4 when numbers.Count > 0 && numbers[random.Next(numbers.Count)] is var number =>
                text.Remove(number.Index, number.Length).Insert(number.Index, Extremes[random.Next(Extremes.Length)]),
            4 => string.Join('\n', lines.Where((_, i) => i != line)),
            5 => string.Join('\n', [.. lines[..line], lines[random.Next(lines.Length)], .. lines[line..]]),
            6 when random.Next(3) == 0 => text[..at],
            _ => text.Remove(at, length).Insert(at, Pieces[random.Next(Pieces.Length)]),
        };
    }

    [GeneratedRegex(@"(?<![\w.""-])-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?(?![\w:-])")]
    private static partial Regex Number();
}
