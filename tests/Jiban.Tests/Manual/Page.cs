using System.Text.RegularExpressions;
using Jiban.Tests.Support;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Jiban.Tests.Manual;

/// <summary>A Markdown page of the repository, as GitHub reads it.</summary>
internal sealed partial class Page
{
    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private readonly MarkdownDocument document;

    public Page(string name)
    {
        (Name, Text) = (name, File.ReadAllText(Repository.PathOf(name)).ReplaceLineEndings("\n"));
        document = Markdown.Parse(Text, Pipeline);
    }

    public static IReadOnlyList<Page> All { get; } =
    [
        new("README.md"),
        .. new[] { "docs", "models" }
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories))
            .Select(path => new Page(Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))),
    ];

    /// <summary>Its path from the repository's root.</summary>
    public string Name { get; }

    public string Text { get; }

    public IEnumerable<string> Anchors => document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    /// <summary>The targets of its links and images within the repository.</summary>
    public IEnumerable<string> Links => document.Descendants<LinkInline>().Select(link => link.Url)
        .Concat(ImageSource().Matches(Text).Select(match => match.Groups[1].Value))
        .Where(url => !url.Contains("://", StringComparison.Ordinal));

    /// <summary>The commands of its shell blocks, in order.</summary>
    public IEnumerable<ShellLine> Commands => ShellLine.Of(string.Concat(Blocks("sh").Concat(Blocks("bash"))));

    public string[] Blocks(string language) =>
        [.. document.Descendants<FencedCodeBlock>().Where(block => block.Info == language).Select(block => $"{block.Lines}\n")];

    [GeneratedRegex("<img src=\"([^\"]+)\"")]
    private static partial Regex ImageSource();
}
