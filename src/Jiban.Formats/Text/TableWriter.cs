using System.Buffers;
using System.Globalization;

namespace Jiban.Formats.Text;

/// <summary>Streams CSV: <c>csv.Text(name).Number(x).EndRow()</c>, or <c>csv.Row(x, y)</c>.</summary>
internal sealed class TableWriter
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\t\"\r\n");

    private readonly TextWriter writer;
    private bool rowIsOpen;

    /// <summary>Writes the header.</summary>
    public TableWriter(TextWriter writer, params ReadOnlySpan<string> columns)
    {
        this.writer = writer;
        foreach (string column in columns)
        {
            Text(column);
        }

        EndRow();
    }

    /// <summary>Twelve significant digits, which hides the rounding in 3 × 0.008; NaN leaves the cell empty.</summary>
    public TableWriter Number(double value)
    {
        StartCell();
        Span<char> digits = stackalloc char[32];
        if (!double.IsNaN(value) && (value + 0.0).TryFormat(digits, out int length, "G12", CultureInfo.InvariantCulture))
        {
            writer.Write(digits[..length]);
        }

        return this;
    }

    /// <summary>Text that a spreadsheet would run as a formula gains a leading apostrophe.</summary>
    public TableWriter Text(string text)
    {
        StartCell();
        text = FormulaGuard.Add(text);
        bool needsQuotes = text.AsSpan().ContainsAny(Special) || text.AsSpan().TrimStart() is ['#' or '`', ..];
        writer.Write(needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
        return this;
    }

    /// <summary>Adds numbers to the row and ends it.</summary>
    public void Row(params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            Number(value);
        }

        EndRow();
    }

    public void EndRow()
    {
        writer.Write('\n');
        rowIsOpen = false;
    }

    private void StartCell()
    {
        if (rowIsOpen)
        {
            writer.Write(',');
        }

        rowIsOpen = true;
    }
}
