using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Compute;
using Jiban.Earth;

namespace Jiban.Cli.Forward;

/// <summary>What a forward command computes from.</summary>
internal sealed class ForwardInput(Invocation run, JsonObject settings)
{
    public required Device Device { get; init; }

    public required IReadOnlyList<LayeredModel> Models { get; init; }

    public required Precision Precision { get; init; }

    public CancellationToken Cancellation => run.Cancellation;

    /// <summary>An option's value, which the summary records under a key that carries its unit.</summary>
    public T Get<T>(Option<T> option, string key) => Record(key, run.Get(option));

    /// <summary>An option's value, left for the caller to record.</summary>
    public T Get<T>(Option<T> option) => run.Get(option);

    /// <summary>Notes a setting that was derived from others, and gives it back.</summary>
    public T Record<T>(string key, T value)
    {
        settings[key] = Json.From(value);
        return value;
    }

    /// <summary>Runs a check of several options together, and names them if it fails.</summary>
    public void Judged(Option[] options, Action check) => run.Judged(options, check);

    public void Warn(string message) => run.Warn(message);
}
