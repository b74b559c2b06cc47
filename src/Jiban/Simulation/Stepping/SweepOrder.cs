using Jiban.Kernels.Lanes;
using Jiban.Simulation.Parts;

namespace Jiban.Simulation.Stepping;

/// <summary>
/// A rank's columns, in the order that hides its exchanges. The rim goes first and is sent. Each of two cores then takes both
/// halves of the step in one pass, one while stress is under way and one while velocity is. A core may do so because the
/// stress around it is already new, and the velocity around it still old.
/// </summary>
internal sealed class SweepOrder
{
    public SweepOrder(LevelPart level)
    {
        Inner = level.Inset(Block.Size, level.Reach);
        CellBox cores = level.Inset(2 * Block.Size, level.Reach + LevelPart.Halo).Within(Inner), gap = default;
        (FirstCore, SecondCore) = (cores, default);
        if (cores != level.Own && cores.Height > 2 * LevelPart.Halo)
        {
            int middle = (cores.Y0 + cores.Y1 - LevelPart.Halo) / 2;
            gap = cores with { Y0 = middle, Y1 = middle + LevelPart.Halo };
            (FirstCore, SecondCore) = (cores with { Y1 = gap.Y0 }, cores with { Y0 = gap.Y1 });
        }

        Rim = level.Own.Around(Inner);
        AroundCores = [.. level.Own.Around(cores), gap];
        Rest = [.. Inner.Around(cores), gap];
    }

    /// <summary>What neighbours read.</summary>
    public CellBox[] Rim { get; }

    /// <summary>All but the rim.</summary>
    public CellBox Inner { get; }

    public CellBox FirstCore { get; }

    public CellBox SecondCore { get; }

    /// <summary>All but the cores.</summary>
    public CellBox[] AroundCores { get; }

    /// <summary>All but the rim and the cores.</summary>
    public CellBox[] Rest { get; }
}
