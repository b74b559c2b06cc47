using Jiban.Cli.Figures;
using Jiban.Cli.Reports;

namespace Jiban.Cli.Measure;

/// <summary>A named curve against frequency, and the station that it belongs to.</summary>
internal sealed record StationCurve(
    string Station, string Name, IReadOnlyList<double> FrequenciesHz, IReadOnlyList<double> Values);

/// <summary>Draws curves on shared logarithmic axes: a panel to a station if stations have several, else all in one.</summary>
internal static class StationCurves
{
    private const int MostPanels = 12, MostDrawn = 200;

    public static void AddTo(Report report, string file, string caption, string label, StationCurve[] curves)
    {
        StationCurve[][] groups = [.. curves.GroupBy(one => one.Station).Select(same => same.ToArray())];
        groups = groups.Length == curves.Length || groups.Length > MostPanels ? [curves] : groups;
        double[] drawn = [.. curves.SelectMany(one => one.Values).Where(value => value > 0).DefaultIfEmpty(1)];
        Axis values = Axis.Log(label) with { Min = Math.Max(drawn.Min(), 1e-4 * drawn.Max()) / 1.3, Max = 1.3 * drawn.Max() };
        int most = groups.Max(group => group.Length);
        string which = most > MostDrawn ? $" A panel shows the first {MostDrawn} of its curves." : "";
        report.Figure(file, caption + which, new Figure([.. groups.Select(Plot)])
        {
            Columns = Math.Min(groups.Length, 2),
            PanelHeight = groups.Length > 1 ? 300 : 480,
        });

        Panel Plot(StationCurve[] group)
        {
            var panel = new Panel(Axis.Log("Frequency (Hz)"), values, groups.Length > 1 ? group[0].Station : "");
            foreach ((int index, StationCurve curve) in group.Take(MostDrawn).Index())
            {
                (string? name, Pen pen) = Pen.Among(Math.Min(group.Length, MostDrawn), index, curve.Name);
                panel.Curve(curve.FrequenciesHz, curve.Values, name, pen);
            }

            return panel;
        }
    }
}
