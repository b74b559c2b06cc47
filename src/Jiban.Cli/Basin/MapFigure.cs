using Jiban.Cli.Figures;
using Jiban.Earth;
using Jiban.Formats.Models;
using MarkerShape = ScottPlot.MarkerShape;

namespace Jiban.Cli.Basin;

/// <summary>Draws values on an even map, with sites and the lines of sections.</summary>
internal sealed class MapFigure(MapGrid map, IReadOnlyList<MapPlace> sites, IReadOnlyList<BasinSection> sections)
{
    private const int Height = 620;

    public Figure Of(IReadOnlyList<double> values, string title, Axis colours)
    {
        (IReadOnlyList<double> north, IReadOnlyList<double> east) = (map.NorthM, map.EastM);
        (double tallM, double wideM) = (north[^1] - north[0], east[^1] - east[0]);
        (string unit, double sizeM) = LengthUnit.For(Math.Max(tallM, wideM));
        double[,] grid = new double[north.Count, east.Count];
        for (int node = 0; node < map.Nodes; node++)
        {
            grid[node / east.Count, node % east.Count] = values[node];
        }

        double rimM = Math.Max(tallM, wideM) / 60; // keeps markers on the map's edge whole
        var panel = new Panel(
            Axis.Linear($"East ({unit})") with { Min = (east[0] - rimM) / sizeM, Max = (east[^1] + rimM) / sizeM },
            Axis.Linear($"North ({unit})") with { Min = (north[0] - rimM) / sizeM, Max = (north[^1] + rimM) / sizeM },
            title)
        { IsEqualScale = true };
        panel.HeatMap(grid, (east[0] / sizeM, east[^1] / sizeM), (north[0] / sizeM, north[^1] / sizeM), colours);
        foreach (var corners in sections.Select(section => section.Line.Corners))
        {
            // Edged in white, it shows on every colour.
            double[] xs = [.. corners.Select(at => at.EastM / sizeM)], ys = [.. corners.Select(at => at.NorthM / sizeM)];
            panel.Line(xs, ys, pen: new Pen(0xFFFFFF, Width: 2.6f)).Line(xs, ys, "Section", Pen.Black with { Width = 1 });
        }

        // A line's end that is at a site shares its label.
        MapPlace[] ends = [.. sections.SelectMany(section => new MapPlace[]
        {
            new(section.Name, section.Places[0].NorthM, section.Places[0].EastM),
            new($"{section.Name}′", section.Places[^1].NorthM, section.Places[^1].EastM),
        })];
        MapPlace[] marks = [.. ends.Concat(sites).Where(place => map.BeyondM(place.NorthM, place.EastM) < 1e-6)
            .GroupBy(place => (place.NorthM, place.EastM))
            .Select(same => same.Last() with { Name = string.Join(", ", same.Select(place => place.Name)) })];
        var atSites = sites.Select(site => (site.NorthM, site.EastM)).ToHashSet();
        foreach (MapPlace place in marks)
        {
            bool isSite = atSites.Contains((place.NorthM, place.EastM));
            panel.Marker(
                place.EastM / sizeM, place.NorthM / sizeM, place.Name, isSite ? "Site" : null,
                isSite ? Pen.Vermilion : Pen.Black, isSite ? MarkerShape.FilledTriangleDown : MarkerShape.FilledCircle);
        }

        return new Figure(panel) { PanelHeight = Height };
    }
}
