using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Jiban.Cli;

/// <summary>A signal asks the work to stop at a checkpoint, and a later one ends the process at once.</summary>
/// <param name="isRank">A rank is signalled by scheduler and launcher both, so only a later Ctrl-C ends it.</param>
internal sealed class StopSignals(bool isRank) : IDisposable
{
    /// <summary>`timeout` signals its child and then the child's group, which is one request.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(0.25);

    private readonly CancellationTokenSource stop = new();
    private readonly List<PosixSignalRegistration> registrations = [];
    private long firstAt;

    public CancellationToken Token => stop.Token;

    public void Listen()
    {
        foreach (PosixSignal signal in (PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM])
        {
            registrations.Add(
                PosixSignalRegistration.Create(signal, context => context.Cancel = Survives(signal, Stopwatch.GetTimestamp())));
        }
    }

    /// <summary>Takes a signal that came at a timestamp, and says whether the process lives on.</summary>
    public bool Survives(PosixSignal signal, long at)
    {
        long first = Interlocked.CompareExchange(ref firstAt, at, 0);
        stop.Cancel();
        return first == 0 || Stopwatch.GetElapsedTime(first, at) < Echo || (isRank && signal == PosixSignal.SIGTERM);
    }

    public void Dispose()
    {
        registrations.ForEach(registration => registration.Dispose());
        stop.Dispose();
    }
}
