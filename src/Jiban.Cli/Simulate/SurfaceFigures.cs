using Jiban.Cli.Figures;
using Jiban.Cli.Reports;
using Jiban.Simulation;

namespace Jiban.Cli.Simulate;

/// <summary>Draws the surface's peak velocity and velocity response: as maps, or in 2D as profiles.</summary>
internal sealed class SurfaceFigures(SimulationPlan plan) : WavefieldSink
{
    private const int MostMapPoints = 1000, MostPeriods = 6;

    private readonly View view = new(plan, plan.Output.Surface);
    private readonly List<(double PeriodS, float[] Relative, float[] Absolute)> responses = [];
    private float[] horizontal = [], vertical = [];

    public override void WriteResponse(int period, ReadOnlySpan<float> relativeMS, ReadOnlySpan<float> absoluteMS)
    {
        IReadOnlyList<double> periods = plan.Job.ResponsePeriodsS;
        if (period % ((periods.Count + MostPeriods - 1) / MostPeriods) == 0)
        {
            int lastMap = relativeMS.Length / 4 * 3;
            responses.Add((periods[period], relativeMS[lastMap..].ToArray(), absoluteMS[lastMap..].ToArray()));
        }
    }

    public override void WritePeaks(ReadOnlySpan<float> horizontalMS, ReadOnlySpan<float> verticalMS) =>
        (horizontal, vertical) = (horizontalMS.ToArray(), verticalMS.ToArray());

    public void AddTo(Report report)
    {
        report.Result("Peak horizontal velocity", $"{Digits.Of(horizontal.Max())} m/s").Figure(
            "peak-velocity.png",
            $"The largest {(view.IsMap ? "horizontal " : "")}velocity at each point of the surface.",
            view.IsMap
                ? new Figure(Map(horizontal, "Peak horizontal velocity (m/s)")) { PanelHeight = 680 }
                : new Figure(PeakProfile()) { PanelHeight = 360 });
        if (responses.Count > 0)
        {
            int periods = plan.Job.ResponsePeriodsS.Count;
            report.Figure(
                "velocity-response.png",
                $"The {(view.IsMap ? "absolute " : "")}horizontal velocity response of the surface, with "
                + $"{plan.Job.ResponseDampingPercent} % damping"
                + (responses.Count < periods ? $", at {responses.Count} of the {periods} periods." : "."),
                view.IsMap ? ResponseMaps() : ResponseProfiles());
        }
    }

    private static double[] Wide(float[] values) => Array.ConvertAll(values, value => (double)value);

    private Figure ResponseMaps() => new([.. responses.Select(response =>
        Map(response.Absolute, "Velocity response (m/s)", $"Period {response.PeriodS:G4} s", isNamed: responses.Count == 1))])
    {
        Columns = Math.Min(2, responses.Count),
        PanelHeight = responses.Count == 1 ? 680 : 440,
    };

    private Figure ResponseProfiles()
    {
        Panel relative = Profile("Relative velocity (m/s)"), absolute = Profile("Absolute velocity (m/s)");
        foreach ((double periodS, float[] relativeMS, float[] absoluteMS) in responses)
        {
            relative.Line(view.AcrossPlaces, Wide(relativeMS), $"Period {periodS:G4} s");
            absolute.Line(view.AcrossPlaces, Wide(absoluteMS), $"Period {periodS:G4} s");
        }

        return new Figure(relative, absolute) { PanelHeight = 300 };
    }

    private Panel PeakProfile()
    {
        Panel panel = Profile("Peak velocity (m/s)").Line(view.AcrossPlaces, Wide(horizontal), "horizontal");
        return plan.Output.HasVertical ? panel.Line(view.AcrossPlaces, Wide(vertical), "vertical") : panel;
    }

    private Panel Profile(string label) => new(view.AcrossAxis, Axis.Linear(label) with { Min = 0 });

    /// <summary>A large map is drawn from the greatest value of each square of points.</summary>
    private Panel Map(float[] peaks, string label, string title = "", bool isNamed = true)
    {
        int columns = view.Across.PointsM.Count;
        int stride = (Math.Max(view.Upright.PointsM.Count, columns) + MostMapPoints - 1) / MostMapPoints;
        var values = new double[view.Upright.Count(stride), view.Across.Count(stride)];
        for (int i = 0; i < peaks.Length; i++)
        {
            ref double value = ref values[i / columns / stride, i % columns / stride];
            value = Math.Max(value, peaks[i]);
        }

        return view.HeatMap(values, stride, Axis.Linear(label) with { Min = 0 }, title, isNamed);
    }
}
