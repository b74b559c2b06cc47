using System.Diagnostics;
using System.Runtime.InteropServices;
using Jiban.Cli;

namespace Jiban.Tests.Runs;

public class StopSignalsTests
{
    [Theory]
    [InlineData(false, PosixSignal.SIGTERM, 0.01, true)]
    [InlineData(false, PosixSignal.SIGTERM, 1, false)]
    [InlineData(false, PosixSignal.SIGINT, 1, false)]
    [InlineData(true, PosixSignal.SIGTERM, 1, true)]
    [InlineData(true, PosixSignal.SIGINT, 1, false)]
    public void OnlyADeliberateSecondSignalEndsTheProcess(bool isRank, PosixSignal signal, double laterS, bool survives)
    {
        using var signals = new StopSignals(isRank);
        Assert.True(signals.Survives(signal, at: 1));
        Assert.True(signals.Token.IsCancellationRequested);
        Assert.Equal(survives, signals.Survives(signal, at: 1 + (long)(laterS * Stopwatch.Frequency)));
    }
}
