using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Jiban.Tests.Support;

namespace Jiban.Tests.Formats;

/// <summary>Every kind of table, saved in every usual way, gives what its clean file gives.</summary>
public sealed partial class TableSpellingTests : IDisposable
{
    private static readonly Dictionary<string, Func<string, byte[]>> Encodings = new()
    {
        ["byte-order mark, CRLF"] = text => [.. Encoding.UTF8.Preamble, .. Utf8(text.Replace("\n", "\r\n"))],
        ["CR, none at the end"] = text => Utf8(text.TrimEnd().Replace('\n', '\r')),
        ["UTF-16"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16 without a mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["Shift-JIS"] = text => Page(932).GetBytes(text + "# 表層の地盤\n"),
        ["Windows-1252"] = text => Page(1252).GetBytes(text + "# Süd, 20 °C\n"),
        ["tabs for spaces"] = text => Utf8(text.Replace(' ', '\t')),
        ["lower case"] = text => Utf8(text.Contains(',') ? text : text.ToLowerInvariant()),
    };

    private static readonly Dictionary<string, Func<string[][], string>> Forms = new()
    {
        ["semicolons"] = rows => Join(rows, ";"),
        ["tabs"] = rows => Join(rows, "\t"),
        ["spaces"] = rows => Join(rows, " "),
        ["aligned under a rule"] = rows => Join([rows[0], ["------"], .. rows[1..]], "", cell => cell.PadLeft(24)),
        ["padded"] = rows => Join(rows, " , "),
        ["quoted"] = rows => Join(rows, ",", cell => $"\"{cell}\""),
        ["decimal commas"] = rows => Join(rows, ";", Comma),
        ["decimal commas and tabs"] = rows => Join(rows, "\t", Comma),
        ["decimal commas and spaces"] = rows => Join(rows, " ", Comma),
        ["quoted decimal commas"] = rows => Join(rows, ",", cell => $"\"{Comma(cell)}\""),
        ["spaces between thousands"] = rows => Join(rows, ";", Numbers(x => Comma($"{x:#,0.#####}".Replace(',', '\u00A0')))),
        ["commas between thousands"] = rows => Join(rows, "\t", Numbers(x => $"{x:#,0.0000#}")),
        ["exponents"] = rows => Join(rows, ",", Numbers(x => $"{x:0.########E+00}")),
        ["full-width digits"] = rows => Join(rows, ",", Numbers(x => string.Concat($"{x}".Select(c => (char)(c + 0xFEE0))))),
        ["capitals"] = rows => Join(Headed(rows, name => name.ToUpperInvariant()), ","),
        ["words and brackets"] = rows => Join(Headed(rows, name => Bracketed(name, "()")), ","),
        ["brackets between spaces"] = rows => Join(Headed(rows, name => Bracketed(name, "[]")), "   "),
        ["units in a row"] = rows =>
            Join([[.. rows[0].Select(name => Unit().Replace(name, ""))], Units(rows), .. rows[1..]], ";"),
        ["units twice"] = rows => Join([rows[0], Units(rows), .. rows[1..]], ","),
        ["units in cells"] = rows => Join([rows[0], .. rows[1..].Select(row => row.Zip(Units(rows), (a, b) => $"{a} {b}"))], ","),
        ["title"] = rows => $"Depth and Vs by station, period and time\nSurveyed in 2020\n,,\n{Join(rows, ",")}",
        ["comments"] = rows => $"sep=;\n# Exported: 2020-01-02\n{Join(rows, ";")}# \"end\n",
        ["header behind #"] = rows => $"# {Join(rows, " ")}",
        ["empty rows"] = rows => Join(rows, ",").Replace("\n", ",\n\n,,,\n  \n"),
        ["other order, more columns"] = rows => Join(rows.Select((row, i) => row.Reverse().Append(i == 0 ? "notes" : "ok")), ","),
        ["joined files"] = rows => Join(rows[..2], ",") + "\uFEFF" + Join([rows[0], .. rows[2..]], ","),
        ["copied from Markdown"] = rows => $"```csv\n{Join(rows, ",")}```\n",
        ["dates with a space"] = rows => Join(rows, " ", Dates("yyyy/M/d H:mm:ss")),
        ["dates with points"] = rows => Join(rows, ";", Dates("dd.MM.yyyy HH:mm:ss','0")),
        ["day first"] = rows => Join(rows, ",", Dates("dd/MM/yyyy HH:mm:ss")),
        ["month first"] = rows => Join(rows, ",", Dates("M/d/yyyy h:mm:ss tt")),
        ["month names"] = rows => Join(rows, ";", Dates("MMMM d, yyyy HH:mm:ss 'UTC'")),
        ["short month names"] = rows => Join(rows, ",", Dates("dd-MMM-yyyy HH:mm:ss")),
        ["compact dates"] = rows => Join(rows, ",", Dates("yyyyMMdd'T'HHmmss'Z'")),
        ["Japanese dates"] = rows => Join(rows, ",", Dates("yyyy年M月d日H時m分s秒 'JST'", hours: 9)),
        ["offsets"] = rows => Join(rows, ",", Dates("yyyy-MM-dd HH:mm:ss'+0530'", hours: 5.5)),
    };

    private readonly TempFolder folder = new();

    [Theory]
    [MemberData(nameof(TableSample.Names), MemberType = typeof(TableSample))]
    public void EverySpellingGivesTheCleanResult(string kind)
    {
        TableSample sample = TableSample.Kinds[kind];
        string[][] rows = [.. sample.Text.TrimEnd().Split('\n').Select(line => line.Split(','))];
        (string Name, byte[] Content)[] files =
        [
            .. Encodings.Select(form => (form.Key, form.Value(sample.Text))),
            .. Forms.Where(_ => sample.IsTable).Select(form => (form.Key, Utf8(form.Value(rows)))),
        ];
        string clean = Contents.Of(sample.Read(folder.Write("clean.csv", sample.Text), Assert.Fail));

        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator) = (",", ".");
        german.DateTimeFormat.ShortDatePattern = "dd.MM.yyyy";
        List<string> wrong = [];
        foreach (CultureInfo culture in new[] { german, CultureInfo.InvariantCulture })
        {
            CultureInfo.CurrentCulture = culture;
            foreach ((string name, byte[] content) in files)
            {
                string read = null, path = TextDamage.Replace(folder.PathOf("table.csv"), content);
                Exception thrown = Record.Exception(() => read = Contents.Of(sample.Read(path, _ => { })));
                wrong.AddRange(read == clean ? [] : [$"{name}: {thrown?.Message ?? "another result"}"]);
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong.Distinct()));
    }

