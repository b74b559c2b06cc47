using System.Runtime.InteropServices;
using Jiban.Compute;
using Jiban.Compute.Ranks;
using Jiban.Kernels.Waves;
using Jiban.Runs;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;
using Jiban.Simulation.Stepping;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Simulation.Output;

/// <summary>A rank's receivers on its device. Samples gather there, and go to the root a batch of steps at a time.</summary>
internal sealed class TraceRecorder
{
    private static readonly (Component Component, int Sign)[] NorthEastUp =
        [(Component.Vx, 1), (Component.Vy, 1), (Component.Vz, -1)];

    private readonly Device device;
    private readonly RankGroup ranks;
    private readonly RecordKernel<Field> kernel;
    private readonly DeviceBuffer<float> samples;
    private readonly Frame frame;

    /// <summary>This rank's, and all.</summary>
    private readonly int ownChannels, channelCount;

    /// <summary>On the root, the numbers of each rank's receivers.</summary>
    private readonly int[][] receiversOf;

    /// <summary>On the root, those of velocity and of any other quantity.</summary>
    private readonly Resampler[] resamplers;
    private int stepsHeld;

    public TraceRecorder(Subdomain domain)
    {
        (BufferSet buffers, SimulationPlan plan) = (domain.Buffers, domain.Plan);
        (device, ranks, frame, channelCount) = (domain.Device, domain.Ranks, plan.Grid.Frame, 3 * plan.Job.Receivers.Count);
        int[] own =
            [.. Enumerable.Range(0, plan.Job.Receivers.Count).Where(i => domain.Part.Holds(plan.Job.Receivers[i].Position))];
        var channels = (
            from receiver in own
            from axis in NorthEastUp
            let nodes = PointStencil.Reading(plan.Grid, plan.Material, axis.Component, plan.Job.Receivers[receiver].Position)
            select (axis.Component, axis.Sign, Nodes: nodes.ToArray())
        ).ToList();
        (ownChannels, receiversOf) = (channels.Count, ranks.Gather(own));
        samples = buffers.Zeros(TimeLoop.BatchSteps * ownChannels);
        GroundMotion[] quantities = ranks.IsRoot ? [.. new[] { GroundMotion.Velocity, plan.Job.Quantity }.Distinct()] : [];
        resamplers = Array.ConvertAll(
            quantities, quantity => new Resampler(channelCount, plan.TimeStepS, plan.Job.SampleS, plan.SampleCount, quantity));
        kernel = new RecordKernel<Field>
        {
            Fields = domain.Fields,
            Components = buffers.Constants(channels.Select(channel => (int)channel.Component)),
            Starts = buffers.Constants(Offsets.Of(channels.Select(channel => channel.Nodes.Length))),
            Indices = buffers.Constants(channels.SelectMany(channel => channel.Nodes, (_, n) => domain.Part.Index(n))),
            Weights = buffers.Constants(
                channels.SelectMany(channel => channel.Nodes, (c, node) => (float)(c.Sign * node.Weight))),
            Samples = samples.Field,
        };
    }

    public void Record() => device.Launch(kernel with { FirstSample = stepsHeld++ * ownChannels }, new Extent(ownChannels));

    /// <summary>Collective. Hands on every output sample that the steps since the last call complete.</summary>
    public void Drain(ResultWriter writer)
    {
        (int steps, stepsHeld) = (stepsHeld, 0);
        if (channelCount == 0)
        {
            return;
        }

        var own = new float[steps * ownChannels];
        samples.Download(own);
        float[][] parts = ranks.Gather(own);
        if (!ranks.IsRoot)
        {
            return;
        }

        int first = resamplers[0].SamplesGiven;
        List<float>[] given = [[], []];
        var values = new float[channelCount];
        for (int step = 0; step < steps; step++)
        {
            Merge(parts, step, values);
            for (int i = 0; i < resamplers.Length; i++)
            {
                resamplers[i].Push(values, given[i]);
            }
        }

        if (given[0].Count > 0)
        {
            writer.WriteTraces(first, CollectionsMarshal.AsSpan(given[0]), CollectionsMarshal.AsSpan(given[1]));
        }
    }

    public void Save(IStateWriter state) => Array.ForEach(resamplers, resampler => resampler.Save(state));

    public void Restore(IStateReader state) => Array.ForEach(resamplers, resampler => resampler.Restore(state));

    /// <summary>One step of every receiver, turned to north and east.</summary>
    private void Merge(float[][] parts, int step, float[] values)
    {
        for (int rank = 0; rank < parts.Length; rank++)
        {
            int at = 3 * step * receiversOf[rank].Length;
            foreach (int receiver in receiversOf[rank])
            {
                (double north, double east) = (parts[rank][at], parts[rank][at + 1]);
                (north, east) = frame.IsRotated ? frame.FromGrid(north, east) : (north, east);
                (values[3 * receiver], values[3 * receiver + 1]) = ((float)north, (float)east);
                values[3 * receiver + 2] = parts[rank][at + 2];
                at += 3;
            }
        }
    }
}
