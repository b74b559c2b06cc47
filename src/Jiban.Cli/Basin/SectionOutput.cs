using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Earth;
using Jiban.Formats.Models;
using Jiban.Formats.Text;

namespace Jiban.Cli.Basin;

/// <summary>The tables, figures, report and summary of jiban basin section.</summary>
internal sealed class SectionOutput(Invocation run, OutputFolder folder, JsonObject settings)
{
    private const string Peaks = "of the 1D amplification of vertical SH waves over outcropping bedrock; blank if there is none.";

    private readonly Report report = new(folder, "Basin maps and sections");
    private readonly JsonObject summary = [];
    private readonly JsonArray drawn = [];

    public void AddMaps(BuiltModel built, BasinMaps maps, IReadOnlyList<BasinSection> sections)
    {
        if (!built.Model.Layers.Any(layer => layer.Qs.Any(double.IsFinite)))
        {
            run.Warn("the model has no Q, so the highest SH peak (the predominant period) is often a high overtone; "
                + "read the fundamental period, or build with --qs");
        }

        folder.WriteText("maps.csv", writer => WriteMaps(writer, maps));
        var figure = new MapFigure(maps.Map, built.Sites, sections);
        Add("bedrock_depth_m", "bedrock", "Depth to bedrock", "m", maps.BedrockDepthM, settings["bedrock_layer"] is { } layer
            ? $"The top of the layer '{layer}'."
            : $"The top of the first layer whose Vs reaches {settings["bedrock_vs_m_s"]} m/s.");
        Add("vs30_m_s", "vs30", "Vs30", "m/s", maps.Vs30MS, "30 m over the S travel time to that depth.");
        Add("predominant_period_s", "predominant-period", "Predominant period", "s", maps.PredominantPeriodS,
            $"The highest peak {Peaks} It jumps where another mode becomes the highest.");
        Add("fundamental_period_s", "fundamental-period", "Fundamental period", "s", maps.FundamentalPeriodS,
            $"The longest-period peak {Peaks}");

        void Add(string key, string file, string title, string unit, IReadOnlyList<double> values, string caption)
        {
            double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty(double.NaN)];
            (double least, double most) = (known.Min(), known.Max());
            summary[key] = Json.From((least, most));
            if (double.IsFinite(least))
            {
                // A little outcropping rock would otherwise leave one colour for all the sediment.
                Axis colours = new($"{title} ({unit})", IsLog: key == "vs30_m_s" && most > 3 * least);
                report.Result(title, $"{Digits.Range(known)} {unit}")
                    .Figure($"{file}.png", caption, figure.Of(values, title, colours));
            }
        }
    }

    public void AddSection(
        BasinSection section, IReadOnlyList<MapPlace> sites, IReadOnlyList<SiteProfile> profiles, double? corridorM,
        double? depthM, string outsideLabel)
    {
        corridorM ??= section.Line.LengthM / 20;
        Dictionary<string, LayeredModel> profileOf = profiles.ToDictionary(site => site.Name, site => site.Model);
        SectionSite[] near =
        [
            .. from site in sites
               let nearest = section.Line.Nearest(site.NorthM, site.EastM)
               where nearest.OffsetM <= corridorM
               orderby nearest.DistanceM
               select new SectionSite(site.Name, nearest.DistanceM, nearest.OffsetM, profileOf.GetValueOrDefault(site.Name)),
        ];
        depthM ??= SectionFigure.UsualDepthM(section, near);
        if (section.OutsideDepthM?.All(double.IsNaN) == true)
        {
            run.Warn($"section {section.Name} passes near no point of {outsideLabel}");
        }

        folder.WriteText($"section-{section.Name}.csv", section.Write);
        report.Figure(
            $"section-{section.Name}.png",
            $"Vs along section {section.Name}." + (near is [] ? "" : $" Sites within {corridorM:F0} m are drawn at the line's "
                + "nearest point; an outlined column is a site's own profile, down to its half-space."),
            SectionFigure.Of(section, near, depthM.Value, outsideLabel));
        if (near is not [])
        {
            report.Table(
                $"Sites on section {section.Name}",
                ["Site", "Along the line (m)", "Off the line (m)", "Depth of its half-space (m)"],
                near.Select(site => new object?[]
                    { site.Name, Math.Round(site.DistanceM), Math.Round(site.OffsetM), site.Profile?.HalfSpaceDepthM }));
        }

        drawn.Add((JsonNode)new JsonObject
        {
            ["name"] = section.Name,
            ["north_m"] = Json.From(section.Line.Corners.Select(corner => corner.NorthM)),
            ["east_m"] = Json.From(section.Line.Corners.Select(corner => corner.EastM)),
            ["length_m"] = section.Line.LengthM,
            ["depth_m"] = depthM,
            ["corridor_m"] = corridorM,
            ["sites"] = Json.From(near.Select(site => site.Name)),
        });
    }

    /// <summary>The model's bedrock against the outside estimate, at that estimate's own points on the map.</summary>
    public void Compare(OutsideDepths outside, BasinModel model, double? bedrockVsMS)
    {
        Func<double, double, double> bedrockAt = BasinMaps.Bedrock(model, bedrockVsMS);
        (MapPlace Place, double OutsideM, double ModelM)[] points =
        [
            .. outside.Points.Where(point => model.Map.BeyondM(point.Place.NorthM, point.Place.EastM) == 0)
                .Select(point => (point.Place, point.DepthM, ModelM: bedrockAt(point.Place.NorthM, point.Place.EastM)))
                .Where(point => double.IsFinite(point.ModelM)),
        ];
        if (points is [])
        {
            run.Warn($"no point of {outside.Label} lies on the model's map; are its coordinates the model's?");
            return;
        }

        folder.WriteText("differences.csv", writer =>
        {
            var csv = new TableWriter(writer, "north_m", "east_m", "bedrock_depth_m", "outside_depth_m", "difference_m");
            Array.ForEach(
                points, at => csv.Row(at.Place.NorthM, at.Place.EastM, at.ModelM, at.OutsideM, at.ModelM - at.OutsideM));
        });
        double meanM = points.Average(at => at.ModelM - at.OutsideM);
        double rmsM = Math.Sqrt(points.Average(at => Math.Pow(at.ModelM - at.OutsideM, 2)));
        (summary["outside_points"], summary["outside_mean_difference_m"], summary["outside_rms_difference_m"]) =
            (points.Length, meanM, rmsM);
        string result = $"mean {meanM:F1} m, root mean square {rmsM:F1} m, at {points.Length} points";
        report.Result($"Bedrock depth minus '{outside.Label}'", result);
        run.Note($"bedrock depth minus '{outside.Label}': {result}");
    }

    public void Finish()
    {
        settings["sections"] = drawn;
        report.Write(run, settings);
        run.Finish(folder, summary, settings);
    }

    private static void WriteMaps(TextWriter writer, BasinMaps maps)
    {
        MapProjection? projection = maps.Map.Origin is { } origin ? new(origin) : null;
        var csv = new TableWriter(
            writer, "north_m", "east_m", "latitude_deg", "longitude_deg", "bedrock_depth_m", "vs30_m_s", "predominant_period_s",
            "fundamental_period_s", "peak_amplitude", "quarter_wave_period_s");
        for (int node = 0; node < maps.Map.Nodes; node++)
        {
            (double northM, double eastM) = maps.Map.PlaceOf(node);
            GeoPoint place = projection?.ToPlace(northM, eastM) ?? new(double.NaN, double.NaN);
            csv.Row(
                northM, eastM, place.LatitudeDeg, place.LongitudeDeg, maps.BedrockDepthM[node], maps.Vs30MS[node],
                maps.PredominantPeriodS[node], maps.FundamentalPeriodS[node], maps.PeakAmplitude[node],
                maps.QuarterWavePeriodS[node]);
        }
    }
}
