using Jiban.Formats.Text;

namespace Jiban.Formats;

/// <summary>Spectral ratios, receiver functions and borehole travel times. Rows with no value are passed over.</summary>
public static class BodyWaveFile
{
    /// <summary>Reads <c>frequency_hz</c> (or <c>period_s</c>), <c>amplitude</c> and optionally <c>sigma</c>.</summary>
    /// <param name="path">The table.</param>
    /// <param name="warn">Is told of columns that are not used.</param>
    /// <exception cref="InputException">The file cannot be read, or holds an impossible value.</exception>
    public static MeasuredCurve ReadAmplification(string path, Action<string>? warn = null)
    {
        Column amplitude = Column.Number("amplitude", Quantity.Ratio, "amplification", "ratio", "mean", "増幅率")
            .Or("amp", "spectral ratio", "transfer function");
        Column sigma = Sigma("sigma", Quantity.Ratio), phase = Column.Number("phase_rad", Quantity.Plain).Optional();
        Table table = Open(path, [amplitude, sigma, phase, FrequencyTable.Frequency, FrequencyTable.Period], warn);
        return FrequencyTable.Curve(table, amplitude, sigma);
    }

    /// <summary>Reads <c>time_s</c>, <c>rf</c> and optionally <c>sigma</c>.</summary>
    /// <inheritdoc cref="ReadAmplification"/>
    public static MeasuredCurve ReadReceiverFunction(string path, Action<string>? warn = null)
    {
        Column time = Column.Number("time_s", Quantity.Time, "t", "lag", "時間"), sigma = Sigma("sigma", Quantity.Ratio);
        Column value = Column.Number("rf", Quantity.Plain, "mean", "amplitude").Or("receiver function", "amp");
        Table table = Open(path, [time, value, sigma], warn);
        return Curve(table, value, sigma, row => (row.Number(time), row.Number(value)));
    }

    /// <summary>
    /// Reads <c>depth_m</c>, <c>time_s</c> and optionally <c>sigma_s</c>. No time at no depth says nothing, and is left out.
    /// </summary>
    /// <inheritdoc cref="ReadAmplification"/>
    public static MeasuredCurve ReadTravelTimes(string path, Action<string>? warn = null)
    {
        Column depth = Column.Number("depth_m", Quantity.Length, "z", "深度").Or("深さ"), sigma = Sigma("sigma_s", Quantity.Time);
        Column time = Column.Number("time_s", Quantity.Time, "t", "travel time", "s travel time", "走時").Or("arrival time", "ts");
        Table table = Open(path, [depth, time, sigma], warn);
        return Curve(table, time, sigma, row =>
            row.Number(depth) == 0 && row.Number(time) == 0 ? null : (row.Positive(depth), row.Positive(time)));
    }

    private static Column Sigma(string name, Quantity quantity) => Column.Number(name, quantity, "std", "stdev", "sd").Optional();

    private static Table Open(string path, Column[] columns, Action<string>? warn)
    {
        Column model = Column.Text("model").Optional();
        var table = Table.Parse(ReceiverFunctionTable.ReadText(path), path, [.. columns, model], warn);
        return table.Rows().Select(row => row.OptionalText(model)).Distinct().Skip(1).Any()
            ? throw table.Error("it holds the curves of several models, but one is needed")
            : table;
    }

    private static MeasuredCurve Curve(
        Table table, Column value, Column sigma, Func<TableRow, (double Abscissa, double Value)?> read)
    {
        (List<double> abscissae, List<double> values, List<double>? sigmas) = ([], [], table.Has(sigma) ? [] : null);
        foreach (TableRow row in table.Rows())
        {
            if (row.OptionalText(value) is not null && read(row) is { } point)
            {
                abscissae.Add(point.Abscissa);
                values.Add(point.Value);
                sigmas?.Add(row.Positive(sigma));
            }
        }

        return values.Count > 0
            ? new MeasuredCurve { Abscissae = abscissae, Values = values, Sigmas = sigmas }
            : throw table.Error($"no row has a value of {value.Name}");
    }
}
