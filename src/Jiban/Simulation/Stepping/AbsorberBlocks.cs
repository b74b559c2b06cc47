using Jiban.Compute;
using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Stepping;

/// <summary>
/// The <see cref="Damping"/> of each of a rank's blocks on a level. A block keeps state only for the axes that it damps.
/// </summary>
internal sealed class AbsorberBlocks
{
    private readonly CellBox own;
    private readonly DampedAxes everywhere;
    private readonly int statesPerAxis;

    /// <summary>Where the states of each line of blocks begin.</summary>
    private readonly List<int> lineStarts = [];

    /// <param name="plan">The run.</param>
    /// <param name="part">The blocks.</param>
    /// <param name="descriptors">Takes where each block's damping begins.</param>
    public AbsorberBlocks(SimulationPlan plan, LevelPart part, int[] descriptors)
    {
        GridLevel level = part.Level;
        (own, everywhere, statesPerAxis) = (part.Own, plan.Absorber.Damped(level), StatesPerAxis(plan.Grid.Motion));
        DampedAxes damped = everywhere.Within(own);
        ClearBlocks = (Array.IndexOf(damped.Blocks, 0), Array.LastIndexOf(damped.Blocks, 0) + 1);
        var profiles = new Dictionary<(int Block, int Y, int Z, bool Guides), int>();
        for (int z = 0, at = 0; z < level.Rows; z++)
        {
            for (int y = 0; y < own.Height; y++)
            {
                lineStarts.Add(StateLength);
                for (int block = 0; block < own.Blocks; block++, at += Descriptor.Length)
                {
                    if (damped.Of(block, y, z) is not (> 0 and int axes))
                    {
                        continue;
                    }

                    int row = level.FirstRow + z;
                    var kind = (
                        damped.Blocks[block] > 0 ? block : -1,
                        damped.Y[y] > 0 ? y : -1,
                        damped.Rows[z] > 0 ? z : -1,
                        row < plan.Absorber.GuideRows);
                    if (profiles.TryAdd(kind, ProfileBlocks.Count * Profile.Length))
                    {
                        ProfileBlocks.Add((own.X0 / Block.Size + block, own.Y0 + y, row));
                    }

                    descriptors[at + Descriptor.Damping] = Dampings.Count;
                    Dampings.Add(profiles[kind]);
                    for (int axis = 0; axis < 3; axis++)
                    {
                        bool isDamped = (axes >> axis & 1) == 1;
                        Dampings.Add(isDamped ? StateLength : -1);
                        StateLength += isDamped ? statesPerAxis : 0;
                    }
                }
            }
        }
    }

    /// <summary>The blocks of a row that the sides across x leave alone; none if the first is negative.</summary>
    public (int From, int To) ClearBlocks { get; }

    public List<int> Dampings { get; } = [0, -1, -1, -1];

    /// <summary>For each entry in the pool of profiles, a block that has it.</summary>
    public List<(int Block, int Y, int Row)> ProfileBlocks { get; } = [];

    /// <summary>Values of state that each half of a step needs.</summary>
    public int StateLength { get; }

    /// <summary>The absorber remembers one value for each derivative that half a step takes.</summary>
    public static int StatesPerAxis(Motion motion) => Block.Size * (motion == Motion.ThreeD ? 3 : motion == Motion.PSv ? 2 : 1);

    /// <summary>The states of one half of the step, as a checkpoint keeps them.</summary>
    public StateArray AsState(string name, DeviceBuffer<float> states) => new(name, states, own, own, everywhere.Rows.Length)
    {
        RowStart = (y, z) => lineStarts[z * own.Height + y - own.Y0],
        BlockLength = (block, y, z) => int.PopCount(everywhere.Of(block, y, z)) * statesPerAxis,
    };
}
