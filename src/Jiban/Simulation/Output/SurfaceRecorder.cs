using Jiban.Compute;
using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Output;

/// <summary>The surface's running peaks, and its oscillators if a response is wanted, kept on a device.</summary>
internal sealed class SurfaceRecorder
{
    private const int Points = PointStencil.Points;

    private readonly Device device;
    private readonly SurfaceMap map;
    private readonly PointShare share;
    private readonly SurfaceKernel<Field> kernel;
    private readonly DeviceBuffer<float> peaks;
    private readonly ResponseRecorder? response;

    /// <summary>The motion after an even number of steps, and after an odd number.</summary>
    private readonly Field[] motions = new Field[2];

    public SurfaceRecorder(Subdomain domain)
    {
        (BufferSet buffers, SimulationPlan plan, Wavefield<Field> fields) = (domain.Buffers, domain.Plan, domain.Fields);
        (WaveGrid grid, LevelPart level, SnapshotSeries nodes) = (plan.Grid, domain.Part.Levels[0], plan.Output.Surface);
        (device, map) = (domain.Device, new SurfaceMap(domain.Part, nodes));
        share = new PointShare(
            domain.Ranks, domain.Part.PointsHeld(nodes.NorthM, nodes.EastM), nodes.NorthM.Count, nodes.EastM.Count);
        peaks = domain.NewState("surface/peaks", map.Rows, planes: 1, slots: 2);
        if (plan.Job.ResponsePeriodsS.Count > 0)
        {
            response = new ResponseRecorder(domain, map, share);
            motions = Array.ConvertAll(
                ["even", "odd"], name => domain.NewState($"surface/{name}", map.Rows, planes: 3, slots: 1).Field);
        }

        kernel = new SurfaceKernel<Field>
        {
            Vx = fields.Vx,
            Vy = fields.Vy,
            Vz = fields.Vz,
            Midway = buffers.Constants(PointStencil.Centred(0.5).Select(tap => (float)tap.Weight)),
            Upward = buffers.Constants(UpwardTable(plan)),
            UpwardMask = plan.Material.IsFlat ? Block.Size - 1 : ~0,
            Peaks = peaks.Field,
            Origin = level.Index(level.Own.X0, map.Y.FirstOrDefault(), 0),
            StrideY = level.StrideY,
            StrideZ = level.StrideZ,
            StrideRow = map.Y is [int first, int second, ..] ? (second - first) * level.StrideY : 0,
            CellsX = map.Rows.Width,
            MapLength = map.Length,
            KeepsMotion = response is null ? 0 : 1,
            InPlane = grid.Has(Component.Vx) ? 1 : 0,
            AntiPlane = grid.Has(Component.Vy) ? 1 : 0,
            Cos = (float)grid.Frame.Cos,
            Sin = (float)grid.Frame.Sin,
        };
    }

    /// <summary>The weights of the top rows of vz that give it on the surface, at a point on the grid's axes.</summary>
    public static float[] Upward(SimulationPlan plan, double alongXM, double alongYM)
    {
        (double northM, double eastM) = plan.Grid.Frame.FromGrid(alongXM, alongYM);
        float[] weights = new float[Points];
        foreach ((int row, double weight) in PointStencil.Vertical(plan.Grid, plan.Material, Component.Vz, new(northM, eastM, 0)))
        {
            weights[row] = (float)weight;
        }

        return weights;
    }

    /// <summary>Looks at the surface after so many steps.</summary>
    public void Record(int steps)
    {
        device.Launch(kernel with { Motion = motions[steps % 2] }, map.Extent);
        response?.Record(motions[1 - steps % 2], motions[steps % 2]);
    }

    /// <summary>Hands on the maps, after the last of so many steps.</summary>
    public void Finish(int steps, ResultWriter writer)
    {
        response?.Finish(motions[steps % 2], writer);
        writer.WritePeaks(share.Collect(map.Roots(peaks.ToArray(), slots: 2), planes: 2));
    }

    private float[] UpwardTable(SimulationPlan plan)
    {
        (WaveGrid grid, bool isFlat) = (plan.Grid, plan.Material.IsFlat);
        float[] table = new float[Points * (isFlat ? Block.Size : map.Length)];
        for (int row = 0; row < (isFlat ? Math.Min(1, map.Y.Length) : map.Y.Length); row++)
        {
            foreach (int x in isFlat ? Enumerable.Range(map.Rows.X0, Block.Size) : map.X)
            {
                float[] weights = Upward(plan, grid.X.CoordinateM(x), grid.Y.CoordinateM(map.Y[row]));
                for (int tap = 0; tap < Points; tap++)
                {
                    table[Block.Origin(map.Point(x, row), Points) + tap * Block.Size] = weights[tap];
                }
            }
        }

        return table;
    }
}
