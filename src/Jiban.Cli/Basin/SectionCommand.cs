using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Formats.Models;
using Jiban.Formats.Text;

namespace Jiban.Cli.Basin;

/// <summary>jiban basin section: maps of a basin model, and sections through it.</summary>
internal sealed class SectionCommand
{
    private const int MostLines = 26;
    private const string Description = "Map a basin model's bedrock depth, Vs30 and SH periods, and draw sections through it.";

    private readonly Argument<string> model = BuiltModel.Argument();
    private readonly Option<bool> degrees = BuiltModel.DegreesOption();
    private readonly Option<string[]> lines = new("--line")
    {
        Description = "A section through two or more places, each NORTH,EAST in m or a site's name. May be repeated "
            + "[default: west to east and south to north, through the deepest bedrock]",
        HelpName = "PLACE:PLACE[:...]",
    };

    private readonly Option<string?> sites = new("--sites")
    {
        Description = "Sites to draw: site with north_m, east_m or latitude_deg, longitude_deg [default: the model's own]",
        HelpName = "TABLE",
    };

    private readonly Option<string[]> profiles = new("--profiles")
    {
        Description = "Those sites' profiles: folders from `jiban invert`, or layered models [default: the model's own]",
        HelpName = "PATH...",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> depths = new("--depths")
    {
        Description = "An outside estimate of bedrock depth, as from gravity: depth_m at places [default: none]",
        HelpName = "TABLE",
    };

    private readonly Option<string?> label = new("--depths-label")
    {
        Description = "What figures call that estimate [default: the file's name]",
        HelpName = "TEXT",
    };

    private readonly Option<double?>
        bedrock = Options.Positive(
            "--bedrock-vs", "Bedrock is the first layer this fast, in m/s [default: the last above the crust]", "M/S"),
        spacing = Options.Length("--spacing", "Between the maps' nodes, in m [default: 1/120 of the longer side]"),
        depth = Options.Length("--depth", "How deep sections reach, in m [default: past the bedrock]"),
        corridor = Options.Length(
            "--corridor", "Sites within this many m of a section are drawn on it [default: 1/20 of its length]");

    public static Command Create()
    {
        var it = new SectionCommand();
        return new Command("section", Description)
        {
            it.model, it.lines, it.degrees, it.sites, it.profiles, it.corridor, it.depths, it.label,
            it.depth, it.bedrock, it.spacing,
        }.WithOutput().WithDevice().Runs(
            it.Run,
            "jiban basin section out/basin --line 0,-5000:0,5000 --depths gravity.csv --out out/maps");
    }

    private static SectionLine[] ThroughDeepest(BasinMaps maps)
    {
        MapGrid map = maps.Map;
        (double northM, double eastM) = map.PlaceOf(maps.BedrockDepthM.Index().MaxBy(node => node.Item).Index);
        return [new([(northM, map.EastM[0]), (northM, map.EastM[^1])]), new([(map.NorthM[0], eastM), (map.NorthM[^1], eastM)])];
    }

    private void Run(Invocation run)
    {
        var built = new BuiltModel(run, run.Get(model), run.Get(sites));
        SectionLine[] paths = run.Get(lines).Length <= MostLines
            ? [.. run.Get(lines).Select(text => ReadLine(run, built, text))]
            : throw new InputException($"--line: one run draws up to {MostLines} sections");
        string[] profilePaths = run.Get(profiles) is [] && run.Get(sites) is null && built.SitesPath is not null
            ? [built.Beside(BuiltModel.ProfilesName)!]
            : run.Get(profiles);
        List<SiteProfile> siteProfiles = profilePaths is [] ? [] : ProfileInput.Read(
            profilePaths, built.Sites, built.SitesPath ?? throw new InputException("--profiles needs --sites, to place them"),
            new LayerFill(), run.Warn);
        OutsideDepths? outside = run.Get(depths) is { } path
            ? new(run.Get(label) ?? Path.GetFileName(path), PlaceTable.ReadDepths(path, built.Model.Map.Origin, run.Warn))
            : null;

        using Device device = run.OpenDevice();
        OutputFolder folder = run.OpenOutput();
        BasinMaps maps = BasinMaps.Of(
            device, built.Model, run.Get(spacing), run.Get(bedrock),
            run.Progress.For<double>(fraction => (fraction, "transfer functions")), run.Cancellation);
        BasinSection[] sections = [.. (paths is [] ? ThroughDeepest(maps) : paths)
            .Select((line, i) => new BasinSection($"{(char)('A' + i)}", line, built.Model, run.Get(bedrock), outside))];

        var settings = new JsonObject
        {
            ["model"] = built.FilePath,
            ["sites"] = built.SitesPath,
            ["profiles"] = Json.From(profilePaths),
            ["depths"] = run.Get(depths),
            ["depths_label"] = outside?.Label,
            ["bedrock_vs_m_s"] = run.Get(bedrock),
            ["bedrock_layer"] = run.Get(bedrock) is null ? BasinMaps.BedrockLayer(built.Model).Name : null,
            ["spacing_m"] = Math.Max(maps.Map.NorthM[1] - maps.Map.NorthM[0], maps.Map.EastM[1] - maps.Map.EastM[0]),
        };
        var output = new SectionOutput(run, folder, settings);
        output.AddMaps(built, maps, sections);
        foreach (BasinSection section in sections)
        {
            output.AddSection(section, built.Sites, siteProfiles, run.Get(corridor), run.Get(depth), outside?.Label ?? "");
        }

        if (outside is not null)
        {
            output.Compare(outside, built.Model, run.Get(bedrock));
        }

        output.Finish();
    }

    private SectionLine ReadLine(Invocation run, BuiltModel built, string text)
    {
        MapPlace[] corners = [.. text.Split(':').Select(place => built.Locate(lines.Name, place, run.Get(degrees)))];
        try
        {
            return new SectionLine([.. corners.Select(place => (place.NorthM, place.EastM))]);
        }
        catch (InputException fault)
        {
            throw new InputException($"--line {Table.Quote(text)}: {fault.Message}, as in 0,-5000:0,5000", fault);
        }
    }
}
