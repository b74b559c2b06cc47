using System.Text.RegularExpressions;
using Jiban.Tests.Support;

namespace Jiban.Tests;

/// <summary>The rules of docs/architecture.md that project references do not already enforce.</summary>
public class ArchitectureTests
{
    private static readonly string[] Subjects =
    [
        "Earth", "Signals", "Runs", "Records", "Forward", "Measurement", "Inversion", "Simulation", "Basins", "Gmpe",
        "Verification",
    ];

    [Fact]
    public void ASubjectUsesOnlyThoseBeforeIt()
    {
        string library = Repository.PathOf("src/Jiban");
        Assert.Equal(Subjects.Order(), Directory.GetDirectories(library).Select(Path.GetFileName).Order());
        Assert.Empty(
            from subject in Subjects.Index()
            from file in Sources($"src/Jiban/{subject.Item}")
            from later in Subjects[(subject.Index + 1)..]
            where Regex.IsMatch(file.Text, $@"\bJiban\.{later}\b")
            select $"{file.Path} uses {later}");
    }

    [Theory]
    [InlineData("src/Jiban", @"\b(Console|File|Directory)\.[A-Z]|\bFileStream\b", "")]
    [InlineData("src", @"\bPureHDF\b", "Hdf5")]
    [InlineData("src", @"\bILGPU\b", "Gpu")]
    public void OutsideThingsStayInTheirFolders(string folder, string pattern, string home) => Assert.Empty(
        from file in Sources(folder)
        where Path.GetFileName(Path.GetDirectoryName(file.Path)) != home && Regex.IsMatch(file.Text, pattern)
        select file.Path);

    /// <summary>Each file's code, without its comments and messages.</summary>
    private static IEnumerable<(string Path, string Text)> Sources(string folder) =>
        from path in Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
        select (path, Regex.Replace(File.ReadAllText(path), "//.*|\".*\"", ""));
}
