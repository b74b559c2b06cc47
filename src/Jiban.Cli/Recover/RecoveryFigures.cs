using Jiban.Cli.Figures;
using Jiban.Earth;
using Jiban.Inversion.Recovery;

namespace Jiban.Cli.Recover;

/// <summary>The figures of a recovery experiment.</summary>
internal static class RecoveryFigures
{
    /// <summary>A figure with a row or a panel for each true model shows no more than these.</summary>
    public const int MostModels = 36;

    private const int MostTrials = 40, VariantsPerPanel = 6;
    private const string ErrorLabel = "Mean Vs error (%)";

    /// <summary>A row for each true model, and in it a bar from the least to the greatest error of each variant.</summary>
    public static Figure Errors(RecoveryResult result)
    {
        RecoveryOutcome[][] variants = [.. result.ByVariant.Select(outcomes => outcomes.Take(MostModels).ToArray())];
        Spread[] all = [.. variants.SelectMany(outcomes => outcomes).Select(outcome => outcome.VsErrorsPercent)];
        Axis errors = ErrorAxis(all);
        int models = variants[0].Length, rowHeight = 14 + 8 * Math.Min(variants.Length, VariantsPerPanel);
        Axis truths = Axis.Named("True model", [.. variants[0].Select(one => one.Truth.Name)]) with { PointsDown = true };
        Panel[] panels = [.. variants.Index().Chunk(VariantsPerPanel).Select(group =>
        {
            var panel = new Panel(errors, truths);
            foreach ((int rank, (int index, RecoveryOutcome[] outcomes)) in group.Index())
            {
                double[] rows = [.. outcomes.Select((_, model) => model + 1 + 0.7 * ((rank + 0.5) / group.Length - 0.5))];
                Spread[] spreads = [.. outcomes.Select(outcome => outcome.VsErrorsPercent)];
                Pen pen = Pen.Series(index) with { IsDashed = false };
                foreach ((double row, Spread spread) in rows.Zip(spreads))
                {
                    panel.Line([Math.Max(spread.Least, errors.Min!.Value), spread.Greatest], [row, row], pen: pen);
                }

                IEnumerable<double> medians = spreads.Select(spread => Math.Max(spread.Median, errors.Min!.Value));
                panel.Points(medians, rows, outcomes[0].Variant.Name, pen);
            }

            return panel;
        })];
        return new Figure(panels) { Columns = Math.Min(panels.Length, 2), PanelHeight = Math.Max(200, 70 + rowHeight * models) };
    }

    /// <summary>A panel for each true model, and in it a histogram for each variant.</summary>
    public static Figure Distributions(RecoveryResult result)
    {
        RecoveryOutcome[][] variants = [.. result.ByVariant];
        int models = Math.Min(MostModels, result.Job.Truths.Count);
        bool isStacked = variants.Length > 1;
        Axis rows = isStacked
            ? Axis.Named("Variant", [.. variants.Select(outcomes => outcomes[0].Variant.Name)]) with { PointsDown = true }
            : Axis.Count("Trials") with { Min = 0 };
        Panel[] panels = [.. Enumerable.Range(0, models).Select(model =>
        {
            Spread[] spreads = [.. variants.Select(outcomes => outcomes[model].VsErrorsPercent)];
            var panel = new Panel(ErrorAxis(spreads), rows, result.Job.Truths[model].Name);
            double step = isStacked ? -0.8 / spreads.Max(spread => spread.Counts().Max()) : 1;
            foreach ((int index, Spread spread) in spreads.Index())
            {
                double floor = isStacked ? index + 1.4 : 0;
                double[] edges = [.. Enumerable.Range(1, 2 * Spread.Bins).Select(corner => spread.Edge(corner / 2))];
                double[] tops = [.. spread.Counts().SelectMany(count => Enumerable.Repeat(floor + step * count, 2))];
                Pen pen = Pen.Series(index) with { Width = 1.2f, IsDashed = false };
                panel.Band(edges, edges.Select(_ => floor), tops, pen: pen)
                    .Line([edges[0], .. edges, edges[^1]], [floor, .. tops, floor], pen: pen);
            }

            return panel;
        })];
        return new Figure(panels) { Columns = Math.Min(models, 3), PanelHeight = 150 + 24 * Math.Max(variants.Length, 3) };
    }

    public static Figure Profiles(RecoveryOutcome[] outcomes)
    {
        RecoveryOutcome[] drawn = [.. outcomes.Take(MostModels)];
        return new Figure([.. drawn.Select(Profile)])
        {
            Columns = Math.Min(drawn.Length, 3),
            PanelHeight = drawn.Length <= 3 ? 400 : 280,
        };
    }

    /// <summary>Recovered against true depth to bedrock, in each variant's best-fitting trial.</summary>
    public static Figure Bedrock(RecoveryResult result)
    {
        double[] trueM = [.. result.Job.Truths.Select(truth => result.Job.BedrockDepthM(truth.Model))];
        var panel = new Panel(
            Axis.Linear("True depth to bedrock (m)") with { Min = 0 }, Axis.Linear("Recovered depth (m)") with { Min = 0 });
        panel.Line([0, trueM.Max()], [0, trueM.Max()], "Exact", Pen.Faint with { Opacity = 1 });
        foreach ((int index, RecoveryOutcome[] outcomes) in result.ByVariant.Index())
        {
            IEnumerable<double> foundM = outcomes.Select(outcome => result.Job.BedrockDepthM(outcome.BestFitting.Model));
            panel.Points(trueM, foundM, outcomes[0].Variant.Name, Pen.Series(index));
        }

        return new Figure(panel) { Width = 600 };
    }

    private static Axis ErrorAxis(Spread[] spreads)
    {
        const double FloorPercent = 0.01;
        return Axis.Log(ErrorLabel) with
        {
            Min = Math.Max(FloorPercent, spreads.Min(spread => spread.Least)) / 1.3,
            Max = Math.Max(FloorPercent, spreads.Max(spread => spread.Greatest)) * 1.3,
        };
    }

    private static Panel Profile(RecoveryOutcome outcome)
    {
        RecoveredModel[] trials = [.. outcome.Trials.OrderBy(trial => trial.Misfit).Take(MostTrials)];
        double bottomM = Math.Max(1, 1.2 * Math.Max(outcome.Truth.Model.HalfSpaceDepthM, trials[0].Model.HalfSpaceDepthM));
        var panel = new Panel(Axis.Linear("Vs (m/s)") with { Min = 0 }, Axis.Depth() with { Max = bottomM }, outcome.Truth.Name);
        foreach (RecoveredModel trial in trials.Skip(1))
        {
            Draw(trial.Model, "Other trials", Pen.Faint);
        }

        Draw(outcome.Truth.Model, "True", Pen.Black with { Width = 3 });
        Draw(trials[0].Model, "Best fit", Pen.Vermilion);
        return panel;

        void Draw(LayeredModel model, string label, Pen pen)
        {
            (double[] vsMS, double[] depthsM) = Staircase.Of(model, layer => layer.VsMS, bottomM);
            panel.Line(vsMS, depthsM, label, pen);
        }
    }
}
