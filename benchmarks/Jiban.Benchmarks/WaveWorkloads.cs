using System.Diagnostics;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Simulation;
using Jiban.Simulation.Scheme;

namespace Jiban.Benchmarks;

/// <summary>The finite-difference workloads, run with the settings that a user gets by default.</summary>
internal static class WaveWorkloads
{
    private const double SpacingM = 100;

    public static readonly LayeredModel Model = new(
    [
        new Layer(600, 2200, 800, 2000, 160, 80),
        new Layer(900, 3400, 1700, 2300, 340, 170),
        new Layer(0, 5500, 3200, 2650, 640, 320),
    ]);

    /// <summary>
    /// Four soft layers for 40 s up to 1 Hz, on a two-level grid that is coarse enough to leave a misfit near 10 %.
    /// </summary>
    public static Measurement SoftBasin(Device device)
    {
        var clock = Stopwatch.StartNew();
        var plan = new SimulationPlan(new SimulationJob
        {
            Region = new Region
            {
                SpacingM = 90,
                CoarseBelowM = 1170,
                NorthM = (-1500, 11_000),
                EastM = (-3000, 4500),
                DepthM = 4000,
            },
            Medium = Medium.Layered(
                new LayeredModel(
                [
                    new Layer(180, 1600, 400, 1800, 80, 40),
                    new Layer(460, 2200, 800, 2000, 160, 80),
                    new Layer(860, 3400, 1700, 2300, 340, 170),
                    new Layer(0, 5500, 3200, 2650, 640, 320),
                ]),
                qReferenceHz: 1),
            Sources = [new MomentSource(new(0, 0, 1900), MomentTensor.FromFault(1e16, 35, 55, 70), Wavelet.Gaussian(0.4, 2.4))],
            Receivers = [new Receiver("r5", new Position(9500, 2800, 0))],
            DurationS = 40,
            SampleS = 0.02,
            MaxFrequencyHz = 1,
        });
        plan.Run(device, sinks: []);
        return new Measurement(1 / clock.Elapsed.TotalSeconds) { Seconds = clock.Elapsed.TotalSeconds };
    }

    /// <summary>Runs about so many steps on so many cells, absorbing ones included; one cell along y makes it 2D P-SV.</summary>
    /// <returns>Cell updates per second over the time loop, and all memory allocated on the device per cell.</returns>
    public static (double CellsPerSecond, double BytesPerCell) Run(Device device, Extent cells, int steps)
    {
        static double LengthM(int count, int absorbers) => Math.Max(0, count - absorbers * WaveGrid.AbsorberCells - 1) * SpacingM;
        (double northM, double eastM) = (LengthM(cells.X, 2), LengthM(cells.Y, 2));
        var job = new SimulationJob
        {
            Region = new Region
            {
                Motion = cells.Y > 1 ? Motion.ThreeD : Motion.PSv,
                SpacingM = SpacingM,
                NorthM = (0, northM),
                EastM = (0, eastM),
                DepthM = LengthM(cells.Z, 1),
            },
            Medium = Medium.Layered(Model, qReferenceHz: 1),
            Sources =
            [
                new MomentSource(
                    new Position(northM / 2, eastM / 2, 3000), MomentTensor.FromFault(1e16, 35, 55, 70),
                    Wavelet.Gaussian(0.35, 1.4)),
            ],
            Receivers = [new Receiver("r1", new Position(northM / 2 + 1200, 0.54 * eastM, 0))],
            DurationS = 1,
            SampleS = 0.008,
            MaxFrequencyHz = 1.25,
        };
        var plan = new SimulationPlan(job with { DurationS = steps * new SimulationPlan(job).TimeStepS });
        SimulationResult result = plan.Run(device, sinks: []);
        return (result.CellsPerSecond, (double)result.DeviceBytes / plan.Cells);
    }
}
