using System.Numerics;
using System.Runtime.InteropServices;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Simulation.Output;

/// <summary>The one way out to the sinks: it converts values to SI units in place, and lets only finite ones pass.</summary>
internal sealed class ResultWriter(SimulationPlan plan, IReadOnlyList<WavefieldSink> sinks, double fieldUnit)
{
    public static bool AreFinite(ReadOnlySpan<float> values)
    {
        // Zero times anything but a finite number is NaN.
        ReadOnlySpan<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        Vector<float> sums = Vector<float>.Zero;
        foreach (Vector<float> vector in vectors)
        {
            sums += vector * 0f;
        }

        float sum = Vector.Sum(sums);
        foreach (float value in values[(vectors.Length * Vector<float>.Count)..])
        {
            sum += value * 0f;
        }

        return sum == 0;
    }

    /// <param name="firstSample">Index of the first sample.</param>
    /// <param name="velocity">By sample, receiver and component.</param>
    /// <param name="derived">The same as displacement or acceleration; empty if the job's quantity is velocity.</param>
    public void WriteTraces(int firstSample, Span<float> velocity, Span<float> derived)
    {
        Convert(velocity);
        Convert(derived);
        foreach (WavefieldSink sink in sinks)
        {
            sink.WriteTraces(firstSample, velocity);
            if (!derived.IsEmpty)
            {
                sink.WriteDerivedTraces(firstSample, derived);
            }
        }
    }

    public void WriteFrame(int series, int index, Span<float> values)
    {
        Convert(values);
        foreach (WavefieldSink sink in sinks)
        {
            GiveFrame(plan, sink, series, index, values);
        }
    }

    /// <summary>Calls whichever of a sink's two methods takes a series.</summary>
    public static void GiveFrame(SimulationPlan plan, WavefieldSink sink, int series, int index, ReadOnlySpan<float> values)
    {
        if (plan.SnapshotSeries[series].IsSurface && plan.Job.Quantity == GroundMotion.Velocity)
        {
            sink.WriteSnapshot(index, values);
        }
        else
        {
            sink.WriteFrame(series, index, values);
        }
    }

    public void WriteResponse(int period, Span<float> values)
    {
        Convert(values);
        foreach (WavefieldSink sink in sinks)
        {
            sink.WriteResponse(period, values[..(values.Length / 2)], values[(values.Length / 2)..]);
        }
    }

    public void WritePeaks(Span<float> values)
    {
        Convert(values);
        foreach (WavefieldSink sink in sinks)
        {
            sink.WritePeaks(values[..(values.Length / 2)], values[(values.Length / 2)..]);
        }
    }

    private void Convert(Span<float> values)
    {
        Span<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        foreach (ref Vector<float> vector in vectors)
        {
            vector = Vector.Narrow(Vector.WidenLower(vector) * fieldUnit, Vector.WidenUpper(vector) * fieldUnit);
        }

        foreach (ref float value in values[(vectors.Length * Vector<float>.Count)..])
        {
            value = (float)(value * fieldUnit);
        }

        if (!AreFinite(values))
        {
            throw new UnstableSimulationException("the ground motion is beyond any number: check the size of the sources");
        }
    }
}
