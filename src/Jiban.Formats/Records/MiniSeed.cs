using Jiban.Records;

namespace Jiban.Formats.Records;

/// <summary>Reads miniSEED 2 and 3, and the data records of a full SEED volume.</summary>
internal static class MiniSeed
{
    /// <summary>Rates closer than this are one rate, told twice by a drifting clock.</summary>
    private const double RateTolerance = 1e-4;

    /// <summary>Damaged records may each claim most of the file; their checksums may cover it this many times in all.</summary>
    private const int MostRereads = 64;

    /// <summary>The first record may be damaged, so the places where a second could start are tried too.</summary>
    public static bool Recognizes(RecordSource source)
    {
        ReadOnlySpan<byte> file = source.Bytes.Span;
        for (int at = 0; at < Math.Min(file.Length, 8193); at += SeedRecord.ShortestBytes)
        {
            if (SeedRecord.At(file, at) is not null)
            {
                return true;
            }
        }

        // A full SEED volume opens with a blockette numbered from 005 to 012.
        return IsControlRecord(file) && (file[6..].StartsWith("V 00"u8) || file[6..].StartsWith("V 01"u8));
    }

    /// <summary>Channels come in the order of the file, and each one's runs in the order of time.</summary>
    public static IEnumerable<Trace> Read(RecordSource source)
    {
        var faults = new Faults();
        List<Trace> traces = [.. Index(source.Bytes.Span, faults).SelectMany(c => Join(source, c.Key, c.Value, faults))];
        string[] messages = [.. faults.Select(f => $"{f.Key} ({(f.Value.Count > 1 ? $"{f.Value.Count} times, first " : "")}"
            + $"at byte {f.Value.FirstOffset})")];
        if (traces.Count == 0 && faults.Keys.Any(fault => fault != Faults.NoSeries))
        {
            throw source.Error($"no miniSEED record can be read: {string.Join("; ", messages)}");
        }

        Array.ForEach(traces.Count == 0 ? ["holds no time series, only text or headers"] : messages, source.Warn);
        return traces;
    }

