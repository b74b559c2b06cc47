using System.CommandLine;
using System.CommandLine.Invocation;

namespace Jiban.Cli.Commands;

/// <summary>What a command does. <see cref="App"/> runs it, since it needs an <see cref="Invocation"/>.</summary>
internal sealed class CommandWork(Action<Invocation> work, string[] examples) : SynchronousCommandLineAction
{
    /// <summary>Whole command lines, for the help.</summary>
    public IReadOnlyList<string> Examples => examples;

    public void Run(Invocation invocation) => work(invocation);

    public override int Invoke(ParseResult parseResult) => throw new InvalidOperationException("commands are run by App.Run");
}
