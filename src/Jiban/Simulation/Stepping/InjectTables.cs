using System.Runtime.InteropServices;
using Jiban.Compute;
using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Stepping;

/// <summary>Builds what <see cref="InjectKernel{TField}"/> reads, for one group of point sources.</summary>
internal sealed class InjectTables(GridPart share, GridMaterial material)
{
    private readonly WaveGrid grid = share.Grid;
    private readonly int lines = share.Grid.Is3D ? SourcePart.Lines : 1;
    private readonly Dictionary<(Component, int X, int Y, int Row), int> numbers = [];
    private readonly List<Patch> patches = [];
    private readonly List<(int Patch, int Part, float Weight)> terms = [];
    private readonly List<float> partFloats = [];
    private readonly List<int> partIntegers = [];

    /// <summary>The volume of a fine cell, or its area in 2D.</summary>
    public static double CellVolume(WaveGrid grid) => Math.Pow(grid.SpacingM, grid.Is3D ? 3 : 2);

    /// <summary>About how many values the tables of some sources hold.</summary>
    public static long Estimate(WaveGrid grid, IReadOnlyList<Source> sources)
    {
        // A stencil of six spans 1.3 blocks and 2.25 sets of lines. Sources in one patch's worth of ground share their patches.
        const int PatchValues = 6 + SourcePart.Lines * Block.Size;
        int parts = grid.Components.Count(component => component.IsVelocity() == sources[0] is ForceSource);
        int termsPerPart = grid.Is3D ? 18 : 8;
        int places = sources.DistinctBy(source =>
        {
            (double x, double y) = grid.Frame.ToGrid(source.Position.NorthM, source.Position.EastM);
            double sideM = PointStencil.Points * grid.SpacingM;
            return (Math.Floor(x / sideM), grid.Is3D ? Math.Floor(y / sideM) : y, Math.Floor(source.Position.DepthM / sideM));
        }).Count();
        return parts * (sources.Count * (SourcePart.Length + SourcePart.Integers + 2L * termsPerPart)
            + (long)places * termsPerPart * PatchValues);
    }

    /// <summary>Adds a source, whose rates are multiplied by a scale.</summary>
    public void Add(int number, Source source, double scale)
    {
        double cellVolume = CellVolume(grid);
        foreach (Excitation drive in source.Excitations(grid, material).Where(e => grid.Has(e.Component) && !e.IsZero))
        {
            bool half = drive.Component.IsHalfInZ();
            GridLevel? level = null;
            (int X, int Y) first = default;
            foreach ((int row, double weight) in PointStencil.Vertical(grid, material, drive.Component, source.Position))
            {
                if (!ReferenceEquals(level, grid.LevelOf(row, half)))
                {
                    level = grid.LevelOf(row, half);
                    first = AddPart(number, source.Position, drive, level, scale / cellVolume);
                }

                if (weight != 0)
                {
                    AddTerms(
                        drive.Component, level, first, row, (float)(weight * cellVolume / PointStencil.Volume(grid, row, half)));
                }
            }
        }
    }

    /// <summary>Puts the tables on a device. The extent is what the kernel must be launched over.</summary>
    public (InjectKernel<Field> Kernel, Extent Extent) Load(BufferSet buffers, Wavefield<Field> fields, Field amplitudes)
    {
        // A counting sort by patch, which keeps each patch's sources in order.
        int[] starts = [.. Offsets.Of(patches.Select(patch => patch.Terms))], next = [.. starts], parts = new int[terms.Count];
        var weights = new float[terms.Count];
        foreach ((int patch, int part, float weight) in terms)
        {
            (parts[next[patch]], weights[next[patch]]) = (part, weight);
            next[patch]++;
        }

        var kernel = new InjectKernel<Field>
        {
            Fields = fields,
            Components = buffers.Constants(patches.Select(patch => (int)patch.Component)),
            FirstX = buffers.Constants(patches.Select(patch => patch.X)),
            FirstY = buffers.Constants(patches.Select(patch => patch.Y)),
            Indices = buffers.Constants(patches.Select(patch => share.Of(patch.Level).Index(patch.X, patch.Y, patch.Row))),
            Strides = buffers.Constants(patches.Select(patch => grid.Is3D ? share.Of(patch.Level).StrideY : 0)),
            Starts = buffers.Constants(starts),
            Constants = buffers.Constants(MaterialConstants()),
            Parts = buffers.Constants(parts),
            Weights = buffers.Constants(weights),
            PartFloats = buffers.Constants(partFloats),
            PartIntegers = buffers.Constants(partIntegers),
            Amplitudes = amplitudes,
        };
        return (kernel, new Extent(Block.Size, patches.Count));
    }

