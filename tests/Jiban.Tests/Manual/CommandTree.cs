using System.CommandLine;
using Jiban.Cli;

namespace Jiban.Tests.Manual;

/// <summary>The program's commands, under their whole names such as "measure rf".</summary>
internal static class CommandTree
{
    /// <summary>Groups and the root, whose name is empty, included.</summary>
    public static IEnumerable<(string Name, Command Command)> All => Below("", App.Root([]));

    /// <summary>Those that do work.</summary>
    public static IEnumerable<(string Name, Command Command)> Leaves => All.Where(one => one.Command.Subcommands.Count == 0);

    private static IEnumerable<(string, Command)> Below(string name, Command command) =>
        [(name, command), .. command.Subcommands.SelectMany(child => Below($"{name} {child.Name}".Trim(), child))];
}
