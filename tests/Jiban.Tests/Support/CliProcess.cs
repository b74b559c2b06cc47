using System.Diagnostics;

namespace Jiban.Tests.Support;

/// <summary>The jiban command as a process of its own, for what only a process can meet: signals, launchers and mounts.</summary>
internal sealed class CliProcess : IDisposable
{
    /// <summary>Only a hang takes so long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private readonly Process process;
    private readonly Task<string> output, error;

    /// <param name="words">A whole command line, with <see cref="Jiban"/> somewhere in it.</param>
    /// <param name="environment">Variables to add, as NAME=VALUE.</param>
    public CliProcess(string[] words, params string[] environment)
    {
        var start = new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (string[] pair in environment.Select(one => one.Split('=', 2)))
        {
            start.Environment[pair[0]] = pair[1];
        }

        process = Process.Start(start);
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    /// <summary>The words that start the command.</summary>
    public static string[] Jiban { get; } =
    [
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        Path.Combine(AppContext.BaseDirectory, "Jiban.Cli.dll"),
    ];

    public static CliRun Run(string[] words, params string[] environment)
    {
        using var process = new CliProcess(words, environment);
        return process.End();
    }

    public static bool IsOnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));

    /// <summary>Returns as soon as something holds, or the process has ended.</summary>
    public void WaitUntil(Func<bool> holds)
    {
        var clock = Stopwatch.StartNew();
        while (!holds() && !process.HasExited)
        {
            Assert.True(clock.Elapsed < Patience, "the process hangs");
            Thread.Sleep(1);
        }
    }

    public void Kill() => process.Kill(entireProcessTree: false);

    /// <summary>Sends a signal such as TERM.</summary>
    public void Signal(string name) => Run(["sh", "-c", $"kill -{name} {process.Id}"]).Succeeds();

    public CliRun End()
    {
        Assert.True(process.WaitForExit(Patience), "the process hangs");
        return new CliRun(process.ExitCode, output.Result, error.Result);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }
}
