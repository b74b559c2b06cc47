using System.Text;

namespace Jiban.Tests.Support;

/// <summary>Seeded damage of the kinds that break readers: extreme numbers, and pieces lost, repeated or moved.</summary>
internal static class ByteDamage
{
    private static readonly byte[] Extremes = [0, 1, 0x7F, 0x80, 0xFF, (byte)'9'];

    private static readonly string[] Words =
    [
        "0", "-1", "1e308", "-1e308", "1e-320", "NaN", "inf", "99999999999", "2147483647", "0.000001", "0001-01-01T00:00:00",
        "9999-12-31T23:59:59.9999999", "", "\n", "\"", "*", "#", ",",
    ];

    public static byte[] Of(byte[] whole, Random random)
    {
        bool isText = !whole.AsSpan().ContainsAnyInRange((byte)0, (byte)8);
        byte[] bytes = [.. whole];
        for (int changes = random.Next(1, 5); changes > 0 && bytes.Length > 8; changes--)
        {
            // Headers come first, and matter most.
            int reach = isText ? bytes.Length : random.GetItems([72, 700, bytes.Length, bytes.Length], 1)[0];
            int at = random.Next(Math.Min(reach, bytes.Length)), from = random.Next(bytes.Length);
            int length = Math.Min(1 << random.Next(8), bytes.Length - Math.Max(at, from));
            switch (random.Next(16))
            {
                case 0:
                    bytes = bytes[..at];
                    break;
                case 1:
                    bytes = [.. bytes[..at], .. bytes[(at + length)..]];
                    break;
                case 2:
                    bytes = [.. bytes[..at], .. bytes.AsSpan(from, length), .. bytes[at..]];
                    break;
                case 3 or 4:
                    bytes.AsSpan(from, length).CopyTo(bytes.AsSpan(at));
                    break;
                case > 7 when isText:
                    ReadOnlySpan<byte> marks = " \t\n,;|=<>\""u8;
                    int end = bytes.AsSpan(at).IndexOfAny(marks) is >= 0 and int next ? at + next : bytes.Length;
                    bytes = [.. bytes[..(bytes.AsSpan(0, at).LastIndexOfAny(marks) + 1)],
                        .. Encoding.ASCII.GetBytes(Words[random.Next(Words.Length)]), .. bytes[end..]];
                    break;
                case 5 or 6 or 8 or 9 or 10:
                    bytes.AsSpan(at, Math.Min(length, 1 << random.Next(4))).Fill(Extremes[random.Next(Extremes.Length)]);
                    break;
                default:
                    bytes[at] = (byte)random.Next(256);
                    break;
            }
        }

        return bytes;
    }
}
