using Jiban.Cli.Figures;
using Jiban.Cli.Reports;
using Jiban.Simulation;
using Jiban.Simulation.Output;

namespace Jiban.Cli.Simulate;

/// <summary>Draws some receivers' seismograms and a section of many, and lists the peaks.</summary>
internal sealed class TraceFigures : TraceSink
{
    private const int MostDrawn = 8, MostInSection = 60, MostListed = 200;

    private readonly IReadOnlyList<Receiver> receivers;
    private readonly Dictionary<int, Envelope[]> envelopes;
    private readonly double[][] peaks;

    public TraceFigures(SimulationPlan plan)
        : base(plan)
    {
        receivers = plan.Job.Receivers;
        envelopes = Spread(MostDrawn).Union(Spread(MostInSection))
            .ToDictionary(receiver => receiver, _ => Array.ConvertAll(Columns, _ => new Envelope(plan.SampleCount)));
        peaks = [.. receivers.Take(MostListed).Select(_ => new double[Columns.Length])];
    }

    private Axis Time => Axis.Linear("Time (s)") with { Min = 0, Max = Plan.Job.DurationS };

    public void AddTo(Report report)
    {
        if (receivers.Count == 0)
        {
            return;
        }

        string quantity = Plan.Job.Quantity.ToString().ToLowerInvariant();
        string unit = Axis.UnitOf(Plan.Job.Quantity);
        report.Figure("seismograms.png", $"Ground {quantity}{AtSome(MostDrawn)}, each on its own scale.", Seismograms());
        if (receivers.Count > MostDrawn)
        {
            AddSection(report, quantity, unit);
        }

        string listed = receivers.Count > MostListed ? $"first {MostListed} of {receivers.Count} " : "";
        report.Table(
            $"Peak {quantity} at the {listed}receivers",
            [
                "Receiver", "North (m)", "East (m)", "Depth (m)",
                .. Plan.Output.Components.Select(component => $"Peak {OutputPlan.ComponentNames[component]} ({unit})"),
            ],
            receivers.Zip(peaks, (receiver, peak) => (object?[])
            [
                receiver.Name, receiver.Position.NorthM, Plan.Grid.Is3D ? receiver.Position.EastM : null,
                receiver.Position.DepthM, .. peak,
            ]));
    }

    protected override void Take(int sample, int receiver, ReadOnlySpan<float> motion)
    {
        Envelope[]? drawn = envelopes.GetValueOrDefault(receiver);
        for (int i = 0; i < motion.Length; i++)
        {
            drawn?[i].Add(sample, motion[i]);
            if (receiver < peaks.Length)
            {
                peaks[receiver][i] = Math.Max(peaks[receiver][i], Math.Abs(motion[i]));
            }
        }
    }

    /// <summary>At most so many receivers, evenly from the first to the last.</summary>
    private int[] Spread(int most)
    {
        int count = Math.Min(most, receivers.Count);
        return [.. Enumerable.Range(0, count).Select(i => (int)((long)i * (receivers.Count - 1) / Math.Max(count - 1, 1)))];
    }

    private string AtSome(int most) =>
        receivers.Count > most ? $" at {most} of the {receivers.Count} receivers, from first to last" : " at the receivers";

    private Panel Draw(Panel panel, Envelope envelope, Func<float, double> height, string? label, Pen pen) => panel.Line(
        envelope.Points.Select(point => point.Sample * Plan.Job.SampleS), envelope.Points.Select(point => height(point.Value)),
        label, pen);

    private Figure Seismograms()
    {
        Panel[] panels = Array.ConvertAll(Spread(MostDrawn), receiver =>
        {
            (string name, double depthM) = (receivers[receiver].Name, receivers[receiver].Position.DepthM);
            var panel = new Panel(Time, Axis.Motion(Plan.Job.Quantity), depthM > 0 ? $"{name}, {depthM:0.#} m deep" : name);
            foreach ((int component, Envelope envelope) in Plan.Output.Components.Zip(envelopes[receiver]))
            {
                Pen pen = Pen.Series(component) with { Width = 1.3f };
                Draw(panel, envelope, value => value, OutputPlan.ComponentNames[component], pen);
            }

            return panel;
        });
        return new Figure(panels) { Columns = panels.Length > 4 ? 2 : 1, PanelHeight = panels.Length == 1 ? 360 : 240 };
    }

    /// <summary>The strongest component, with one scale for all receivers, so that amplification shows.</summary>
    private void AddSection(Report report, string quantity, string unit)
    {
        const double PeakRows = 2;
        int[] rows = Spread(MostInSection);
        (int column, float peak) = Columns
            .Select((_, i) => rows.Max(receiver => envelopes[receiver][i].Points.Max(point => Math.Abs(point.Value))))
            .Index().MaxBy(pair => pair.Item);
        Axis names = Axis.Named("Receiver", [.. rows.Select(receiver => receivers[receiver].Name)]);
        var panel = new Panel(Time, names with { Min = 1 - PeakRows, Max = rows.Length + PeakRows });
        double scale = peak > 0 ? PeakRows / peak : 0;
        foreach ((int row, int receiver) in rows.Index())
        {
            Draw(panel, envelopes[receiver][column], value => row + 1 + scale * value, null, Pen.Black with { Width = 1 });
        }

        report.Figure(
            "record-section.png",
            $"The {OutputPlan.ComponentNames[Plan.Output.Components[column]]} {quantity}{AtSome(MostInSection)}, on one scale: "
            + $"the peak, {Digits.Of(peak)} {unit}, spans {PeakRows} rows.",
            new Figure(panel) { PanelHeight = Math.Clamp(140 + 17 * rows.Length, 400, 720) });
    }
}
