using System.CommandLine;
using System.Reflection;
using Jiban.Cli.Jobs;

namespace Jiban.Cli.Commands;

/// <summary>jiban init: copies models/tutorial or a folder of models/quickstart, embedded as quickstart/KIND/FILE.</summary>
internal static class InitCommand
{
    private const string Prefix = "quickstart/", Tutorial = "tutorial";

    public static Command Create()
    {
        string[] kinds = Kinds();
        var kind = new Argument<string>("KIND") { Description = $"The kind of job: {string.Join(", ", kinds)}" };
        var folder = new Argument<string?>("DIR")
        {
            Description = "Where to put it [default: KIND]",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("init", "Write an annotated job, with its inputs, that runs as it stands.") { kind, folder };
        return command.Runs(run =>
        {
            string chosen = Array.Find(kinds, name => name.Equals(run.Get(kind), StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException($"unknown kind '{run.Get(kind)}', {Spelling.Suggest(run.Get(kind), kinds)}");
            string target = run.Get(folder) ?? chosen;
            run.Note($"wrote {string.Join(", ", Copy(chosen, target))}");
            if (chosen == Tutorial)
            {
                run.Note("Go into that folder, and follow docs/tutorial.md.");
                return;
            }

            run.Note("Run it with:");
            string job = ForShell(Path.Combine(target, "job.toml")), results = ForShell(Path.Combine(target, "out"));
            run.Out.WriteLine($"jiban {(chosen == "match" ? "basin match" : chosen)} {job} --out {results}");
        }, "jiban init tutorial",
        "jiban init invert my-site");
    }

    public static string[] Kinds() => [.. Resources().Select(name => Slashed(name).Split('/')[1]).Distinct()];

    private static Assembly Assembly => typeof(InitCommand).Assembly;

    private static string[] Resources() =>
        [.. Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Order()];

    // A build on Windows names resources with backslashes.
    private static string Slashed(string resource) => resource.Replace('\\', '/');

    private static string ForShell(string path) =>
        path.All(c => char.IsLetterOrDigit(c) || "/\\._-:".Contains(c)) ? path : $"\"{path}\"";

    private static string[] Copy(string kind, string folder)
    {
        string prefix = $"{Prefix}{kind}/";
        string[] resources = Array.FindAll(Resources(), name => Slashed(name).StartsWith(prefix, StringComparison.Ordinal));
        string[] paths = Array.ConvertAll(resources, name => Path.Combine(folder, Slashed(name)[prefix.Length..]));
        if (Array.Find(paths, Path.Exists) is { } taken)
        {
            throw new InputException($"{taken} already exists, so nothing was written; choose another folder");
        }

        try
        {
            foreach ((string resource, string path) in resources.Zip(paths))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
                using Stream source = Assembly.GetManifestResourceStream(resource)!;
                using var file = new FileStream(path, FileMode.CreateNew);
                source.CopyTo(file);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: cannot write there: {error.Message}", error);
        }

        return paths;
    }
}
