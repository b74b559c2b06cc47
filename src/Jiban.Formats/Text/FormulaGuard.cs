using System.Text.RegularExpressions;

namespace Jiban.Formats.Text;

/// <summary>
/// The apostrophe that keeps a spreadsheet from running text as a formula. One that expects semicolons or tabs starts a cell
/// after each, whatever the quotes, so those places are guarded too.
/// </summary>
internal static partial class FormulaGuard
{
    // Text that already starts so gains a further apostrophe, which makes the guard reversible.
    private const string Start = @"(?<=^|[;\t\r\n])";
    private const string Formula = @"(?=['""\x00-\x08\x0B\x0C\x0E-\x1F\p{Z}\uFEFF]*[-=+@－＝＋＠])";

    /// <summary>A plain number such as -3 is left as it is.</summary>
    public static string Add(string text) => PlainNumber.Parse(text) is null ? Unguarded().Replace(text, "'") : text;

    public static string Remove(string cell) => cell.Contains('\'', StringComparison.Ordinal) ? Guard().Replace(cell, "") : cell;

    [GeneratedRegex(Start + Formula)]
    private static partial Regex Unguarded();

    [GeneratedRegex(Start + "'" + Formula)]
    private static partial Regex Guard();
}
