using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Jiban.Earth;
using Jiban.Records;
using static Jiban.Formats.Records.SacHeader;

namespace Jiban.Formats.Records;

/// <summary>Reads SAC files of versions 6 and 7: binary in either byte order, or text.</summary>
internal static partial class Sac
{
    private const int NumberLines = 22, HeaderLines = 30, FooterBytes = 22 * 8;

    /// <summary>The reals that version 7 repeats in double precision after the samples, in that order.</summary>
    private static readonly int[] Footer = [Delta, B, E, O, A, .. Enumerable.Range(T0, 10), F, EvLo, EvLa, StLo, StLa];

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static bool Recognizes(RecordSource source) =>
        IsBigEndian(source.Bytes.Span) is not null || TextHeader(source) is not null;

    public static IEnumerable<Trace> Read(RecordSource source)
    {
        (SacHeader header, double[] samples) = IsBigEndian(source.Bytes.Span) is { } isBigEndian
            ? ReadBinary(source, isBigEndian)
            : ReadText(source);
        if (header.Integers[IfType] is not (ITime or IXY or Undefined) || header.Integers[LEven] == 0)
        {
            throw source.Error("this SAC file holds a spectrum or unevenly spaced values, not a time series");
        }

        if (samples.Length == 0)
        {
            throw source.Error("this SAC file holds no samples");
        }

        if (samples.Length < header.Integers[NPts])
        {
            source.Warn($"cut short or damaged: only the first {samples.Length} of {header.Integers[NPts]} samples were read");
        }

        return [ToTrace(source, header, samples)];
    }

    private static bool? IsBigEndian(ReadOnlySpan<byte> bytes)
    {
        foreach (bool isBigEndian in (ReadOnlySpan<bool>)[false, true])
        {
            var fields = new ByteFields(bytes, isBigEndian);
            if (bytes.Length >= Bytes && fields.Int32(280 + 4 * NvHdr) is 6 or 7 && fields.Int32(280 + 4 * NPts) >= 0
                && fields.Int32(280 + 4 * IfType) is (>= 1 and <= 51) or Undefined)
            {
                return isBigEndian;
            }
        }

        return null;
    }

    private static (SacHeader, double[]) ReadBinary(RecordSource source, bool isBigEndian)
    {
        ReadOnlySpan<byte> bytes = source.Bytes.Span;
        var fields = new ByteFields(bytes, isBigEndian);
        var header = new SacHeader();
        for (int i = 0; i < header.Reals.Length; i++)
        {
            // A latitude of 35.1 was meant as 35.1, not as the nearest single; times are left as they are.
            float real = fields.Single(4 * i);
            header.Reals[i] = i > F ? double.Parse(real.ToString(Invariant), Invariant) : real;
        }

        for (int i = 0; i < header.Integers.Length; i++)
        {
            header.Integers[i] = fields.Int32(280 + 4 * i);
        }

        bytes[LettersAt..Bytes].CopyTo(header.Letters);
        double[] samples = new double[Math.Min(header.Integers[NPts], (bytes.Length - Bytes) / 4)];
        SeedSamples.Decode(SeedEncoding.Float32, bytes[Bytes..], isBigEndian, samples);
        int end = Bytes + 4 * samples.Length;
        for (int i = 0; header.Integers[NvHdr] == 7 && bytes.Length - end >= FooterBytes && i < Footer.Length; i++)
        {
            header.Reals[Footer[i]] = fields.Double(end + 8 * i);
        }

        return (header, samples);
    }

    /// <summary>Five numbers to a line for 22 lines, then eight lines of words.</summary>
    private static SacHeader? TextHeader(RecordSource source)
    {
        string[] lines = source.Head.Split('\n');
        double[] numbers = lines.Length > HeaderLines ? Numbers(string.Join(' ', lines[..NumberLines])) : [];
        if (numbers.Length != 110 || numbers[70 + NvHdr] is not (6 or 7) || !numbers.Contains(Undefined)
            || numbers[70 + NPts] < 0)
        {
            return null;
        }

        var header = new SacHeader();
        numbers.AsSpan(0, 70).CopyTo(header.Reals);
        Array.ConvertAll(numbers[70..], number => (int)number).CopyTo(header.Integers, 0);
        Encoding.ASCII.GetBytes(string.Concat(lines[NumberLines..HeaderLines].Select(l => l.PadRight(24)[..24])), header.Letters);
        return header;
    }

    private static (SacHeader, double[]) ReadText(RecordSource source)
    {
        SacHeader header = TextHeader(source)!;
        string body = source.Text().Split('\n', HeaderLines + 1)[^1];
        double[] numbers = Numbers(body);
        int count = header.Integers[NPts];
        for (int i = 0; header.Integers[NvHdr] == 7 && numbers.Length - count > Footer.Length && i < Footer.Length; i++)
        {
            header.Reals[Footer[i]] = numbers[count + i];
        }

        // The last number of a cut file may have lost digits.
        return (header, numbers[..(numbers.Length >= count ? count : Math.Max(numbers.Length - 1, 0))]);
    }

