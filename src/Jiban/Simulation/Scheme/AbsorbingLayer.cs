using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;

namespace Jiban.Simulation.Scheme;

/// <summary>
/// A convolutional perfectly matched layer (Komatitsch and Martin 2007) on five sides. Damping d rises quadratically
/// outward while the frequency shift α falls nearly to zero. That alone grows without bound where soft layers meet it, so its
/// outer cells also damp the other two axes (Meza-Fajardo and Papageorgiou 2008). Soft layers on much stiffer ground also
/// guide waves whose energy runs against their phase, which the layer amplifies. In such layers the other axes are damped
/// more, at the price of a larger reflection.
/// </summary>
internal sealed class AbsorbingLayer(WaveGrid grid, GridMaterial material, double maxFrequencyHz, double stepS)
{
    private const double Reflection = 1e-6;

    /// <summary>
    /// The damping of the other axes at the outer edge, and how far out it begins; inner cells need no state for it.
    /// </summary>
    private const double CrossShare = 0.05, CrossFrom = 0.65;

    /// <summary>The rise of Vs within three rows from which a boundary guides such waves.</summary>
    private const double GuidingContrast = 2.2;

    /// <summary>
    /// The least α, over that at the inner edge. With none, the outer cells are stretched without limit as motion slows, and
    /// very slow motion grows there, above all where two levels meet.
    /// </summary>
    private const double LeastShift = 0.08;

    /// <summary>The share of its velocity that the outermost cell loses to each application of friction.</summary>
    private const double Friction = 0.5;

    /// <summary>
    /// The damping of the other axes in guiding layers, against that along the normal, at the outer edge. It is about
    /// the least that kept random stacks of soft layers quiet, with Vp/Vs up to 10 and Q up to 1,000.
    /// </summary>
    private readonly double guideShare =
        0.2 * Ramp(material.Contrasts.Max(), GuidingContrast, 3) + 3 * Ramp(material.Contrasts.Max(), 4, 16);

    /// <summary>
    /// How much of that the horizontal axes take. Only an equal stretch of all axes is sure to take energy, but it also
    /// drains waves that run along a side, and the vertical axis alone is enough for a moderate contrast.
    /// </summary>
    private readonly double sidewaysShare = Ramp(material.Contrasts.Max(), 3.5, 5);

    /// <summary>
    /// Damps the other axes on a two-level grid, whose fine level guides waves too short for the coarse one. Loss and α hold
    /// those back, unless Q is high or the grid is much finer than the band needs, which leaves α far below their frequency.
    /// </summary>
    private readonly double junctionShare = grid.Z.Junction is null ? 0 : 0.1 * Math.Max(
        Ramp(material.Attenuation.LowestQ, 80, 200), Ramp(material.SlowestMS / (maxFrequencyHz * grid.SpacingM), 9, 14));

    /// <summary>
    /// α at the inner edge over the top angular frequency. Waves below α are poorly absorbed, so it is low unless a junction
    /// or unlike layers guide waves, which a low α lets grow.
    /// </summary>
    private readonly double shiftShare =
        grid.Z.Junction is null ? double.Lerp(0.15, 1, Ramp(material.OverallContrast, 1.8, 2.6)) : 1;

    /// <summary>How many rows, from the surface down, reach to the deepest strong contrast.</summary>
    public int GuideRows { get; } =
        Array.FindLastIndex(material.Contrasts, contrast => contrast > GuidingContrast) is >= 0 and int row ? row + 2 : 0;

    /// <summary>Whether a column of the finest level lies in a side.</summary>
    public bool DampsColumn(int x, int y) => Depth(0, x + 0.25).Fraction > 0 || Depth(1, y + 0.25).Fraction > 0;

    public DampedAxes Damped(GridLevel level)
    {
        int all = grid.Is3D ? 0b111 : 0b101;
        int Axes(int axis, int cell) =>
            Depth(level, axis, cell + 0.25).Fraction > CrossFrom ? all
            : Depth(level, axis, cell).Fraction > 0 || Depth(level, axis, cell + 0.5).Fraction > 0 ? 1 << axis
            : 0;

        return new DampedAxes(
            [.. Enumerable.Range(0, level.BlocksPerRow).Select(b => Axes(0, b * Block.Size) | Axes(0, (b + 1) * Block.Size - 1))],
            [.. Enumerable.Range(0, level.Y.Cells).Select(y => Axes(1, y))],
            [.. Enumerable.Range(level.FirstRow, level.Rows).Select(row => Axes(2, row))],
            junctionShare > 0 ? level.Rows : GuideRows - level.FirstRow,
            all);
    }

