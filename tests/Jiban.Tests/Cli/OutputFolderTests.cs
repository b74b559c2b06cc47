using Jiban.Cli.Output;
using Jiban.Tests.Support;

namespace Jiban.Tests.Cli;

public sealed class OutputFolderTests : IDisposable
{
    private readonly TempFolder temp = new();

    [Fact]
    public void FinishedResultsAreKeptUntilAForcedRunFinishes()
    {
        Run(force: false, "traces/a.csv");
        Assert.Contains("--force", Assert.Throws<InputException>(() => new OutputFolder(temp.Root, force: false)).Message);
        using var folder = new OutputFolder(temp.Root, force: true);
        folder.WriteText("b.csv", writer => writer.Write("new"));
        Assert.Equal(["summary.json", "traces/a.csv"], Files());
    }

    [Fact]
    public void ForceClearsOnlyWhatJibanWrote()
    {
        temp.Write("best.csv", "mine");
        Run(force: false, "traces/a.csv", "old.png");
        temp.Write("traces/notes.txt", "mine");
        Run(force: true, "best.csv");
        Assert.Equal(["best.csv", "best.csv.bak", "summary.json", "traces/notes.txt"], Files());
        Assert.Equal("mine", temp.Read("best.csv.bak"));
    }

    [Fact]
    public void AFolderWithAResultsNameAndAFileWithAFoldersAreMovedAside()
    {
        Run(force: false, "best.csv");
        File.Delete(temp.PathOf("best.csv"));
        temp.Write("best.csv/notes.txt", "mine");
        temp.Write("traces", "mine");
        Run(force: true, "best.csv", "traces/a.csv");
        Assert.Equal(["best.csv", "best.csv.bak/notes.txt", "summary.json", "traces.bak", "traces/a.csv"], Files());
    }

    [Fact]
    public void ResultsThatCannotBeMovedInWaitForTheNextRun()
    {
        Directory.CreateDirectory(temp.PathOf(".jiban-files"));
        Assert.Contains("the results are whole", Assert.Throws<IOException>(() => Run(force: false, "a.csv")).Message);
        Directory.Delete(temp.PathOf(".jiban-files"));
        Assert.Throws<InputException>(() => new OutputFolder(temp.Root, force: false));
        Assert.Equal(["a.csv", "summary.json"], Files());
    }

    [Fact]
    public void AFailedRunLeavesTheEarlierResultsAndNothingOfItsOwn()
    {
        Run(force: false, "a.csv");
        using (var folder = new OutputFolder(temp.Root, force: true))
        {
            folder.WriteText("a.csv", writer => writer.Write("new"));
            Assert.Throws<IOException>(() => folder.WriteText("c.csv", _ => throw new IOException("the disk is full")));
        }

        Assert.Equal(
            [".jiban-files", "a.csv", "summary.json"],
            Directory.GetFileSystemEntries(temp.Root).Select(Path.GetFileName).Order());
        Assert.Equal("result", temp.Read("a.csv"));
    }

    [Fact]
    public void ResultsThatWereWholeWhenTheRunWasKilledAreMovedIntoPlaceByTheNext()
    {
        Run(force: false, "a.csv", "old.csv");
        temp.Write(".jiban-new/a.csv", "new");
        temp.Write(".jiban-new/.jiban-files", "#\na.csv\nsummary.json\n");
        temp.Write(".jiban-new/summary.json", "{}");
        Assert.Throws<InputException>(() => new OutputFolder(temp.Root, force: false));
        Assert.Equal(["a.csv", "summary.json"], Files());
        Assert.Equal("new", temp.Read("a.csv"));
    }

    [Fact]
    public void TwoRunsCannotWriteOneFolder()
    {
        using (new OutputFolder(temp.Root, force: false))
        {
            Assert.Contains("another run", Assert.Throws<InputException>(() => new OutputFolder(temp.Root, force: true)).Message);
        }

        Run(force: false, "a.csv");
    }

    [Fact]
    public void NamesStayInsideAndApart()
    {
        using var folder = new OutputFolder(temp.Root, force: false);
        string[] names = ["r10", "R10", "../up", "a/b", "a:b", "..", "nul", "観測点"];
        Assert.Equal(["r10", "R10_2", "_up", "a_b", "a_b_2", "_", "_nul", "観測点"], names.Select(folder.SafeName));
        Assert.Throws<InputException>(() => folder.Begin("../up.csv"));
    }

    public void Dispose() => temp.Dispose();

    private void Run(bool force, params string[] names)
    {
        using var folder = new OutputFolder(temp.Root, force);
        Array.ForEach(names, name => folder.WriteText(name, writer => writer.Write("result")));
        folder.Finish([]);
    }

    private string[] Files() => [.. Directory.GetFiles(temp.Root, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(temp.Root, path).Replace('\\', '/')).Where(name => name[0] != '.').Order()];
}
