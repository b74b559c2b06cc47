using Jiban.Compute.Cpu;
using Jiban.Compute.Ranks;

namespace Jiban.Inversion;

/// <summary>
/// A rank's share of independent trials, or of a sampler's ensembles: the same few of each of some problems, so that they still
/// make one batch. A trial's number is problem × trials + trial, whichever rank has it. The root is never idle.
/// </summary>
internal sealed class TrialShare
{
    private readonly RankGroup ranks;

    public TrialShare(RankGroup ranks, IReadOnlyList<Problem> problems, int trials)
    {
        (this.ranks, AllPerProblem, All) = (ranks, trials, problems.Count * trials);

        // The ranks form the grid of problems by trials that leaves the busiest least to do.
        (int rows, int columns) = Enumerable.Range(1, Math.Min(problems.Count, ranks.Count))
            .Select(count => (Rows: count, Columns: Math.Min(trials, ranks.Count / count)))
            .MinBy(grid => Busiest(grid.Rows, grid.Columns));
        (int row, int column) = Math.DivRem(ranks.Index, columns);
        (int from, int to) = row < rows
            ? (Tiling.Cut(problems.Count, row, rows), Tiling.Cut(problems.Count, row + 1, rows))
            : (0, 0);
        int first = Tiling.Cut(trials, column, columns);
        PerProblem = Tiling.Cut(trials, column + 1, columns) - first;
        Problems = [.. problems.Take(from..to)];
        Numbers = [.. Enumerable.Range(from, to - from).SelectMany(one => Enumerable.Range(one * trials + first, PerProblem))];
        LayerPoints = (double)Busiest(rows, columns) * problems[0].Points * problems[0].Space.Layers;

        int Busiest(int down, int across) => (problems.Count + down - 1) / down * ((trials + across - 1) / across);
    }

    /// <summary>This rank's problems.</summary>
    public IReadOnlyList<Problem> Problems { get; }

    /// <summary>This rank's trials of each.</summary>
    public int PerProblem { get; }

    /// <summary>The numbers of this rank's trials, rising.</summary>
    public int[] Numbers { get; }

    public bool IsIdle => Numbers.Length == 0;

    /// <summary>The trials of a problem on all ranks.</summary>
    public int AllPerProblem { get; }

    /// <summary>The trials of all problems on all ranks.</summary>
    public int All { get; }

    /// <summary>The work of one model for each trial of the busiest rank: layers × points × trials.</summary>
    public double LayerPoints { get; }

    /// <summary>Collective. Takes a row of values for each of this rank's trials, and gives the rows of all by number.</summary>
    public T[] Collect<T>(T[] own, int width)
        where T : unmanaged
    {
        if (ranks.Count == 1)
        {
            return own;
        }

        T[] arrived = ranks.AllGather(own), all = new T[arrived.Length];
        foreach ((int row, int number) in ranks.AllGather(Numbers).Index())
        {
            arrived.AsSpan(row * width, width).CopyTo(all.AsSpan(number * width));
        }

        return all;
    }
}