    /// <summary>The recursion coefficients of one block, in the order that <see cref="Profile"/> gives.</summary>
    /// <remarks>Each reinforcement damps the other axes more, in every row, and raises the frequency shift.</remarks>
    public float[] ProfileOf(GridLevel level, int block, int y, int row, int reinforcements)
    {
        var values = new float[Profile.Length];
        for (int lane = 0; lane < Block.Size; lane++)
        {
            int[] cell = [block * Block.Size + lane, y, row];
            for (int axis = 0; axis < 3; axis++)
            {
                for (int half = 0; half < 2; half++)
                {
                    (double damping, double shift) = Stretch(level, cell, axis, half, reinforcements);
                    double decay = Math.Exp(-(damping + shift) * stepS);
                    int at = (2 * axis + half) * Profile.Pair + lane;
                    values[at] = (float)decay;
                    values[at + Block.Size] = damping > 0 ? (float)(damping / (damping + shift) * (decay - 1)) : 0;
                }
            }
        }

        return values;
    }

    /// <summary>
    /// The share of its velocity that each of some cells along an axis keeps when friction is applied, once in many steps.
    /// The layer does not absorb what is slower than α, which would ring for ever; waves in the band die before friction.
    /// </summary>
    public float[] Kept(GridLevel level, int axis, int from, int count) => [.. Enumerable.Range(from, count).Select(cell =>
        (float)(1 - Friction * Math.Pow(Ramp(Depth(level, axis, cell + 0.25).Fraction, CrossFrom, 1), 2)))];

    private static double Ramp(double value, double from, double to) => Math.Clamp((value - from) / (to - from), 0, 1);

    /// <summary>Both levels have the same sides, so that the layer stays matched across their junction.</summary>
    private (double Fraction, double ThicknessM) Depth(GridLevel level, int axis, double place) =>
        Depth(axis, axis == 2 ? place : place * level.Scale);

    /// <summary>How far a row, or a place on the finest level, is through the layer, from 0 to 1; and its thickness.</summary>
    private (double Fraction, double ThicknessM) Depth(int axis, double place)
    {
        int scale = grid.Levels[^1].Scale;
        if (axis == 2)
        {
            int rows = grid.Z.After - grid.ClearCells;
            return (Math.Clamp(1 - (grid.Z.Rows - 1 - place) / rows, 0, 1), rows * scale * grid.SpacingM);
        }

        if (axis == 1 && !grid.Is3D)
        {
            return (0, grid.SpacingM);
        }

        // Slack thickens the layer, but not so far as to damp one more block of each row.
        GridAxis side = axis == 0 ? grid.X : grid.Y;
        bool before = place < side.Before;
        int room = (before ? side.Before : side.After) - scale * grid.ClearCells;
        int cells = Math.Min(room, scale == 1 ? Block.Size - 1 : 2 * Block.Size - 1);
        double fromEdge = before ? place : side.Cells - 1 - place;
        return (Math.Clamp(1 - fromEdge / cells, 0, 1), cells * grid.SpacingM);
    }

    /// <summary>Damping and frequency shift along one axis, in 1/s; shifts are averaged by their damping.</summary>
    private (double Damping, double Shift) Stretch(GridLevel level, int[] cell, int along, int half, int reinforcements)
    {
        double damping = 0;
        double shift = 0;
        double added = 0.2 * (Math.Pow(3, reinforcements) - 1) / 2;
        double across = (cell[2] < GuideRows ? guideShare * (along == 2 || reinforcements > 0 ? 1 : sidewaysShare) : 0)
            + junctionShare + added;
        double shiftPerS = (shiftShare + 0.5 * reinforcements) * 2 * Math.PI * maxFrequencyHz;
        for (int axis = 0; axis < 3; axis++)
        {
            // The other axes are taken midway between the cell's nodes, so that all its nodes share one profile.
            (double fraction, double thicknessM) = Depth(level, axis, cell[axis] + (axis == along ? half / 2.0 : 0.25));
            double most = -1.5 * material.FastestMS * Math.Log(Reflection) / thicknessM;
            double cross = CrossShare * Math.Pow(Ramp(fraction, CrossFrom, 1), 2.5);
            double guided = across * Math.Pow(fraction, 4);
            double part = most * fraction * fraction * (axis == along ? 1 : cross + guided);
            damping += part;
            shift += part * shiftPerS * Math.Max(1 - fraction, LeastShift);
        }

        return (damping, damping > 0 ? shift / damping : 0);
    }
}
