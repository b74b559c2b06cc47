using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Perturbations;

/// <summary>
/// A background whose every node has its stiffness, and perhaps its density, multiplied by a factor. Factors of stiffness
/// are averaged as compliances, as across any boundary. The plan's figures are bounds that need no field to be made.
/// </summary>
internal sealed class PerturbedMaterial : GridMaterial
{
    /// <summary>Resolution is judged at so many rms below the mean speed; slower spots are too small to hold a wave.</summary>
    private const double SlowRms = 2;

    /// <summary>Room for the nodes beside a variant's change, which <see cref="BoundaryShares"/> takes beyond it.</summary>
    private const double Overshoot = 0.25;

    private readonly GridMaterial background;
    private readonly Perturbation perturbation;

    /// <summary>By variant and row, the factor that the changes give the compliance of whole and half nodes.</summary>
    private readonly (double[] Whole, double[] Half)[] changed;

    /// <summary>By level.</summary>
    private readonly LevelFluctuation[][] fluctuations;

    /// <exception cref="InputException">A part of the perturbation does not suit the grid.</exception>
    public PerturbedMaterial(GridMaterial background, Perturbation perturbation)
        : this(background, perturbation, null)
    {
    }

    private PerturbedMaterial(
        GridMaterial background, Perturbation perturbation, ((int From, int To) X, (int From, int To) Y)? within)
        : base(background.Grid)
    {
        (this.background, this.perturbation) = (background, perturbation);
        double deepestTopM = perturbation.Changes.Select(one => one.DepthM.Top)
            .Concat(perturbation.Fluctuations.Select(one => one.DepthM.Top)).DefaultIfEmpty().Max();
        if (deepestTopM >= Grid.DepthM)
        {
            throw new InputException($"the medium's top_m {deepestTopM} is not above the grid's depth_m {Grid.DepthM}");
        }

        changed = [.. perturbation.Variants.Select(variant => Compliances(ChangesOf(variant)))];
        FieldCache cache = perturbation.Fields ?? new();
        fluctuations = [.. Grid.Levels.Select(level => perturbation.Fluctuations
            .Select((_, part) => new LevelFluctuation(Grid, level, perturbation, part, cache, within)).ToArray())];

        (double[] whole, double[] half) = Compliances(perturbation.Changes);
        double[] slowing = Array.ConvertAll(half, Math.Sqrt);
        Contrasts = [.. background.Contrasts.Zip(ContrastsOf(slowing), (a, b) => a * b)];
        OverallContrast = background.OverallContrast * slowing.Max() / slowing.Min();
        double[] slowest = Extremes(one => 1 - SlowRms * one.Rms);
        SlownessSM = [.. background.SlownessSM.Select(
            (slowness, row) => slowness * slowing[row] / (slowest[row] * Math.Min(1, perturbation.VariantFactor)))];

        // By Rayleigh's quotient, ω² rises at most by the largest factor of stiffness over the least of density.
        double varied = Math.Max(1, perturbation.VariantFactor) + Overshoot * Math.Abs(1 - perturbation.VariantFactor);
        double fastest = Extremes(one => 1 + one.Reach).Max() * varied / Math.Sqrt(Math.Min(whole.Min(), half.Min()));
        double densities =
            Extremes(one => 1 + one.DensityRatio * one.Reach).Max() / Extremes(one => 1 - one.DensityRatio * one.Reach).Min();
        FastestMS = background.FastestMS * fastest;
        HighestOmega = background.HighestOmega * fastest * Math.Sqrt(densities);
    }

    public override Attenuation Attenuation => background.Attenuation;

    public override double QError => background.QError;

    public override bool IsFlat => background.IsFlat && IsAlikeInEveryColumn;

    public override IReadOnlyList<double> SlownessSM { get; }

    public override double FastestMS { get; }

    public override double HighestOmega { get; }

    public override double OverallContrast { get; }

    public override double[] Contrasts { get; }

    public override int LayersBelowGrid => background.LayersBelowGrid;

    public override IReadOnlyList<string> Warnings => background.Warnings;

    private bool IsAlikeInEveryColumn => perturbation.Fluctuations.Count == 0 && perturbation.Variants.Count == 1;

    public override long DistinctBlocks(GridLevel level) =>
        IsAlikeInEveryColumn ? background.DistinctBlocks(level) : base.DistinctBlocks(level);

    public override GridMaterial Within((int From, int To) x, (int From, int To) y) =>
        new PerturbedMaterial(background.Within(x, y), perturbation, (x, y));

    public override ReadOnlySpan<CellMaterial> Column(GridLevel level, int x, int y)
    {
        ReadOnlySpan<CellMaterial> plain = background.Column(level, x, y);
        (double[] whole, double[] half) = changed[VariantAt(y)];
        Factors here = FactorsAt(level, x, y), north = FactorsAt(level, x + 1, y);
        (Factors east, Factors both) = Grid.Is3D ? (FactorsAt(level, x, y + 1), FactorsAt(level, x + 1, y + 1)) : (here, north);
        var cells = new CellMaterial[level.Rows];
        for (int z = 0, row = level.FirstRow; z < cells.Length; z++, row++)
        {
            int below = Math.Min(z + 1, cells.Length - 1);
            double own = here.Compliance[z], down = own + here.Compliance[below];
            double normal = 1 / (whole[row] * own);
            double yz = 4 / (half[row] * (down + east.Compliance[z] + east.Compliance[below]));
            double xz = 4 / (half[row] * (down + north.Compliance[z] + north.Compliance[below]));
            double xy = 4 / (whole[row] * (own + north.Compliance[z] + east.Compliance[z] + both.Compliance[z]));
            (double densityX, double densityY, double densityZ) = plain[z].Density;
            cells[z] = new CellMaterial(
                (densityX * (here.Density[z] + north.Density[z]) / 2,
                    densityY * (here.Density[z] + east.Density[z]) / 2,
                    densityZ * (here.Density[z] + here.Density[below]) / 2),
                Scaled(plain[z].Unrelaxed, normal, yz, xz, xy),
                Scaled(plain[z].Relaxed, normal, yz, xz, xy));
        }

        return cells;
    }

