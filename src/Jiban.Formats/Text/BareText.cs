using System.Globalization;

namespace Jiban.Formats.Text;

/// <summary>A line of a <see cref="BareText"/>: its number from 1, its cells, and what follows a #.</summary>
internal readonly record struct BareLine(int Number, string[] Cells, string Remark);

/// <summary>
/// Rows of numbers without column names, as other programs write them, and as editors and spreadsheets save them again.
/// </summary>
internal sealed class BareText
{
    private readonly string text;
    private readonly int skippedLines;
    private readonly NumberReader numbers;

    /// <param name="text">Lines that end in LF.</param>
    /// <param name="source">Names the file in messages.</param>
    /// <param name="skippedLines">The length of a header that the caller reads.</param>
    public BareText(string text, string source, int skippedLines = 0)
    {
        (this.text, Source, this.skippedLines) = (text, source, skippedLines);
        numbers = new NumberReader(' ', Lines().SelectMany(line => line.Cells));
    }

    public string Source { get; }

    /// <summary>The lines that hold cells or a remark, split as they are asked for.</summary>
    public IEnumerable<BareLine> Lines()
    {
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            string[] parts =
                TableBody.StartsWithErrorCell(line) ? [line] : TableBody.IsDecoration(line) ? [""] : line.Split('#', 2);
            string[] cells = number > skippedLines ? Cells(parts[0]) : [];
            if (number > skippedLines && (cells.Length > 0 || parts.Length > 1))
            {
                yield return new BareLine(number, cells, parts.Length > 1 ? parts[1].Trim(' ', '\t', '#', ',', ';', '"') : "");
            }
        }
    }

    /// <summary>Whether every cell of a line is a number.</summary>
    public static bool IsNumeric(BareLine line) => line.Cells.Length > 0 && Array.TrueForAll(line.Cells, NumberReader.IsNumber);

    /// <summary>A line's cells as finite numbers.</summary>
    public double[] Numbers(BareLine line) => Array.ConvertAll(line.Cells, cell =>
        (numbers.Read(cell, out double value) ?? (double.IsFinite(value) ? null : "is not a finite number")) is { } fault
            ? throw Error(line, $"{Table.Quote(cell)} {fault}")
            : value);

    public InputException Error(BareLine line, string message) => new($"{Source}, line {line.Number}: {message}");

    /// <summary>Twelve significant digits, as in the tables.</summary>
    public static string Format(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    /// <summary>
    /// A comma is a decimal mark only where spaces or semicolons separate cells that each look like one number.
    /// </summary>
    private static string[] Cells(string line)
    {
        string[] cells = line.Split([' ', '\t', ';', '"', '\u3000', '\u00A0'], StringSplitOptions.RemoveEmptyEntries);
        bool commasSeparate = line.Contains(',', StringComparison.Ordinal) && (cells.Length == 1 || Array.Exists(cells, cell =>
            cell[0] == ',' || cell[^1] == ',' || cell.AsSpan().Count(',') > 1));
        return commasSeparate ? [.. cells.SelectMany(cell => cell.Split(',', StringSplitOptions.RemoveEmptyEntries))] : cells;
    }
}