    /// <returns>The first node of its stencil.</returns>
    private (int X, int Y) AddPart(int source, Position position, Excitation drive, GridLevel level, double scale)
    {
        (double x, double y) = grid.Frame.ToGrid(position.NorthM, position.EastM);
        (int Index, double Weight)[] inX = [.. PointStencil.Centred(level.X.Place(x) - (drive.Component.IsHalfInX() ? 0.5 : 0))];
        (int Index, double Weight)[] inY =
            grid.Is3D ? [.. PointStencil.Centred(level.Y.Place(y) - (drive.Component.IsHalfInY() ? 0.5 : 0))] : [((int)y, 1)];

        Span<float> part = stackalloc float[SourcePart.Length];
        part.Clear();
        (part[SourcePart.Plain], part[SourcePart.PerConstant]) =
            ((float)(scale * drive.Plain), (float)(scale * drive.PerConstant));
        for (int i = 0; i < inX.Length; i++)
        {
            part[SourcePart.AlongX + i] = (float)inX[i].Weight;
            part[SourcePart.AlongY + i] = i < inY.Length ? (float)inY[i].Weight : 0;
        }

        partFloats.AddRange(part);
        partIntegers.AddRange(source, inX[0].Index, inY[0].Index);
        return (inX[0].Index, inY[0].Index);
    }

    /// <summary>Adds the last part to each patch of a row that it touches. The absorber leaves room for whole patches.</summary>
    private void AddTerms(Component component, GridLevel level, (int X, int Y) first, int row, float weight)
    {
        int lastX = first.X + PointStencil.Points - 1, lastY = first.Y + (grid.Is3D ? PointStencil.Points - 1 : 0);
        for (int y = first.Y - first.Y % lines; y <= lastY; y += lines)
        {
            for (int x = first.X - first.X % Block.Size; x <= lastX; x += Block.Size)
            {
                if (new CellBox(x, x + Block.Size, y, y + lines).Within(share.Of(level).Reached).IsEmpty)
                {
                    continue;
                }

                ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, (component, x, y, row), out bool known);
                if (!known)
                {
                    number = patches.Count;
                    patches.Add(new Patch(component, level, x, y, row));
                }

                Patch patch = patches[number];
                patch.Terms++;
                patch.FromX = Math.Min(patch.FromX, Math.Max(first.X - x, 0));
                patch.ToX = Math.Max(patch.ToX, Math.Min(lastX - x, Block.Size - 1));
                terms.Add((number, partIntegers.Count / SourcePart.Integers - 1, weight));
            }
        }
    }

    /// <summary>A column of a 3D medium is costly, so each is asked for once, and only if a source is near it.</summary>
    private float[] MaterialConstants()
    {
        var constants = new float[patches.Count * SourcePart.Lines * Block.Size];
        foreach (var stack in patches.Index().GroupBy(patch => (patch.Item.Level.Scale, patch.Item.X, patch.Item.Y)))
        {
            Patch top = stack.First().Item;
            (int fromX, int toX) = (stack.Min(patch => patch.Item.FromX), stack.Max(patch => patch.Item.ToX));
            CellBox read = new CellBox(top.X + fromX, top.X + toX + 1, top.Y, top.Y + lines).Within(share.Of(top.Level).Reached);
            for (int line = read.Y0 - top.Y; line < read.Y1 - top.Y; line++)
            {
                for (int x = read.X0 - top.X; x < read.X1 - top.X; x++)
                {
                    ReadOnlySpan<CellMaterial> column = material.Column(top.Level, top.X + x, top.Y + line);
                    foreach ((int number, Patch patch) in stack)
                    {
                        constants[(number * SourcePart.Lines + line) * Block.Size + x] =
                            (float)Excitation.Constant(patch.Component, column[patch.Row - top.Level.FirstRow]);
                    }
                }
            }
        }

        return constants;
    }

    private sealed record Patch(Component Component, GridLevel Level, int X, int Y, int Row)
    {
        public int Terms { get; set; }

        /// <summary>The first and last place in its block that a source touches.</summary>
        public int FromX { get; set; } = Block.Size;

        public int ToX { get; set; }
    }
}
