using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using Jiban.Records;

namespace Jiban.Formats.Records;

/// <summary>The header of one miniSEED record: SEED manual 2.4, chapter 8, or the FDSN miniSEED 3 specification.</summary>
internal readonly record struct SeedRecord
{
    public const int Header2Bytes = 48, Header3Bytes = 40, ShortestBytes = 128;

    private static readonly SearchValues<byte> NumberLetters = SearchValues.Create("0123456789 \0"u8);

    /// <summary>Where the record starts in its file.</summary>
    public int Offset { get; init; }

    /// <summary>The stated length, which may reach past the end of the file.</summary>
    public long Length { get; init; }

    /// <summary>Where the samples start in the record.</summary>
    public int DataOffset { get; init; }

    /// <summary>Where an opaque blockette starts in the record; 0 if it has none.</summary>
    public int NoteOffset { get; init; }

    public int Count { get; init; }

    public DateTime StartUtc { get; init; }

    public double RateHz { get; init; }

    public SeedEncoding Encoding { get; init; }

    public bool IsBigEndian { get; init; }

    public bool IsVersion3 { get; init; }

    /// <summary>The record that starts at an offset, or null.</summary>
    public static SeedRecord? At(ReadOnlySpan<byte> file, int offset) =>
        file[offset..] is [(byte)'M', (byte)'S', 3, ..] ? Version3(file[offset..], offset) : Version2(file[offset..], offset);

    /// <summary>Every record of version 2 opens with a sequence number, which may be blank.</summary>
    public static bool StartsWithNumber(ReadOnlySpan<byte> bytes) => !bytes[..6].ContainsAnyExcept(NumberLetters);

    /// <summary>The bytes that name the channel.</summary>
    public ReadOnlySpan<byte> Name(ReadOnlySpan<byte> file) =>
        IsVersion3 ? file.Slice(Offset + Header3Bytes, file[Offset + 33]) : file.Slice(Offset + 8, 12);

    public ChannelId Id(ReadOnlySpan<byte> file)
    {
        ReadOnlySpan<byte> name = Name(file);
        if (!IsVersion3)
        {
            return new(
                ByteFields.Code(name[10..]), ByteFields.Code(name[..5]),
                ByteFields.Code(name[5..7]), ByteFields.Code(name[7..10]));
        }

        // FDSN:NET_STA_LOC_BAND_SOURCE_SUBSOURCE; any other identifier is kept whole, as the station.
        string text = ByteFields.Code(name);
        return text.Split(':', '_') is ["FDSN", string network, string station, string location, .. string[] channel]
            ? new(network, station, location, string.Join(channel.Any(code => code.Length > 1) ? "_" : "", channel))
            : new("", text, "", "");
    }

    public ReadOnlySpan<byte> Data(ReadOnlySpan<byte> file) => file.Slice(Offset + DataOffset, (int)Length - DataOffset);

    /// <summary>Version 3 carries the CRC-32C of the record, taken with that field zero.</summary>
    public bool PassesChecksum(ReadOnlySpan<byte> file)
    {
        ReadOnlySpan<byte> record = file.Slice(Offset, (int)Length);
        return !IsVersion3 || ~Crc(BitOperations.Crc32C(Crc(uint.MaxValue, record[..28]), 0u), record[32..])
            == (uint)new ByteFields(record, isBigEndian: false).Int32(28);
    }

    private static uint Crc(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        foreach (byte rest in bytes[(bytes.Length & ~7)..])
        {
            crc = BitOperations.Crc32C(crc, rest);
        }

        return crc;
    }

    private static SeedRecord? Version3(ReadOnlySpan<byte> bytes, int offset)
    {
        var fields = new ByteFields(bytes, isBigEndian: false);
        if (bytes.Length < Header3Bytes
            || RecordClock.FromDayOfYear(fields.UInt16(8), fields.UInt16(10), bytes[12], bytes[13], bytes[14]) is not { } second)
        {
            return null;
        }

        var encoding = (SeedEncoding)bytes[15];
        int dataOffset = Header3Bytes + bytes[33] + fields.UInt16(34);
        double rateOrPeriod = fields.Double(16);
        return new SeedRecord
        {
            Offset = offset,
            Length = dataOffset + (long)(uint)fields.Int32(36),
            DataOffset = dataOffset,
            Count = fields.Int32(24),
            StartUtc = RecordClock.After(second, (uint)fields.Int32(4) * 1e-9),
            RateHz = rateOrPeriod < 0 ? -1 / rateOrPeriod : rateOrPeriod,
            Encoding = encoding,
            IsBigEndian = encoding is SeedEncoding.Steim1 or SeedEncoding.Steim2,
            IsVersion3 = true,
        };
    }

    private static SeedRecord? Version2(ReadOnlySpan<byte> bytes, int offset)
    {
        if (FixedHeader(bytes) is not (DateTime second, bool isBigEndian))
        {
            return null;
        }

        const int CorrectionApplied = 2;
        var fields = new ByteFields(bytes, isBigEndian);
        long tenthsOfMs = fields.UInt16(28) + ((bytes[36] & CorrectionApplied) == 0 ? (long)fields.Int32(40) : 0);
        var record = new SeedRecord
        {
            Offset = offset,
            DataOffset = fields.UInt16(44),
            Count = fields.UInt16(30),
            StartUtc = second.AddTicks(tenthsOfMs * 1000),
            RateHz = NominalRateHz(fields.Int16(32), fields.Int16(34)),
            Encoding = SeedEncoding.Steim1, // the custom before blockette 1000; each record's last sample checks it
            IsBigEndian = isBigEndian,
        };

        // Blockettes follow one another within the record. Their stated count is often wrong.
        for (int at = fields.UInt16(46), free = Header2Bytes, count = 0;
            at >= free && at + 8 <= Math.Min(bytes.Length, record.Length > 0 ? record.Length : int.MaxValue) && count++ < 255;
            at = fields.UInt16(at + 2))
        {
            free = at + 4;
            record = fields.UInt16(at) switch
            {
                100 when fields.Single(at + 4) is > 0 and float rateHz && rateHz != (float)record.RateHz =>
                    record with { RateHz = rateHz },
                1000 when bytes[at + 6] is >= 6 and <= 24 => record with
                {
                    Encoding = (SeedEncoding)bytes[at + 4],
                    IsBigEndian = bytes[at + 5] != 0,
                    Length = 1 << bytes[at + 6],
                },
                1001 => record with { StartUtc = record.StartUtc.AddTicks((sbyte)bytes[at + 5] * TimeSpan.TicksPerMicrosecond) },
                SeedNote.Blockette => record with { NoteOffset = at },
                _ => record,
            };
        }

        return record.Length > 0 ? record : record with { Length = LengthByNextHeader(bytes) };
    }

    /// <summary>Nothing states the header's byte order, but the date makes sense in only one (until the year 2056).</summary>
    private static (DateTime Second, bool IsBigEndian)? FixedHeader(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < Header2Bytes || (char)bytes[6] is not ('D' or 'R' or 'Q' or 'M') || (char)bytes[7] is not (' ' or '\0')
            || !StartsWithNumber(bytes))
        {
            return null;
        }

        foreach (bool isBigEndian in (ReadOnlySpan<bool>)[true, false])
        {
            var fields = new ByteFields(bytes, isBigEndian);
            if (RecordClock.FromDayOfYear(fields.UInt16(20), fields.UInt16(22), bytes[24], bytes[25], bytes[26]) is { } second)
            {
                return (second, isBigEndian);
            }
        }

        return null;
    }

    private static long LengthByNextHeader(ReadOnlySpan<byte> bytes)
    {
        int length = ShortestBytes;
        while (length < Math.Min(bytes.Length, 1 << 16) && FixedHeader(bytes[length..]) is null)
        {
            length *= 2;
        }

        return length;
    }

    /// <summary>A negative factor or multiplier divides.</summary>
    private static double NominalRateHz(double factor, double multiplier) =>
        factor == 0 ? 0 : Math.Max(factor, 1) * Math.Max(multiplier, 1) / (Math.Max(-factor, 1) * Math.Max(-multiplier, 1));
}
