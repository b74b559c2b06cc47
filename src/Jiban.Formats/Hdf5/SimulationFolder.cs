using System.Text.Json;
using Jiban.Simulation;
using PureHDF;

namespace Jiban.Formats.Hdf5;

/// <summary>What the results of a simulation say of its earthquake and receivers.</summary>
/// <param name="Wavefield">The path of its wavefield.h5.</param>
/// <param name="Magnitude">The moment magnitude of all its sources.</param>
/// <param name="Source">Their mean position.</param>
/// <param name="Receivers">Where each lies, by name.</param>
internal sealed record SimulationFolder(
    string Wavefield, double Magnitude, Position Source, IReadOnlyDictionary<string, Position> Receivers)
{
    private const string FileName = "wavefield.h5";

    /// <summary>The wavefield file that a path is, or that lies straight in it; else null.</summary>
    public static string? WavefieldOf(string path)
    {
        string file = Directory.Exists(path) ? Path.Combine(path, FileName) : path;
        try
        {
            // A pipe has no length, and must not be read twice.
            using FileStream? content = File.Exists(file) && new FileInfo(file).Length > 0 ? File.OpenRead(file) : null;
            return content is { CanSeek: true } && WavefieldTraces.IsIn(content) ? file : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null; // whoever reads the path next says what is wrong with it
        }
    }

    /// <summary>The wavefield files at a path, or at any depth below it.</summary>
    public static string[] Find(string path) => WavefieldOf(path) is { } one ? [one]
        : !Directory.Exists(path) ? []
        : [.. Directory.EnumerateFiles(
            path, FileName, new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 })
            .Order(StringComparer.Ordinal)];

    public static double MaxFrequencyHz(string wavefield) =>
        Open(wavefield, file => file.Attribute("max_frequency_hz").Read<double>());

    public static SimulationFolder Read(string wavefield) => Open(wavefield, file =>
    {
        double magnitude = MagnitudeOf(wavefield);
        Position[] sources = Positions(file.Group("sources"));
        IH5Group traces = file.LinkExists("traces")
            ? file.Group("traces")
            : throw new InputException($"{wavefield}: this simulation had no receivers");
        var centre = new Position(
            sources.Average(one => one.NorthM), sources.Average(one => one.EastM), sources.Average(one => one.DepthM));
        return new SimulationFolder(
            wavefield, magnitude, centre, traces.Dataset("name").Read<string[]>().Zip(Positions(traces)).ToDictionary());
    });

    private static Position[] Positions(IH5Group group)
    {
        double[] Numbers(string name) => group.Dataset(name).Read<double[]>();
        return [.. Numbers("north_m").Zip(Numbers("east_m"), Numbers("depth_m"))
            .Select(at => new Position(at.First, at.Second, at.Third))];
    }

    private static double MagnitudeOf(string wavefield)
    {
        string path = Path.Combine(Path.GetDirectoryName(wavefield) ?? "", ResultFolders.SummaryName);
        try
        {
            StoredFormat.Summary.Check(ResultFolders.SummaryVersion(File.ReadAllBytes(path), isOwn: true), path);
            using var summary = JsonDocument.Parse(File.ReadAllText(path));

            // The moment has been through the sources' rounding, which would make 5.9 into 5.8999999.
            return summary.RootElement.TryGetProperty("magnitude", out JsonElement value)
                && value.ValueKind == JsonValueKind.Number
                ? Math.Round(value.GetDouble(), 4)
                : throw new InputException($"{path}: this simulation has no magnitude; that needs a 3D run with a moment source");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or JsonException)
        {
            throw new InputException($"{path} gives the simulation's magnitude, but cannot be read: {fault.Message}", fault);
        }
    }

    private static T Open<T>(string wavefield, Func<IH5Group, T> read)
    {
        try
        {
            using var file = H5File.OpenRead(wavefield);
            ModelReader.CheckVersion(file, StoredFormat.Wavefield, wavefield);
            new ResultFolders().Check(wavefield);
            return read(file);
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            // PureHDF reports damage by exceptions of every type.
            throw new InputException($"{wavefield}: this HDF5 file is damaged or cut short: {fault.Message}", fault);
        }
    }
}
