using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Simulation;

namespace Jiban.Cli.Simulate;

/// <summary>The sinks that keep what a simulation's report needs as the results stream past.</summary>
internal sealed class SimulationFigures(SimulationPlan plan)
{
    private const int MostFilms = 2;

    private readonly SurfaceFigures surface = new(plan);
    private readonly TraceFigures traces = new(plan);
    private readonly WavefieldFilm[] films = [.. Enumerable.Range(0, plan.SnapshotSeries.Count)
        .Select(series => new WavefieldFilm(plan, series)).Where(film => film.CanBeShown).Take(MostFilms)];

    public IEnumerable<WavefieldSink> Sinks => [surface, traces, .. films];

    public Report ToReport(OutputFolder folder, IEnumerable<(string Label, string Value)> facts)
    {
        var report = new Report(folder, "Wave simulation");
        Array.ForEach(films, film => film.AddTo(report));
        surface.AddTo(report);
        traces.AddTo(report);
        return report.Table("Plan", ["Item", "Value"], facts.Select(fact => new object?[] { fact.Label, fact.Value }));
    }
}
