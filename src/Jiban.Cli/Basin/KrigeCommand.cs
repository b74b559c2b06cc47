using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Basins;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Formats.Basins;

namespace Jiban.Cli.Basin;

/// <summary>jiban basin krige: values at scattered points, estimated at other points or on a grid.</summary>
internal sealed class KrigeCommand
{
    private readonly KrigingOptions shared = new();

    private readonly Argument<string> points = new("POINTS")
    {
        Description = "A table of north_m,east_m (or latitude_deg,longitude_deg) and value",
    };

    private readonly Option<string?> targets = new("--at")
    {
        Description = "A table of north_m,east_m (or latitude_deg,longitude_deg) [default: a grid]",
        HelpName = "TARGETS",
    };

    private readonly Option<KrigingSettings?> variogram = Options.Parsed<KrigingSettings?>(
        "--variogram",
        "SHAPE:NUGGET:PARTIAL_SILL:RANGE, or the shape alone to fit it: spherical, exponential or gaussian. RANGE is in m, "
            + "to the sill (spherical) or to 95 % of it [default: the fit with the least leave-one-out error]",
        "MODEL", ParseVariogram);

    private readonly Option<string> column = new("--value")
    {
        Description = "The column to krige",
        HelpName = "COLUMN",
        DefaultValueFactory = _ => "value",
    };

    public static Command Create()
    {
        var krige = new KrigeCommand();
        var command = new Command("krige", "Ordinary kriging of scattered values, with its variance.")
        {
            krige.points, krige.targets, krige.variogram, krige.column,
        };
        krige.shared.AddTo(command);
        return command.WithOutput(required: false).Runs(
            krige.Run,
            "jiban basin krige depths.csv --at sites.csv --variogram spherical:0:400:8000");
    }

    private static KrigingSettings ParseVariogram(string text)
    {
        string[] parts = text.Split(':'), names = [.. Enum.GetValues<VariogramShape>().Select(shape => Json.NameOf(shape))];
        var shape = (VariogramShape)Array.FindIndex(names, name => name.Equals(parts[0], StringComparison.OrdinalIgnoreCase));
        if (!Enum.IsDefined(shape))
        {
            throw new InputException(Jobs.Spelling.Suggest(parts[0], names));
        }

        return Array.ConvertAll(parts[1..], Options.Number) switch
        {
            [] => new() { Shapes = [shape] },
            [0, 0, _] => throw new InputException("the nugget and the partial sill cannot both be 0"),
            [var nugget, var sill, var rangeM] =>
                new() { Variogram = Stated(nugget, sill, rangeM) },
            _ => throw new InputException("write SHAPE:NUGGET:PARTIAL_SILL:RANGE, or the shape alone to fit it"),
        };

        Variogram Stated(double nugget, double sill, double rangeM) =>
            new Variogram { Shape = shape, Nugget = nugget, PartialSill = sill, RangeM = rangeM }.Checked();
    }

    private void Run(Invocation run)
    {
        EvenGrid grid = shared.Grid(run);
        if (run.Get(targets) is not null && grid != new EvenGrid())
        {
            throw new InputException("--at lists the targets, so --spacing, --north and --east have no use with it");
        }

        if (run.Get(targets) is null && grid == new EvenGrid() && !run.HasOutput)
        {
            throw new InputException("say where to estimate: --at TARGETS, or --spacing M or --out DIR for a grid");
        }

        (MapValue[] given, GeoPoint? origin) =
            PointTable.ReadValues(run.Get(points), run.Get(column), shared.Origin(run), run.Warn);
        (double NorthM, double EastM)[]? listed =
            run.Get(targets) is { } path ? PointTable.ReadPlaces(path, origin, run.Warn) : null;
        MapGrid? map =
            listed is null ? shared.Around(run, [.. given.Select(point => (point.NorthM, point.EastM))], origin) : null;
        (double NorthM, double EastM)[] places = listed ?? [.. Enumerable.Range(0, map!.Nodes).Select(map.PlaceOf)];
        OutputFolder? folder = run.HasOutput ? run.OpenOutput() : null;
        using Device device = run.OpenDevice(isSmall: places.Length < KrigingOptions.LeastForGpu);
        KrigingSettings settings = Settings(run, device);

        Kriging kriging = Kriging.Fit(given, settings, run.Cancellation);
        KrigedValue[] estimates = kriging.Estimate(places, run.Progress.For<double>(done => (done, "kriging")), run.Cancellation);
        Remark(run, kriging, given.Length, origin);
        if (folder is null)
        {
            KrigeOutput.WriteEstimates(run.Out, places, estimates);
            return;
        }

        var report = new Report(folder, "Ordinary kriging");
        folder.WriteText("estimates.csv", writer => KrigeOutput.WriteEstimates(writer, places, estimates));
        MapGrid drawn = map ?? grid.Around([.. given.Select(point => (point.NorthM, point.EastM))]);
        KrigeFigures.AddMaps(
            report, kriging, run.Get(column), drawn,
            map is null ? kriging.EstimateMap(drawn, null, run.Cancellation) : estimates);
        JsonObject summary = KrigeOutput.Write(folder, report, kriging, run.Get(column), run.Cancellation);
        JsonObject resolved = KrigingOptions.Describe(settings with { Neighbours = kriging.Neighbours }, map, origin);
        (resolved["points"], resolved["at"], resolved["value"]) = (run.Get(points), run.Get(targets), run.Get(column));
        report.Write(run, resolved);
        run.Finish(folder, summary, resolved);
    }

    private KrigingSettings Settings(Invocation run, Device device)
    {
        KrigingSettings settings = shared.Apply(run, device, run.Get(variogram) ?? new KrigingSettings());
        return settings is { Variogram: { } stated, Anisotropy: var (azimuthDeg, ratio) }
            ? settings with { Variogram = stated with { AzimuthDeg = azimuthDeg, RangeRatio = ratio } }
            : settings;
    }

    private void Remark(Invocation run, Kriging kriging, int rows, GeoPoint? origin)
    {
        if (origin is { } middle && shared.Origin(run) is null)
        {
            run.Note($"map: --origin {middle.LatitudeDeg},{middle.LongitudeDeg}");
        }

        if (run.Get(variogram)?.Variogram is null)
        {
            run.Note($"variogram: {KrigeOutput.AsOptions(kriging.Variogram)}");
        }

        if (rows > kriging.Points.Count)
        {
            run.Warn($"points at one place count as one, with their mean value: {rows} rows give {kriging.Points.Count} points");
        }

        if (kriging.IsVariogramAssumed)
        {
            run.Warn("the points are too few or too alike to fit a variogram, so one is assumed and the variance is only "
                + "a guess; --variogram sets your own");
        }
        else if (run.Get(variogram)?.Variogram is null
            && kriging.Validate(run.Cancellation).RmsStandardised is (< 0.5 or > 1.5) and var ratio)
        {
            run.Warn($"the leave-one-out errors are {ratio:G2} times their predicted sigma, so the variance is too "
                + (ratio > 1 ? "small" : "large"));
        }

        if (kriging.WasSteadied)
        {
            run.Warn($"some points lie too close for this variogram to tell apart, so {KrigingBatch.SteadyingNugget:0e0} of the "
                + "sill is added to the nugget there; if estimates swing widely, give a larger nugget");
        }
    }
}
