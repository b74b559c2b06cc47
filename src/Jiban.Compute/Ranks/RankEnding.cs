using System.Diagnostics;
using System.Text;

namespace Jiban.Compute.Ranks;

/// <summary>
/// How ranks end. Each reports to the root and waits. The root prints the first failure that it learns of. If all have reported
/// with no message under way, it releases them; otherwise it aborts them.
/// </summary>
internal sealed class RankEnding
{
    private const int Tag = 1, ReportBytes = 4096, Status = 0, IsIdle = 1, Text = 2;

    /// <summary>How long a failed root waits for the others, and how long a failed rank waits for a busy root.</summary>
    private static readonly TimeSpan ForOthers = TimeSpan.FromSeconds(1), ForRoot = TimeSpan.FromSeconds(20);

    private readonly IRankLink link;
    private readonly (int Rank, byte[] Report, Transfer Transfer)[] reports;

    public RankEnding(IRankLink link)
    {
        this.link = link;
        reports =
        [
            .. from rank in Enumerable.Range(1, link.Index == 0 ? link.Count - 1 : 0)
               let report = new byte[ReportBytes]
               select (rank, report, Transfer.Start<byte>(link, sends: false, rank, Tag, report)),
        ];
    }

    /// <exception cref="RankFailedException">A rank has reported a failure.</exception>
    public void ThrowIfAnotherFailed()
    {
        if (FirstFailure() is { } failure)
        {
            throw failure;
        }
    }

    public int End(int status, string message, bool isIdle, Action<string> print) =>
        link.Index == 0 ? EndRoot(status, message, isIdle, print) : EndOther(status, message, isIdle, print);

    private static bool WaitUntil(Func<bool> holds, TimeSpan limit)
    {
        long began = Stopwatch.GetTimestamp();
        while (!holds())
        {
            if (Stopwatch.GetElapsedTime(began) > limit)
            {
                return false;
            }

            Thread.Sleep(2);
        }

        return true;
    }

    private static string Naming(int rank, string message) => $"{message} (on rank {rank})";

    private bool HaveAllReported() => Array.TrueForAll(reports, one => one.Transfer.IsDone());

    private RankFailedException? FirstFailure() => reports
        .Where(one => one.Transfer.IsDone() && one.Report[Status] != 0)
        .Select(one => new RankFailedException(
            one.Report[Status], Naming(one.Rank, Encoding.UTF8.GetString(one.Report.AsSpan(Text)).TrimEnd('\0'))))
        .FirstOrDefault();

    private int EndRoot(int status, string message, bool isIdle, Action<string> print)
    {
        if (status == 0)
        {
            WaitUntil(() => HaveAllReported() || FirstFailure() is not null, TimeSpan.MaxValue);
            (status, message) = FirstFailure() is { } failure ? (failure.Status, failure.Message) : (0, "");
        }

        if (status != 0)
        {
            print(message);
        }

        if (!WaitUntil(HaveAllReported, ForOthers) || !isIdle || reports.Any(one => one.Report[IsIdle] == 0))
        {
            link.Abort(status);
            return status;
        }

        Transfer[] releases = [.. reports.Select(one => Transfer.Start<int>(link, sends: true, one.Rank, Tag, new[] { status }))];
        WaitUntil(() => Array.TrueForAll(releases, release => release.IsDone()), TimeSpan.MaxValue);
        link.Close();
        return status;
    }

    private int EndOther(int status, string message, bool isIdle, Action<string> print)
    {
        byte[] report = new byte[ReportBytes], text = Encoding.UTF8.GetBytes(message);
        (report[Status], report[IsIdle]) = ((byte)status, isIdle ? (byte)1 : (byte)0);
        text.AsSpan(0, Math.Min(text.Length, ReportBytes - Text)).CopyTo(report.AsSpan(Text));
        var agreed = new int[1];
        Transfer sent = Transfer.Start<byte>(link, sends: true, 0, Tag, report);
        Transfer release = Transfer.Start<int>(link, sends: false, 0, Tag, agreed);
        if (WaitUntil(() => sent.IsDone() && release.IsDone(), status == 0 ? TimeSpan.MaxValue : ForRoot))
        {
            link.Close();
            return agreed[0];
        }

        print(Naming(link.Index, message));
        link.Abort(status);
        return status;
    }
}
