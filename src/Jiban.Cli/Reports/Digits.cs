using System.Globalization;

namespace Jiban.Cli.Reports;

/// <summary>Numbers as a reader wants them. The CSV files keep every digit.</summary>
internal static class Digits
{
    /// <summary>Three significant digits, or a whole number's all; nothing for NaN.</summary>
    public static string Of(double value) => double.IsNaN(value)
        ? ""
        : (value + 0.0).ToString(
            value == 0 || IsPlain(value) ? "0." + new string('#', Decimals(value, 3)) : "0.##e0", CultureInfo.InvariantCulture);

    /// <summary>Such as "150 to 320", or one number if they agree; nothing if none is finite.</summary>
    public static string Range(IEnumerable<double> values)
    {
        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty(double.NaN)];
        (string least, string most) = (Of(known.Min()), Of(known.Max()));
        return least == most ? least : $"{least} to {most}";
    }

    /// <summary>A column, its numbers with the same decimals: three digits of the least, up to five of the greatest.</summary>
    public static string[] Column(object?[] cells)
    {
        double?[] numbers = Array.ConvertAll(cells, cell => cell is float single ? single : cell as double?);
        double[] sizes = [.. numbers.OfType<double>().Where(IsPlain).Select(Math.Abs).DefaultIfEmpty(1)];
        int most = Math.Min(Decimals(sizes.Min(), 3), Decimals(sizes.Max(), 5));

        // Round numbers, such as those that the user gave, gain no zeros.
        int decimals = Enumerable.Range(0, most)
            .FirstOrDefault(fewer => sizes.All(size => Math.Abs(Math.Round(size, fewer) - size) <= 1e-9 * size), most);
        return [.. cells.Zip(numbers, (cell, number) => number switch
        {
            null => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
            { } value when value == 0 || (IsPlain(value) && Decimals(value, 2) <= most) =>
                (value + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture),
            { } value => Of(value),
        })];
    }

    private static bool IsPlain(double value) => Math.Abs(value) is >= 1e-4 and < 1e9;

    private static int Decimals(double value, int digits) =>
        value == 0 ? 0 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))));
}
