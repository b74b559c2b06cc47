namespace Jiban.Inversion.Sampling;

/// <summary>Posterior settings, checked and with every default filled in.</summary>
/// <param name="Settings">As given.</param>
/// <param name="Chains">On each rung of an ensemble; even.</param>
/// <param name="Seed">The search's.</param>
internal sealed record SamplerPlan(PosteriorSettings Settings, int Chains, int Seed)
{
    private const int MostDraws = 100;
    private const long MostGenes = 200_000_000;

    /// <summary>States kept from each cold chain, evenly spaced over the second half.</summary>
    public int Draws => Math.Min(MostDraws, Settings.Steps / 4 * 2);

    public int ColdChains => Settings.Ensembles * Chains;

    public static SamplerPlan For(Problem problem)
    {
        PosteriorSettings given = problem.Job.Posterior ?? new();
        int unknowns = problem.Space.SharedGenes.Length + problem.Space.GenesOf(0).Length;
        var plan = new SamplerPlan(given, given.Chains ?? Math.Max(16, 2 * unknowns + 4), problem.Job.Search.Seed);
        string? fault = given switch
        {
            _ when problem.Terms.FirstOrDefault(term => term.Data.Sigmas is null) is { } bare =>
                $"a posterior needs sigmas for all data, and {bare.Data.Label} has none",
            { Steps: < 8 } => "steps must be at least 8",
            { Temperatures: < 1 } => "temperatures must be at least 1",
            { Ensembles: < 1 } => "ensembles must be at least 1",
            { BedrockVsMS: not (null or > 0) } => "bedrock_vs_m_s must be above 0",
            _ when plan.Chains < 4 || plan.Chains % 2 != 0 => "chains must be an even number, at least 4",
            _ when (double)plan.Chains * given.Ensembles * (2.0 * given.Temperatures + MostDraws) * problem.Genes > MostGenes =>
                "chains × ensembles × temperatures is too large to fit in memory",
            _ => null,
        };
        return fault is null ? plan : throw new InputException(fault);
    }
}
