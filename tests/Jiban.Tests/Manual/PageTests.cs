using Jiban.Cli.Jobs;
using Jiban.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Jiban.Tests.Manual;

/// <summary>What holds for every page, without running anything.</summary>
public class PageTests
{
    /// <summary>What samples take for granted. A sample's own variable hides one of the same name.</summary>
    private const string Given = """
        partial class Program
        {
            static Jiban.Compute.Device device;
            static Action<string> warn;
            static Jiban.Earth.LayeredModel model;
            static Jiban.Simulation.SimulationJob simulation;
            static Jiban.Basins.MapValue[] points;
            static Jiban.Basins.Strata strata;
            static Jiban.Inversion.Observation curve;
            static Jiban.Gmpe.Observation[] observations;
        }
        """;

    [Fact]
    public void EveryCommandIsOneThatTheProgramTakes()
    {
        (string Name, ShellLine Line)[] all = [.. Page.All.SelectMany(page => page.Commands, (page, line) => (page.Name, line))];
        Assert.Contains(all, one => one.Name == "README.md" && one.Line.Args[0] == "simulate");
        None(all.Where(one => one.Line.Fault() is not null).Select(one => $"{one.Name}: {one.Line.Fault()}"));
        Assert.NotNull(ShellLine.Of("jiban measure hvsr a.mseed --windows 30 --out hv").Single().Fault());
    }

    [Fact]
    public void EveryLinkResolves() => None(
        from page in Page.All
        from link in page.Links
        let target = Target(page, link)
        where !Path.Exists(Repository.PathOf(target))
            || (link.Split('#') is [_, string anchor] && !new Page(target).Anchors.Contains(anchor))
        select $"{page.Name}: {link}");

    [Fact]
    public void EveryPageAndFigureIsLinkedFromAnother()
    {
        HashSet<string> linked =
            [.. Page.All.SelectMany(page => page.Links.Select(link => Target(page, link)).Where(target => target != page.Name))];
        None(Page.All.Select(page => page.Name)
            .Concat(Directory.GetFiles(Repository.PathOf("docs/figures"))
                .Select(path => $"docs/figures/{Path.GetFileName(path)}"))
            .Where(name => !linked.Contains(name) && !linked.Contains(Path.GetDirectoryName(name).Replace('\\', '/'))));
    }

    [Fact]
    public void EveryPartOfAJobIsToml()
    {
        using var temp = new TempFolder();
        Assert.All(
            Page.All.SelectMany(page => page.Blocks("toml")),
                block => Assert.NotNull(JobNode.Load(temp.Write("job.toml", block))));
    }

    /// <summary>The architecture's sample is left out: it shows the internal API, which a user's program cannot see.</summary>
    [Fact]
    public void EverySampleCompilesAgainstThePublicApi()
    {
        MetadataReference[] references = [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.') is ["System", ..] or ["Jiban", not "Tests", ..])
            .Select(path => MetadataReference.CreateFromFile(path))];
        None(
            from page in Page.All
            where page.Name != "docs/architecture.md"
            from sample in page.Blocks("csharp")
            let source = Usings(page, sample) + sample + Given
            from fault in CSharpCompilation.Create("Sample", [CSharpSyntaxTree.ParseText(source)], references).GetDiagnostics()
            where fault.Severity == DiagnosticSeverity.Error
            select $"{page.Name}: {fault}");
    }

    private static string Usings(Page page, string sample)
    {
        // Records and simulations each have a Motion, and inversions and equations each an Observation.
        string subject = page.Name is "docs/metadata.md" or "docs/records.md" ? "Records Formats.Metadata Formats.Records"
            : page.Name == "docs/gmpe.md" ? "Gmpe"
            : "Basins Forward Inversion Simulation Simulation.Sensitivity Formats.Hdf5 Formats.Sources";
        string[] own =
            sample.StartsWith("using Jiban", StringComparison.Ordinal) ? [] : $"Compute Earth Formats {subject}".Split(' ');
        return "using System; using System.Collections.Generic; using System.IO; using System.Linq;"
            + string.Concat(own.Select(name => $"using Jiban.{name};"));
    }

    private static string Target(Page page, string link) => link.Split('#')[0] is [_, ..] path
        ? Path.GetRelativePath(Repository.Root, Repository.PathOf(Path.Combine(page.Name, "..", path))).Replace('\\', '/')
        : page.Name;

    private static void None(IEnumerable<string> faults)
    {
        string all = string.Join('\n', faults);
        Assert.True(all.Length == 0, all);
    }
}
