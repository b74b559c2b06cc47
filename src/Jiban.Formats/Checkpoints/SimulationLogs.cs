using Jiban.Simulation;
using Jiban.Simulation.Output;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Formats.Checkpoints;

/// <summary>Keeps a simulation's traces and snapshots beside its checkpoint, in the order that a sink is given them.</summary>
internal sealed class SimulationLogs : WavefieldSink
{
    private const int ReplayedSamples = 64;

    private readonly ResultLog velocity;
    private readonly ResultLog? derived;
    private readonly ResultLog[] frames;

    private SimulationLogs(CheckpointFolder folder, SimulationPlan plan)
    {
        velocity = folder.Log("traces-velocity.f32");
        derived = plan.Job.Quantity == GroundMotion.Velocity
            ? null
            : folder.Log($"traces-{plan.Job.Quantity}.f32".ToLowerInvariant());
        frames = [.. plan.SnapshotSeries.Select(series => folder.Log($"snapshots-{series.Name}.f32"))];
    }

    /// <summary>Gives other sinks whatever the run gave before its checkpoint, and takes what follows.</summary>
    public static SimulationLogs Open(CheckpointFolder folder, SimulationPlan plan, List<WavefieldSink> sinks)
    {
        var logs = new SimulationLogs(folder, plan);
        int sample = 3 * plan.Job.Receivers.Count;
        Replay(logs.velocity, sample, ReplayedSamples, (sink, first, values) => sink.WriteTraces(first, values));
        Replay(logs.derived, sample, ReplayedSamples, (sink, first, values) => sink.WriteDerivedTraces(first, values));
        foreach ((int series, ResultLog log) in logs.frames.Index())
        {
            Replay(log, (int)(plan.Output.Components.Count * plan.SnapshotSeries[series].Points), 1, (sink, index, values) =>
                ResultWriter.GiveFrame(plan, sink, series, index, values));
        }

        return logs;

        void Replay(ResultLog? log, int itemLength, int items, Action<WavefieldSink, int, ReadOnlySpan<float>> give) =>
            log?.Replay(items * itemLength, (before, values) =>
            {
                foreach (WavefieldSink sink in sinks)
                {
                    give(sink, (int)(before / itemLength), values);
                }
            });
    }

    public override void WriteTraces(int firstSample, ReadOnlySpan<float> velocityMS) => velocity.Append(velocityMS);

    public override void WriteDerivedTraces(int firstSample, ReadOnlySpan<float> values) => derived?.Append(values);

    public override void WriteSnapshot(int index, ReadOnlySpan<float> velocityMS) => frames[0].Append(velocityMS);

    public override void WriteFrame(int series, int index, ReadOnlySpan<float> values) => frames[series].Append(values);
}
