using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;
using Jiban.Measurement;
using Jiban.Measurement.Boreholes;

namespace Jiban.Cli.Measure;

/// <summary>The tables and figures of one station's deconvolutions.</summary>
internal sealed class BoreholeOutput(BoreholeStation station, BoreholeSettings settings, double? depthM)
{
    private const int MostTracesDrawn = 100;

    private StackedTrace Stack => station.Stack;

    public void Write(OutputFolder folder, string prefix, Report report)
    {
        folder.WriteText($"{prefix}stack.csv", WriteStacks);
        folder.WriteText($"{prefix}records.csv", WriteRecords);
        folder.WriteText($"{prefix}periods.csv", WritePeriods);
        if (depthM is { } sensorM)
        {
            // A sigma must be above 0 for invert, and one record gives none.
            int columns = Stack.LagSigmaS > 0 ? 3 : 2;
            string[] names = ["depth_m", "time_s", "sigma_s"];
            double[] row = [sensorM, Stack.LagS, Stack.LagSigmaS];
            folder.WriteText($"{prefix}travel-time.csv",
                writer => new TableWriter(writer, names.AsSpan(0, columns)).Row(row.AsSpan(0, columns)));
        }

        string speed = depthM is { } downM ? $" Its lag gives a mean Vs of {downM / Stack.LagS:F0} m/s over {downM:0.#} m." : "";
        report.Figure($"{prefix}stack.png", $"{station.Station}: each record's deconvolution, and their stack.{speed}",
            new Figure(Traces()) { PanelHeight = 400 });
        if (settings.Periods.Count > 1)
        {
            var figure = new Figure(Peaks(), Changes()) { Columns = 2, PanelHeight = 380 };
            report.Figure($"{prefix}periods.png",
                $"{station.Station}: the peak of each period's stack, and the change of S velocity.", figure);
            IEnumerable<object?[]> rows = station.Periods.Select(object?[] (stack, i) =>
                [settings.Periods[i].Name, stack.Records, stack.LagS,
                    station.Change(i).DvvPercent, station.Change(i).SigmaPercent]);
            report.Table($"Periods at {station.Station}", ["Period", "Records", "Lag (s)", "ΔV/V (%)", "σ (%)"], rows);
        }
    }

    public JsonObject Summary() => new()
    {
        ["name"] = station.Station,
        ["records"] = Stack.Records,
        ["traces"] = station.Traces.Count,
        ["lag_s"] = Stack.LagS,
        ["lag_sigma_s"] = Stack.LagSigmaS,
        ["depth_m"] = depthM,
        ["mean_vs_m_s"] = depthM / Stack.LagS,
    };

    private void WriteStacks(TextWriter writer)
    {
        string[] names = ["time_s", "stack", .. settings.Periods.Select(period => $"period {period.Name}")];
        var csv = new TableWriter(writer, names);
        foreach ((int i, double timeS) in Stack.TimesS.Index())
        {
            csv.Row([timeS, Stack.Values[i], .. station.Periods.Select(stack => stack.Values[i])]);
        }
    }

    private void WriteRecords(TextWriter writer)
    {
        var csv = new TableWriter(writer, "start_utc", "component", "lag_s");
        foreach (Deconvolved trace in station.Traces)
        {
            csv.Text(PeriodOptions.Text(trace.StartUtc)).Text(Json.NameOf(trace.Direction))
                .Row(StackedTrace.PeakLagS(trace.Values, StackedTrace.Around(Stack.LagS, settings)));
        }
    }

    private void WritePeriods(TextWriter writer)
    {
        var csv = new TableWriter(
            writer, "period", "start_utc", "end_utc", "records", "lag_s", "lag_sigma_s", "dvv_percent", "sigma_percent");
        foreach ((int i, Period period) in settings.Periods.Index())
        {
            (StackedTrace stack, (double dvvPercent, double sigmaPercent)) = (station.Periods[i], station.Change(i));
            csv.Text(period.Name).Text(PeriodOptions.Text(period.StartUtc)).Text(PeriodOptions.Text(period.EndUtc))
                .Row(stack.Records, stack.LagS, stack.LagSigmaS, dvvPercent, sigmaPercent);
        }
    }

    private Panel Traces()
    {
        string title = $"{station.Station}, {settings.BandHz.Low} to {settings.BandHz.High} Hz";
        var panel = new Panel(
            Axis.Linear("Lag (s)") with { Min = 0, Max = settings.LagsS.To }, Axis.Linear("Surface / borehole, scaled"), title);
        foreach (Deconvolved trace in station.Traces.Take(MostTracesDrawn))
        {
            panel.Line(Stack.TimesS, trace.Values, $"Traces ({station.Traces.Count})", Pen.Faint);
        }

        double height = Stack.Values[(int)Math.Round(Stack.LagS / Deconvolution.StepS)];
        return panel.Line(Stack.TimesS, Stack.Values, "Stack", Pen.Black).Marker(Stack.LagS, height, $"{Stack.LagS:F3} s");
    }

    private Panel Peaks()
    {
        (double fromS, double toS) = StackedTrace.Around(Stack.LagS, settings);
        var panel =
            new Panel(Axis.Linear("Lag (s)") with { Min = fromS, Max = toS }, Axis.Linear("Stack, scaled"), station.Station);
        foreach ((int i, StackedTrace stack) in station.Periods.Index().Where(period => period.Item.Records > 0))
        {
            string label = $"Period {settings.Periods[i].Name}, records: {stack.Records}";
            panel.Line(stack.TimesS, stack.Values, label, Pen.Series(i));
        }

        return panel;
    }

    private Panel Changes()
    {
        double last = station.Periods.Count + 0.5;
        Axis periods = Axis.Named("Period", [.. settings.Periods.Select(period => period.Name)]);
        var panel = new Panel(periods, Axis.Linear("ΔV/V (%)"), "Change ± σ");
        panel.Line([0.5, last], [0, 0], pen: Pen.Faint);
        for (int i = 0; i < station.Periods.Count; i++)
        {
            (double dvvPercent, double sigmaPercent) = station.Change(i);
            panel.Points([i + 1], [dvvPercent], pen: Pen.Series(i), errors: [sigmaPercent]);
        }

        return panel;
    }
}
