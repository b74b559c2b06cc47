using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Jiban.Cli.Output;
using Jiban.Formats.Text;
using Jiban.Records;

namespace Jiban.Cli.Records;

/// <summary>What jiban records info prints of each trace.</summary>
internal static class RecordListing
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    /// <summary>ISO 8601, to the microsecond.</summary>
    public static string Iso(DateTime timeUtc) =>
        timeUtc.AddTicks(5).ToString("yyyy-MM-ddTHH:mm:ss.ffffffZ", CultureInfo.InvariantCulture);

    public static void WriteJson(TextWriter output, IEnumerable<Trace> traces) =>
        output.WriteLine(new JsonArray([.. traces.Select(ToJson)]).ToJsonString(Indented));

    public static void WriteTable(TextWriter output, IEnumerable<Trace> traces)
    {
        // The header waits for the first trace, so that a refused file prints nothing.
        TableWriter? table = null;
        foreach (Trace trace in traces)
        {
            table ??= new(
                output, "id", "start_utc", "end_utc", "rate_hz", "samples", "min", "max", "sum", "scale", "unit", "file");
            (double min, double max, JsonNode? sum) = Totals(trace.Samples.Span);
            table.Text(trace.Id.ToString()).Text(Iso(trace.StartUtc)).Text(Iso(trace.EndUtc))
                .Number(trace.RateHz).Number(trace.Samples.Length).Number(min).Number(max).Text(sum?.ToJsonString() ?? "")
                .Number(trace.Scale).Text(MotionUnit.Symbol(trace.Motion)).Text(trace.Source).EndRow();
        }
    }

    private static JsonNode ToJson(Trace trace)
    {
        (double min, double max, JsonNode? sum) = Totals(trace.Samples.Span);
        return new JsonObject
        {
            ["id"] = trace.Id.ToString(),
            ["start_utc"] = Iso(trace.StartUtc),
            ["rate_hz"] = trace.RateHz,
            ["samples"] = trace.Samples.Length,
            ["min"] = Json.From(min),
            ["max"] = Json.From(max),
            ["sum"] = sum,
        };
    }

    /// <summary>A day of large counts sums past what a double holds exactly, so integers are added as integers.</summary>
    private static (double Min, double Max, JsonNode? Sum) Totals(ReadOnlySpan<double> samples)
    {
        (double min, double max, double sum, long wholeSum, bool areIntegers) = (double.NaN, double.NaN, 0, 0, true);
        foreach (double sample in samples)
        {
            (min, max) = (double.MinNumber(min, sample), double.MaxNumber(max, sample));
            sum += sample;
            wholeSum += (int)sample;
            areIntegers &= sample == (int)sample;
        }

        return (min, max, areIntegers ? Json.From(wholeSum) : Json.From(sum));
    }
}
