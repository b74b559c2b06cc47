using System.Runtime.CompilerServices;
using Jiban.Kernels.Lanes;

namespace Jiban.Kernels.Search;

/// <summary>One member of one run, and its random numbers for this generation. A run is one trial of one problem.</summary>
internal struct Member
{
    /// <summary>Its place among all candidates, and that of its run's first member.</summary>
    public required int Index, First;

    public required int Problem, Run;
    public required SplitMix Random;
}

/// <summary>
/// What the kernels of a search share. They are launched with a problem's candidates, trial after trial, along x and the
/// problems along y.
/// </summary>
internal struct Generation<TField>
    where TField : struct, IField
{
    public required Pool<TField> Parents, Children;

    /// <summary>Each parent's misfit over all its terms.</summary>
    public required TField Misfits;

    /// <summary>Each term's weight in the misfit, [problem][term].</summary>
    public required TField Shares;

    /// <summary>Integers: each site's first gene and first term, then the two counts. Shared genes come before all.</summary>
    public required TField SiteStarts;

    public required int Population, Trials, Sites, Seed;

    /// <summary>
    /// The number of the first run here, and each problem's trials, among those of all ranks. A run's random numbers go by them.
    /// </summary>
    public required int FirstRun, AllTrials;

    /// <summary>From one problem's candidates to the next one's, in whole blocks.</summary>
    public required int Stride;

    /// <summary>Counted from 0.</summary>
    public int Number;

    /// <summary>1 if the sites move apart: the shared genes then rest, and each site is judged by its own misfit.</summary>
    public int IsApart;

    public readonly int Parts => IsApart == 1 ? Sites : 1;

    public readonly Part Whole =>
        new() { FirstGene = 0, EndGene = Parents.GeneCount, FirstTerm = 0, EndTerm = Parents.TermCount };

    [MethodImpl(Compile.Inline)]
    public readonly Part Part(int index)
    {
        int first = 2 * index, end = IsApart == 1 ? first + 2 : 2 * Sites;
        return new()
        {
            FirstGene = IsApart * SiteStarts.Int(first),
            EndGene = SiteStarts.Int(end),
            FirstTerm = SiteStarts.Int(first + 1),
            EndTerm = SiteStarts.Int(end + 1),
        };
    }

    /// <summary>Breeding is phase 0 and selection phase 1, each with random numbers of its own.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly Member Member(int x, int problem, int phase)
    {
        int trial = x / Population, run = problem * Trials + trial;
        return new()
        {
            Index = problem * Stride + x,
            First = problem * Stride + trial * Population,
            Problem = problem,
            Run = run,
            Random = new SplitMix(Seed, FirstRun + problem * AllTrials + trial, 2 * Number + phase, x - trial * Population),
        };
    }

    [MethodImpl(Compile.Inline)]
    public readonly float Misfit(in Pool<TField> pool, int candidate, int problem, Part part)
    {
        Row<TField> terms = pool.TermsOf(candidate);
        float sum = 0;
        for (int term = part.FirstTerm; term < part.EndTerm; term++)
        {
            sum += Shares.Get(problem * pool.TermCount + term) * terms[term];
        }

        return sum;
    }

    /// <summary>The best, by a part's misfit, of some parents of the same run drawn at random.</summary>
    [MethodImpl(Compile.Optimize)]
    public readonly int Tournament(ref Member member, int entrants, Part part)
    {
        SplitMix random = member.Random;
        int winner = member.First;
        float least = float.MaxValue;
        for (int i = 0; i < entrants; i++)
        {
            int rival = member.First + random.Below(Population);
            float misfit = IsApart == 1 ? Misfit(Parents, rival, member.Problem, part) : Misfits.Get(rival);

            // Without a branch, a CPU can wait for all the rivals' misfits at once.
            winner += (misfit < least ? 1 : 0) * (rival - winner);
            least = Math.Min(least, misfit);
        }

        member.Random = random;
        Parents.GenesOf(winner).Prefetch(part.FirstGene, part.EndGene);
        return winner;
    }

    /// <summary>Starts a member's child as a copy of a parent.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly void Inherit(int child, int parent) =>
        Children.GenesOf(child).Take(Parents.GenesOf(parent), 0, Parents.GeneCount);
}
