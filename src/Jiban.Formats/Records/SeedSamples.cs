using System.Runtime.CompilerServices;

namespace Jiban.Formats.Records;

/// <summary>Decodes the samples of a miniSEED record (SEED manual 2.4, appendices B and D).</summary>
internal static class SeedSamples
{
    public const int FrameBytes = 64;

    /// <summary>The most samples that so many bytes can hold.</summary>
    public static long Capacity(SeedEncoding encoding, long bytes) => encoding switch
    {
        SeedEncoding.Steim1 => bytes,
        SeedEncoding.Steim2 => bytes / 4 * 7,
        SeedEncoding.Float64 => bytes / 8,
        SeedEncoding.Int32 or SeedEncoding.Float32 => bytes / 4,
        SeedEncoding.Int24 or SeedEncoding.Geoscope24 => bytes / 3,
        _ => bytes / 2,
    };

    /// <summary>Fills <paramref name="samples"/>, which must be within the capacity. False if the data are damaged.</summary>
    public static bool Decode(SeedEncoding encoding, ReadOnlySpan<byte> data, bool isBigEndian, Span<double> samples)
    {
        if (encoding is SeedEncoding.Steim1 or SeedEncoding.Steim2)
        {
            return Steim(data, isBigEndian, encoding == SeedEncoding.Steim2, samples);
        }

        var fields = new ByteFields(data, isBigEndian);
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = encoding switch
            {
                SeedEncoding.Int32 => fields.Int32(4 * i),
                SeedEncoding.Float32 => fields.Single(4 * i),
                SeedEncoding.Float64 => fields.Double(8 * i),
                SeedEncoding.Int16 or SeedEncoding.Dwwssn => fields.Int16(2 * i),
                SeedEncoding.Int24 or SeedEncoding.Geoscope24 => fields.Int24(3 * i),
                _ => GainRanged(encoding, fields.UInt16(2 * i)),
            };
        }

        // SRO's exponent runs from 0 to 10.
        return encoding != SeedEncoding.Sro || !samples.Contains(double.NegativeInfinity);
    }

    private static double GainRanged(SeedEncoding encoding, int word) => encoding switch
    {
        SeedEncoding.Cdsn => Math.ScaleB((word & 0x3FFF) - 8191, word >> 14 == 3 ? 7 : 2 * (word >> 14)),
        SeedEncoding.Sro => word >> 12 > 10 ? double.NegativeInfinity : Math.ScaleB(word << 20 >> 20, 10 - (word >> 12)),
        SeedEncoding.Geoscope16Gain3 => Math.ScaleB((word & 0xFFF) - 2048, -(word >> 12 & 7)),
        _ => Math.ScaleB((word & 0xFFF) - 2048, -(word >> 12)),
    };

    /// <summary>
    /// A frame is a word of two-bit codes and 15 words of packed differences. The first frame's first two are the record's
    /// first and last samples instead, and the last one is the check.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Steim(ReadOnlySpan<byte> data, bool isBigEndian, bool isSteim2, Span<double> samples)
    {
        if (data.Length < FrameBytes)
        {
            return false;
        }

        var fields = new ByteFields(data, isBigEndian);
        int value = fields.Int32(4), last = fields.Int32(8), filled = 0;
        for (int frame = 0; frame + FrameBytes <= data.Length && filled < samples.Length; frame += FrameBytes)
        {
            int codes = fields.Int32(frame);
            for (int place = frame == 0 ? 3 : 1; place < 16 && filled < samples.Length; place++)
            {
                int at = frame + 4 * place, word = fields.Int32(at), code = codes >> (30 - 2 * place) & 3, count, bits;
                if (code == 0)
                {
                    continue;
                }

                if (code == 1)
                {
                    // Bytes and half-words lie in the order of time, whatever the byte order.
                    (count, bits, word) = (4, 8, new ByteFields(data, isBigEndian: true).Int32(at));
                }
                else if (!isSteim2)
                {
                    (count, bits, word) = code == 2 ? (2, 16, fields.Int16(at) << 16 | fields.UInt16(at + 2)) : (1, 32, word);
                }
                else
                {
                    count = code == 2 ? word >>> 30 : 5 + (word >>> 30);
                    if (count is 0 or 8)
                    {
                        return false;
                    }

                    bits = 30 / count;
                }

                word <<= 32 - count * bits;
                for (; count > 0 && filled < samples.Length; count--, word <<= bits)
                {
                    // The first difference leads from the record before.
                    value += filled == 0 ? 0 : word >> (32 - bits);
                    samples[filled++] = value;
                }
            }
        }

        return filled == samples.Length && value == last;
    }
}
