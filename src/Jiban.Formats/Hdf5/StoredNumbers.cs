using System.Numerics;
using System.Runtime.InteropServices;
using PureHDF;

namespace Jiban.Formats.Hdf5;

/// <summary>Converts numbers from the type and byte order in which a file holds them. PureHDF does neither.</summary>
internal static class StoredNumbers
{
    public static bool CanRead(IH5DataType type) =>
        (type.Class, type.Size) is (H5DataTypeClass.FloatingPoint, 2 or 4 or 8) or (H5DataTypeClass.FixedPoint, 1 or 2 or 4 or 8);

    /// <param name="type">One that <see cref="CanRead"/> accepts.</param>
    /// <param name="isBigEndian">Its byte order.</param>
    /// <param name="count">How many numbers there are.</param>
    /// <param name="fill">Puts the stored bytes into a buffer.</param>
    public static T[] Read<T>(IH5DataType type, bool isBigEndian, int count, Action<Span<byte>> fill)
        where T : unmanaged, INumber<T>
    {
        int size = type.Size;
        return type.Class == H5DataTypeClass.FloatingPoint
            ? size switch { 2 => From<Half>(), 4 => From<float>(), _ => From<double>() }
            : type.FixedPoint.IsSigned
                ? size switch { 1 => From<sbyte>(), 2 => From<short>(), 4 => From<int>(), _ => From<long>() }
                : size switch { 1 => From<byte>(), 2 => From<ushort>(), 4 => From<uint>(), _ => From<ulong>() };

        T[] From<TStored>()
            where TStored : unmanaged, INumber<TStored>
        {
            var stored = new TStored[count];
            Span<byte> bytes = MemoryMarshal.AsBytes(stored.AsSpan());
            fill(bytes);
            for (int at = 0; isBigEndian && at < bytes.Length; at += size)
            {
                bytes.Slice(at, size).Reverse();
            }

            return stored.GetType() == typeof(T[]) ? (T[])(object)stored : Array.ConvertAll(stored, T.CreateTruncating);
        }
    }
}
