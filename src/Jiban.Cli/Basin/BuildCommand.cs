using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Earth;
using Jiban.Formats;
using Jiban.Formats.Models;
using Jiban.Formats.Text;

namespace Jiban.Cli.Basin;

/// <summary>jiban basin build: a 3D model from matched strata, or from site profiles.</summary>
internal sealed class BuildCommand
{
    private const string StrataName = "strata.h5";
    private const string Description = "Build the 3D model that `simulate` reads, from matched strata or from site profiles.";

    private readonly Argument<string[]> inputs = new("INPUT")
    {
        Description = "Strata from `jiban basin strata`; or site profiles: folders from `jiban invert`, or layered models",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?>
        layers = Options.Text(
            "--layers", "For strata: the folder that `jiban basin match` wrote, or its layers.csv [default: none]", "PATH"),
        sites = Options.Text(
            "--sites", "For profiles: site with north_m, east_m or latitude_deg, longitude_deg [default: none]", "TABLE"),
        crust = Options.Text(
            "--crust", "A layered model from the surface down, whose first layer the basin replaces [default: none]", "MODEL");

    private readonly Option<double?> spacing = Options.Length(
        "--spacing", "For profiles: between nodes, in m [default: 100 to 250 cells along the longer side]");

    private readonly Option<double?> margin = Options.Parsed<double?>(
        "--margin", "For profiles: how far the map reaches past the sites, in m [default: a fifth of their extent]", "M",
        text => Options.OnEarth(Options.NotNegative(text)));

    private readonly Option<GeoPoint?> origin = Options.Parsed(
        "--origin", "For profiles: where north = east = 0 lies, in degrees [default: the middle of sites in degrees]", "LAT,LON",
        Options.ParseOrigin);

    private readonly RelationOptions relations = new();

    public static Command Create()
    {
        var it = new BuildCommand();
        var command =
            new Command("build", Description) { it.inputs, it.layers, it.sites, it.spacing, it.margin, it.origin, it.crust };
        it.relations.AddTo(command);
        return command.WithOutput().Runs(
            it.Run,
            "jiban basin build out/strata --layers out/match --out out/basin",
            "jiban basin build out/invert --sites sites.csv --qs vs/10 --out out/basin");
    }

    private static T From<T>(string source, Func<T> read) =>
        Formats.Sources.Siting.Placed(message => new InputException($"{source}: {message}"), read);

    private static VelocityLayer Filled(VelocityLayer layer, LayerFill fill, string path)
    {
        Solid solid = layer.Solid;
        var written = new WrittenLayer(0, solid.VpMS, solid.VsMS, solid.DensityKgM3, Given(solid.Qp), Given(solid.Qs));
        return new VelocityLayer(layer.Name, layer.FirstStratum, Solid.Of(fill.Complete(
            written, isHalfSpace: true, fault => new InputException($"{path}: layer {Table.Quote(layer.Name)}: {fault}"))));

        static double? Given(double q) => double.IsFinite(q) ? q : null;
    }

    private void Run(Invocation run)
    {
        var settings = new JsonObject { ["inputs"] = Json.From(run.Get(inputs)), ["crust"] = run.Get(crust) };
        LayerFill fill = relations.Read(run, settings);
        LayeredModel? below = run.Get(crust) is not { } crustPath ? null
            : LayeredModelFile.ReadFilled(crustPath, fill, run.Warn) is [var only] ? only.Model
            : throw new InputException($"--crust {crustPath}: holds several models, but one is needed");
        (BasinModel basin, SiteCheck? check) = (run.Get(layers), run.Get(sites)) switch
        {
            ({ } path, null) => (FromStrata(run, path, fill, settings), null),
            (null, { } path) => FromSites(run, path, fill, settings),
            _ => throw new InputException(
                "give either --layers, for strata, or --sites, a table that places the profiles (an inversion's results do not)"),
        };
        foreach (string key in fill.Unused)
        {
            run.Warn($"--{key} has no effect, since every layer has its own {key}");
        }

        if (below is not null && basin.Layers[^1].TopM.Max() is var deepestM && below.Layers is [var first, _, ..]
            && deepestM > first.ThicknessM)
        {
            run.Warn($"the basin's last layer starts as deep as {deepestM:F0} m, below the crust's first boundary at "
                + $"{first.ThicknessM:F0} m; there it is absent, and the crust lies straight under the layer above");
        }

        BasinModel model = below is null ? basin : From($"--crust {run.Get(crust)}", () => BasinBuilder.OverCrust(basin, below));
        BuildOutput.Write(run, model, check, settings);
    }

    private BasinModel FromStrata(Invocation run, string layersPath, LayerFill fill, JsonObject settings)
    {
        if (run.Get(spacing) is not null || run.Get(margin) is not null || run.Get(origin) is not null)
        {
            throw new InputException("--spacing, --margin and --origin are for site profiles; strata keep their own map");
        }

        Strata strata = run.Get(inputs) is [string input]
            ? StrataFile.Read(ProfileInput.InFolder(input, StrataName, "basin strata"))
            : throw new InputException("--layers goes with one input, the strata");
        string path = ProfileInput.InFolder(layersPath, "layers.csv", "basin match");
        VelocityLayer[] grouped = [.. VelocityLayerTable.Read(path, run.Warn).Select(layer => Filled(layer, fill, path))];
        settings["layers"] = path;
        return From(path, () => BasinBuilder.FromStrata(strata, grouped));
    }

    private (BasinModel, SiteCheck?) FromSites(Invocation run, string path, LayerFill fill, JsonObject settings)
    {
        if (Array.Find(run.Get(inputs), IsStrata) is { } strata)
        {
            throw new InputException($"{strata}: strata go with --layers, and --sites with site profiles");
        }

        (List<MapPlace> places, GeoPoint? zero) = PlaceTable.ReadSites(path, run.Get(origin), mayChooseOrigin: true, run.Warn);
        List<SiteProfile> profiles = ProfileInput.Read(run.Get(inputs), places, path, fill, run.Warn);
        SiteInterpolation interpolation = From(path, () => new SiteInterpolation(profiles));
        (double spacingM, double marginM) =
            run.Judged([spacing, margin], () => SiteGrid.Resolve(profiles, run.Get(spacing), run.Get(margin)));
        (settings["sites"], settings["spacing_m"], settings["margin_m"]) = (path, spacingM, marginM);
        var check = new SiteCheck(profiles, interpolation, run.Cancellation);
        foreach (string doubt in check.Doubts())
        {
            run.Warn(doubt);
        }

        var map = new SiteMapSettings { SpacingM = spacingM, MarginM = marginM, Origin = zero };
        return (interpolation.Build(map, run.Progress.For<double>(fraction => (fraction, "kriging")), run.Cancellation), check);

        static bool IsStrata(string input) =>
            input.EndsWith(".h5", StringComparison.OrdinalIgnoreCase) || File.Exists(Path.Combine(input, StrataName));
    }
}
