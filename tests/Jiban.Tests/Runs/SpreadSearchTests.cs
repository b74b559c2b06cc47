using System.Collections.Concurrent;
using System.Text.Json;
using Jiban.Basins;
using Jiban.Cli.Basin;
using Jiban.Cli.Recover;
using Jiban.Cli.Sensitivity;
using Jiban.Compute;
using Jiban.Compute.Cpu;
using Jiban.Earth;
using Jiban.Inversion;
using Jiban.Inversion.Recovery;
using Jiban.Runs;
using Jiban.Simulation.Sensitivity;
using Jiban.Tests.Inversion;
using Jiban.Tests.Support;

namespace Jiban.Tests.Runs;

/// <summary>Results are compared as JSON, in which every number keeps all its bits.</summary>
public class SpreadSearchTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(SearchMethod.DifferentialEvolution, 1, 1)]
    [InlineData(SearchMethod.DifferentialEvolution, 1, 3)]
    [InlineData(SearchMethod.Genetic, 1, 1)]
    [InlineData(SearchMethod.Genetic, 3, 2)]
    [InlineData(SearchMethod.Annealing, 1, 2)]
    public void AnInversionIsTheSameOnAnyRanksAndFromEveryPhase(SearchMethod method, int elitism, int sites)
    {
        Observation curve = InverterTests.Job.Sites[0].Data[0];
        InversionJob job = InverterTests.Job with
        {
            Sites = [.. Enumerable.Range(0, sites).Select(i =>
                new Site(curve.With(curve.Values.Select(c => c * (1 + 0.03 * i)), [.. curve.Values.Select(c => 0.03 * c)])))],
            Search = new() { Method = method, Elitism = elitism, Population = 9, Generations = 8, Trials = 4 },
            Posterior = new() { Steps = 12, Temperatures = 3, Chains = 6 },
        };
        IsAlwaysTheSame(["trials/search/done", "trials/polish/done", "posterior/done"], (device, context) =>
        {
            InversionResult result = Inverter.Run(device, job, context, null, Token);
            return new object[]
            {
                result.Evaluations, result.Posterior.Misfits, result.Posterior.Models(sites - 1).Select(Numbers),
                result.Trials.Select(trial => new object[] { trial.Misfit, trial.History, trial.Genes, trial.TermMisfits }),
            };
        });
    }

    [Fact]
    public void ARecoveryIsTheSameOnAnyRanksAndFromEveryVariant()
    {
        using var folder = new TempFolder();
        RecoveryJob job = RecoverJobFile.Read(SmallJobs.Write(folder, "recover"), Assert.Fail).Job;
        string[] phases = ["variant-1/search/done", "variant-1/polish/done", "variant-2/search/done", "variant-2/polish/done"];
        IsAlwaysTheSame(phases, (device, context) =>
        {
            RecoveryResult result = RecoveryExperiment.Run(device, job, context, null, Token);
            RecoveredModel[] all = [.. result.Outcomes.SelectMany(outcome => outcome.Trials)];
            return new object[] { result.Evaluations, all.Select(one => one.Misfit), all.Select(one => Numbers(one.Model)) };
        });
    }

    [Fact]
    public void MatchingIsTheSameOnAnyRanksAndFromEveryPass()
    {
        using var folder = new TempFolder();
        MatchJob job = MatchJobFile.Read(SmallJobs.Write(folder, "match"), Assert.Fail).Job;
        IsAlwaysTheSame(["pass"], writers: 1, run: (device, context) =>
        {
            MatchResult result = LayerMatching.Run(device, job, context, null, Token);
            return new object[] { result.Evaluations, result.Ranking.Select(one => one.Misfits), result.Models.Select(Numbers) };
        });
    }

    [Fact]
    public void ASensitivityIsTheSameOnAnyRanksAndFromWithinAMedium()
    {
        using var folder = new TempFolder();
        SensitivityPlan plan = SensitivityJobFile.Read(SmallJobs.Write(folder, "sensitivity"), Assert.Fail).Plan;
        IsAlwaysTheSame(["runs"], writers: 2, run: (device, context) =>
            plan.Run(device, batch: 1 + context.Ranks.Index % 2, context, null, Token) is { } result
                ? new object[] { result.Estimates.Select(one => one.Media), result.FirstCodas }
                : null);
    }

    [Fact]
    public void TheRootReportsTheProgressOfAllRanks()
    {
        InversionProgress Last(int count) => ThreadRanks.Run(count, ranks =>
        {
            using var device = new CpuDevice(1);
            var heard = new Heard();
            Inverter.Run(device, InverterTests.Job, new RunContext(ranks, null), heard, Token);
            return heard.Last;
        })[0];

        Assert.Equal(Last(1), Last(4));
    }

    private static IEnumerable<double> Numbers(LayeredModel model) =>
        model.Layers.SelectMany(layer => new[] { layer.ThicknessM, layer.VsMS, layer.VpMS });

    /// <summary>Runs on several numbers of ranks, and from the first, middle and last checkpoint with each array.</summary>
    private static void IsAlwaysTheSame(string[] phases, Func<Device, RunContext, object> run, int writers = 3)
    {
        string On(int count, Checkpoint from, Checkpoints saved = null) => ThreadRanks.Run(count, ranks =>
        {
            using var device = new CpuDevice(1);
            return JsonSerializer.Serialize(run(device, new RunContext(ranks, new Store(ranks.Index, count, from, saved))));
        })[0];

        using var two = new CpuDevice(2);
        string alone = JsonSerializer.Serialize(run(two, RunContext.Plain));
        Checkpoints saved = [];
        Assert.Equal(alone, On(writers, null, saved));
        Assert.All([2, 3, 11], count => Assert.Equal(alone, On(count, null)));
        foreach (string phase in phases)
        {
            Checkpoint[] within =
                [.. saved.OrderBy(pair => pair.Key).Select(pair => pair.Value).Where(one => one.Parts[0].Has(phase))];
            Assert.NotEmpty(within);
            Assert.Equal(alone, On(2, within[0]));
            Assert.Equal(alone, On(1, within[within.Length / 2]));
            Assert.Equal(alone, On(5, within[^1]));
        }
    }

    private sealed class Heard : IProgress<InversionProgress>
    {
        public InversionProgress Last { get; private set; }

        public void Report(InversionProgress value) => Last = value;
    }

    private sealed record Checkpoint(long Step, Part[] Parts);

    /// <summary>By the order in which they were written.</summary>
    private sealed class Checkpoints : ConcurrentDictionary<int, Checkpoint>;

    private sealed class Part : IStateWriter, IStateReader
    {
        private readonly Dictionary<string, Array> arrays = [];

        public bool Has(string name) => arrays.ContainsKey(name);

        public T[] Read<T>(string name)
            where T : unmanaged => [.. (T[])arrays[name]];

        public void Write<T>(string name, ReadOnlySpan<T> values)
            where T : unmanaged => arrays.Add(name, values.ToArray());
    }

    /// <summary>Keeps a checkpoint of every pause in memory, if it has somewhere to put them.</summary>
    private sealed class Store(int rank, int ranks, Checkpoint from, Checkpoints saved) : ICheckpointStore
    {
        private int serial;

        public long ResumedStep => from?.Step ?? 0;

        public IReadOnlyList<IStateReader> ResumedParts => from?.Parts ?? [];

        public bool IsDueNow => saved is not null;

        public bool IsDueAt(long step) => saved is not null;

        public void Save(long step, Action<IStateWriter> write) =>
            write(saved.GetOrAdd(serial++, _ => new Checkpoint(step, new Part[ranks])).Parts[rank] = new Part());
    }
}
