using Jiban.Formats.Text;

namespace Jiban.Formats;

/// <summary>What every table of a value against frequency or period shares.</summary>
internal static class FrequencyTable
{
    public static Column Frequency { get; } =
        Column.Number("frequency_hz", Quantity.Frequency, "freq", "f", "周波数").Or("frequencies", "振動数").Optional();

    public static Column Period { get; } = Column.Number("period_s", Quantity.Time, "周期").Or("t", "per", "periods").Optional();

    /// <summary>The curve in a table that was opened with <see cref="Frequency"/> and <see cref="Period"/>.</summary>
    /// <param name="table">The table. Rows with no value are passed over.</param>
    /// <param name="value">The column of values.</param>
    /// <param name="sigma">The column of standard deviations, which the table may lack.</param>
    /// <param name="isSigned">Whether values may be 0 or below.</param>
    public static MeasuredCurve Curve(Table table, Column value, Column sigma, bool isSigned = false)
    {
        TableRow[] rows = [.. table.Rows().Where(row => row.OptionalText(value) is not null)];
        return rows.Length == 0 ? throw table.Error($"no row has a value of {value.Name}") : new MeasuredCurve
        {
            Abscissae = [.. rows.Select(row => FrequencyHz(table, row))],
            Values = [.. rows.Select(row => isSigned ? row.Number(value) : row.Positive(value))],
            Sigmas = table.Has(sigma) ? [.. rows.Select(row => row.Positive(sigma))] : null,
        };
    }

    public static double FrequencyHz(Table table, TableRow row) =>
        table.Has(Frequency) ? row.Positive(Frequency)
        : table.Has(Period) ? 1 / row.Positive(Period)
        : throw table.ColumnError("there is no column frequency_hz or period_s");
}
