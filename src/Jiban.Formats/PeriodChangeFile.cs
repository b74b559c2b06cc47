using Jiban.Formats.Text;

namespace Jiban.Formats;

/// <summary>A velocity change in one period.</summary>
/// <param name="Period">The period's name.</param>
/// <param name="Span">Its start and end, if the table gives them.</param>
/// <param name="Percent">dv/v.</param>
/// <param name="SigmaPercent">Its standard error; NaN if the table leaves it empty.</param>
internal sealed record PeriodChange(string Period, string? Span, double Percent, double SigmaPercent);

/// <summary>The periods.csv of measure borehole and measure dvv.</summary>
internal static class PeriodChangeFile
{
    public static PeriodChange[] Read(string path)
    {
        Column period = Column.Text("period"), start = Column.Text("start_utc").Optional(),
            end = Column.Text("end_utc").Optional();
        Column change = Column.Number("dvv_percent", Quantity.Plain), sigma = Column.Number("sigma_percent", Quantity.Plain);

        // Each command adds columns of its own, which need no warning.
        Table table = Table.Read(path, [period, change, sigma, start, end]);
        var names = new HashSet<string>();
        return [.. table.Rows().Where(row => row.OptionalText(change) is not null).Select(row =>
            !names.Add(row.Text(period)) ? throw row.Error(period, "another period has this name")
            : row.OptionalNumber(sigma) < 0 ? throw row.Error(sigma, "must not be below 0")
            : new PeriodChange(
                row.Text(period),
                table.Has(start) && table.Has(end) ? $"{Time(row, start)} to {Time(row, end)}" : null,
                row.Number(change),
                row.OptionalNumber(sigma) ?? double.NaN))];
    }

    /// <summary>In one spelling, so that a table which a spreadsheet saved again still agrees with another.</summary>
    private static string? Time(TableRow row, Column column) =>
        row.OptionalText(column) is { } cell && DateText.Readings(cell) == default ? cell
        : row.OptionalDate(column) is { } time ? DateText.Format(time) : null;
}
