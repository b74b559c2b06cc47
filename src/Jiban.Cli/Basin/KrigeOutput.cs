using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Text;

namespace Jiban.Cli.Basin;

/// <summary>The tables and summary of basin krige.</summary>
internal static class KrigeOutput
{
    public static void WriteEstimates(TextWriter writer, (double NorthM, double EastM)[] places, KrigedValue[] estimates)
    {
        var csv = new TableWriter(writer, "north_m", "east_m", "value", "variance");
        for (int i = 0; i < places.Length; i++)
        {
            csv.Row(places[i].NorthM, places[i].EastM, estimates[i].Value, estimates[i].Variance);
        }
    }

    /// <summary>Writes the variogram and the validation, and gives the summary.</summary>
    public static JsonObject Write(
        OutputFolder folder, Report report, Kriging kriging, string name, CancellationToken cancellation)
    {
        var empirical = new EmpiricalVariogram(kriging.Points);
        IReadOnlyList<KrigedValue> leftOut = kriging.LeaveOneOut(cancellation);
        Validation validation = kriging.Validate(cancellation);
        folder.WriteText("variogram.csv", writer =>
        {
            var csv = new TableWriter(writer, "azimuth_deg", "distance_m", "semivariance", "pairs");
            foreach (EmpiricalVariogram.Lag lag in empirical.Overall.Concat(empirical.Directional))
            {
                csv.Row(lag.AzimuthDeg, lag.DistanceM, lag.Semivariance, lag.Pairs);
            }
        });
        folder.WriteText("validation.csv", writer =>
        {
            var csv = new TableWriter(writer, "north_m", "east_m", "value", "left_out_value", "left_out_variance");
            foreach ((MapValue point, KrigedValue estimate) in kriging.Points.Zip(leftOut))
            {
                csv.Row(point.NorthM, point.EastM, point.Value, estimate.Value, estimate.Variance);
            }
        });

        report.Result("Points", $"{kriging.Points.Count}")
            .Result("Variogram (shape:nugget:partial sill:range in m)", AsOptions(kriging.Variogram));
        if (kriging.Points.Count > 1)
        {
            report.Result("Leave-one-out RMS error", Digits.Of(validation.RmsError))
                .Result("RMS of error over sigma (1 is ideal)", Digits.Of(validation.RmsStandardised));
            KrigeFigures.AddChecks(report, kriging, name, empirical, leftOut);
        }

        if (kriging.Candidates.Count > 0)
        {
            report.Table(
                "Fitted variograms",
                ["Shape", "Nugget", "Partial sill", "Range (m)", "Azimuth (°)", "Range ratio", "Leave-one-out error", "Used"],
                from one in kriging.Candidates
                let fit = one.Variogram
                select new object?[]
                {
                    Json.NameOf(fit.Shape), fit.Nugget, fit.PartialSill, fit.RangeM, fit.AzimuthDeg, fit.RangeRatio, one.Error,
                    fit == kriging.Variogram ? "yes" : "",
                });
        }

        return new JsonObject
        {
            ["points"] = kriging.Points.Count,
            ["variogram"] = Describe(kriging),
            ["left_out_mean_error"] = validation.MeanError,
            ["left_out_rms_error"] = validation.RmsError,
            ["left_out_rms_standardised"] = validation.RmsStandardised,
        };
    }

    public static JsonObject Describe(Kriging kriging) => new()
    {
        ["shape"] = Json.From(kriging.Variogram.Shape),
        ["nugget"] = kriging.Variogram.Nugget,
        ["partial_sill"] = kriging.Variogram.PartialSill,
        ["range_m"] = kriging.Variogram.RangeM,
        ["azimuth_deg"] = kriging.Variogram.AzimuthDeg,
        ["range_ratio"] = kriging.Variogram.RangeRatio,
        ["assumed"] = kriging.IsVariogramAssumed,
    };

    /// <summary>A variogram as the command line takes it.</summary>
    public static string AsOptions(Variogram model) =>
        $"{Json.NameOf(model.Shape)}:{model.Nugget:G6}:{model.PartialSill:G6}:{model.RangeM:G6}"
        + (model.RangeRatio < 1 ? $" --anisotropy {model.AzimuthDeg}:{model.RangeRatio}" : "");
}
