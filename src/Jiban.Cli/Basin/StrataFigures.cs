using Jiban.Basins;
using Jiban.Cli.Figures;
using Jiban.Cli.Reports;
using Jiban.Earth;
using Contact = Jiban.Basins.StrataResult.Contact;
using Surface = Jiban.Basins.StrataResult.Surface;

namespace Jiban.Cli.Basin;

/// <summary>Sections, maps and validation plots of kriged strata.</summary>
internal static class StrataFigures
{
    public static void AddTo(Report report, StrataResult result)
    {
        if (result.Surfaces.Count == 0)
        {
            return;
        }

        Strata strata = result.Strata;
        Axis sigma = Axis.Linear("σ (m)") with { Min = 0 };
        int deepest = strata.TopsM[^1].Index().MaxBy(node => node.Item).Index;
        Panel[] sections = [Section(strata, deepest, isEastward: true), Section(strata, deepest, isEastward: false)];
        report.Figure(
                "sections.png", "Two sections through the deepest point.",
                new Figure(sections) { PanelHeight = 340 })
            .Figure(
                "tops.png", "The depth of each top. Red holes met it, and grey ones only bound it.",
                Sheet(result, (k, surface) => Map(strata.Map, strata.TopsM[k], Axis.Linear("Depth (m)"), surface)))
            .Figure(
                "sigmas.png", "The standard error of each top.",
                Sheet(result, (k, surface) => Map(strata.Map, strata.SigmasM![k], sigma, surface)))
            .Figure(
                "validation.png", "Each top at the holes that met it, as the other holes predict it.",
                Sheet(result, (_, surface) => Validation(surface)));
    }

    private static Figure Sheet(StrataResult result, Func<int, Surface, Panel> draw)
    {
        int columns = result.Surfaces.Count switch { 1 => 1, <= 4 => 2, _ => 3 };
        return new Figure([.. result.Surfaces.Select((surface, i) => draw(i + 1, surface))])
        {
            Columns = columns,
            Width = columns == 1 ? 600 : null,
            PanelHeight = columns == 3 ? 320 : 440,
        };
    }

    private static Panel Map(MapGrid map, IReadOnlyList<double> values, Axis colours, Surface surface)
    {
        Panel panel = KrigeFigures.Map(map, node => values[node], colours, $"Top of {surface.Name}");
        if (surface.Contacts.Length <= KrigeFigures.MostDots)
        {
            KrigeFigures.Mark(panel, map, Places(met: false), new Pen(0xC8C8C8) { DotSize = 4 });
            KrigeFigures.Mark(panel, map, Places(met: true), Pen.Vermilion with { DotSize = 4 });
        }

        return panel;

        (double, double)[] Places(bool met) =>
            [.. surface.Contacts.Where(one => one.Logged.IsExact == met).Select(one => (one.Hole.NorthM, one.Hole.EastM))];
    }

    private static Panel Validation(Surface surface)
    {
        Contact[] met = Array.FindAll(surface.Contacts, contact => contact.Logged.IsExact);
        double errorM = surface.Validation.RmsError;
        return KrigeFigures.Agreement(
            [.. met.Select(contact => contact.Logged.LeastM)], [.. met.Select(contact => contact.LeftOutM)], "Logged top (m)",
            "From the other holes (m)", surface.Name + (double.IsNaN(errorM) ? ": too few holes" : $": RMS {errorM:G3} m"));
    }

    private static Panel Section(Strata strata, int through, bool isEastward)
    {
        MapGrid map = strata.Map;
        (double northM, double eastM) = map.PlaceOf(through);
        IReadOnlyList<double> alongM = isEastward ? map.EastM : map.NorthM;
        LengthUnit unit = KrigeFigures.UnitOf(map);
        double[] places = [.. alongM.Select(placeM => placeM / unit.SizeM)];
        double[][] topsM =
            [.. alongM.Select(placeM => isEastward ? strata.TopsAt(northM, placeM) : strata.TopsAt(placeM, eastM))];
        double floorM = 1.1 * Math.Max(strata.TopsM[^1][through], 1);
        var panel = new Panel(
            unit.Along(isEastward ? "East" : "North") with { Min = places[0], Max = places[^1] },
            Axis.Depth() with { Max = floorM },
            $"At {(isEastward ? "north" : "east")} {(isEastward ? northM : eastM) / unit.SizeM:G6} {unit.Name}");
        foreach ((int k, string name) in strata.Names.Index())
        {
            Pen pen = Pen.Series(k) with { Width = 1.2f };
            double[] topM = Array.ConvertAll(topsM, tops => tops[k]);
            panel.Band(places, topM, topsM.Select(tops => k + 1 < tops.Length ? tops[k + 1] : floorM), pen: pen)
                .Line(places, topM, name, pen);
        }

        return panel;
    }
}
