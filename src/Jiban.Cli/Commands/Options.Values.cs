using System.Globalization;
using Jiban.Earth;

namespace Jiban.Cli.Commands;

/// <summary>How the values of options are written. Each parser refuses by throwing <see cref="InputException"/>.</summary>
internal static partial class Options
{
    private const int LongestList = 1_000_000, LongestMeasuredList = 10_000;
    private const double HalfCircumferenceM = 2e7;

    // Far outside any use in the options' units, and far inside what squares and products of them can hold.
    private const double Least = 1e-30, Most = 1e30, LeastHz = 1e-6, MostHz = 1e6;

    public static double Number(string text) =>
        !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value)
            ? throw new InputException($"'{text}' is not a number")
            : value == 0 || Math.Abs(value) is >= Least and <= Most
            ? value
            : throw new InputException($"{text} is too {(Math.Abs(value) > 1 ? "large" : "small")}");

    public static double Positive(string text) =>
        Number(text) is > 0 and double value ? value : throw new InputException($"{text} must be above 0");

    public static double NotNegative(string text) =>
        Number(text) is >= 0 and double value ? value : throw new InputException($"{text} must be 0 or more");

    public static double Between(string text, double least, double most) =>
        Number(text) is var value && value >= least && value <= most
            ? value
            : throw new InputException($"{text} must be from {least} to {most}");

    public static double OnEarth(double lengthM) =>
        lengthM <= HalfCircumferenceM ? lengthM : throw new InputException("no length on Earth is so great; the unit is m");

    public static int WholeNumber(string text, int least, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : throw new InputException($"'{text}' is not a whole number from {least} to {most}");

    /// <summary>Numbers above 0.</summary>
    public static double[] ParseList(string text) => ParseList(text, Positive, LongestList);

    public static double[] ParseList(string text, double least, double most, int longest = LongestMeasuredList) =>
        ParseList(text, number => Between(number, least, most), longest);

    public static (double Low, double High) ParseBand(string text) =>
        text.Split(':') is [string low, string high] && Number(low) < Number(high)
            ? (Number(low), Number(high))
            : throw new InputException("write a band as LOW:HIGH, with LOW below HIGH");

    /// <summary>The origin of a map.</summary>
    public static GeoPoint? ParseOrigin(string text) => text.Split(',') is [string latitude, string longitude]
        ? new MapProjection(new GeoPoint(Number(latitude), Number(longitude))).Origin
        : throw new InputException("write it as LAT,LON, such as 13.75,100.5");

    private static double[] ParseList(string text, Func<string, double> parse, int longest)
    {
        if (text.Split(':') is not [string min, string max, string count])
        {
            return text.Contains(':', StringComparison.Ordinal)
                ? throw new InputException("write a list as 1,2,5 or MIN:MAX:COUNT")
                : [.. text.Split(',').Select(parse)];
        }

        (double first, double last, int length) = (parse(min), parse(max), WholeNumber(count, 2, longest));
        double[] values = first > 0 && first < last
            ? new double[length]
            : throw new InputException("MIN must be above 0 and below MAX");
        for (int i = 0; i < length; i++)
        {
            values[i] = i == length - 1 ? last : first * Math.Pow(last / first, i / (length - 1.0));
        }

        return values;
    }
}
