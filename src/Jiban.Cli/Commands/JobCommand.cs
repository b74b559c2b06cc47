using System.CommandLine;
using System.Diagnostics;
using Jiban.Cli.Jobs;
using Jiban.Cli.Output;
using Jiban.Compute;
using Jiban.Runs;

namespace Jiban.Cli.Commands;

/// <summary>What the commands that run a job file share. They may be spread over ranks, and resumed.</summary>
internal static class JobCommand
{
    /// <summary>The JOB argument.</summary>
    /// <param name="kind">What `jiban init` calls such a job.</param>
    public static Argument<string> Job(string kind) =>
        new("JOB") { Description = $"The job file, in TOML; `jiban init {kind}` writes one" };

    public static Option<bool> DryRun() =>
        new("--dry-run") { Description = "Check the job, print its plan and stop; needs no --out" };

    /// <summary>A command with no options of its own, whose work is given the job's path.</summary>
    public static Command Create(string name, string description, Action<Invocation, string> work, string example)
    {
        Argument<string> job = Job(name);
        return new Command(name, description) { job }
            .WithOutput()
            .WithDevice()
            .WithRanksAndCheckpoints()
            .Runs(run => work(run, run.Get(job)), example);
    }

    /// <summary>Collective. Times the work, and gives its result to the root alone, which then writes it.</summary>
    public static JobOutcome<T>? Compute<T>(Invocation run, CheckpointTable checkpoint, Func<Device, RunContext, T> work)
    {
        using Device device = run.OpenDevice();
        RunContext context = run.OpenRun(checkpoint);
        var clock = Stopwatch.StartNew();
        T result = work(device, context);
        return run.Ranks.IsRoot ? new(result, run.OpenOutput(), clock.Elapsed.TotalSeconds, context.ResumedStep) : null;
    }
}

internal sealed record JobOutcome<T>(T Result, OutputFolder Folder, double ElapsedS, long ResumedStep);
