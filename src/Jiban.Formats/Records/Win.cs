using Jiban.Records;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Jiban.Formats.Records;

/// <summary>
/// WIN and Hi-net's WIN32, both big-endian. A file is a series of frames, each a time in binary-coded decimal and then a block
/// per channel: its number, 4 bits of sample size and 12 of count, a 32-bit first sample, and differences.
/// </summary>
internal static class Win
{
    private const int JapanHours = 9, Win32FileHeader = 4;

    /// <summary>Each frame that only looks whole may cost a pass through the file.</summary>
    private const int MostFalseStarts = 1000;

    public static bool Recognizes(RecordSource source) => Recognizes(source.Bytes.Span, isWin32: false);

    public static bool RecognizesWin32(RecordSource source) =>
        source.Bytes.Span is [0, _, 0, 0, .. var frames] && Recognizes(frames, isWin32: true);

    public static IEnumerable<Trace> Read(RecordSource source) => Read(source, isWin32: false);

    public static IEnumerable<Trace> ReadWin32(RecordSource source) => Read(source, isWin32: true);

    private static bool Recognizes(ReadOnlySpan<byte> bytes, bool isWin32) =>
        FrameAt(bytes, isWin32) is { } frame
        && (frame.Length <= bytes.Length ? IsWhole(bytes, frame, isWin32) : frame.Length < 1 << 24);

    private static IEnumerable<Trace> Read(RecordSource source, bool isWin32)
    {
        var runs = new BlockRuns(source);
        ReadOnlySpan<byte> rest = source.Bytes.Span;
        int damaged = 0, firstDamage = 0, trials = MostFalseStarts;
        while (rest.ContainsAnyExcept((byte)0))
        {
            // Files that were joined end to end keep their headers.
            rest = isWin32 && rest is [0, _, 0, 0, ..] ? rest[Win32FileHeader..] : rest;
            int at = source.Bytes.Length - rest.Length;
            if (FrameAt(rest, isWin32) is { } frame && IsWhole(rest, frame, isWin32))
            {
                _ = Decode(rest[frame.Header..(int)frame.Length], frame, isWin32, runs);
                rest = rest[(int)frame.Length..];
            }
            else if (NextFrame(rest, isWin32, ref trials) is { } next)
            {
                firstDamage = damaged++ == 0 ? at : firstDamage;
                rest = rest[next..];
            }
            else
            {
                source.Warn($"cut short or damaged at byte {at}; the whole seconds before it were read");
                break;
            }
        }

        if (damaged > 0)
        {
            source.Warn($"damaged stretches were left out: {damaged}, the first at byte {firstDamage}");
        }

        if (!isWin32)
        {
            source.Remark("WIN files name no time zone; their times are taken to be Japan's, 9 hours ahead of UTC");
        }

        return !runs.IsEmpty ? runs.Traces() : throw source.Error("there is not one whole second of WIN data in it");
    }

    private static bool IsWhole(ReadOnlySpan<byte> bytes, Frame frame, bool isWin32) =>
        frame.Length <= bytes.Length && Decode(bytes[frame.Header..(int)frame.Length], frame, isWin32, null);

    /// <summary>A damaged frame's length cannot be trusted, so the next whole one is sought byte by byte.</summary>
    private static int? NextFrame(ReadOnlySpan<byte> bytes, bool isWin32, ref int trials)
    {
        for (int at = 1; at < bytes.Length && trials > 0; at++)
        {
            if (FrameAt(bytes[at..], isWin32) is { } frame && frame.Length > frame.Header && frame.Length <= bytes.Length - at)
            {
                if (IsWhole(bytes[at..], frame, isWin32))
                {
                    return at;
                }

                trials--;
            }
        }

        return null;
    }

