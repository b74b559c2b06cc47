using Jiban.Records;
using Jiban.Signals;

namespace Jiban.Measurement;

/// <summary>A direction of motion.</summary>
internal enum Component
{
    North,
    East,
    Up,
}

/// <summary>The runs of one channel, and what its name and metadata say of its direction.</summary>
internal sealed class Channel
{
    private readonly Trace[] runs;
    private readonly Lazy<DateTime[]> clipped;

    public Channel(IEnumerable<Trace> runs)
    {
        this.runs = [.. runs.OrderBy(run => run.StartUtc)];
        EndUtc = this.runs.Max(run => run.EndUtc);
        clipped = new(() =>
            [.. this.runs.SelectMany(run => Clipping.Find(run.Samples.Span).Select(sample => run.TimeOf(sample)))]);
        string code = ChannelCode.Split(Head.Id.Channel).Direction;
        bool isVertical =
            Head.DipDeg is { } dip ? Math.Abs(dip) > 45 : Head.AzimuthDeg is null && ChannelCode.NamesVertical(code);
        UpSign = !isVertical ? 0 : Head.DipDeg > 0 || (Head.DipDeg is null && code is "DOWN" or "DWN") ? -1 : 1;
        AzimuthDeg = isVertical ? null : Head.AzimuthDeg ?? code switch
        {
            "N" or "NS" or "NORTH" => 0,
            "E" or "EW" or "EAST" => 90,
            _ => null,
        };
    }

    /// <summary>The first run, for its metadata.</summary>
    public Trace Head => runs[0];

    public DateTime EndUtc { get; }

    /// <summary>1 if it points up, −1 if down, 0 if it is horizontal.</summary>
    public int UpSign { get; }

    /// <summary>Null for a vertical channel, or a horizontal one of unknown direction.</summary>
    public double? AzimuthDeg { get; }

    /// <summary>The scaled samples on a time grid, NaN where no run covers it.</summary>
    public double[] On(DateTime startUtc, double rateHz, int count)
    {
        double[] values = new double[count];
        Array.Fill(values, double.NaN);
        foreach (Trace run in runs)
        {
            // Half a sample of slack lets runs that abut leave no hole between them.
            ReadOnlySpan<double> samples = run.Samples.Span;
            double origin = run.SampleAt(startUtc), step = run.RateHz / rateHz;
            int end = (int)Math.Clamp(Math.Floor((samples.Length - 0.49 - origin) / step) + 1, 0, count);
            for (int i = (int)Math.Clamp(Math.Ceiling((-0.51 - origin) / step), 0, count); i < end; i++)
            {
                values[i] = run.Scale * Resampling.At(samples, origin + i * step, step);
            }
        }

        return values;
    }

    /// <summary>The first time in a span at which the channel is clipped, if any.</summary>
    public DateTime? ClippedAt(DateTime fromUtc, DateTime toUtc) =>
        Array.FindIndex(clipped.Value, time => time >= fromUtc && time <= toUtc) is >= 0 and var index
            ? clipped.Value[index]
            : null;
}
