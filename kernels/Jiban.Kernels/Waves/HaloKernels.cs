using System.Runtime.CompilerServices;
using Jiban.Kernels.Lanes;

namespace Jiban.Kernels.Waves;

/// <summary>The integers that describe one column of cells, or of blocks, that passes between ranks.</summary>
internal static class HaloColumn
{
    /// <summary>Its field, the index of its top there, and the step from row to row.</summary>
    public const int Component = 0, Index = 1, Stride = 2;

    /// <summary>The same in the message.</summary>
    public const int Offset = 3, PackedStride = 4;

    public const int Rows = 5, Length = 6;
}

/// <summary>Copies columns between the fields and a message, so that one launch serves every field and neighbour.</summary>
internal struct HaloColumns<TField>
    where TField : struct, IField
{
    public Wavefield<TField> Fields;
    public TField Columns, Packed;

    /// <summary>1 to copy from the message, 0 to copy into it.</summary>
    public int Unpacks;

    [MethodImpl(Compile.Inline)]
    public readonly void Copy<T>(int column, int lane, int row)
        where T : struct, ILane<T>
    {
        int at = column * HaloColumn.Length;
        if (row < Columns.Int(at + HaloColumn.Rows))
        {
            TField field = Fields.Of((Component)Columns.Int(at + HaloColumn.Component));
            int index = Columns.Int(at + HaloColumn.Index) + row * Columns.Int(at + HaloColumn.Stride) + lane;
            int packed = Columns.Int(at + HaloColumn.Offset) + row * Columns.Int(at + HaloColumn.PackedStride) + lane;
            if (Unpacks == 0)
            {
                Packed.Store(packed, field.Load<T>(index));
            }
            else
            {
                field.Store(index, Packed.Load<T>(packed));
            }
        }
    }
}

/// <summary>For faces along x, which are whole blocks long: y counts columns of blocks.</summary>
internal struct HaloBlocksKernel<TField> : IKernel
    where TField : struct, IField
{
    public HaloColumns<TField> Halo;

    [MethodImpl(Compile.Inline)]
    public readonly void Run<T>(int x, int y, int z)
        where T : struct, ILane<T> => Halo.Copy<T>(y, x, z);
}

/// <summary>For faces across x, which are a few cells long: x counts columns of cells.</summary>
internal struct HaloCellsKernel<TField> : IKernel
    where TField : struct, IField
{
    public HaloColumns<TField> Halo;

    public static bool IsScalar => true;

    [MethodImpl(Compile.Inline)]
    public readonly void Run<T>(int x, int y, int z)
        where T : struct, ILane<T> => Halo.Copy<T>(x, 0, y);
}
