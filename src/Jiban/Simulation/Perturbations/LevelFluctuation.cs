using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Perturbations;

/// <summary>
/// One fluctuation at a level's whole nodes. Beyond the region the edge's values fade out, where the absorber is still weak.
/// Carried on through it, they would be guides whose waves it amplifies.
/// </summary>
internal sealed class LevelFluctuation
{
    /// <summary>The period exceeds the region by so many correlation lengths, over which the exponential falls to 2 %.</summary>
    private const double Gap = 4;

    /// <summary>A period is refused if it has many nodes, and also many times the region's.</summary>
    private const double ManyNodes = 1 << 26, MostOverRegion = 64;

    /// <summary>The length of the fading, in cells of the coarsest level.</summary>
    private const double FadeCells = 4;

    /// <summary>Outside a window, the field is made in pieces, so many along each axis.</summary>
    private const int Pieces = 4;

    private readonly RandomFluctuation fluctuation;
    private readonly GridLevel level;
    private readonly bool is3D;
    private readonly double fadeM;
    private readonly double[] shares;
    private readonly int firstRow, rows;
    private readonly FieldWindow whole, window;
    private readonly Func<int, FieldWindow, Lazy<RandomField>> fieldOf;

    /// <summary>By variant: the window, and the whole if no window was asked for.</summary>
    private readonly Lazy<RandomField>[] fields;
    private readonly Lazy<RandomField>[]? wholes;

    /// <param name="grid">The grid.</param>
    /// <param name="level">One of its levels.</param>
    /// <param name="perturbation">All that is laid over the background.</param>
    /// <param name="part">Which of its fluctuations.</param>
    /// <param name="cache">Keeps the fields.</param>
    /// <param name="within">
    /// The fine cells to keep. Without them the region's rim is kept apart, since planning a plane wave asks for that alone.
    /// </param>
    /// <exception cref="InputException">Its scales dwarf the region.</exception>
    public LevelFluctuation(
        WaveGrid grid, GridLevel level, Perturbation perturbation, int part, FieldCache cache,
        ((int From, int To) X, (int From, int To) Y)? within)
    {
        (fluctuation, this.level, is3D) = (perturbation.Fluctuations[part], level, grid.Is3D);
        shares = DepthShares.Of(grid, fluctuation.DepthM);
        int end = Math.Min(level.FirstRow + level.Rows, grid.Z.Nodes);
        firstRow = Math.Clamp(Array.FindIndex(shares, share => share > 0), level.FirstRow, end - 1);
        rows = Math.Clamp(Array.FindLastIndex(shares, share => share > 0), firstRow, end - 1) - firstRow + 1;
        fadeM = FadeCells * grid.Levels[^1].SpacingM;
        for (int row = grid.Z.Nodes; row < shares.Length; row++)
        {
            shares[row] *= Fade((row - grid.Z.Nodes + 1) * grid.Levels[^1].SpacingM);
        }

        (int north, int east, int down) = Periods(grid);
        FieldAxis Along(GridAxis axis, int size) => new(size / level.Scale, level.SpacingM, axis.StartM, axis.Nodes);
        (FieldAxis x, FieldAxis y) = (Along(level.X, north), is3D ? Along(level.Y, east) : FieldAxis.None);
        var z = new FieldAxis(down / level.Scale, level.SpacingM, grid.Z.Place(firstRow, false) * grid.SpacingM, rows);
        whole = FieldWindow.Whole(x, y);
        window = within is { } cells
            ? new FieldWindow(Nodes(level.X, cells.X), is3D ? Nodes(level.Y, cells.Y) : whole.East)
            : whole with { IsRim = true };
        fieldOf = (variant, kept) => cache.Of(perturbation.Variants[variant].SeedShift, fluctuation, part, x, y, z, kept);
        fields = [.. perturbation.Variants.Select((_, variant) => fieldOf(variant, window))];
        wholes = within is null ? [.. perturbation.Variants.Select((_, variant) => fieldOf(variant, whole))] : null;
    }

    /// <summary>Multiplies a column's factors of speed and density, which start at the level's first row.</summary>
    public void Apply(int variant, int x, int y, Span<double> speed, Span<double> density)
    {
        (int north, int east) = (Inside(level.X, x), is3D ? Inside(level.Y, y) : 0);
        ReadOnlySpan<float> column = FieldAt(variant, north, east).Value.Column(north, east);
        double fade = Fade(level.X, x) * (is3D ? Fade(level.Y, y) : 1);
        for (int z = 0, row = level.FirstRow; z < speed.Length; z++, row++)
        {
            double value = column[Math.Clamp(row - firstRow, 0, rows - 1)];
            value = fade * shares[row] * Math.Clamp(value, -fluctuation.Reach, fluctuation.Reach);
            speed[z] *= 1 + value;
            density[z] *= 1 + fluctuation.DensityRatio * value;
        }
    }

    private static int Inside(GridAxis axis, int index) => Math.Clamp(index - axis.Before, 0, axis.Nodes - 1);

    private static (int From, int To) Piece(int node, int nodes)
    {
        int size = (nodes + Pieces - 1) / Pieces, from = node / size * size;
        return (from, Math.Min(nodes, from + size));
    }

    private Lazy<RandomField> FieldAt(int variant, int north, int east) =>
        wholes?[variant] is { IsValueCreated: true } made ? made
        : window.Holds(north, east) ? fields[variant]
        : wholes?[variant] ?? fieldOf(variant, new FieldWindow(Piece(north, whole.North.To), Piece(east, whole.East.To)));

    /// <summary>The field's nodes that a run of fine cells needs, with the one after the last.</summary>
    private (int From, int To) Nodes(GridAxis axis, (int From, int To) cells) => (
        Inside(axis, Math.Max(0, cells.From) / level.Scale),
        Inside(axis, Math.Max(0, Math.Max(cells.From, cells.To - 1)) / level.Scale + 1) + 1);

    private double Fade(GridAxis axis, int index) => Fade(Math.Abs(index - axis.Before - Inside(axis, index)) * axis.SpacingM);

    private double Fade(double outsideM) => (1 + double.CosPi(Math.Min(1, outsideM / fadeM))) / 2;

    /// <summary>In cells of the finest level, and the same for every level.</summary>
    private (int North, int East, int Down) Periods(WaveGrid grid)
    {
        // The least gap leaves room for the nodes of a coarse level, which reach beyond the region.
        const int LeastGap = 3 * VerticalGrid.Ratio;
        double Over(double cells, double scaleM) => FieldAxis.SizeOver(cells + Math.Max(Gap * scaleM / grid.SpacingM, LeastGap));
        double deepest = Math.Min(fluctuation.DepthM.Bottom / grid.SpacingM, grid.Z.Place(grid.Z.Nodes - 1, false));
        double depth = deepest - fluctuation.DepthM.Top / grid.SpacingM;
        double north = Over(grid.X.Nodes - 1, fluctuation.HorizontalScaleM), down = Over(depth, fluctuation.VerticalScaleM);
        double east = is3D ? Over(grid.Y.Nodes - 1, fluctuation.HorizontalScaleM) : 1;
        double region = (double)grid.X.Nodes * (is3D ? grid.Y.Nodes : 1) * (depth + LeastGap);
        return north * east * down <= Math.Max(ManyNodes, MostOverRegion * region)
            ? ((int)north, (int)east, (int)down)
            : throw new InputException(
                $"the medium's horizontal_scale_m {fluctuation.HorizontalScaleM} or vertical_scale_m "
                + $"{fluctuation.VerticalScaleM} is far longer than the region that it fills: shorten it");
    }
}
