using System.Text.Json.Nodes;
using Jiban.Cli.Jobs;
using Jiban.Earth;
using Jiban.Simulation;

namespace Jiban.Cli.Simulate;

/// <summary>A simulate job file, read, checked and planned.</summary>
internal sealed record SimulateJobFile(SimulationPlan Plan, OutputTable Output, CheckpointTable Checkpoints, JsonObject Settings)
{
    /// <summary>The tables that say what is simulated.</summary>
    public static string[] Tables { get; } = ["grid", "time", "medium", "source", "receiver", "receivers"];

    public static SimulateJobFile Read(string path, Action<string> warn)
    {
        JobTable file = JobTable.Load(path, [.. Tables, "output", CheckpointTable.Key]);
        JobTable grid = GridTable.Open(file);
        SimulationJob job = ReadJob(file, grid, warn);
        var output = new OutputTable(file);
        job = output.ApplyTo(job);
        var checkpoints = new CheckpointTable(file);
        file.RefuseUnread();

        SimulationPlan plan = file.Locate(() => new SimulationPlan(job));
        GridTable.Record(grid, plan);
        output.Record(plan);
        return new SimulateJobFile(plan, output, checkpoints, file.Settings);
    }

    /// <summary>Reads the <see cref="Tables"/>.</summary>
    public static SimulationJob ReadJob(JobTable file, JobTable grid, Action<string> warn)
    {
        Region region = GridTable.Read(grid);
        Medium medium = MediumTable.Read(file, warn, out GeoPoint? modelOrigin);
        var places = new Places(grid, region, modelOrigin);
        JobTable time = file.Table("time", "duration_s", "sample_s", "max_frequency_hz", "min_frequency_hz");
        var job = new SimulationJob
        {
            Region = region,
            DurationS = time.Positive("duration_s"),
            SampleS = time.Positive("sample_s"),
            MaxFrequencyHz = time.Positive("max_frequency_hz"),
            MinFrequencyHz = time.Has("min_frequency_hz") ? time.Positive("min_frequency_hz") : null,
            Medium = medium,
            Sources = SourceTables.Read(file, places, region, time.Positive("max_frequency_hz"), warn),
            Receivers = ReceiverTables.Read(file, places, warn),
        };
        time.Record("min_frequency_hz", job.Band.LowHz);
        return job;
    }
}