    /// <summary>The numbers up to the first word that is none.</summary>
    private static double[] Numbers(string text)
    {
        var numbers = new List<double>();
        foreach (Range word in text.AsSpan().SplitAny(" \t\n"))
        {
            if (text.AsSpan(word).IsEmpty)
            {
                continue;
            }

            if (!double.TryParse(text.AsSpan(word), NumberStyles.Float, Invariant, out double number))
            {
                break;
            }

            numbers.Add(number);
        }

        return [.. numbers];
    }

    private static Trace ToTrace(RecordSource source, SacHeader header, double[] samples)
    {
        int[] time = header.Integers;
        DateTime reference = time[0] == Undefined
            ? DateTime.UnixEpoch
            : RecordClock.FromDayOfYear(time[0] is >= 0 and < 100 ? 1900 + time[0] : time[0], time[1], time[2], time[3], time[4])
                ?.AddMilliseconds(Math.Max(time[5], 0)) ?? throw source.Error("the reference time (NZYEAR to NZSEC) is no date");
        double rateHz = RateOf(header.Reals[Delta]);
        Motion motion = MotionOf(source, header, samples);
        return new Trace
        {
            Id = new(header.Word(KNetwk), header.Word(KStNm), header.Word(KHole), header.Word(KCmpNm)),
            StartUtc = Time(B) ?? (header.Reals[B] == Undefined ? reference : throw source.Error("the start, B, is no time")),
            RateHz = RecordClock.IsRate(rateHz, samples.Length)
                ? rateHz
                : throw source.Error($"DELTA is {header.Reals[Delta]}, which is no time between samples"),
            Samples = samples,
            Motion = motion,
            Scale = motion == Motion.Counts ? 1 : UnitM,
            AzimuthDeg = header.Real(CmpAz),
            DipDeg = header.Real(CmpInc) - 90,
            Position = Place(StLa, StLo),
            ElevationM = header.Real(StEl) - (header.Real(StDp) ?? 0),
            DepthM = header.Real(StDp),
            Event = Place(EvLa, EvLo) is not { } epicentre ? null : new Earthquake
            {
                Id = header.Word(KEvNm),
                Epicentre = epicentre,
                OriginUtc = Time(O),
                DepthM = EventDepthM(source, header.Real(EvDp)),
                Magnitude = header.Real(Mag),
            },
            PickPUtc = Pick("P") ?? (Phase(KA) == "S" ? null : Time(A)),
            PickSUtc = Pick("S"),
        };

        DateTime? Time(int place) =>
            header.Real(place) is { } offsetS && Math.Abs(offsetS) < RecordClock.LongestS
                ? RecordClock.After(reference, offsetS)
                : null;

        GeoPoint? Place(int latitude, int longitude) =>
            (header.Real(latitude), header.Real(longitude)) is ( >= -90 and <= 90 and double north, double east)
                ? new GeoPoint(north, east)
                : null;

        string Phase(int label) => PhaseLabel().Match(header.Word(label)).Groups[1].Value.ToUpperInvariant();

        DateTime? Pick(string phase) => (Phase(KA) == phase ? Time(A) : null)
            ?? Enumerable.Range(0, 10).Where(mark => Phase(KT0 + mark) == phase).Min(mark => Time(T0 + mark));
    }

    /// <summary>
    /// Converters often set IDEP to the kind of sensor and leave the samples raw. Scaled motion does not fall on whole
    /// nanometres a hundred times running, except above 2²³, where singles have no fraction.
    /// </summary>
    private static Motion MotionOf(RecordSource source, SacHeader header, double[] samples)
    {
        Motion stated = header.Integers[IDep] switch
        {
            IDisp => Motion.Displacement,
            IVel => Motion.Velocity,
            IAcc => Motion.Acceleration,
            _ => Motion.Counts,
        };
        if (stated == Motion.Counts || !Array.TrueForAll(samples, double.IsInteger)
            || samples.Where(sample => Math.Abs(sample) < 1 << 23).Distinct().Take(100).Count() < 100)
        {
            return stated;
        }

        source.Warn("IDEP gives a unit, but every sample is a whole number, so they are taken as counts");
        return Motion.Counts;
    }

    /// <summary>EVDP is in km, but was in m in old files. No earthquake is 800 km deep.</summary>
    private static double? EventDepthM(RecordSource source, double? depth)
    {
        if (depth > 800)
        {
            source.Warn($"EVDP is {depth}, too deep for km, and is taken as m");
        }

        return depth > 800 ? depth : depth * 1000;
    }

    /// <summary>The roundest rate or step within single precision of DELTA: 0.01f as it stands drifts 2 ms in a day.</summary>
    private static double RateOf(double stepS)
    {
        for (int digits = 1; digits <= 6; digits++)
        {
            foreach (double rateHz in (ReadOnlySpan<double>)[Round(1 / stepS, digits), 1 / Round(stepS, digits)])
            {
                if (Math.Abs(rateHz * stepS - 1) < 1.5e-7)
                {
                    return rateHz;
                }
            }
        }

        return 1 / stepS;

        static double Round(double value, int digits) =>
            double.Parse(value.ToString($"G{digits}", Invariant), Invariant);
    }

    /// <summary>A direct phase, such as P, Sg or IPU0 (onset, phase, first motion, weight), but not PP or ScS.</summary>
    [GeneratedRegex(@"^[IE]?([PS])[GNB]?[ UD+-]?\d?$", RegexOptions.IgnoreCase)]
    private static partial Regex PhaseLabel();
}
