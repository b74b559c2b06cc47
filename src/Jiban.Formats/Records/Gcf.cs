using Jiban.Records;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Jiban.Formats.Records;

/// <summary>
/// Güralp Compressed Format: big-endian blocks of 1024 bytes. After a 16-byte header come the first sample, 32-bit words that
/// each hold 1, 2 or 4 differences, and the last sample as a check.
/// </summary>
internal static class Gcf
{
    private const int BlockBytes = 1024, HeaderBytes = 16, MostWords = 250, BlocksProbed = 32;
    private const string Base36 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private static readonly DateTime FirstDay = new(1989, 11, 17, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>There is no signature, so a block near the start must pass its check.</summary>
    public static bool Recognizes(RecordSource source) =>
        Blocks(source).Take(BlocksProbed).TakeWhile(block => IsPlausible(block.Span))
            .Any(block => Samples(block.Span) is not null);

    public static IEnumerable<Trace> Read(RecordSource source)
    {
        var runs = new BlockRuns(source);
        int damaged = 0;
        foreach (ReadOnlyMemory<byte> memory in Blocks(source))
        {
            ReadOnlySpan<byte> block = memory.Span;
            if (Samples(block) is { } samples)
            {
                // A stream's name is four characters of the unit, the component, and the digitiser's output tap.
                string stream = Name(ReadUInt32BigEndian(block[4..])).PadLeft(2, '0');
                string channel = stream[^2] is 'Z' or 'N' or 'E' ? $"HH{stream[^2]}" : stream[^2..];
                (double rateHz, int startsPerSecond) = Rate(block[13]);
                uint time = ReadUInt32BigEndian(block[8..]);
                int fraction = startsPerSecond > 1 ? (block[14] >> 4) | ((block[14] & 8) << 1) : 0;
                DateTime startUtc = FirstDay.AddDays(time >> 17).AddSeconds(time & 0x1FFFF)
                    .AddTicks(TimeSpan.TicksPerSecond * fraction / startsPerSecond);
                runs.Add(
                    new ChannelId("", stream[..^2], channel.Length == 3 ? stream[^1..] : "", channel), startUtc, rateHz, samples);
            }
            else if (block.Length < BlockBytes)
            {
                source.Warn("cut short; its last block was left out");
            }
            else if (block[13] != 0)
            {
                damaged++;
            }
        }

        if (damaged > 0)
        {
            source.Warn($"damaged blocks were left out: {damaged}");
        }

        Trace[] traces = [.. runs.Traces()];
        bool tapsClash =
            traces.Select(trace => trace.Id).Distinct().CountBy(id => id with { Location = "" }).Any(taps => taps.Value > 1);
        return tapsClash ? traces : traces.Select(trace => trace with { Id = trace.Id with { Location = "" } });
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Blocks(RecordSource source)
    {
        for (ReadOnlyMemory<byte> rest = source.Bytes; !rest.IsEmpty; rest = rest[Math.Min(BlockBytes, rest.Length)..])
        {
            yield return rest[..Math.Min(BlockBytes, rest.Length)];
        }
    }

    /// <summary>A rate of 0 marks a block of status text.</summary>
    private static bool IsPlausible(ReadOnlySpan<byte> block) =>
        block.Length >= HeaderBytes && block[4] < 0x80 && (ReadUInt32BigEndian(block[8..]) & 0x1FFFF) <= 86_401 && block[15] > 0
        && (block[13] == 0 || (block[13] <= 250 && (block[14] & 7) is 1 or 2 or 4 && block[15] <= MostWords));

    /// <summary>Null unless the block holds data that pass the check.</summary>
    private static double[]? Samples(ReadOnlySpan<byte> block)
    {
        if (!IsPlausible(block) || block[13] == 0 || block.Length < HeaderBytes + 8 + 4 * block[15])
        {
            return null;
        }

        int perWord = block[14] & 7, value = ReadInt32BigEndian(block[HeaderBytes..]);
        ReadOnlySpan<byte> data = block[(HeaderBytes + 4)..];
        double[] samples = new double[block[15] * perWord];
        for (int i = 0; i < samples.Length; i++)
        {
            value += perWord switch
            {
                4 => (sbyte)data[i],
                2 => ReadInt16BigEndian(data[(2 * i)..]),
                _ => ReadInt32BigEndian(data[(4 * i)..]),
            };
            samples[i] = value;
        }

        return value == ReadInt32BigEndian(data[(4 * block[15])..]) ? samples : null;
    }

    /// <summary>
    /// Some codes stand for rates outside 1 to 250 Hz. Blocks at the higher ones start on fractions of a second.
    /// </summary>
    private static (double RateHz, int StartsPerSecond) Rate(byte code) => code switch
    {
        157 => (0.1, 1),
        161 => (0.125, 1),
        162 => (0.2, 1),
        164 => (0.25, 1),
        167 => (0.5, 1),
        171 => (400, 8),
        174 => (500, 2),
        175 => (800, 16),
        176 => (1000, 4),
        179 => (2000, 8),
        181 => (4000, 16),
        182 => (625, 5),
        191 => (1250, 5),
        193 => (2500, 10),
        194 => (5000, 20),
        _ => (code, 1),
    };

    private static string Name(uint number) => number == 0 ? "" : Name(number / 36) + Base36[(int)(number % 36)];
}