    /// <summary>A volume's headers, or a blank "noise" record: a sequence number, a type and a continuation mark.</summary>
    private static bool IsControlRecord(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= 8 && SeedRecord.StartsWithNumber(bytes) && "VAST "u8.Contains(bytes[6]) && " *"u8.Contains(bytes[7]);

    private static OrderedDictionary<ChannelId, List<SeedRecord>> Index(ReadOnlySpan<byte> file, Faults faults)
    {
        var channels = new OrderedDictionary<ChannelId, List<SeedRecord>>();
        List<SeedRecord>? current = null;
        long failedBytes = 0;
        for (int at = 0, expected = 0; at < file.Length;)
        {
            if (SeedRecord.At(file, at) is not { } record)
            {
                if (at == expected && !IsControlRecord(file[at..]) && file[at..].ContainsAnyExcept("\0 \r\n"u8))
                {
                    faults.Add("skipped bytes that are no whole record", at);
                }

                at++;
            }
            else if (record.Length > file.Length - at || !record.PassesChecksum(file))
            {
                // Its length cannot be trusted, so the next record is sought byte by byte.
                faults.Add($"skipped a record that {(record.Length > file.Length - at ? "is cut short" : "fails its CRC")}", at);
                failedBytes += record.Length > file.Length - at ? 0 : record.Length;
                if (failedBytes > MostRereads * (long)file.Length)
                {
                    faults.Add("skipped the rest, after many records that fail their CRC", at);
                    break;
                }

                at++;
            }
            else
            {
                if (FaultOf(record) is { } fault)
                {
                    faults.Add(fault, at);
                }
                else if (record.Count > 0)
                {
                    if (current is null || !current[^1].Name(file).SequenceEqual(record.Name(file)))
                    {
                        ChannelId id = record.Id(file);
                        current = channels.TryGetValue(id, out var known) ? known : channels[id] = [];
                    }

                    current.Add(record);
                }

                expected = at += (int)record.Length;
            }
        }

        return channels;
    }

    private static string? FaultOf(SeedRecord record) => record switch
    {
        { Count: 0 } => null,
        { Encoding: SeedEncoding.Text } or { RateHz: 0 } => Faults.NoSeries,
        _ when !Enum.IsDefined(record.Encoding) => $"skipped a record in the unknown encoding {(int)record.Encoding}",
        { Count: > 0, DataOffset: >= SeedRecord.Header3Bytes } when RecordClock.IsRate(record.RateHz, record.Count)
            && record.Count <= SeedSamples.Capacity(record.Encoding, record.Length - record.DataOffset) => null,
        _ => "skipped a record with a damaged header",
    };

    /// <summary>A record continues a run if it starts within half a sample of where the last one ended.</summary>
    private static List<Trace> Join(RecordSource source, ChannelId id, List<SeedRecord> records, Faults faults)
    {
        ReadOnlySpan<byte> file = source.Bytes.Span;
        long total = records.Sum(record => (long)record.Count);
        double[] samples = total <= Array.MaxLength
            ? GC.AllocateUninitializedArray<double>((int)total)
            : throw source.Error($"{id} has more samples than one trace can hold; split the file");
        records.Sort((a, b) => a.StartUtc != b.StartUtc ? a.StartUtc.CompareTo(b.StartUtc) : a.Offset.CompareTo(b.Offset));
        var runs = new List<Trace>();
        SeedRecord head = default, tail = default;
        int first = 0, filled = 0;
        foreach (SeedRecord record in records)
        {
            Span<double> fresh = samples.AsSpan(filled, record.Count);
            if (!SeedSamples.Decode(record.Encoding, record.Data(file), record.IsBigEndian, fresh))
            {
                faults.Add("skipped a record with damaged samples", record.Offset);
                continue;
            }

            double overlap = Math.Round(tail.Count - (record.StartUtc - tail.StartUtc).TotalSeconds * tail.RateHz);
            bool continues = filled > first && Math.Abs(record.RateHz / head.RateHz - 1) < RateTolerance && overlap >= 0;
            int repeated = continues ? (int)Math.Min(overlap, record.Count) : 0;
            if (repeated > 0 && (overlap > filled - first
                || !fresh[..repeated].SequenceEqual(samples.AsSpan(filled - (int)overlap, repeated))))
            {
                faults.Add(RecordClock.Overlap(id, record.StartUtc, overlap / record.RateHz), record.Offset);
                (continues, repeated) = (false, 0);
            }

            if (!continues)
            {
                Close();
                (head, first) = (record, filled);
            }

            if (repeated < record.Count)
            {
                fresh[repeated..].CopyTo(fresh);
                (tail, filled) = (record, filled + record.Count - repeated);
            }
        }

        Close();
        return runs;

        void Close()
        {
            if (filled > first)
            {
                Memory<double> run = samples.AsMemory(first..filled);
                runs.Add(SeedNote.Onto(
                    new() { Id = id, StartUtc = head.StartUtc, RateHz = head.RateHz, Samples = run },
                    head.NoteOffset > 0 ? source.Bytes.Span[(head.Offset + head.NoteOffset)..] : default,
                    source.Name));
                if (Math.Abs(runs[^1].SampleAt(tail.StartUtc) - (run.Length - tail.Count)) > 1)
                {
                    faults.Add($"the clock of {id} drifts from its stated rate by more than a sample within a run", head.Offset);
                }
            }
        }
    }

    /// <summary>Each kind of fault once, with how often and where it first occurs.</summary>
    private sealed class Faults : Dictionary<string, (int Count, int FirstOffset)>
    {
        public const string NoSeries = "skipped a record of text";

        public void Add(string fault, int offset) =>
            this[fault] = TryGetValue(fault, out var seen) ? (seen.Count + 1, seen.FirstOffset) : (1, offset);
    }
}
