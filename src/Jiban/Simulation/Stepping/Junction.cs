using Jiban.Compute;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;
using Term = (int Line, int Offset, double Weight);

namespace Jiban.Simulation.Stepping;

/// <summary>
/// Passes across the junction of two levels the fields that are differenced vertically. Coarse values are interpolated to
/// the fine level, and fine ones are brought to the coarse level by the transpose of that, which also removes what is too
/// short for it. Being each other's adjoint, the two neither give energy nor take it.
/// </summary>
internal sealed class Junction
{
    /// <summary>Interpolation is within 0.15 % at six coarse cells per wavelength.</summary>
    public const int Points = 8;

    private const int Ratio = VerticalGrid.Ratio;

    private readonly BufferSet buffers;
    private readonly WaveGrid grid;
    private readonly LevelPart fine, coarse;
    private readonly Field coarsePlane, widePlane;
    private readonly Action[] velocities, stressesUp, stressesDown;

    public Junction(Subdomain domain)
    {
        (buffers, grid, fine, coarse) = (domain.Buffers, domain.Plan.Grid, domain.Part.Levels[0], domain.Part.Levels[1]);
        Wavefield<Field> fields = domain.Fields;
        coarsePlane = buffers.Zeros(coarse.Stored.Width * coarse.Reached.Height).Field;
        widePlane = buffers.Zeros(fine.Stored.Width * coarse.Reached.Height).Field;
        Action[] Launches(params Component[] components) =>
            [.. components.Where(grid.Has).SelectMany(c => c.IsHalfInZ() ? Up(c, fields.Of(c)) : Down(c, fields.Of(c)))];

        velocities = Launches(Component.Vx, Component.Vy, Component.Vz);
        stressesUp = Launches(Component.Sxz, Component.Syz);
        stressesDown = Launches(Component.Szz);
    }

    private int Row => coarse.Level.FirstRow;

    public void PassVelocities() => Array.ForEach(velocities, launch => launch());

    public void PassStressesUp() => Array.ForEach(stressesUp, launch => launch());

    public void PassStressesDown() => Array.ForEach(stressesDown, launch => launch());

    /// <summary>The weight of each coarse node in each fine one; all is at rest beyond the grid.</summary>
    public static IEnumerable<(int Fine, int Coarse, double Weight)> Interpolation(GridAxis fine, GridAxis coarse, bool half) =>
        from node in Enumerable.Range(0, fine.Cells)
        from tap in PointStencil.Centred((node - (half ? Ratio / 2 : 0)) / (double)Ratio, Points)
        where tap.Weight != 0 && tap.Index >= 0 && tap.Index < coarse.Cells
        select (node, tap.Index, tap.Weight);

    private IEnumerable<(int Fine, int Coarse, double Weight)> AlongX(Component c) =>
        Interpolation(fine.Level.X, coarse.Level.X, c.IsHalfInX());

    private IEnumerable<(int Fine, int Coarse, double Weight)> AlongY(Component c) => grid.Is3D
        ? Interpolation(fine.Level.Y, coarse.Level.Y, c.IsHalfInY())
        : Enumerable.Range(0, fine.Level.Y.Cells).Select(section => (section, section, 1.0));

    /// <summary>The coarse rows' share of the vertical difference at the junction, on the fine level's nodes.</summary>
    private Action[] Up(Component c, Field field)
    {
        (CellBox source, CellBox target) = (coarse.Stored with { Y0 = coarse.Reached.Y0, Y1 = coarse.Reached.Y1 }, fine.Own);
        return
        [
            MixRows(field, (coarsePlane, 0, source.Width), source.Width, source.Height,
                Enumerable.Range(0, source.Height).SelectMany(
                    _ => Enumerable.Range(Row, Closure.Taps).Where(row => grid.Z.ToWhole(Row, row) != 0),
                    (y, row) => (y, coarse.Index(source.X0, source.Y0 + y, row), grid.Z.ToWhole(Row, row)))),
            MixColumns(coarsePlane, source.Width, (widePlane, 0, target.Width), target.Width, source.Height,
                AlongX(c).Select(tap => (tap.Fine - target.X0, tap.Coarse - source.X0, tap.Weight))),
            MixRows(widePlane, (field, fine.Index(target.X0, target.Y0, Row), fine.StrideY), target.Width, target.Height,
                AlongY(c).Select(tap => (tap.Fine - target.Y0, (tap.Coarse - source.Y0) * target.Width, tap.Weight))),
        ];
    }

    /// <summary>The junction's row, on the coarse level's nodes.</summary>
    private Action[] Down(Component c, Field field)
    {
        (CellBox source, CellBox target) = (fine.Stored, coarse.Own);
        return
        [
            MixRows(field, (widePlane, 0, source.Width), source.Width, target.Height,
                AlongY(c).Select(tap =>
                    (tap.Coarse - target.Y0, fine.Index(source.X0, tap.Fine, Row), tap.Weight / (grid.Is3D ? Ratio : 1)))),
            MixColumns(
                widePlane, source.Width, (field, coarse.Index(target.X0, target.Y0, Row), coarse.StrideY),
                target.Width, target.Height,
                AlongX(c).Select(tap => (tap.Coarse - target.X0, tap.Fine - source.X0, tap.Weight / Ratio))),
        ];
    }

    private Action MixRows(
        Field source, (Field Field, int Origin, int Stride) target, int columns, int rows, IEnumerable<Term> terms)
    {
        var kernel = new MixRowsKernel<Field> { Filter = Filter(source, target, rows, terms) };
        return () => buffers.Device.Launch(kernel, new Extent(columns, rows));
    }

    private Action MixColumns(
        Field source, int sourceStride, (Field Field, int Origin, int Stride) target, int columns, int rows,
        IEnumerable<Term> terms)
    {
        var kernel = new MixColumnsKernel<Field> { Filter = Filter(source, target, columns, terms), SourceStride = sourceStride };
        return () => buffers.Device.Launch(kernel, new Extent(columns, rows));
    }

    /// <summary>Terms of lines that are other ranks' are passed over.</summary>
    private PlaneFilter<Field> Filter(
        Field source, (Field Field, int Origin, int Stride) target, int lines, IEnumerable<Term> terms)
    {
        ILookup<int, Term> byLine = terms.ToLookup(term => term.Line);
        Term[] ordered = [.. Enumerable.Range(0, lines).SelectMany(line => byLine[line])];
        return new PlaneFilter<Field>
        {
            Source = source,
            Target = target.Field,
            Starts = buffers.Constants(Offsets.Of(Enumerable.Range(0, lines).Select(line => byLine[line].Count()))),
            Offsets = buffers.Constants(ordered.Select(term => term.Offset)),
            Weights = buffers.Constants(ordered.Select(term => (float)term.Weight)),
            TargetOrigin = target.Origin,
            TargetStride = target.Stride,
        };
    }
}
