using Jiban.Cli.Figures;
using SkiaSharp;

namespace Jiban.Tests.Cli;

public class FigureTests
{
    [Theory]
    [InlineData(0.5, 20, 500, "0.5 1 2 5 10 20")]
    [InlineData(1e-6, 1, 500, "1e−6 1e−5 1e−4 1e−3 1e−2 1e−1 1e0")]
    [InlineData(4e-4, 0.01, 500, "0.0005 0.001 0.002 0.005 0.01")]
    [InlineData(0.8, 4.6, 500, "1 2 3")]
    [InlineData(190, 410, 300, "200 250 300 350 400")]
    public void LogAxesAreLabelledWithRoundValues(double low, double high, int length, string expected) =>
        Assert.Equal(expected, Labels(Axis.Log("f"), (Math.Log10(low), Math.Log10(high)), length));

    [Fact]
    public void CountsHaveWholeTicks() => Assert.Equal("0 1 2", Labels(Axis.Count("Trials"), (0, 2.1), 500));

    [Fact]
    public void EvenASmallPanelHasAScaleThatCanBeRead()
    {
        var random = new Random(1);
        for (int i = 0; i < 500; i++)
        {
            double low = 4 * random.NextDouble() - 2, span = Math.Pow(10, 2 * random.NextDouble() - 1);
            foreach (Axis axis in (Axis[])[Axis.Linear("y"), Axis.Log("y")])
            {
                Assert.InRange(new Ticks(axis, (low, low + span), 145, isUpright: true).Numbers().Length, 2, 145 / 16);
            }
        }
    }

    [Fact]
    public void ValuesThatDifferByRoundingAreFlatOnALogAxis() =>
        Assert.InRange(Axis.Log("y").Limits(Math.Log10(1 - 1e-16), Math.Log10(1 + 3e-16), 0.06).High, 0.1, 1);

    [Fact]
    public void LettersThatNoFontHasBecomeNumbersThatTheCaptionExplains()
    {
        var lettering = new Lettering(_ => null);
        Assert.Equal(["[1]: misfit 2", "[2] σ", "[1]"], lettering.Set(new(), ["京都: misfit 2", "大阪 σ", "京都"], 200));
        Assert.Equal(" In the figure, [1] is 京都, [2] is 大阪.", lettering.Notes);
    }

    [Fact]
    public void ATextThatIsTooWideKeepsItsEnds()
    {
        var label = new Lettering(_ => null).Set(new() { FontSize = 16 }, $"North {new string('x', 5000)} bank", 150);
        Assert.Matches("^North x+…x+ bank$", label.Text);
        Assert.InRange(Lettering.Width(label, label.Text), 130, 150);
    }

    [Fact]
    public void NamesOfMarkersStayInTheFrameAndClearOfOneAnother()
    {
        var frame = new SKRect(0, 0, 300, 200);
        (SKPoint, SKSize)[] crowd = [.. Enumerable.Range(0, 40).Select(i => (new SKPoint(295 - 7 * i, 100), new SKSize(40, 15)))];
        SKRect[] boxes = [.. MarkerNames.Place(crowd, frame).OfType<SKRect>()];
        Assert.InRange(boxes.Length, 8, 39);
        Assert.All(boxes, box => Assert.True(frame.Contains(box) && boxes.Count(box.IntersectsWith) == 1));
    }

    [Fact]
    public void PanelsWithTheSameLegendShareIt()
    {
        Assert.True(Height("a", "a") < Height("a", "b"));

        static int Height(params string[] labels) => new Figure([.. labels.Select(label =>
            new Panel(Axis.Linear("x"), Axis.Linear("y")).Line([0, 1], [0, 1], label))]).Draw().Size.Height;
    }

    [Fact]
    public void ALoneValueOfACurveIsADot() => Assert.Equal(
        new Figure(new Panel(Axis.Log("x"), Axis.Log("y")).Points([2], [3])).Draw().Png,
        new Figure(new Panel(Axis.Log("x"), Axis.Log("y")).Curve([2], [3])).Draw().Png);

    [Fact]
    public void TextIsDrawnWithTheEmbeddedFont()
    {
        Assert.NotEqual(Titled("Vs"), Titled("Vp"));
        Assert.Equal("Inter", ScottPlot.Fonts.GetTypeface(ScottPlot.Fonts.Default, false, false).FamilyName);

        static byte[] Titled(string title) => new Figure(new Panel(Axis.Linear("x"), Axis.Linear("y"), title)).Draw().Png;
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AMapHasEqualScalesAndItsFirstRowAtTheLeastY(bool pointsDown)
    {
        double[,] values = { { 1, 0, 0 }, { 0, 0, 0 } };
        var map = new Panel(Axis.Linear("East (m)"), new Axis("y (m)", PointsDown: pointsDown)) { IsEqualScale = true };
        map.HeatMap(values, (0, 200), (0, 100), Axis.Linear("Peak (m/s)"));
        using SKBitmap image = SKBitmap.Decode(new Figure(map).Draw().Png);
        SKColor[] pixels = image.Pixels;
        (int X, int Y)[] cell = [.. Enumerable.Range(0, pixels.Length)
            .Where(i => i % image.Width < image.Width / 2 && pixels[i].Red > 240 && pixels[i].Blue < 60)
            .Select(i => (i % image.Width, i / image.Width))];
        double width = cell.Max(p => p.X) - cell.Min(p => p.X), height = cell.Max(p => p.Y) - cell.Min(p => p.Y);
        Assert.Equal(1, width / height, 0.02);
        Assert.Equal(pointsDown, cell.Average(p => p.Y) < 0.45 * image.Height);
    }

    [Fact]
    public void EmptyFlatAndUndrawableSeriesStillGiveAFigure()
    {
        Panel[] panels =
        [
            new Panel(Axis.Log("x"), Axis.Log("y")).Line([], []).Points([1, 2], [0, double.NaN], errors: [1, 1]),
            new Panel(Axis.Linear("x"), Axis.Linear("y")).Line([0, 1], [0, 0]).Band([0, 1], [double.NaN, 0], [0, 0]),
            new Panel(Axis.Linear("x"), Axis.Depth()).HeatMap(new double[1, 1], (0, 0), (0, 0), Axis.Log("z")),
        ];
        using SKBitmap image = SKBitmap.Decode(new Figure(panels) { Columns = 2, PanelHeight = 200 }.Draw().Png);
        Assert.Equal((Figure.PageWidth * Figure.Scale, 400 * Figure.Scale), (image.Width, image.Height));
    }

    [Fact]
    public void ALongLegendWrapsAndShowsItsLastEntry()
    {
        Assert.NotEqual(EndingIn("mode 1"), EndingIn("mode 2"));

        static byte[] EndingIn(string label)
        {
            var panel = new Panel(Axis.Linear("x"), Axis.Linear("y"));
            for (int i = 0; i < 20; i++)
            {
                panel.Line([0, 1], [0, i], $"receiver {i}");
            }

            return new Figure(panel.Line([0, 1], [0, 0], label)) { Width = 400 }.Draw().Png;
        }
    }

    private static string Labels(Axis axis, (double, double) limits, int length) =>
        string.Join(' ', new Ticks(axis, limits, length, isUpright: false).Numbers().Select(tick => tick.Label));
}