    public void Dispose() => folder.Dispose();

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static Encoding Page(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number);

    private static string Join(IEnumerable<IEnumerable<string>> rows, string separator, Func<string, string> respell = null) =>
        string.Concat(rows.Select(row => string.Join(separator, row.Select(respell ?? (cell => cell))) + "\n"));

    private static string[][] Headed(string[][] rows, Func<string, string> rename) => [[.. rows[0].Select(rename)], .. rows[1..]];

    private static string Comma(string cell) => cell.Replace('.', ',');

    private static Func<string, string> Numbers(Func<double, string> format) =>
        cell => double.TryParse(cell, CultureInfo.InvariantCulture, out double value) ? format(value) : cell;

    private static Func<string, string> Dates(string format, double hours = 0) => cell => cell is ['2', '0', .., 'Z']
        ? DateTimeOffset.Parse(cell, CultureInfo.InvariantCulture).AddHours(hours).ToString(format, CultureInfo.InvariantCulture)
        : cell;

    private static string[] Units(string[][] rows) =>
        [.. rows[0].Select(name => Unit().Match(name).Groups[1].Value.Replace('_', '/'))];

    private static string Bracketed(string name, string brackets) =>
        Unit().Replace(name, unit => $" {brackets[0]}{unit.Groups[1].Value.Replace('_', '/')}{brackets[1]}").Replace('_', ' ');

    [GeneratedRegex("_(m_s|kg_m3|km|m|s|hz|deg)$")]
    private static partial Regex Unit();
}
