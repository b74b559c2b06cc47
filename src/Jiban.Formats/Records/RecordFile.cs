using Jiban.Records;

namespace Jiban.Formats.Records;

/// <summary>Reads seismic records from files, folders and archives. The content tells the format, never the name.</summary>
public static class RecordFile
{
    private const int MostNamesListed = 3, SamplesPerCollection = 8_000_000;

    /// <summary>Tried in this order, so formats with the surest signatures come first.</summary>
    private static readonly RecordFormat[] Formats =
    [
        new("miniSEED", MiniSeed.Recognizes, MiniSeed.Read),
        new("SAC", Sac.Recognizes, Sac.Read),
        new("K-NET", Knet.Recognizes, Knet.Read),
        new("HDF5", Hdf5.TraceFile.Recognizes, Hdf5.TraceFile.Read),
        new("wavefield.h5", Hdf5.WavefieldTraces.Recognizes, Hdf5.WavefieldTraces.Read),
        new("SAF", Saf.Recognizes, Saf.Read),
        new("PEER", Peer.Recognizes, Peer.Read),
        new("WIN32", Win.RecognizesWin32, Win.ReadWin32),
        new("WIN", Win.Recognizes, Win.Read),
        new("GCF", Gcf.Recognizes, Gcf.Read),
        new("CSV", CsvRecords.Recognizes, CsvRecords.Read),
    ];

    /// <summary>The gap-free runs of each file in turn. Files are read as their traces are asked for, one at a time.</summary>
    /// <param name="paths">Files, folders, and tar, gzip or zip archives.</param>
    /// <param name="warn">Is told of damage, and of what was skipped in a folder or archive.</param>
    /// <exception cref="InputException">A path is missing or unreadable, or holds no record.</exception>
    public static IEnumerable<Trace> Read(IEnumerable<string> paths, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return ReadAll([.. paths], warn);
    }

    /// <summary>The traces of one file's content; null if it is no record.</summary>
    internal static IEnumerable<Trace>? Read(RecordSource source) =>
        Array.Find(Formats, format => format.Recognizes(source))?.Read(source)
            .SelectMany(trace => FiniteRuns(trace, source))
            .Select(trace => trace.Source.Length > 0 ? trace : trace with { Source = source.Name });

    /// <summary>Whether a path is a plain file in none of the formats of records, as a table is.</summary>
    /// <param name="path">Any path.</param>
    /// <param name="isOtherTable">Has the last word on a table with a column of time, which could be a record.</param>
    internal static bool IsOtherFile(string path, Func<string, bool> isOtherTable) =>
        File.Exists(path) && new RecordWalk(null).Sources(path).FirstOrDefault() switch
        {
            null => true,
            var first when first.Name != path => false,
            var first => Array.Find(Formats, format => format.Recognizes(first)) is not { } found
                || (found.Name == "CSV" && isOtherTable(path)),
        };

    /// <summary>Programs fill gaps with NaN, and one such sample would spread through any filter.</summary>
    private static List<Trace> FiniteRuns(Trace trace, RecordSource source)
    {
        ReadOnlySpan<double> samples = trace.Samples.Span;
        List<Trace> runs = [];
        int kept = 0;
        for (int first = 0, end; first < samples.Length; first = end + 1)
        {
            for (end = first; end < samples.Length && double.IsFinite(samples[end]);)
            {
                end++;
            }

            if (end > first)
            {
                runs.Add(trace with { StartUtc = trace.TimeOf(first), Samples = trace.Samples[first..end] });
                kept += end - first;
            }
        }

        if (kept < samples.Length)
        {
            source.Warn($"{trace.Id} has samples that are NaN or infinite, which are taken as gaps");
        }

        return runs;
    }

    private static IEnumerable<Trace> ReadAll(string[] paths, Action<string>? warn)
    {
        // A slip in the last name should not wait for a year of records to be read.
        if (Array.Find(paths, path => !Path.Exists(path)) is { } missing)
        {
            throw new InputException($"{missing}: there is no such file or folder");
        }

        var walk = new RecordWalk(warn);
        var skipped = new List<string>();
        long samplesSinceCollection = 0;
        foreach (string path in paths)
        {
            bool holdsRecords = false;
            foreach (RecordSource source in walk.Sources(path))
            {
                if (source.Path is null && Path.GetFileName(source.Name) == ResultFolders.SummaryName)
                {
                    // Results in an archive; the walk checks those on disk.
                    StoredFormat.Summary.Check(ResultFolders.SummaryVersion(source.Bytes), source.Name);
                }

                if (ReadOrSkip(source, isNamed: source.Name == path) is not { } traces)
                {
                    skipped.Add(source.Name);
                    if (ArchiveWalk.OtherKind(source.Bytes.Span) is { } kind)
                    {
                        source.Warn($"{kind} archives are not read; unpack it first");
                    }

                    continue;
                }

                holdsRecords = true;
                foreach (Trace trace in traces)
                {
                    yield return trace;
                }

                // Left to itself, the collector lets half a dozen day files pile up before it looks at large arrays.
                samplesSinceCollection += traces.Sum(trace => (long)trace.Samples.Length);
                traces.Clear();
                if (samplesSinceCollection > SamplesPerCollection)
                {
                    GC.Collect();
                    samplesSinceCollection = 0;
                }
            }

            if (!holdsRecords)
            {
                throw new InputException(
                    $"{path}: holds no record in a format that Jiban reads ({string.Join(", ", Formats.Select(f => f.Name))})");
            }
        }

        if (skipped.Count > 0)
        {
            string names = string.Join(", ", skipped.Take(MostNamesListed).Select(Path.GetFileName));
            warn?.Invoke(skipped.Count == 1
                ? $"skipped 1 file with no record: {names}"
                : $"skipped {skipped.Count} files with no record: {names}{(skipped.Count > MostNamesListed ? ", ..." : "")}");
        }

        // One ruined file among thousands in a folder must not cost the rest.
        List<Trace>? ReadOrSkip(RecordSource source, bool isNamed)
        {
            try
            {
                return Read(source)?.ToList();
            }
            catch (InputException error) when (!isNamed && !StoredFormat.IsRefusal(error))
            {
                warn?.Invoke(error.Message);
                return null;
            }
        }
    }
}
