using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;

namespace Jiban.Simulation.Scheme;

/// <summary>The material of one cell; each value belongs to the node that uses it.</summary>
/// <param name="Density">Density in kg/m³ at the nodes of vx, vy and vz.</param>
/// <param name="Unrelaxed">Stiffness at infinite frequency.</param>
/// <param name="Relaxed">Stiffness at zero frequency.</param>
internal readonly record struct CellMaterial((double X, double Y, double Z) Density, Stiffness Unrelaxed, Stiffness Relaxed)
{
    public double DensityAt(Component velocity) =>
        velocity == Component.Vx ? Density.X : velocity == Component.Vy ? Density.Y : Density.Z;
}

/// <summary>A medium as one grid sees it. Cells are made when asked for, so that planning takes little memory.</summary>
internal abstract class GridMaterial(WaveGrid grid)
{
    public WaveGrid Grid => grid;

    public abstract Attenuation Attenuation { get; }

    /// <summary>The largest relative error of 1/Q, over materials and band.</summary>
    public abstract double QError { get; }

    /// <summary>Whether all columns of a level are alike.</summary>
    public abstract bool IsFlat { get; }

    /// <summary>For each row, the largest S slowness across any one cell; a thinner layer counts for its share.</summary>
    public abstract IReadOnlyList<double> SlownessSM { get; }

    /// <summary>The highest P speed, which the absorber must stop.</summary>
    public abstract double FastestMS { get; }

    /// <summary>A bound on the angular frequency at which the grid can ring, which limits the time step.</summary>
    public abstract double HighestOmega { get; }

    public double SlowestMS => 1 / SlownessSM.Max();

    /// <summary>The highest Vs of any row over the lowest, in the absorber.</summary>
    public virtual double OverallContrast => SlownessSM.Max() / SlownessSM.Min();

    /// <summary>For each row, the largest factor by which Vs rises within the three rows below it, in the absorber.</summary>
    public virtual double[] Contrasts => field ??= ContrastsOf(SlownessSM);

    /// <summary>How many of the model's layers start below the region, and so play no part.</summary>
    public virtual int LayersBelowGrid => 0;

    /// <summary>Reasons to doubt that the grid holds the medium that was meant, each with its remedy.</summary>
    public virtual IReadOnlyList<string> Warnings => [];

    /// <summary>About how many of a level's blocks of cells differ from each other, and so need constants of their own.</summary>
    public virtual long DistinctBlocks(GridLevel level) => IsFlat ? level.Rows : level.Cells / Block.Size;

    /// <summary>The same material, holding only what a window of columns needs. Columns outside it are right, but slow.</summary>
    /// <param name="x">Cells of the finest level; <c>To</c> is exclusive, and both ends may lie beyond the grid.</param>
    /// <param name="y">The same along y.</param>
    public virtual GridMaterial Within((int From, int To) x, (int From, int To) y) => this;

    /// <summary>The cells of one column of a level, from its first row. Any thread may ask.</summary>
    public abstract ReadOnlySpan<CellMaterial> Column(GridLevel level, int x, int y);

    /// <summary>The cell that holds a node.</summary>
    public virtual CellMaterial Cell(NodeWeight node)
    {
        GridLevel level = grid.LevelOf(node.Z, node.Component.IsHalfInZ());
        return Column(level, node.X, node.Y)[node.Z - level.FirstRow];
    }

    /// <summary>The unrelaxed stiffness at a point, not averaged; a boundary belongs to the layer below it.</summary>
    public abstract Stiffness StiffnessAt(Position position);

    /// <summary>The same from the speeds as the model states them, which with Q hold at the reference frequency.</summary>
    public virtual Stiffness StatedStiffnessAt(Position position) => StiffnessAt(position);

    /// <summary>The depth, in fine cells, of the nearest sharp boundary above or below a point; infinite if none.</summary>
    public abstract double NearestBoundary(Position position);

    protected static double[] ContrastsOf(IReadOnlyList<double> slowness) =>
        [.. slowness.Select((here, z) => here / slowness.Skip(z).Take(4).Min())];
}
