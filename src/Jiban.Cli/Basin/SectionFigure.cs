using Jiban.Cli.Figures;
using Jiban.Earth;

namespace Jiban.Cli.Basin;

/// <summary>A site near a section, with its own profile if it has one.</summary>
internal sealed record SectionSite(string Name, double DistanceM, double OffsetM, LayeredModel? Profile);

/// <summary>Draws Vs along a section, with each site's own profile as a column in the same colours.</summary>
internal static class SectionFigure
{
    private const int Columns = 680, Rows = 400, ColumnHalfWidth = 6;

    /// <summary>The share of the depth axis that is added above the ground, for the sites' names.</summary>
    private const double Headroom = 0.09;

    /// <summary>The share of the length that is added at each end, which keeps markers there whole.</summary>
    private const double Rim = 0.012;

    private static readonly Pen Boundary = new(0xFFFFFF, Width: 0.8f, Opacity: 0.7);

    /// <summary>A depth that shows all of the bedrock, the outside estimate and the sites' layers.</summary>
    public static double UsualDepthM(BasinSection section, IEnumerable<SectionSite> sites) => 1.15 * section.BedrockDepthM
        .Concat(section.OutsideDepthM ?? []).Concat(sites.Select(site => site.Profile?.HalfSpaceDepthM ?? 0))
        .Where(double.IsFinite).Append(30).Max();

    public static Figure Of(BasinSection section, IReadOnlyList<SectionSite> sites, double depthM, string outsideLabel)
    {
        double lengthM = section.Line.LengthM, stepM = lengthM / Columns;
        (string unit, double sizeM) = LengthUnit.For(lengthM);
        LayeredModel[] profiles = [.. Enumerable.Range(0, Columns).Select(i => section.Line.At((i + 0.5) * stepM))
            .Select(place => section.Model.ProfileAt(place.NorthM, place.EastM))];

        // The nearest site comes last, and so stays in view where columns meet.
        (LayeredModel Profile, int First, int End)[] columns =
        [
            .. from site in sites
               where site.Profile is not null
               orderby site.OffsetM descending
               let middle = (int)Math.Round(site.DistanceM / stepM)
               select (site.Profile!, Math.Max(middle - ColumnHalfWidth, 0), Math.Min(middle + ColumnHalfWidth, Columns)),
        ];
        foreach ((LayeredModel profile, int first, int end) in columns)
        {
            profiles.AsSpan(first..end).Fill(profile);
        }

        double[,] vsMS = new double[Rows, Columns];
        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; column < Columns; column++)
            {
                vsMS[row, column] = profiles[column].At((row + 0.5) * depthM / Rows).VsMS;
            }
        }

        double length = lengthM / sizeM;
        var panel = new Panel(
            Axis.Linear($"Distance from {section.Name} ({unit})") with { Min = -Rim * length, Max = (1 + Rim) * length },
            Axis.Depth() with { Min = sites.Count > 0 ? -Headroom * depthM : 0, Max = depthM },
            $"Section {section.Name}–{section.Name}′");
        panel.HeatMap(
            vsMS, (stepM / 2 / sizeM, (lengthM - stepM / 2) / sizeM), (depthM / Rows / 2, depthM - depthM / Rows / 2),
            Axis.Log("Vs (m/s)"));
        double[] distances = [.. section.DistancesM.Select(distanceM => distanceM / sizeM)];
        foreach (double[] topM in section.TopsM.Skip(1))
        {
            panel.Line(distances, BesideColumns(topM), pen: Boundary);
        }

        foreach (double bendM in section.Line.CornerDistancesM.Skip(1).SkipLast(1).Where(atM => !IsInColumn(atM)))
        {
            panel.Line([bendM / sizeM, bendM / sizeM], [0, depthM], "Bend", new Pen(0x808080, Width: 1, IsDashed: true));
        }

        panel.Line(distances, BesideColumns(section.BedrockDepthM), "Bedrock", Pen.Black);
        foreach ((LayeredModel profile, int first, int end) in columns)
        {
            (double left, double right) = (first * stepM / sizeM, end * stepM / sizeM);
            double bottomM = profile.HalfSpaceDepthM;
            panel.Line([left, left, right, right], [0, bottomM, bottomM, 0], "Site profile", Pen.Purple with { Width = 1.5f });
        }

        if (section.OutsideDepthM is { } outsideM && outsideM.Any(double.IsFinite))
        {
            panel.Line(distances, outsideM, outsideLabel, Pen.Vermilion with { IsDashed = true, Width = 2.4f });
        }

        foreach (SectionSite site in sites)
        {
            panel.Marker(site.DistanceM / sizeM, -Headroom / 2 * depthM, site.Name, "Site");
        }

        return new Figure(panel) { PanelHeight = 440 };

        IEnumerable<double> BesideColumns(double[] depthsM) =>
            depthsM.Zip(section.DistancesM, (value, atM) => IsInColumn(atM) ? double.NaN : value);

        bool IsInColumn(double atM) => Array.Exists(columns, one => atM > one.First * stepM && atM < one.End * stepM);
    }
}