    /// <summary>
    /// WIN: the frame's length, then YYMMDDhhmmss. WIN32: YYYYMMDDhhmmss and hundredths, the frame's duration in tenths of a
    /// second, and the length of its blocks.
    /// </summary>
    private static Frame? FrameAt(ReadOnlySpan<byte> bytes, bool isWin32)
    {
        int header = isWin32 ? 16 : 10;
        if (bytes.Length < header)
        {
            return null;
        }

        long length = isWin32 ? header + (long)ReadUInt32BigEndian(bytes[12..]) : ReadUInt32BigEndian(bytes);
        uint tenths = isWin32 ? ReadUInt32BigEndian(bytes[8..]) : 10;
        ReadOnlySpan<byte> time = isWin32 ? bytes[1..] : bytes[4..];
        int century = isWin32 ? Bcd(bytes[0]) : Bcd(time[0]) > 80 ? 19 : 20;
        int year = 100 * century + Bcd(time[0]), month = Bcd(time[1]);
        (int day, int hour, int minute, int second) = (Bcd(time[2]), Bcd(time[3]), Bcd(time[4]), Bcd(time[5]));
        int hundredths = isWin32 ? Bcd(time[6]) : 0;
        bool isValid = length >= header && tenths is > 0 and <= 36_000 && year is >= 1900 and < 2200 && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            && hour < 24 && minute < 60 && second <= 60 && hundredths < 100;
        return isValid
            ? new Frame(header, length, tenths / 10.0, new DateTime(year, month, day, hour, minute, 0, DateTimeKind.Utc)
                .AddHours(-JapanHours).AddMilliseconds(1000 * second + 10 * hundredths))
            : null;
    }

    /// <summary>Two decimal digits, or a number too large for any field.</summary>
    private static int Bcd(byte digits) => digits >> 4 < 10 && (digits & 15) < 10 ? 10 * (digits >> 4) + (digits & 15) : 10_000;

    /// <summary>Whether blocks fill the frame exactly. Their samples go to <paramref name="runs"/> if it is given.</summary>
    private static bool Decode(ReadOnlySpan<byte> blocks, Frame frame, bool isWin32, BlockRuns? runs)
    {
        // WIN32 puts the numbers of an organisation and of its network in front of the channel's.
        int prefix = isWin32 ? 2 : 0;
        while (blocks.Length >= prefix + 8)
        {
            int size = blocks[prefix + 2] >> 4, count = ReadUInt16BigEndian(blocks[(prefix + 2)..]) & 0xFFF;
            int length = prefix + 8 + (size == 0 ? count / 2 : (count - 1) * Math.Min(size, 4));
            if (size > 5 || count == 0 || length > blocks.Length)
            {
                return false;
            }

            runs?.Add(
                new ChannelId(
                    Convert.ToHexStringLower(blocks[..prefix]), "", "", Convert.ToHexStringLower(blocks.Slice(prefix, 2))),
                frame.StartUtc,
                count / frame.DurationS,
                Samples(blocks[(prefix + 4)..length], size, count));
            blocks = blocks[length..];
        }

        return blocks.IsEmpty;
    }

    /// <summary>Size 0 is half a byte per difference, 1 to 4 are bytes, and 5 is whole 32-bit samples.</summary>
    private static double[] Samples(ReadOnlySpan<byte> data, int size, int count)
    {
        double[] samples = new double[count];
        int value = ReadInt32BigEndian(data);
        samples[0] = value;
        data = data[4..];
        for (int i = 0; i < count - 1; i++)
        {
            value = (size == 5 ? 0 : value) + size switch
            {
                0 => (sbyte)(data[i / 2] << (i % 2 * 4)) >> 4,
                1 => (sbyte)data[i],
                2 => ReadInt16BigEndian(data[(2 * i)..]),
                3 => (ReadInt16BigEndian(data[(3 * i)..]) << 8) | data[3 * i + 2],
                _ => ReadInt32BigEndian(data[(4 * i)..]),
            };
            samples[i + 1] = value;
        }

        return samples;
    }

    private readonly record struct Frame(int Header, long Length, double DurationS, DateTime StartUtc);
}
