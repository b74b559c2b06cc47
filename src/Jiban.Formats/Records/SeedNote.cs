using System.Globalization;
using System.Text;
using Jiban.Formats.Text;
using Jiban.Records;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Jiban.Formats.Records;

/// <summary>
/// What miniSEED 2 has no field for, as text in an opaque blockette (number 2000) that other programs pass over: the
/// samples' unit, the sensor's depth, and the station and location in full.
/// </summary>
internal static class SeedNote
{
    public const ushort Blockette = 2000;

    /// <summary>The fixed part: type, link, length, data offset, record number, word order, flags, field count.</summary>
    private const int FixedBytes = 15;

    /// <summary>Its one header field, which names the kind of data and its version.</summary>
    private static readonly byte[] Tag = Encoding.ASCII.GetBytes($"JIBAN{StoredFormat.SeedNote.Version}~");

    /// <summary>The blockette of a trace in SI units, from its fifth byte on.</summary>
    public static byte[] Body(Trace trace)
    {
        string text = string.Create(CultureInfo.InvariantCulture,
            $"unit={MotionUnit.Suffix(trace.Motion).Replace('_', '/')} depth_m={trace.DepthM} "
            + $"station={trace.Id.Station} location={trace.Id.Location}");
        byte[] blockette = [.. new byte[FixedBytes], .. Tag, .. Encoding.UTF8.GetBytes(text)];
        WriteUInt16BigEndian(blockette.AsSpan(4), (ushort)blockette.Length);
        WriteUInt16BigEndian(blockette.AsSpan(6), (ushort)(FixedBytes + Tag.Length));
        (blockette[12], blockette[14]) = (1, 1);
        return blockette[4..];
    }

    /// <summary>A trace with what its record's note says, if it has one.</summary>
    /// <param name="trace">The trace as the fixed header describes it.</param>
    /// <param name="blockette">The file from the start of an opaque blockette on; empty if there is none.</param>
    /// <param name="file">Its name in messages.</param>
    public static Trace Onto(Trace trace, ReadOnlySpan<byte> blockette, string file)
    {
        int start = FixedBytes + Tag.Length, length = blockette.Length < start ? 0 : ReadUInt16BigEndian(blockette[4..]);
        if (length < start || length > blockette.Length || !blockette[FixedBytes..].StartsWith("JIBAN"u8)
            || Encoding.UTF8.GetString(blockette[FixedBytes..length]).Split('~', 2) is not [var tag, var text])
        {
            return trace;
        }

        StoredFormat.SeedNote.Check(PlainNumber.Parse(tag.AsSpan("JIBAN".Length)), file);
        ILookup<string, string> facts = text.Split(' ')
            .Select(fact => fact.Split('=')).ToLookup(fact => fact[0], fact => fact[^1]);
        MotionUnit? unit = MotionUnit.Parse(facts["unit"].FirstOrDefault(""));
        return trace with
        {
            Id = trace.Id with
            {
                Station = facts["station"].FirstOrDefault(trace.Id.Station),
                Location = facts["location"].FirstOrDefault(trace.Id.Location),
            },
            Motion = unit?.Motion ?? Motion.Counts,
            Scale = unit?.InSi ?? 1,
            DepthM = PlainNumber.Parse(facts["depth_m"].FirstOrDefault("")),
        };
    }
}
