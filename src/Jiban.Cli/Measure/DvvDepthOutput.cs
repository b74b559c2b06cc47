using System.Text.Json.Nodes;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats;
using Jiban.Formats.Text;
using Jiban.Measurement.VelocityChange;

namespace Jiban.Cli.Measure;

/// <summary>The table, report and summary of measure dvv-depth.</summary>
internal sealed class DvvDepthOutput(DvvDepthOutput.Pair[] pairs, (double Low, double High) alpha)
{
    private readonly Likely[] likely = [.. pairs.Select(pair => new Likely(pair, pair.Deep(alpha.Low), pair.Deep(alpha.High)))];

    public Report Write(OutputFolder folder)
    {
        double[] alphas = [.. Enumerable.Range(0, 71).Select(i => i / 100.0).Union([alpha.Low, alpha.High]).Order()];
        folder.WriteText("deep.csv", writer =>
        {
            var csv = new TableWriter(writer, "period", "alpha", "deep_percent", "sigma_percent");
            foreach ((Pair pair, double value) in pairs.SelectMany(_ => alphas, (pair, value) => (pair, value)))
            {
                csv.Text(pair.Name).Row(value, pair.Deep(value).Value, pair.Deep(value).Sigma);
            }
        });

        string[] significant = [.. likely.Where(one => one.IsSignificant).Select(one => one.Pair.Name)];
        return new Report(folder, "Velocity change with depth")
            .Result("Periods whose deep change is beyond 2σ", significant is [] ? "none" : string.Join(", ", significant))
            .Figure(
                "changes.png",
                "Each period's changes ± σ. The deep change's bar spans ± σ at both ends of the likely range of α.",
                Draw(likely))
            .Figure("deep.png", "The deep change ± σ against α; dashes mark the likely range.", Draw(pairs, alphas, alpha))
            .Table(
                "Changes (%)",
                ["Period", "Shallow", "Apparent", $"Deep, α = {alpha.Low}", "σ", $"Deep, α = {alpha.High}", "σ", "Beyond 2σ"],
                likely.Select(object?[] (one) =>
                [
                    one.Pair.Name, one.Pair.Shallow.Percent, one.Pair.Apparent.Percent, one.AtLow.Value, one.AtLow.Sigma,
                    one.AtHigh.Value, one.AtHigh.Sigma, one.IsSignificant ? "yes" : "no",
                ]));
    }

    public JsonArray Summary() => new([.. likely.Select(one => one.ToJson())]);

    private static Figure Draw(Likely[] periods)
    {
        var panel = new Panel(Axis.Named("Period", [.. periods.Select(one => one.Pair.Name)]), Axis.Linear("dv/v (%)"))
            .Line([0.5, periods.Length + 0.5], [0, 0], pen: Pen.Faint);
        void Add(string label, Pen pen, double shift, Func<Likely, (double Value, double Sigma)> of) => panel.Points(
            periods.Select((_, i) => i + 1 + shift), periods.Select(one => of(one).Value), label, pen,
            periods.Select(one => of(one).Sigma));

        Add("Shallow (borehole)", Pen.Vermilion, -0.08, one => (one.Pair.Shallow.Percent, one.Pair.Shallow.SigmaPercent));
        Add("Apparent (noise)", Pen.Black, 0, one => (one.Pair.Apparent.Percent, one.Pair.Apparent.SigmaPercent));
        Add("Deep", Pen.Blue, 0.08, one => one.Overall);
        return new Figure(panel);
    }

    private static Figure Draw(Pair[] pairs, double[] alphas, (double Low, double High) likely)
    {
        var panel = new Panel(Axis.Linear("α, the shallow part's share of the apparent change"), Axis.Linear("Deep dv/v (%)"));
        List<double> heights = [0];
        foreach ((int index, Pair pair) in pairs.Index())
        {
            (double Value, double Sigma)[] deep =
                [.. alphas.Select(pair.Deep).Select(one => one with { Sigma = one.Sigma > 0 ? one.Sigma : 0 })];
            double[] lows = [.. deep.Select(one => one.Value - one.Sigma)],
                highs = [.. deep.Select(one => one.Value + one.Sigma)];
            panel.Band(alphas, lows, highs, pen: Pen.Series(index))
                .Line(alphas, deep.Select(one => one.Value), $"Period {pair.Name}", Pen.Series(index));
            heights.AddRange(lows.Min(), highs.Max());
        }

        Pen dashes = Pen.Black with { IsDashed = true, Width = 1 };
        double[] span = [heights.Min(), heights.Max()];
        return new Figure(
            panel.Line([likely.Low, likely.Low], span, pen: dashes).Line([likely.High, likely.High], span, pen: dashes));
    }

    /// <summary>The two measured changes of one period.</summary>
    internal sealed record Pair(PeriodChange Shallow, PeriodChange Apparent)
    {
        public string Name => Shallow.Period;

        public (double Value, double Sigma) Deep(double alpha) =>
            DeepChange.Solve((Apparent.Percent, Apparent.SigmaPercent), (Shallow.Percent, Shallow.SigmaPercent), alpha);
    }

    /// <summary>The deep change at the two ends of the likely range of α, between which it is monotonic.</summary>
    private sealed record Likely(Pair Pair, (double Value, double Sigma) AtLow, (double Value, double Sigma) AtHigh)
    {
        public bool IsSignificant =>
            AtLow.Value * AtHigh.Value > 0 && Math.Abs(AtLow.Value) > 2 * AtLow.Sigma
                && Math.Abs(AtHigh.Value) > 2 * AtHigh.Sigma;

        /// <summary>The middle and half-width of what lies within σ at either end; an unknown σ counts as 0.</summary>
        public (double Value, double Sigma) Overall
        {
            get
            {
                double[] edges = [.. from end in new[] { AtLow, AtHigh }
                                     from sign in new[] { -1, 1 }
                                     select end.Value + (end.Sigma > 0 ? sign * end.Sigma : 0)];
                return ((edges.Max() + edges.Min()) / 2, (edges.Max() - edges.Min()) / 2);
            }
        }

        public JsonObject ToJson() => new()
        {
            ["period"] = Pair.Name,
            ["deep_percent"] = new JsonArray(AtLow.Value, AtHigh.Value),
            ["sigma_percent"] = new JsonArray(Json.From(AtLow.Sigma), Json.From(AtHigh.Sigma)),
            ["significant"] = IsSignificant,
        };
    }
}
