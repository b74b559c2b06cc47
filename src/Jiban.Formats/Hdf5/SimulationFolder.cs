using System.Text.Json;
using Jiban.Simulation;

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
        return WavefieldTraces.IsAt(file) ? file : null;
    }

    /// <summary>The wavefield files at a path, or at any depth below it.</summary>
    public static string[] Find(string path) => WavefieldOf(path) is { } one ? [one]
        : !Directory.Exists(path) ? []
        : [.. Directory.EnumerateFiles(
            path, FileName, new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 })
            .Order(StringComparer.Ordinal)];

    public static double MaxFrequencyHz(string wavefield) =>
        Open(wavefield, file => file.Number("max_frequency_hz") ?? throw new InputException("it states no max_frequency_hz"));

    public static SimulationFolder Read(string wavefield)
    {
        bool hasReceivers = Open(wavefield, file => file.Has("traces"));
        double magnitude = MagnitudeOf(wavefield);
        return Open(wavefield, file =>
        {
            Position[] sources = WavefieldTraces.Positions(file.Group("sources"));
            Hdf5Group traces = hasReceivers ? file.Group("traces") : throw new InputException("this simulation had no receivers");
            var centre = new Position(
                sources.Average(one => one.NorthM), sources.Average(one => one.EastM), sources.Average(one => one.DepthM));
            return new SimulationFolder(
                wavefield, magnitude, centre,
                traces.Dataset("name").Texts().Zip(WavefieldTraces.Positions(traces)).ToDictionary());
        });
    }

    private static double MagnitudeOf(string wavefield)
    {
        string path = Path.Combine(Path.GetDirectoryName(wavefield) ?? "", ResultFolders.SummaryName);
        try
        {
            StoredFormat.Summary.Check(ResultFolders.SummaryVersion(File.ReadAllBytes(path), isOwn: true), path);
            using var summary = JsonDocument.Parse(File.ReadAllText(path));

            // The moment has been through the sources' rounding, which would make 5.9 into 5.8999999.
            return summary.RootElement.ValueKind == JsonValueKind.Object
                && summary.RootElement.TryGetProperty("magnitude", out JsonElement value)
                && value.ValueKind == JsonValueKind.Number
                ? Math.Round(value.GetDouble(), 4)
                : throw new InputException($"{path}: this simulation has no magnitude; that needs a 3D run with a moment source");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or JsonException)
        {
            throw new InputException($"{path} gives the simulation's magnitude, but cannot be read: {fault.Message}", fault);
        }
    }

    private static T Open<T>(string wavefield, Func<Hdf5Group, T> read) =>
        ModelReader.Read(wavefield, StoredFormat.Wavefield, null, read);
}
