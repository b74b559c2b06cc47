namespace Jiban.Formats.Text;

/// <summary>One row of a <see cref="Table"/>.</summary>
internal readonly struct TableRow(Table table, int line, string[] cells)
{
    /// <summary>The line of the file, counted from 1.</summary>
    public int Line => line;

    /// <summary>A finite number, in the unit of the column's name.</summary>
    public double Number(Column column) => OptionalNumber(column) ?? throw Error(column, "the cell is empty");

    /// <summary>Null if the cell is empty or the table lacks the column.</summary>
    public double? OptionalNumber(Column column, bool mayBeInfinite = false)
    {
        if (OptionalText(column) is not { } cell)
        {
            return null;
        }

        string? fault = table.Convert(cell, column, out double value)
            ?? (double.IsNaN(value) || (double.IsInfinity(value) && !mayBeInfinite) ? "is not a finite number" : null);
        return fault is null ? value : throw Error(column, $"{Table.Quote(cell)} {fault}");
    }

    /// <summary>A number above 0.</summary>
    public double Positive(Column column) =>
        Number(column) is var value && value > 0 ? value : throw Error(column, $"{value} must be above 0");

    public string Text(Column column) => OptionalText(column) ?? throw Error(column, "the cell is empty");

    /// <summary>Null if the cell is empty or the table lacks the column.</summary>
    public string? OptionalText(Column column) => table.Cell(cells, column) is { Length: > 0 } cell ? cell : null;

    /// <summary>A time in UTC; null if the cell is empty or the table lacks the column.</summary>
    /// <param name="column">A date, perhaps with the time of day.</param>
    /// <param name="day">Gives the date where <paramref name="column"/> has only the time of day.</param>
    public DateTime? OptionalDate(Column column, Column? day = null)
    {
        if (OptionalText(column) is not { } cell)
        {
            return null;
        }

        string? date = day is not null && DateText.IsTimeOfDay(cell) ? OptionalText(day) : null;
        cell = date is null ? cell : $"{date} {cell}";
        return table.DatesOf(column, date is null ? null : day).Read(cell, out DateTime timeUtc) is { } fault
            ? throw Error(column, $"{Table.Quote(cell)} {fault}")
            : timeUtc;
    }

    public InputException Error(string message) => table.Error(line, message);

    public InputException Error(Column column, string message) => Error($"column {column.Name}: {message}");
}
