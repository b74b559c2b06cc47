using Jiban.Compute;
using Jiban.Kernels.Waves;
using Jiban.Signals;
using Jiban.Simulation.Parts;

namespace Jiban.Simulation.Output;

/// <summary>Oscillators on the surface and their peak velocities, kept on a device.</summary>
internal sealed class ResponseRecorder
{
    /// <summary>Steps in the one free swing after the run, enough to miss its peak by under 0.1 %.</summary>
    private const int RingingSteps = 80;

    private readonly Device device;
    private readonly SurfaceMap map;
    private readonly PointShare share;
    private readonly Extent extent;
    private readonly ResponseKernel<Field> kernel;
    private readonly Field ringingGains;
    private readonly DeviceBuffer<float> peaks;

    public ResponseRecorder(Subdomain domain, SurfaceMap map, PointShare share)
    {
        (device, this.map, this.share) = (domain.Device, map, share);
        (BufferSet buffers, SimulationPlan plan) = (domain.Buffers, domain.Plan);
        IReadOnlyList<double> periods = plan.Job.ResponsePeriodsS;
        double damping = plan.Job.ResponseDampingPercent / 100;
        extent = map.Extent with { Z = periods.Count };
        peaks = domain.NewState("response/peaks", map.Rows, periods.Count, ResponseSlots.Peaks);
        ringingGains = buffers.Constants(periods.SelectMany(periodS => Gains(periodS, damping, periodS / RingingSteps)));
        kernel = new ResponseKernel<Field>
        {
            Gains = buffers.Constants(periods.SelectMany(periodS => Gains(periodS, damping, plan.TimeStepS))),
            States = domain.NewState("response/states", map.Rows, periods.Count, ResponseSlots.States).Field,
            Peaks = peaks.Field,
            CellsX = extent.X,
            MapLength = map.Length,
        };
    }

    /// <summary>Takes a step in which the ground's velocity changes evenly from one set of maps to the other.</summary>
    public void Record(Field before, Field after) => device.Launch(kernel with { Before = before, After = after }, extent);

    /// <summary>Lets the oscillators ring on, since a long period may peak after the run's end, and hands on the maps.</summary>
    public void Finish(Field ground, ResultWriter writer)
    {
        for (int step = 0; step < RingingSteps; step++)
        {
            device.Launch(kernel with { Before = ground, After = ground, Gains = ringingGains }, extent);
        }

        float[] squares = new float[ResponseSlots.Peaks * map.Length];
        for (int period = 0; period < extent.Z; period++)
        {
            peaks.Download(squares, period * squares.Length);
            writer.WriteResponse(period, share.Collect(map.Roots(squares, ResponseSlots.Peaks), ResponseSlots.Peaks));
        }
    }

    /// <summary>A step is linear: its gains are what it makes of each unit state and unit change of the ground.</summary>
    private static float[] Gains(double periodS, double damping, double stepS)
    {
        double omega = 2 * Math.PI / periodS;
        var rest = new Oscillator(periodS, damping, stepS);
        Oscillator shifted = rest with { DisplacementM = 1 / omega }, moving = rest with { VelocityMS = 1 }, driven = rest;
        shifted.Step(0, 0);
        moving.Step(0, 0);
        driven.Step(1 / stepS, 1 / stepS);
        double[] gains =
        [
            omega * shifted.DisplacementM - 1, omega * moving.DisplacementM, omega * driven.DisplacementM,
            shifted.VelocityMS, moving.VelocityMS - 1, driven.VelocityMS,
        ];
        return Array.ConvertAll(gains, gain => (float)gain);
    }
}
