using Jiban.Compute;
using Jiban.Kernels.Lanes;
using Jiban.Kernels.Waves;

namespace Jiban.Simulation.Parts;

/// <summary>
/// Pieces of the fields end to end, each by row, y and x; gathered on a device and copied to the host, or the reverse.
/// </summary>
internal sealed class HaloPack
{
    private readonly Device device;
    private readonly DeviceBuffer<float> packed;
    private readonly HaloColumns<Field> blocks, cells;
    private readonly Extent blockExtent, cellExtent;

    public HaloPack(BufferSet buffers, GridPart part, Wavefield<Field> fields, HaloPiece[] pieces)
    {
        device = buffers.Device;
        List<int> blockColumns = [], cellColumns = [];
        int offset = 0;
        foreach ((_, HaloNeed need, CellBox box) in pieces)
        {
            LevelPart level = part.Of(need.Level);
            (List<int> columns, int step) = box.Width % Block.Size == 0 ? (blockColumns, Block.Size) : (cellColumns, 1);
            for (int y = 0; y < box.Height; y++)
            {
                for (int x = 0; x < box.Width; x += step)
                {
                    columns.AddRange(
                        (int)need.Component, level.Index(box.X0 + x, box.Y0 + y, need.FirstRow), level.StrideZ,
                        offset + x + y * box.Width, (int)box.Columns, need.Rows);
                }
            }

            offset += (int)box.Columns * need.Rows;
        }

        (Values, packed) = (new float[offset], buffers.Zeros(offset));
        blocks = new() { Fields = fields, Packed = packed.Field, Columns = buffers.Constants(blockColumns) };
        cells = blocks with { Columns = buffers.Constants(cellColumns) };
        int rows = pieces.Select(piece => piece.Need.Rows).DefaultIfEmpty().Max();
        blockExtent = new Extent(Block.Size, blockColumns.Count / HaloColumn.Length, rows);
        cellExtent = new Extent(cellColumns.Count / HaloColumn.Length, rows);
    }

    /// <summary>On the host.</summary>
    public float[] Values { get; }

    public void Pack()
    {
        Launch(unpacks: 0);
        packed.Download(Values);
    }

    public void Unpack()
    {
        packed.Upload(Values);
        Launch(unpacks: 1);
    }

    private void Launch(int unpacks)
    {
        device.Launch(new HaloBlocksKernel<Field> { Halo = blocks with { Unpacks = unpacks } }, blockExtent);
        device.Launch(new HaloCellsKernel<Field> { Halo = cells with { Unpacks = unpacks } }, cellExtent);
    }
}
