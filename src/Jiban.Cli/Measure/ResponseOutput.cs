using Jiban.Cli.Commands;
using Jiban.Cli.Figures;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;
using Jiban.Measurement.Response;

namespace Jiban.Cli.Measure;

/// <summary>The tables and report of measure response.</summary>
internal static class ResponseOutput
{
    private const int MostDrawn = 200;

    public static Report Write(OutputFolder folder, ResponseResult result, double dampingPercent)
    {
        folder.WriteText("response.csv", writer => WriteSpectra(writer, result));
        folder.WriteText("peaks.csv", writer => WritePeaks(writer, result));
        int count = result.Channels.Count;
        ChannelResponse strongest = result.Channels.MaxBy(one => one.PgaMS2)!;
        string which = count > MostDrawn ? $", of the first {MostDrawn} of {count} channels" : "";
        return new Report(folder, "Response spectra")
            .Result("Greatest PGA", $"{Digits.Of(strongest.PgaMS2)} m/s², on {strongest.Id}")
            .Figure("response.png", $"Peak responses at {dampingPercent} % damping{which}.", Draw(result.Channels))
            .Table(
                "Peaks",
                ["Channel", "Start (UTC)", "PGA (m/s²)", "PGV (m/s)", "Long-period class"],
                result.Channels.Select(object?[] (one) =>
                    [$"{one.Id}", $"{one.StartUtc:s}", one.PgaMS2, one.PgvMS, one.LongPeriodClass]));
    }

    public static void WriteSpectra(TextWriter writer, ResponseResult result)
    {
        // A channel's records of several events would otherwise be told apart only by their order.
        bool repeats = result.Channels.DistinctBy(one => one.Id).Count() < result.Channels.Count;
        string[] columns = ["id", "period_s", "sd_m", "sv_m_s", "avrs_m_s", "sa_m_s2", "psa_m_s2"];
        var csv = new TableWriter(writer, repeats ? [.. columns, "start_utc"] : columns);
        foreach (ChannelResponse channel in result.Channels)
        {
            foreach (ResponsePoint point in channel.Points)
            {
                csv.Text($"{channel.Id}").Number(point.PeriodS).Number(point.SdM).Number(point.SvMS).Number(point.AvrsMS)
                    .Number(point.SaMS2).Number(point.PsaMS2);
                (repeats ? csv.Text(PeriodOptions.Text(channel.StartUtc)) : csv).EndRow();
            }
        }
    }

    public static void WritePeaks(TextWriter writer, ResponseResult result)
    {
        var csv = new TableWriter(writer, "id", "start_utc", "pga_m_s2", "pgv_m_s", "long_period_class");
        foreach (ChannelResponse one in result.Channels)
        {
            csv.Text($"{one.Id}").Text(PeriodOptions.Text(one.StartUtc))
                .Row(one.PgaMS2, one.PgvMS, one.LongPeriodClass ?? double.NaN);
        }
    }

    private static Figure Draw(IReadOnlyList<ChannelResponse> channels)
    {
        return new Figure(
            Plot("Absolute acceleration (m/s²)", point => point.SaMS2), Plot("Absolute velocity (m/s)", point => point.AvrsMS),
            Plot("Relative velocity (m/s)", point => point.SvMS), Plot("Relative displacement (m)", point => point.SdM))
        { Columns = 2, PanelHeight = 320 };

        Panel Plot(string quantity, Func<ResponsePoint, double> value)
        {
            var panel = new Panel(Axis.Log("Period (s)"), Axis.Log(quantity));
            foreach ((int index, ChannelResponse channel) in channels.Take(MostDrawn).Index())
            {
                // Records of several events on one channel are told apart by their time.
                string name = channels.Count(other => other.Id == channel.Id) > 1
                    ? $"{channel.Id} {channel.StartUtc:s}"
                    : $"{channel.Id}";
                (string? label, Pen pen) = Pen.Among(Math.Min(channels.Count, MostDrawn), index, name);
                panel.Curve(channel.Points.Select(point => point.PeriodS), channel.Points.Select(value), label, pen);
            }

            return panel;
        }
    }
}
