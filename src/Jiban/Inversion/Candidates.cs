namespace Jiban.Inversion;

/// <summary>The same number of models for each of several problems of one shape, with their misfits once evaluated.</summary>
internal sealed class Candidates
{
    private readonly int genes, terms, points;
    private readonly double[] allResiduals;

    public Candidates(IReadOnlyList<Problem> problems, int perProblem, bool keepsResiduals = false)
    {
        (genes, terms, points) = (problems[0].Genes, problems[0].Terms.Length, keepsResiduals ? problems[0].Points : 0);
        (PerProblem, Count) = (perProblem, checked(problems.Count * perProblem));
        AllGenes = new float[checked(Count * genes)];
        AllTerms = new double[checked(Count * terms)];
        allResiduals = new double[checked(Count * points)];
        Misfits = new double[Count];
    }

    public int PerProblem { get; }

    public int Count { get; }

    public bool KeepsResiduals => points > 0;

    public double[] Misfits { get; }

    /// <summary>[candidate][gene].</summary>
    public float[] AllGenes { get; }

    /// <summary>[candidate][term].</summary>
    public double[] AllTerms { get; }

    /// <summary>Candidates that were evaluated before.</summary>
    public static Candidates Of(IReadOnlyList<Problem> problems, int perProblem, float[] genes, double[] terms)
    {
        var candidates = new Candidates(problems, perProblem);
        candidates.Fill(problems, genes, terms);
        return candidates;
    }

    /// <summary>Sets all genes and terms, and the misfits that follow from those.</summary>
    public void Fill(IReadOnlyList<Problem> problems, float[] allGenes, double[] allTerms)
    {
        allGenes.CopyTo(AllGenes, 0);
        allTerms.CopyTo(AllTerms, 0);
        for (int i = 0; i < Count; i++)
        {
            Misfits[i] = problems[i / PerProblem].Misfit(Terms(i));
        }
    }

    public Span<float> Genes(int candidate) => AllGenes.AsSpan(candidate * genes, genes);

    /// <summary>The misfit of each of the problem's <see cref="Problem.Terms"/>.</summary>
    public Span<double> Terms(int candidate) => AllTerms.AsSpan(candidate * terms, terms);

    public Span<double> Residuals(int candidate) => allResiduals.AsSpan(candidate * points, points);

    /// <summary>Copies a candidate's genes and misfits from another set.</summary>
    public void Take(int candidate, Candidates from, int source)
    {
        from.Genes(source).CopyTo(Genes(candidate));
        from.Terms(source).CopyTo(Terms(candidate));
        Misfits[candidate] = from.Misfits[source];
    }

    /// <summary>Copies only one site's own genes and terms, which is valid if both share their other genes.</summary>
    public void TakeSite(int candidate, Candidates from, int source, Problem problem, int site)
    {
        foreach (int gene in problem.Space.GenesOf(site))
        {
            Genes(candidate)[gene] = from.Genes(source)[gene];
        }

        (int first, int end) = problem.TermsOf(site);
        from.Terms(source)[first..end].CopyTo(Terms(candidate)[first..]);
        Misfits[candidate] = problem.Misfit(Terms(candidate));
    }

    /// <summary>The first candidate of least misfit in a range.</summary>
    public int Best(int first, int count)
    {
        int best = first;
        for (int i = first + 1; i < first + count; i++)
        {
            best = Misfits[i] < Misfits[best] ? i : best;
        }

        return best;
    }
}
