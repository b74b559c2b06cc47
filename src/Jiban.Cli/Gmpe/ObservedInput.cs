using Jiban.Cli.Commands;
using Jiban.Formats.Gmpe;
using Jiban.Formats.Hdf5;
using Jiban.Formats.Records;
using Jiban.Gmpe;
using Jiban.Measurement;
using Jiban.Measurement.Response;
using Jiban.Records;
using Jiban.Simulation;

namespace Jiban.Cli.Gmpe;

/// <summary>The paths that a user gave as observations, told apart into flat tables, simulations and records.</summary>
internal sealed class ObservedInput
{
    private readonly Invocation run;
    private readonly RecordOptions records;
    private readonly List<string> tables = [], wavefields = [], recordPaths = [];

    public ObservedInput(Invocation run, RecordOptions records, IEnumerable<string> paths)
    {
        (this.run, this.records) = (run, records);
        foreach (string path in paths.DistinctBy(path => Path.Exists(path)
            ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))
            : throw new InputException($"{path}: there is no such file or folder")))
        {
            string[] found = SimulationFolder.Find(path);
            wavefields.AddRange(found);
            if (found.Length == 0)
            {
                (RecordFile.IsOtherFile(path, FlatTable.IsIn) ? tables : recordPaths).Add(path);
            }
            else if (SimulationFolder.WavefieldOf(path) is null)
            {
                run.Note($"{path}: reading its simulations ({found.Length}), and no other records in it");
            }
        }

        wavefields = [.. wavefields.DistinctBy(Path.GetFullPath)];
        ShortestPeriodS = wavefields.Select(path => 1 / SimulationFolder.MaxFrequencyHz(path)).DefaultIfEmpty(0).Max();
        if (tables.Count > 0 && records.Selects(run))
        {
            throw new InputException($"--select chooses among records, but {tables[0]} is a table");
        }
    }

    /// <summary>Whether any motion is measured here, rather than read from a table.</summary>
    public bool HasWaveforms => wavefields.Count + recordPaths.Count > 0;

    /// <summary>The shortest that every simulation resolves; 0 if there is none.</summary>
    public double ShortestPeriodS { get; }

    public IReadOnlyList<Rejection> Rejected { get; private set; } = [];

    public List<Observation> Read(ResponseSettings settings, HorizontalPeak component, DistanceType distance)
    {
        if (settings.PeriodsS.Min() < 0.999 * ShortestPeriodS)
        {
            run.Warn($"a simulation is right only from {ShortestPeriodS:G4} s up; shorter periods lack their own waves");
        }

        List<Observation> read = [.. tables.SelectMany(path => FlatTable.Read(path, run.Warn))];
        var measured = new RecordObservations(settings, component, distance, run.Cancellation);
        IProgress<double> progress = run.Progress.For<double>(share => (share, "records"));
        foreach ((string name, SimulationFolder folder) in EventNames().Zip(wavefields.Select(SimulationFolder.Read)))
        {
            measured.Add(Traces([folder.Wavefield]), trace => PathTo(trace, name, folder), progress);
        }

        if (recordPaths.Count > 0)
        {
            measured.Add(Traces(recordPaths), progress: progress);
        }

        if (measured.Buried > 0)
        {
            run.Note($"only surface records are used; below the surface: {measured.Buried}");
        }

        Rejected = measured.Rejected;
        if (HasWaveforms && measured.Observations.Count == 0)
        {
            throw new InputException(
                "no surface record is usable" + string.Concat(Rejected.Take(3).Select(one => $"; {one.What}: {one.Why}")));
        }

        return [.. read, .. measured.Observations];
    }

    private static TravelPath PathTo(Trace trace, string name, SimulationFolder folder)
    {
        Position at = folder.Receivers[trace.Id.Station], source = folder.Source;
        return new(name, folder.Magnitude, double.Hypot(at.NorthM - source.NorthM, at.EastM - source.EastM), source.DepthM);
    }

    private IEnumerable<Trace> Traces(IEnumerable<string> paths) => records.Selected(run, records.Read(run, paths));

    /// <summary>Each simulation's folder, with as many folders above it as tell them all apart.</summary>
    private string[] EventNames()
    {
        string[][] parts = [.. wavefields.Select(path => Path.GetFullPath(path).Split(Path.DirectorySeparatorChar)[..^1])];
        return Enumerable.Range(1, parts.Select(one => one.Length).DefaultIfEmpty().Max())
            .Select(depth => Array.ConvertAll(parts, one => string.Join('/', one.TakeLast(depth))))
            .FirstOrDefault(names => names.Distinct().Count() == names.Length) ?? [.. wavefields];
    }
}
