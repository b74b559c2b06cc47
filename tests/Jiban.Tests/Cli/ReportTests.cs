using System.Text.Json.Nodes;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Tests.Support;

namespace Jiban.Tests.Cli;

public class ReportTests
{
    [Fact]
    public void AReportEmbedsItsFiguresAndEscapesEveryText()
    {
        const string Name = "<b>\"r&1\"";
        using var temp = new TempFolder();
        using var folder = new OutputFolder(temp.Root, force: false);
        new Report(folder, Name)
            .Result(Name, Name)
            .Figure("fit.png", Name, new Figure(new Panel(Axis.Linear("x"), Axis.Linear("y")).Line([0, 1], [0, 1], Name)))
            .Table(Name, [Name, "Peak"], [[Name, 0.123456789]])
            .Write(Name, [Name], new JsonObject { [Name] = new JsonArray(new JsonObject { ["name"] = Name }) });
        folder.Finish([]);
        string html = temp.Read("report.html");
        Assert.DoesNotContain("<b>", html, StringComparison.Ordinal);
        Assert.Contains(">0.123<", html, StringComparison.Ordinal);
        Assert.Contains(Convert.ToBase64String(File.ReadAllBytes(temp.PathOf("fit.png"))), html, StringComparison.Ordinal);
    }

    [Fact]
    public void EmptyColumnsAndWarningsThatATableTellsAreLeftOut()
    {
        using var temp = new TempFolder();
        using var folder = new OutputFolder(temp.Root, force: false);
        Report report = new Report(folder, "").Table("", ["Speed", "Quality"], [[100.0, null], [200.0, double.NaN]]);
        report.Omit(["twice"]);
        report.Write("", ["twice", "once"], []);
        folder.Finish([]);
        string html = temp.Read("report.html");
        string[] words = ["Speed", "Quality", "twice", "once"];
        Assert.Equal(["Speed", "once"], words.Where(word => html.Contains(word, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("151 1097", 150.8, 1096.8)]
    [InlineData("7.98 25.02 0.00", 7.9794, 25.021, -0.0)]
    [InlineData("1500 -250", 1500.0, -250.0)]
    [InlineData("0.5 2.0", 0.5, 2.0)]
    [InlineData("1234.5 0.00123 1.19e-7 ", 1234.5, 0.001234, 1.194e-7, double.NaN)]
    public void AColumnHasFewDigitsAndLosesNoSmallValue(string expected, params double[] values) =>
        Assert.Equal(expected, string.Join(' ', Digits.Column([.. values.Cast<object>()])));
}
