using System.Runtime.InteropServices;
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

using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

// Console.Out flushes at every write, which is too slow for a population's table. App.Run flushes this one.
var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);
return App.Run(args, output, Console.Error, errorIsTerminal: !Console.IsErrorRedirected, ranks, interruption.Token);

// A signal asks the work to stop, and a second Ctrl-C ends it at once. A rank may get SIGTERM from scheduler and launcher both.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested || (signal.Signal == PosixSignal.SIGTERM && ranks.Count > 1);
    interruption.Cancel();
}
