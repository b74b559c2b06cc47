namespace Jiban.Records;

/// <summary>Finds where a record has hit the end of its range.</summary>
internal static class Clipping
{
    /// <summary>A smooth peak that rounds to three equal samples is entered by steps of at most about 8 counts.</summary>
    private const int LeastPlateau = 3, LeastStep = 16;

    /// <summary>
    /// The first sample of each flat top: equal samples at the greatest or least value, entered and left abruptly.
    /// </summary>
    public static List<int> Find(ReadOnlySpan<double> samples)
    {
        double least = double.PositiveInfinity, greatest = double.NegativeInfinity, count = double.PositiveInfinity;
        for (int i = 0; i < samples.Length; i++)
        {
            (least, greatest) = (Math.Min(least, samples[i]), Math.Max(greatest, samples[i]));
            count = i > 0 && samples[i] != samples[i - 1] ? Math.Min(count, Math.Abs(samples[i] - samples[i - 1])) : count;
        }

        List<int> tops = [];
        for (int first = 1, end; first < samples.Length; first = end)
        {
            double level = samples[first];
            for (end = first + 1; end < samples.Length && samples[end] == level;)
            {
                end++;
            }

            // A level of zero is padding, or the quiet before a synthetic signal.
            if (end - first >= LeastPlateau && end < samples.Length && level != 0 && (level == least || level == greatest)
                && Math.Max(Math.Abs(samples[first - 1] - level), Math.Abs(samples[end] - level)) > LeastStep * count)
            {
                tops.Add(first);
            }
        }

        return tops;
    }
}
