using Jiban.Compute.Ranks;
using Jiban.Runs;

namespace Jiban.Tests.Support;

/// <summary>Keeps one rank's part of a checkpoint in memory, at one step.</summary>
internal sealed class MemoryCheckpoints(long savedStep, long resumedStep = 0, params IReadOnlyList<IStateReader> parts)
    : ICheckpointStore, IStateWriter, IStateReader
{
    private readonly Dictionary<string, Array> arrays = [];

    public long ResumedStep => resumedStep;

    public IReadOnlyList<IStateReader> ResumedParts => parts;

    public bool IsDueNow => false;

    /// <summary>Is told once the part has been written.</summary>
    public Action Saved { get; set; }

    public RunContext On(RankGroup ranks) => new(ranks, this);

    public bool IsDueAt(long step) => step == savedStep;

    public void Save(long step, Action<IStateWriter> write)
    {
        write(this);
        Saved?.Invoke();
    }

    public void Write<T>(string name, ReadOnlySpan<T> values)
        where T : unmanaged => arrays.Add(name, values.ToArray());

    public bool Has(string name) => arrays.ContainsKey(name);

    public T[] Read<T>(string name)
        where T : unmanaged => (T[])arrays[name];
}
