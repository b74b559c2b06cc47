using Jiban.Formats.Text;
using Jiban.Simulation;
using Jiban.Simulation.Wavelets;

namespace Jiban.Formats.Sources;

/// <summary>A wavelet as a table of times and values.</summary>
internal static class WaveletTable
{
    private static readonly Column
        Time = Column.Number("time_s", Quantity.Time, "t").Or("時間"),
        Value = Column.Number("value", Quantity.Plain, "amplitude", "rate", "moment_rate", "slip_rate", "force")
            .Or("amp", "stf", "wavelet", "振幅");

    /// <summary>Reads a wavelet, and scales it to unit area if asked.</summary>
    public static Wavelet Read(string path, bool normalize, Action<string>? warn)
    {
        Table table = Table.Read(path, [Time, Value], warn);
        List<double> timesS = [], values = [];
        foreach (TableRow row in table.Rows())
        {
            double timeS = row.Number(Time);
            timesS.Add(
                timesS.Count == 0 || timeS > timesS[^1] ? timeS : throw row.Error(Time, $"{timeS} is not after {timesS[^1]}"));
            values.Add(row.Number(Value));
        }

        SampledWavelet wavelet = Siting.Placed(table.Error, () => SampledWavelet.Uneven([.. timesS], [.. values]));
        if (!normalize)
        {
            return wavelet;
        }

        return wavelet.Area > 0.01 * SampledWavelet.Uneven([.. timesS], [.. values.Select(Math.Abs)]).Area
            ? wavelet.Times(1 / wavelet.Area)
            : throw table.Error("its area is negative or next to nothing, so it cannot be scaled to 1: set normalize = false");
    }
}
