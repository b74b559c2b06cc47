using Jiban.Cli;
using Jiban.Compute.Ranks;

namespace Jiban.Tests.Support;

/// <summary>What the jiban command did when run in this process.</summary>
internal sealed record CliRun(int Status, string Out, string Error)
{
    public static CliRun Of(params string[] args) => Until(args, TestContext.Current.CancellationToken);

    /// <summary>Runs with a token that stands for Ctrl-C.</summary>
    public static CliRun Until(string[] args, CancellationToken cancellation) => On(RankGroup.Alone, args, cancellation);

    /// <summary>Runs as one of some ranks.</summary>
    public static CliRun On(RankGroup ranks, string[] args, CancellationToken cancellation)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int status = App.Run(args, output, error, errorIsTerminal: false, ranks, cancellation);
        return new CliRun(status, output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit status 0.</summary>
    public CliRun Succeeds()
    {
        Assert.True(Status == App.Done, $"exit status {Status}: {Error}");
        return this;
    }

    /// <summary>Asserts exit status 2, with no stack trace and a message that holds each phrase.</summary>
    public void IsRefused(params string[] phrases)
    {
        Assert.True(Status == App.BadInput, $"exit status {Status}: {Error}");
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        Assert.All(phrases, phrase => Assert.Contains(phrase, Error, StringComparison.Ordinal));
    }
}