    public override Stiffness StiffnessAt(Position position)
    {
        double row = Grid.Z.RowAt(position.DepthM / Grid.SpacingM);
        GridLevel level = Grid.LevelOf((int)row, half: true);
        (double xM, double yM) = Grid.Frame.ToGrid(position.NorthM, position.EastM);
        (double x, double y) = (level.X.Place(xM), level.Y.Place(yM));
        static double Between(double place, Func<int, double> at) =>
            double.Lerp(at((int)place), at((int)Math.Ceiling(place)), place % 1);

        double factor = 1 / Between(x, i => Between(y, j =>
        {
            double[] column = FactorsAt(level, i, j).Compliance;
            return Between(row - level.FirstRow, z => column[z]);
        }));
        factor *= StiffnessFactor(ChangesOf(perturbation.Variants[VariantAt((int)y)]), position.DepthM);
        return Scaled(background.StiffnessAt(position), factor, factor, factor, factor);
    }

    /// <summary>The background's, so that a fault's slip gives one moment whatever the seed.</summary>
    public override Stiffness StatedStiffnessAt(Position position) => background.StatedStiffnessAt(position);

    public override double NearestBoundary(Position position) => background.NearestBoundary(position);

    private static Stiffness Scaled(in Stiffness c, double normal, double yz, double xz, double xy) => new(
        normal * c.C11, normal * c.C22, normal * c.C33, normal * c.C12, normal * c.C13, normal * c.C23,
        yz * c.C44, xz * c.C55, xy * c.C66);

    private int VariantAt(int y) => perturbation.Variants.Count > 1 ? y : 0;

    private IReadOnlyList<SpeedChange> ChangesOf(Variant variant) =>
        variant.Change is null ? perturbation.Changes : [.. perturbation.Changes, variant.Change];

    /// <summary>The changes part the ground into flat layers, which reach the nodes as any layers do.</summary>
    private (double[] Whole, double[] Half) Compliances(IReadOnlyList<SpeedChange> changes)
    {
        double[] topsM = [.. changes.SelectMany(one => new[] { one.DepthM.Top, one.DepthM.Bottom })
            .Where(depthM => depthM < Grid.DepthM).Union([0]).Order()];
        double[] layers = Array.ConvertAll(topsM, topM => 1 / StiffnessFactor(changes, topM));
        (double Depth, double Above, double Below)[] steps =
            [.. topsM.Skip(1).Select((topM, i) => (topM / Grid.SpacingM, layers[i], layers[i + 1]))];
        double[] Plain(bool half) => [.. Enumerable.Range(0, Grid.Z.Rows).Select(row =>
            layers[^1] + steps.Sum(step => (step.Above - step.Below) * BoundaryShares.Plain(Grid.Z, row, half, step.Depth)))];

        (double[] Whole, double[] Half) means = (Plain(half: false), Plain(half: true));
        foreach ((double depth, double above, double below) in steps)
        {
            foreach ((int row, bool half, double share) in BoundaryShares.Correction(Grid.Z, depth))
            {
                // To first order this adds share × (above − below), and it cannot turn a compliance negative.
                (half ? means.Half : means.Whole)[row] *= Math.Pow(above / below, share);
            }
        }

        return means;
    }

    private double StiffnessFactor(IReadOnlyList<SpeedChange> changes, double depthM) => changes
        .Where(one => DepthShares.Holds(Grid, one.DepthM, depthM)).Aggregate(1.0, (all, one) => all * one.Factor * one.Factor);

    /// <summary>For each row, the product of a factor over the fluctuations that reach it or the row below.</summary>
    private double[] Extremes(Func<RandomFluctuation, double> factor)
    {
        double[] products = [.. Enumerable.Repeat(1.0, Grid.Z.Rows)];
        foreach (RandomFluctuation fluctuation in perturbation.Fluctuations)
        {
            double[] shares = DepthShares.Of(Grid, fluctuation.DepthM);
            for (int row = 0; row < products.Length; row++)
            {
                products[row] *= shares[row] + shares[Math.Min(row + 1, shares.Length - 1)] > 0 ? factor(fluctuation) : 1;
            }
        }

        return products;
    }

    private Factors FactorsAt(GridLevel level, int x, int y)
    {
        double[] speed = new double[level.Rows], density = new double[level.Rows];
        Array.Fill(speed, 1);
        Array.Fill(density, 1);
        foreach (LevelFluctuation fluctuation in fluctuations[level.Scale == 1 ? 0 : 1])
        {
            fluctuation.Apply(VariantAt(y), x, y, speed, density);
        }

        double[] compliance = speed;
        for (int z = 0; z < speed.Length; z++)
        {
            compliance[z] = 1 / (density[z] * speed[z] * speed[z]);
        }

        return new Factors(compliance, density);
    }

    /// <summary>What the fluctuations do to the whole nodes of a column.</summary>
    private readonly record struct Factors(double[] Compliance, double[] Density);
}
