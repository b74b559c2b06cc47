using System.Text.RegularExpressions;

namespace Jiban.Formats.Text;

/// <summary>A table as people save it, read against the columns that the caller declares.</summary>
internal sealed partial class Table
{
    private const int MostListed = 20;

    private static readonly Column Axis = Column.Number("x_m", Quantity.Length);

    private readonly TableLayout layout;
    private readonly Dictionary<Column, Place> places = [];
    private readonly Dictionary<(Column, Column?), DateReader> dates = [];
    private readonly NumberReader numbers;
    private readonly string[] unused;
    private readonly Action<string>? warn;
    private (int Line, bool AddsUp)? total;

    private Table(string text, string source, Column[] columns, Action<string>? warn)
    {
        (Source, this.warn) = (source, warn);
        string expected = string.Join(", ", from column in columns where column.IsRequired || column.IsUsual select column.Name);
        layout = TableLayout.Find(text, source, columns) ?? throw Error(
            string.IsNullOrWhiteSpace(text) ? "the file is empty" : $"no line names the columns; add a header with {expected}");
        if (layout.Headings.Length > TableLayout.MostColumns)
        {
            throw HeaderError($"{layout.Headings.Length:N0} columns, above the limit of {TableLayout.MostColumns:N0}");
        }

        unused = Bind(columns);
        if (Array.Find(columns, column => column.IsRequired && !Has(column)) is { } missing)
        {
            throw ColumnError($"there is no column {missing.Name} (the table needs {expected})");
        }

        if (unused.Length > 0)
        {
            warn?.Invoke($"{source}: {(unused.Length == 1 ? "column" : "columns")} {Listed(unused)} not used");
        }

        numbers = new NumberReader(
            layout.Separator,
            layout.MayHoldCommas || layout.Separator == ';' ? NumberCells() : [],
            note => warn?.Invoke($"{source}: {note}"));
    }

    /// <summary>The file's name in messages.</summary>
    public string Source { get; }

    /// <summary>Reads a file and checks its header. Columns that nobody asked for go to <paramref name="warn"/>.</summary>
    public static Table Read(string path, Column[] columns, Action<string>? warn = null) =>
        new(TextFile.ReadRows(path, warn), path, columns, warn);

    /// <summary>The same for text whose lines end in LF.</summary>
    public static Table Parse(string text, string source, Column[] columns, Action<string>? warn = null) =>
        new(text, source, columns, warn);

    public bool Has(Column column) => places.ContainsKey(column);

    /// <summary>The declared column of this name, if the table has it.</summary>
    public Column? Find(string name) => places.Keys.FirstOrDefault(column => column.Name == name);

    /// <summary>The rows, parsed as they are asked for. A table without any is refused.</summary>
    public IEnumerable<TableRow> Rows()
    {
        bool any = false;
        int width = layout.Headings.Length;
        foreach ((int line, string[] written) in layout.Rows())
        {
            string[] cells = WithoutRemark(written);
            var row = new TableRow(this, line, cells);
            // Between spaces an empty cell leaves no trace, so a short row cannot be placed.
            if (Array.FindLastIndex(cells, cell => cell.Length > 0) >= width || (layout.Separator == ' ' && cells.Length < width))
            {
                string hint = layout.Separator == ',' ? "; with decimal commas, separate cells by semicolons" : "";
                throw row.Error($"{cells.Length} cells under a header of {width}{hint}");
            }

            if (any && IsTotal(line, cells))
            {
                continue;
            }

            any = true;
            yield return row;
        }

        if (!any)
        {
            throw HeaderError("there are no rows under the header");
        }
    }

    /// <summary>A fault of the table as a whole.</summary>
    public InputException Error(string message) => new($"{Source}: {message}");

    public InputException HeaderError(string message) => Error(layout.HeaderLine, message);

    /// <summary>A missing column, with the headings that may have been meant for it.</summary>
    public InputException ColumnError(string message) => HeaderError(
        message + (unused.Length > 0 ? $"; not recognised: {Listed(unused)}" : "")
        + (unused.Any(heading => Axis.Matches(heading, out _)) ? "; x is north to some and east to others, so rename it" : ""));

