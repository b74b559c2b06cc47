using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Jiban.Cli;
using Jiban.Tests.Support;

namespace Jiban.Tests.Manual;

/// <summary>A call of jiban in a shell script, read with just as much of the shell's grammar as the manual uses.</summary>
/// <param name="Args">What follows the program's name.</param>
/// <param name="Redirect">The file that takes standard output, if any.</param>
/// <param name="Folder">Where the script's last cd led.</param>
internal sealed partial record ShellLine(string[] Args, string? Redirect, string Folder)
{
    public static IEnumerable<ShellLine> Of(string script)
    {
        string folder = "";
        string joined = Comment().Replace(script, "").Replace("\\\n", " ", StringComparison.Ordinal);
        foreach (string statement in joined.Split('\n', ';'))
        {
            // A variable stands for a value of the kind that its name suggests.
            string plain = Variable().Replace(statement, match => match.Value == "$start" ? "2000-01-01" : "1");
            string[] words = [.. CommandLineParser.SplitCommandLine(plain)];
            int start =
                words is ["dotnet", "run", "--project", "src/Jiban.Cli", "--", ..] ? 5 : Array.IndexOf(words, "jiban") + 1;
            if (words is ["cd", string target])
            {
                folder = Path.Combine(folder, target);
            }
            else if (start > 0 && start < words.Length)
            {
                yield return words is [.., ">", string file]
                    ? new(words[start..^2], file, folder) : new(words[start..], null, folder);
            }
        }
    }

    /// <summary>Why the command tree does not take it; null if it does.</summary>
    public string? Fault() => App.Parse(Args) is var parsed && (App.IsRunnable(parsed) || Args[^1] is "--help" or "--version")
        ? null
        : $"{this}: {string.Join(" ", parsed.Errors.Select(error => error.Message).DefaultIfEmpty("unknown option"))}";

    /// <summary>Runs it as if in a folder. Tests share one working directory, so paths are made absolute instead.</summary>
    public CliRun Run(string root, CancellationToken cancellation)
    {
        string home = Path.Combine(root, Folder);
        int names = 0;
        for (SymbolResult level = App.Parse(Args).CommandResult; level.Parent is not null; level = level.Parent)
        {
            names++;
        }

        string[] args = Args is ["init", string kind, ..]
            ? ["init", kind, Path.Combine(home, Args[^1])]
            : [.. Args.SelectMany((word, i) => i < names ? [word] : Placed(home, word, isOutput: Args[i - 1] == "--out"))];
        CliRun run = CliRun.Until(args, cancellation);
        if (Redirect is not null)
        {
            File.WriteAllText(Path.Combine(home, Redirect), run.Out);
        }

        return run;
    }

    public override string ToString() => $"jiban {string.Join(' ', Args)}";

    private static string[] Placed(string home, string word, bool isOutput)
    {
        string path = Path.Combine(home, word);
        return word.Contains('*', StringComparison.Ordinal)
            ? [.. Directory.GetFileSystemEntries(Path.GetDirectoryName(path), Path.GetFileName(path)).Order()]
            : [word.Length > 0 && (isOutput || Path.Exists(path)) ? path : word];
    }

    [GeneratedRegex(@"(^|\s)#.*$", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\$(\w+|\{[^}]*\}|\([^)]*\))")]
    private static partial Regex Variable();
}
