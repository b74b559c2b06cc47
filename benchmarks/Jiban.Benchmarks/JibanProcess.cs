using System.Diagnostics;

namespace Jiban.Benchmarks;

/// <summary>Runs the program that JIBAN names (an installed tool, say), else the portable build beside this one.</summary>
internal static class JibanProcess
{
    public static string Program { get; } = Environment.GetEnvironmentVariable("JIBAN")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "Jiban.Cli.exe" : "Jiban.Cli");

    /// <param name="command">A program and its arguments.</param>
    /// <returns>The seconds from its start to its end.</returns>
    public static double Run(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? clock.Elapsed.TotalSeconds : throw new InvalidOperationException(errors.Result);
    }
}
