using Jiban.Runs;

namespace Jiban.Inversion;

/// <summary>
/// Steps that every trial takes on its own: the search, the polish or the sampler. A checkpoint holds the phase under way. Each
/// rank's part has NAME/done (int32, the steps taken), NAME/numbers (int32, see <see cref="TrialShare"/>) and the phase's own
/// arrays, NAME/…, with a row for each of those numbers. An idle rank's part has only the first two.
/// </summary>
internal sealed class Phase(Stepper stepper, TrialShare share, string name)
{
    /// <summary>The steps taken, which at first are those of the checkpoint.</summary>
    public int Done { get; private set; } = stepper.Has($"{name}/done") ? stepper.Read<int>($"{name}/done", 1)[0] : 0;

    /// <summary>The stored rows of this rank's trials, whichever ranks wrote them.</summary>
    public T[] Read<T>(string array, int width)
        where T : unmanaged
    {
        var own = new T[share.Numbers.Length * width];
        foreach (IStateReader part in stepper.Resumed)
        {
            int[] places = [.. part.Read<int>($"{name}/numbers").Select(number => Array.BinarySearch(share.Numbers, number))];
            T[] stored = Array.Exists(places, place => place >= 0)
                ? Stepper.OfLength(part.Read<T>($"{name}/{array}"), (long)places.Length * width, $"{name}/{array}")
                : [];
            foreach ((int row, int place) in places.Index().Where(pair => pair.Item >= 0))
            {
                stored.AsSpan(row * width, width).CopyTo(own.AsSpan(place * width));
            }
        }

        return own;
    }

    /// <summary>Collective. Takes the steps that are left.</summary>
    /// <param name="steps">In all.</param>
    /// <param name="modelsPerTrial">Evaluated in each step, which decides how often the ranks confer.</param>
    /// <param name="advance">Takes a step, counted from 0, and gives this rank's least misfit. An idle rank skips it.</param>
    /// <param name="report">Is told the steps done, and the least misfit of all ranks as last heard.</param>
    /// <param name="write">Writes this rank's rows.</param>
    public void Run(
        int steps, int modelsPerTrial, Func<int, double> advance, Action<int, double> report, Action<IStateWriter> write)
    {
        int apart = Stepper.StepsBetweenConferences(share.LayerPoints * modelsPerTrial);
        double others = double.PositiveInfinity;
        while (Done < steps)
        {
            double own = share.IsIdle ? double.PositiveInfinity : advance(Done);
            bool confers = (Done + 1) % apart == 0 || Done + 1 == steps;
            if (confers && stepper.Ranks.Count > 1)
            {
                others = stepper.Ranks.AllGather(own).Where((_, rank) => rank != stepper.Ranks.Index).Min();
            }

            report(Done + 1, Math.Min(own, others));
            EndStep(confers, write);
        }
    }

    /// <summary>Collective. Counts a step, and writes a checkpoint or stops if that is wanted.</summary>
    public void EndStep(bool confers, Action<IStateWriter> write)
    {
        Done++;
        stepper.EndSteps(1, confers, part =>
        {
            var state = new Within(name, part);
            state.Write<int>("done", [Done]);
            state.Write<int>("numbers", share.Numbers);
            if (!share.IsIdle)
            {
                write(state);
            }
        });
    }

    private sealed class Within(string name, IStateWriter part) : IStateWriter
    {
        public void Write<T>(string array, ReadOnlySpan<T> values)
            where T : unmanaged => part.Write($"{name}/{array}", values);
    }
}
