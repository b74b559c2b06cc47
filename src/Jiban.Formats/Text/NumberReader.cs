using System.Globalization;
using System.Text.RegularExpressions;

namespace Jiban.Formats.Text;

/// <summary>
/// Reads one table's numbers, with decimal points or decimal commas. "1,500" and "1.500" could each be 1.5 or 1500, so the
/// table's other numbers decide, and the cell is refused if they leave a doubt.
/// </summary>
/// <param name="separator">What separates the table's cells.</param>
/// <param name="allNumbers">Every number cell; read once, and only when a cell is in doubt.</param>
/// <param name="warn">Hears once if only custom decided.</param>
internal sealed partial class NumberReader(char separator, IEnumerable<string> allNumbers, Action<string>? warn = null)
{
    private bool surveyed, hasDecimalComma, hasDecimalPoint, groupsByComma, groupsByPoint, warned;

    /// <summary>Gives the cause if the cell cannot be read, else null.</summary>
    public string? Read(string cell, out double value)
    {
        cell = Column.Narrow(cell);
        if (!TryParse(cell, out value) && !TryParse(Respell(cell), out value))
        {
            return "is not a number";
        }

        bool comma = MayGroupThousands(cell, ',');
        if (!comma && !MayGroupThousands(cell, '.'))
        {
            // Without a survey that saw this cell, a 1.500 beside it would pass for 1.5.
            return cell.AsSpan().Count('.') < 2 || Survey().groupsByPoint
                ? null
                : "is not a number; write it without a thousands separator";
        }

        Survey();
        (bool marksDecimals, bool otherDoes, bool groups) =
            comma ? (hasDecimalComma, hasDecimalPoint, groupsByComma) : (hasDecimalPoint, hasDecimalComma, groupsByPoint);
        if (groups && !marksDecimals)
        {
            value = Math.Round(value * 1000);
            return null;
        }

        if (groups || (!marksDecimals && (otherDoes || (comma && separator != ';'))))
        {
            return $"could be {value} or {Math.Round(value * 1000)}; write the one you mean in that form";
        }

        // Other numbers may have both marks; and where semicolons are the custom, so are points between thousands.
        if ((marksDecimals ? otherDoes : !comma && separator == ';') && !warned)
        {
            warned = true;
            warn?.Invoke($"{cell} is read as {value}; if {Math.Round(value * 1000)} is meant, save without thousands separators");
        }

        return null;
    }

    /// <summary>Whether a cell is a number under some reading.</summary>
    public static bool IsNumber(string cell) => TryParse(cell, out _) || TryParse(Respell(Column.Narrow(cell)), out _);

    private static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>Decimal commas, thousands separators that can be nothing else, Fortran's D exponent and NumPy's inf.</summary>
    private static string Respell(string cell) => cell.Equals("inf", StringComparison.OrdinalIgnoreCase)
        ? "Infinity"
        : (GroupMark(cell) is { } mark ? cell.Replace(mark, "", StringComparison.Ordinal) : cell)
            .Replace(',', '.').Replace('D', 'e').Replace('d', 'e');

    /// <summary>What separates thousands in 1,234.5, 1.234.567 or 1 500; null if nothing surely does.</summary>
    private static string? GroupMark(string cell) =>
        !MayGroupThousands(cell, ',') && !MayGroupThousands(cell, '.') && Grouped().Match(cell) is { Success: true } match
            ? match.Groups[1].Value
            : null;

    private static bool MayGroupThousands(ReadOnlySpan<char> cell, char mark)
    {
        cell = cell.TrimStart("+-");
        return cell.Length is >= 5 and <= 7 && cell[^4] == mark && cell[0] != '0'
            && !cell[..^4].ContainsAnyExceptInRange('0', '9') && !cell[^3..].ContainsAnyExceptInRange('0', '9');
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([,.'’ \u00A0\u2009\u202F])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    private NumberReader Survey()
    {
        foreach (string cell in surveyed ? [] : allNumbers.Select(Column.Narrow).Where(IsNumber))
        {
            string? mark = GroupMark(cell);
            groupsByComma |= mark == ",";
            groupsByPoint |= mark == ".";
            hasDecimalComma |= mark != "," && cell.Contains(',', StringComparison.Ordinal) && !MayGroupThousands(cell, ',');
            hasDecimalPoint |= mark != "." && cell.Contains('.', StringComparison.Ordinal) && !MayGroupThousands(cell, '.');
        }

        surveyed = true;
        return this;
    }
}
