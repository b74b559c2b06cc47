namespace Jiban.Runs;

/// <summary>Where a run keeps its state, as one part for each rank.</summary>
internal interface ICheckpointStore
{
    /// <summary>The step to go on from; 0 for a new run.</summary>
    long ResumedStep { get; }

    /// <summary>That checkpoint's parts, one for each of the ranks that wrote it; none for a new run.</summary>
    IReadOnlyList<IStateReader> ResumedParts { get; }

    /// <summary>Whether the job asks for a checkpoint at a step. All ranks agree.</summary>
    bool IsDueAt(long step);

    /// <summary>Whether it is time for one, by this rank's clock.</summary>
    bool IsDueNow { get; }

    /// <summary>Collective. The last checkpoint stands until every part of this one is safely stored.</summary>
    void Save(long step, Action<IStateWriter> write);
}

/// <summary>Takes named arrays. Names and layouts are a stored format.</summary>
internal interface IStateWriter
{
    void Write<T>(string name, ReadOnlySpan<T> values)
        where T : unmanaged;
}

/// <summary>Gives back what an <see cref="IStateWriter"/> took.</summary>
internal interface IStateReader
{
    bool Has(string name);

    /// <exception cref="InputException">The array is missing or damaged.</exception>
    T[] Read<T>(string name)
        where T : unmanaged;
}
