using System.CommandLine;
using Jiban.Cli.Commands;
using Jiban.Formats;
using Jiban.Formats.Models;

namespace Jiban.Cli.Basin;

/// <summary>jiban basin profile: prints the layers under points of a basin model.</summary>
internal static class ProfileCommand
{
    private const string Description = "Print the layered model under a point of a basin model.";

    public static Command Create()
    {
        Argument<string> model = BuiltModel.Argument();
        var at = new Option<string[]>("--at")
        {
            Description = "NORTH,EAST in m, or a site's name. Repeated, it prints a population [default: all of --sites]",
            HelpName = "PLACE",
        };
        var sites = new Option<string?>("--sites")
        {
            Description = "A table of site with north_m, east_m or latitude_deg, longitude_deg [default: the model's own]",
            HelpName = "TABLE",
        };
        Option<bool> degrees = BuiltModel.DegreesOption();
        return new Command("profile", Description) { model, at, degrees, sites }.Runs(run =>
        {
            var built = new BuiltModel(run, run.Get(model), run.Get(sites));
            MapPlace[] places = run.Get(at) is [_, ..] texts
                ? [.. texts.Distinct().Select(text => built.Locate(at.Name, text, run.Get(degrees)))]
                : run.Get(sites) is not null ? [.. built.Sites.Select(built.Checked)]
                : throw new InputException("say where, with --at NORTH,EAST or --sites TABLE");
            bool isLone = run.Get(at) is [_];
            LayeredModelFile.WritePopulation(
                run.Out,
                [.. places.Select(place => (isLone ? null : place.Name, built.Model.ProfileAt(place.NorthM, place.EastM)))]);
        }, "jiban basin profile out/basin --at 1200,-350");
    }
}
