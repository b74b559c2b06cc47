using CsCheck;
using Jiban.Formats.Text;
using Jiban.Tests.Support;

namespace Jiban.Tests.Formats;

public class TableTests
{
    private static readonly Column Name = Column.Text("station").Optional();
    private static readonly Column Frequency = Column.Number("frequency_hz", Quantity.Frequency, "f");
    private static readonly Column Distance = Column.Number("distance_km", Quantity.Length).Optional();

    [Fact]
    public void ValuesComeInTheUnitOfTheColumnsName() =>
        Assert.Equal((2000, 1.5),
            Rows("f (kHz),Distance [m]\n2,1500\n").Select(row => (row.Number(Frequency), row.Number(Distance))).Single());

    [Fact]
    public void QuotedCellsKeepSeparatorsAndQuotes() => Assert.Equal(
        ["a, b", "5\" pipe", "say \"x\"", "#7", "two\nlines"],
        Rows("station,f\n\"a, b\",1\n5\" pipe,2\n \"say \"\"x\"\"\" ,3\n\"#7\",4\n\"two\nlines\",5\n")
            .Select(row => row.Text(Name)));

    [Fact]
    public void LinesAreCountedThroughTitlesCommentsAndEmptyRows() => Assert.Equal(
        [5, 9, 11], Rows("Site A\n\n# a \"note\nstation,f\na,1\n# b,2\n\n,\n\"c\nd\",3\ne,4").Select(row => row.Line));

    [Fact]
    public void AnUnusedColumnDrawsOneWarning()
    {
        var warnings = new List<string>();
        Table.Parse("f,notes,\n1,x,\n", "t.csv", [Frequency], warnings.Add);
        Assert.Equal(["t.csv: column 'notes' not used"], warnings);
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("1,2\n", "add a header with frequency_hz")]
    [InlineData("f\n", "line 1: there are no rows")]
    [InlineData("f,distance\n1,2\n", "line 1: the unit of column 'distance' is in doubt")]
    [InlineData("f [rad/s]\n1\n", "the unit of column 'f [rad/s]' is in doubt")]
    [InlineData("f,frequency_hz\n1,2\n", "both give frequency_hz")]
    [InlineData("f,station\n1,5,a\n", "line 2: 3 cells under a header of 2")]
    [InlineData("f station\n1\n", "line 2: 1 cells under a header of 2")]
    [InlineData("f,station\n1,a\n2,\"b\n3,c\n", "line 3: a quote is never closed")]
    [InlineData("f\n1\nabc\n", "line 3: column frequency_hz: 'abc' is not a number")]
    [InlineData("f,station\n\"1,500\",a\n", "could be 1.5 or 1500")]
    [InlineData("f;station\n1.500;a\n2,5;b\n", "could be 1.5 or 1500")]
    [InlineData("f\tstation\n1,500\ta\n2.5\tb\n", "could be 1.5 or 1500")]
    public void FaultsNameTheirPlaceAndCause(string text, string expected) => Assert.Contains(
        expected, Assert.Throws<InputException>(() => Rows(text).Sum(row => row.Number(Frequency))).Message);

    [Fact]
    public void TheWriterKeepsDigitsAndDisarmsFormulas()
    {
        using var text = new StringWriter();
        new TableWriter(text, "a", "b").Text("=1+1").Text("-3").Text("x,\"y\"").Row(Math.PI, double.NaN, 3 * 0.008, -0.0);
        Assert.Equal("a,b\n'=1+1,-3,\"x,\"\"y\"\"\",3.14159265359,,0.024,0\n", text.ToString());
    }

    [Fact]
    public void WhatIsWrittenReadsBack() =>
        Gen.Select(Gen.String[Gen.Char["ab ,;\"#地=-'\n`"], 0, 8], Gen.Double[-1e12, 1e12]).Sample(
            (name, value) =>
            {
                using var text = new StringWriter();
                new TableWriter(text, "station", "frequency_hz").Text(name).Row(value);
                TableRow row = Rows(text.ToString()).Single();
                Assert.Equal(name.Trim(), row.OptionalText(Name)?.Trim() ?? "");
                Assert.Equal(value, row.Number(Frequency), 1e-11 * Math.Abs(value));
            },
            iter: 2000);

    [Theory]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-Infinity", "'-Infinity")]
    [InlineData("＝1＋1", "'＝1＋1")]
    [InlineData("'=1", "''=1")]
    [InlineData("a;=1+1", "\"a;'=1+1\"")]
    public void NoHeadingOrCellIsAFormula(string name, string written)
    {
        using var text = new StringWriter();
        new TableWriter(text, name, "f").Text(name).Row(1);
        Assert.Equal($"{written},f\n{written},1\n", text.ToString());
        Column column = Column.Text(name);
        Assert.Equal(name, Table.Parse(text.ToString(), "t.csv", [column, Frequency]).Rows().Single().Text(column));
    }

    [Fact]
    public void ALongLineIsRefusedBeforeTheFileIsHeld()
    {
        using var folder = new TempFolder();
        string path = folder.Write("t.csv", "f\r\n1\r\n" + new string('1', 20 * TextFile.LongestLine));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(
            "line 3: longer than the limit", Assert.Throws<InputException>(() => Table.Read(path, [Frequency])).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    [Fact]
    public void AWordFarDownAProgramIsNoHeader() => Assert.Equal(
        1,
        TableLayout.Find("/F /fill #\nmove to 1 and on\nV 0 F\nV 1 S\nV x F\ndy dx atan\n", "plot.ps", [Frequency])?.HeaderLine);

    [Fact]
    public void ColumnsAreLimited()
    {
        static string Wide(int more) => $"f{string.Concat(Enumerable.Repeat(",x", more))}\n1{new string(',', more)}\n";
        Assert.Single(Rows(Wide(TableLayout.MostColumns - 1)));
        Assert.Contains("limit of 10,000", Assert.Throws<InputException>(() => Rows(Wide(TableLayout.MostColumns))).Message);
    }

    private static IEnumerable<TableRow> Rows(string text) => Table.Parse(text, "t.csv", [Name, Frequency, Distance]).Rows();
}
