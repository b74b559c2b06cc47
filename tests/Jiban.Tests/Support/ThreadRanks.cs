using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Jiban.Compute.Ranks;

namespace Jiban.Tests.Support;

/// <summary>
/// Ranks as threads of this process, which need no MPI. As in MPI at its strictest, a send ends only when received.
/// </summary>
internal sealed class ThreadRanks
{
    [ThreadStatic]
    private static (long Bytes, long Messages) sentByThread;

    private readonly ConcurrentDictionary<(int From, int To, int Tag), Channel> channels = [];
    private readonly int count;
    private volatile bool isAborted;

    private ThreadRanks(int count) => this.count = count;

    /// <summary>What the calling thread's rank has sent so far.</summary>
    public static (long Bytes, long Messages) Sent => sentByThread;

    /// <summary>Runs work on every rank, and gives each one's result. The first exception ends them all.</summary>
    public static T[] Run<T>(int count, Func<RankGroup, T> work)
    {
        var all = new ThreadRanks(count);
        var results = new T[count];
        Task.WaitAll([.. Enumerable.Range(0, count).Select(index => Task.Factory.StartNew(
            () =>
            {
                try
                {
                    results[index] = work(new RankGroup(new Link(all, index)));
                }
                catch (AbortedException)
                {
                    // As a process that was killed.
                }
                catch
                {
                    all.isAborted = true;
                    throw;
                }
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))]);
        return results;
    }

    /// <summary>Runs a command on every rank: the root's status, with what all of them printed.</summary>
    public static CliRun Cli(int count, params string[] args) =>
        CliUntil(count, args, _ => TestContext.Current.CancellationToken);

    /// <summary>The same, with a token for each rank that stands for a signal.</summary>
    public static CliRun CliUntil(int count, string[] args, Func<int, CancellationToken> cancellation)
    {
        CliRun?[] runs = Run(count, ranks => CliRun.On(ranks, args, cancellation(ranks.Index)));
        return new CliRun(
            runs[0]?.Status ?? -1, string.Concat(runs.Select(run => run?.Out)), string.Concat(runs.Select(run => run?.Error)));
    }

    private sealed class AbortedException : Exception;

    private sealed class Channel
    {
        public Queue<Message> Sends { get; } = [];

        public Queue<Message> Receives { get; } = [];
    }

    private sealed record Message(nint Address, int Bytes)
    {
        public bool IsDone { get; set; }
    }

    private sealed class Link(ThreadRanks all, int index) : IRankLink
    {
        public int Index => index;

        public int Count => all.count;

        public Func<bool> Start(bool sends, int peer, int tag, nint address, int bytes)
        {
            Channel channel = all.channels.GetOrAdd(sends ? (index, peer, tag) : (peer, index, tag), _ => new());
            var message = new Message(address, bytes);
            sentByThread = sends ? (Sent.Bytes + bytes, Sent.Messages + 1) : Sent;
            lock (channel)
            {
                (sends ? channel.Sends : channel.Receives).Enqueue(message);
                if (channel.Sends.Count > 0 && channel.Receives.Count > 0)
                {
                    (Message sent, Message received) = (channel.Sends.Dequeue(), channel.Receives.Dequeue());
                    Assert.Equal(sent.Bytes, received.Bytes);
                    var copy = new byte[bytes];
                    Marshal.Copy(sent.Address, copy, 0, bytes);
                    Marshal.Copy(copy, 0, received.Address, bytes);
                    sent.IsDone = received.IsDone = true;
                }
            }

            return () =>
            {
                lock (channel)
                {
                    return all.isAborted ? throw new AbortedException() : message.IsDone;
                }
            };
        }

        public void Close()
        {
            // There is nothing to release.
        }

        public void Abort(int status) => all.isAborted = true;
    }
}
