using System.Text;
using Jiban.Cli;
using Jiban.Compute.Ranks;

Launcher? launcher = Launcher.Find(Environment.GetEnvironmentVariable);
RankGroup ranks;
try
{
    ranks = launcher?.Join() ?? RankGroup.Alone;
}
catch (RankFailedException failure)
{
    // The launcher ends the others when rank 0 exits, so they speak only if the fault is theirs alone.
    Thread.Sleep(TimeSpan.FromSeconds(launcher?.Rank == 0 ? 0 : 5));
    Console.Error.WriteLine(failure.Message);
    return failure.Status;
}

using var signals = new StopSignals(isRank: ranks.Count > 1);
signals.Listen();

// Console.Out flushes at every write, which is too slow for a population's table; App.Run flushes the other. But a Windows
// console shows only its own code page.
TextWriter output = OperatingSystem.IsWindows() && !Console.IsOutputRedirected
    ? Console.Out
    : new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
return App.Run(args, output, Console.Error, errorIsTerminal: !Console.IsErrorRedirected, ranks, signals.Token);
