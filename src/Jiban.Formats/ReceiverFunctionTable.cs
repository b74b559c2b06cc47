using System.Globalization;
using Jiban.Formats.Text;
using Jiban.Measurement.ReceiverFunctions;

namespace Jiban.Formats;

/// <summary>
/// A stacked receiver function as a table. Comment lines say how it was made, under the keys of an inversion job, so that
/// theory is processed alike.
/// </summary>
internal static class ReceiverFunctionTable
{
    private const string Title = "# Stacked by jiban measure";

    public static void Write(
        TextWriter writer, IReadOnlyList<double> lagsS, StationReceiverFunction stack, ReceiverFunctionSettings settings)
    {
        double[] cornersHz = [settings.Band.LowStopHz, settings.Band.LowHz, settings.Band.HighHz, settings.Band.HighStopHz];
        writer.Write($"{Title}; {StoredFormat.VersionKey} {StoredFormat.ReceiverFunction.Version}\n");
        writer.Write($"# band_hz = {string.Join(' ', cornersHz.Select(Text))}\n");
        writer.Write($"# spectrum = {(settings.IsPhaseOnly ? "phase-only" : "amplitude")}\n");
        writer.Write(stack.SlownessSM > 0 ? $"# slowness_s_m = {Text(stack.SlownessSM)}\n" : "");

        // One event has no spread, and an inversion refuses a sigma of 0.
        bool hasSpread = stack.StandardDeviation.All(sigma => sigma > 0);
        var csv = new TableWriter(writer, hasSpread ? ["time_s", "rf", "sigma"] : ["time_s", "rf"]);
        for (int i = 0; i < lagsS.Count; i++)
        {
            csv.Number(lagsS[i]).Number(stack.Mean[i]).Row(hasSpread ? [stack.StandardDeviation[i]] : []);
        }

        static string Text(double value) => value.ToString("G9", CultureInfo.InvariantCulture);
    }

    /// <summary>The text of a file, which is refused if it is such a table of a later version.</summary>
    public static string ReadText(string path)
    {
        string text = TextFile.ReadRows(path);
        StoredFormat.ReceiverFunction.Check(Comments(text) is [string title, ..] ? StoredFormat.VersionIn(title) : null, path);
        return text;
    }

    /// <summary>What the comments of such a table state; nulls for what they do not, and for any other table.</summary>
    public static (double[]? BandHz, string? Spectrum, double? SlownessSM) ReadProcessing(string path)
    {
        string[] lines = Comments(ReadText(path));
        return lines is [] ? default : (
            Numbers("band_hz", 4),
            Value("spectrum") is var spectrum and (null or "phase-only" or "amplitude") ? spectrum : throw Damaged("spectrum"),
            Numbers("slowness_s_m", 1)?[0]);

        string? Value(string key) =>
            Array.Find(lines, line => line.StartsWith($"# {key} =", StringComparison.Ordinal))?.Split('=')[1].Trim();

        double[]? Numbers(string key, int count) => Value(key)?.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            null => null,
            var words => Array.ConvertAll(words, word =>
                words.Length == count && PlainNumber.Parse(word.Replace(',', '.')) is { } value ? value : throw Damaged(key)),
        };

        InputException Damaged(string key) => new($"{path}: the comment that gives {key} cannot be read; mend or remove it");
    }

    /// <summary>The comments from the title on, wherever that stands. A spreadsheet pads them, and may quote them.</summary>
    private static string[] Comments(string text)
    {
        using var reader = new StringReader(text);
        return [.. Enumerable.Range(0, TableLayout.MostTitleLines).Select(_ => reader.ReadLine()?.Trim(' ', '"', ',', ';', '\t'))
            .OfType<string>().SkipWhile(line => !line.Contains(Title, StringComparison.Ordinal))];
    }
}