    public InputException Error(int line, string message) => new($"{Source}, line {line}: {message}");

    /// <summary>A user's text as messages show it: quoted, on one line and of bounded length.</summary>
    internal static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > 60 ? "..." : "")}'";

    internal string Cell(string[] cells, Column column) =>
        places.TryGetValue(column, out Place? place) && place.Index < cells.Length
            ? FormulaGuard.Remove(cells[place.Index])
            : "";

    /// <summary>Reads a cell in the column's own unit; gives the cause if that fails.</summary>
    internal string? Convert(string cell, Column column, out double value)
    {
        string? fault = numbers.Read(WithoutUnit(cell, column), out value);
        value = Quantity.Scale(value, places[column].Factor);
        return fault;
    }

    /// <summary>The reader of a column's dates, or of its times of day with another's dates.</summary>
    internal DateReader DatesOf(Column column, Column? day)
    {
        if (!dates.TryGetValue((column, day), out DateReader? reader))
        {
            dates[(column, day)] = reader = new DateReader(
                $"{(day is null ? "" : layout.Headings[places[day].Index])} {layout.Headings[places[column].Index]}".Trim(),
                from row in layout.Rows() from any in places.Keys select Cell(row.Cells, any));
        }

        return reader;
    }

    private static string Listed(string[] headings) => string.Join(", ", headings.Take(MostListed).Select(Quote))
        + (headings.Length > MostListed ? $" and {headings.Length - MostListed} more" : "");

    /// <summary>Drops a unit that is typed after a number, if it is that of the heading.</summary>
    private string WithoutUnit(string cell, Column column)
    {
        // Most cells end in a digit, and of the units only a density or an area does.
        bool mayHaveUnit = cell is not ([] or [.., >= '0' and <= '9'])
            || column.Quantity == Quantity.Density || column.Quantity == Quantity.Area;
        return mayHaveUnit && NumberAndUnit().Match(cell) is { Success: true } match
            && column.FactorOf(match.Groups[2].Value.Replace("°", "deg", StringComparison.Ordinal)) == places[column].Factor
            ? match.Groups[1].Value.TrimEnd()
            : cell;
    }

    [GeneratedRegex(@"^((?>[-+\u22120-9.,eE \u00A0]+))([\p{L}°].*)$")]
    private static partial Regex NumberAndUnit();

    /// <summary>A spreadsheet's row of totals, known by its label and by a sum. It must not pass for a station.</summary>
    private bool IsTotal(int line, string[] cells)
    {
        if (total is null && cells[0] is ['T' or 't' or 'S' or 's' or '合', ..]
            && Column.Fold(cells[0]) is "total" or "totals" or "sum" or "合計")
        {
            total = (line, places.Keys.Any(column => column.Quantity is not null
                && Value(cells, column) is not 0 and var stated && Math.Abs(Sum(column) / stated - 1) < 1e-6));
            if (total.Value.AddsUp)
            {
                warn?.Invoke($"{Source}, line {line}: the row of totals is left out");
            }
        }

        return total == (line, true);

        double Sum(Column column) => layout.Rows().TakeWhile(row => row.Line < line).Sum(row => Value(row.Cells, column));

        double Value(string[] row, Column column) => Convert(Cell(row, column), column, out double value) is null ? value : 0;
    }

    /// <summary>Drops a # remark that follows the last column.</summary>
    private string[] WithoutRemark(string[] cells)
    {
        int width = layout.Headings.Length;
        if (cells.Length > width && cells[width].StartsWith('#'))
        {
            return cells[..width];
        }

        int last = Math.Min(cells.Length, width) - 1, mark = cells[last].IndexOf('#', StringComparison.Ordinal);
        return mark > 0 && places.Any(pair => pair.Value.Index == last && pair.Key.Quantity is not null)
            ? [.. cells[..last], cells[last][..mark].TrimEnd()]
            : cells;
    }

    private IEnumerable<string> NumberCells() =>
        from row in layout.Rows()
        from column in places.Keys
        where column.Quantity is not null
        select WithoutUnit(Cell(row.Cells, column), column);

    private sealed record Place(int Index, decimal Factor);
}
