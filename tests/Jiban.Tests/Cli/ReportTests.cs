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

    [Fact]
    public void APageOfVeryManyFiguresAndSettingsStaysSmall()
    {
        using var temp = new TempFolder();
        using var folder = new OutputFolder(temp.Root, force: false);
        var report = new Report(folder, "");
        var figure = new Figure(new Panel(Axis.Linear("x"), Axis.Linear("y"))) { Width = 160, PanelHeight = 120 };
        for (int i = 0; i < 102; i++)
        {
            report.Figure($"{i}.png", "", figure);
        }

        report.Write("", [], new JsonObject { ["hz"] = Json.From(Enumerable.Range(1, 300).Select(i => i / 3.0)) });
        folder.Finish([]);
        string html = temp.Read("report.html");
        Assert.Equal((100, 102), (html.Split("<img").Length - 1, Directory.GetFiles(temp.Root, "*.png").Length));
        Assert.Contains("0.666666667, …, 100] (300 in all)", html, StringComparison.Ordinal);
    }

    [Fact]
    public void ALineOfReceiversIsDrawnAsASection()
    {
        using var temp = new TempFolder();
        temp.Write("rock.csv", "thickness_m,vp_m_s,vs_m_s,density_kg_m3\n0,2000,1000,2000\n");
        string job = temp.Write("job.toml", """
            grid = { spacing_m = 20, motion = "sh", north_m = [0, 400], depth_m = 200 }
            time = { duration_s = 1, sample_s = 0.02, max_frequency_hz = 4 }
            medium = { layers = "rock.csv" }
            receivers = [{ name = "line", from = { north_m = 0 }, to = { north_m = 400 }, count = 70 }]
            [[source]]
            north_m = 100
            depth_m = 100
            force_n_per_m = { east = 1e9 }
            wavelet = { shape = "ricker", frequency_hz = 2 }
            """);
        CliRun.Of("simulate", job, "--out", temp.PathOf("out")).Succeeds();
        Assert.True(File.Exists(temp.PathOf("out/record-section.png")));
        Assert.Contains("east velocity at 60 of the 70 receivers", temp.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void AFixedCoefficientHasNoPanel()
    {
        using var temp = new TempFolder();
        string table = temp.Write("table.csv", "event,magnitude,distance_km,period_s,avrs_m_s\n" + string.Concat(
            from quake in Enumerable.Range(4, 4)
            from km in (int[])[10, 30, 90]
            from periodS in (int[])[1, 3]
            select $"E{quake},{quake},{km},{periodS},{quake * quake * 900 / km + (quake * km * periodS % 7) * 20}\n"));

        // The constant, two slopes and two sigmas fill three rows. With a slope fixed they fill two, and none is left for h.
        Assert.Equal((3, 2), (Rows("free"), Rows("fixed", "--magnitude-slope", "0.2")));

        int Rows(string name, params string[] options)
        {
            CliRun.Of(["gmpe", "fit", table, "--form", "plain", .. options, "--out", temp.PathOf(name)]).Succeeds();
            return SkiaSharp.SKBitmap.DecodeBounds(temp.PathOf($"{name}/coefficients.png")).Height / Figure.Scale / 280;
        }
    }

    [Theory]
    [InlineData("151 1097", 150.8, 1096.8)]
    [InlineData("7.98 25.02 0.00", 7.9794, 25.021, -0.0)]
    [InlineData("1500 -250", 1500.0, -250.0)]
    [InlineData("0.270", 0.27039)]
    [InlineData("0.5 2.0", 0.5, 2.0)]
    [InlineData("1234.5 0.00123 1.19e-7 ", 1234.5, 0.001234, 1.194e-7, double.NaN)]
    public void AColumnHasFewDigitsAndLosesNoSmallValue(string expected, params double[] values) =>
        Assert.Equal(expected, string.Join(' ', Digits.Column([.. values.Cast<object>()])));
}
