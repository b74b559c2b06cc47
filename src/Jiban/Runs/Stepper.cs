using Jiban.Compute.Ranks;

namespace Jiban.Runs;

/// <summary>
/// Counts the steps of a run that has several phases, and carries what the finished ones found into every later checkpoint.
/// What is the same on all ranks is stored in the root's part alone.
/// </summary>
internal sealed class Stepper(RunContext context, CancellationToken cancellation)
{
    /// <summary>Layers × points × models that take a processor core about a tenth of a second.</summary>
    private const double WorkBetweenConferences = 5e6;

    private const int MostStepsBetweenConferences = 100;

    private readonly List<Action<IStateWriter>> kept = [];
    private long step = context.ResumedStep;

    public RankGroup Ranks => context.Ranks;

    /// <summary>The checkpoint to go on from. It must be read before the next step ends, which may replace it.</summary>
    public IReadOnlyList<IStateReader> Resumed { get; private set; } = context.ResumedParts;

    /// <summary>For work within a step, which may be broken off only if no checkpoint and no other rank needs its end.</summary>
    public CancellationToken WithinStep => context.Store is null && Ranks.Count == 1 ? cancellation : CancellationToken.None;

    /// <summary>How many steps ranks take on their own, given the layers × points × models of one on the busiest.</summary>
    public static int StepsBetweenConferences(double workPerStep) =>
        (int)Math.Clamp(WorkBetweenConferences / workPerStep, 1, MostStepsBetweenConferences);

    /// <summary>Refuses an array of a length that this job cannot have written.</summary>
    public static T[] OfLength<T>(T[] values, long length, string name) => values.Length == length
        ? values
        : throw new InputException($"the checkpoint does not fit this job ({name} has {values.Length} values, not {length}); "
            + "run without --resume to start again");

    /// <summary>Whether the root stored an array in the checkpoint that is resumed.</summary>
    public bool Has(string name) => Resumed is [var root, ..] && root.Has(name);

    public T[] Read<T>(string name, long length)
        where T : unmanaged => OfLength(Resumed[0].Read<T>(name), length, name);

    /// <summary>Puts an array, as it then stands, into every checkpoint from now on.</summary>
    public void Keep<T>(string name, T[] values)
        where T : unmanaged => kept.Add(state => state.Write<T>(name, values));

    /// <summary>Collective. See <see cref="RunContext.Pause"/>.</summary>
    public void EndSteps(int taken, bool confers, Action<IStateWriter> write)
    {
        Resumed = [];
        step += taken;
        context.Pause(step, confers, WriteAll, cancellation, taken);

        void WriteAll(IStateWriter state)
        {
            foreach (Action<IStateWriter> keep in Ranks.IsRoot ? kept : [])
            {
                keep(state);
            }

            write(state);
        }
    }
}
