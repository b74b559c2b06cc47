using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Gmpe;
using Jiban.Gmpe;
using Jiban.Measurement.Response;

namespace Jiban.Cli.Gmpe;

/// <summary>jiban gmpe predict.</summary>
internal sealed class PredictCommand
{
    private readonly Argument<string> equation = new("EQUATION")
    {
        Description = "The folder of `gmpe fit`, or a table of coefficients with the columns of its equation.csv",
    };

    private readonly RecordOptions records = new();
    private readonly Option<double[]?>
        magnitudes = List("--magnitude", "Magnitudes, such as 5.9 or 6,7,8 [default: none, with --observed]", -10, 11),
        distances = List("--distance", "Distances in km: 50,190 or MIN:MAX:COUNT [default: none, with --observed]", 0, 21_000),
        periods = List("--periods", "Periods in s: 1,2,5 or MIN:MAX:COUNT [default: the equation's]", 1e-3, 1000);

    private readonly Option<string> route = Options.Choice(
        "--route", "AVRS by every way that the inputs allow, its own equation, α1 sqrt(RVRS^2 + PGV^2) or α2 RVRS",
        "all", "direct", "alpha1", "alpha2");

    private readonly Option<string?> alpha = new("--alpha")
    {
        Description = "The folder of a fit, or a table of period_s,alpha1,alpha2 [default: that of EQUATION, if it is a fit]",
        HelpName = "PATH",
    };

    private readonly Option<string?> measure = new("--measure")
    {
        Description = "What to predict, such as pgv or rvrs [default: avrs, or the equation's only measure]",
        HelpName = "NAME",
    };

    private readonly Option<string[]> observed = new("--observed")
    {
        Description = "Score the equation against flat tables, records or simulations, as `gmpe fit` reads them [default: none]",
        HelpName = "PATH",
        AllowMultipleArgumentsPerToken = true,
    };

    public static Command Create()
    {
        var own = new PredictCommand();
        var command = new Command("predict", "AVRS and the long-period class from a fitted or given equation.")
        {
            own.equation, own.magnitudes, own.distances, own.periods, own.route, own.alpha, own.measure, own.observed,
        };
        own.records.AddOptionsTo(command);
        return command.WithOutput(required: false).Runs(
            own.Run,
            "jiban gmpe predict fit --magnitude 5.9 --distance 190",
            "jiban gmpe predict existing.csv --alpha fit --observed local --out score");
    }

    private static Option<double[]?> List(string name, string description, double least, double most) =>
        Options.Parsed<double[]?>(name, description, "LIST", text => Options.ParseList(text, least, most, longest: 100_000));

    private void Run(Invocation run)
    {
        bool hasScenario = run.Given(magnitudes) is not null, scores = run.Get(observed).Length > 0;
        if (hasScenario != run.Given(distances) is not null || !(hasScenario || scores))
        {
            throw new InputException("give --magnitude and --distance to predict, or --observed to score the equation");
        }

        if (hasScenario && scores && !run.HasOutput)
        {
            throw new InputException("a prediction and a score are two tables, so together they need --out DIR");
        }

        (List<Equation> equations, EquationBasis basis) = EquationFile.Read(run.Get(equation), run.Warn);
        Predictor[] predictors = Predictors(run, equations);
        OutputFolder? folder = run.HasOutput ? run.OpenOutput() : null;
        PredictionOutput? prediction = hasScenario
            ? new(run, predictors, run.Given(magnitudes)!, run.Given(distances)!, run.Given(periods), basis)
            : null;
        ObservedInput? input = scores ? new(run, records, run.Get(observed)) : null;
        ScoreOutput? score = input is null ? null : new(run, predictors, Observe(run, input, predictors, basis));
        records.WarnIfUnused(run);
        if (folder is null)
        {
            Rejections.Warn(run, input?.Rejected ?? []);
            prediction?.WriteTable(run.Out);
            score?.WriteTable(run.Out);
            return;
        }

        var report = new Report(folder, "Predicted ground motion");
        JsonObject summary = [];
        prediction?.Write(folder, report, summary);
        score?.Write(folder, report, summary);
        if (input is { HasWaveforms: true })
        {
            Rejections.Write(run, folder, report, input.Rejected);
        }

        var resolved = new JsonObject
        {
            ["equation"] = run.Get(equation),
            ["alpha"] = AlphaPath(run),
            ["measure"] = predictors[0].Measure,
            ["routes"] = Json.From(predictors.Select(one => one.Route)),
            ["magnitudes"] = Json.From(run.Given(magnitudes)),
            ["distances_km"] = Json.From(run.Given(distances)),
            ["periods_s"] = Json.From(Periods(run, predictors)),
            ["observed"] = Json.From(run.Get(observed)),
        };
        report.Write(run, resolved);
        run.Finish(folder, summary, resolved);
    }

    /// <summary>As given, or the one that a fit wrote beside its equations.</summary>
    private string? AlphaPath(Invocation run)
    {
        string path = run.Get(equation);
        string? home = Path.GetFileName(path) == EquationFile.EquationName ? Path.GetDirectoryName(path) : path;
        return run.Get(alpha) ?? (Path.Combine(home ?? "", EquationFile.AlphaName) is var own && File.Exists(own) ? own : null);
    }

    private double[] Periods(Invocation run, Predictor[] predictors) =>
        run.Given(periods) ?? [.. predictors.SelectMany(one => one.PeriodsS).Distinct().Order()];

    private Predictor[] Predictors(Invocation run, List<Equation> equations)
    {
        List<AlphaFactors> alphas = AlphaPath(run) is { } path ? EquationFile.ReadAlphas(path, run.Warn) : [];
        string[] held = [.. equations.Select(one => one.Measure).Distinct()];
        string wanted = run.Get(measure) is { } name ? MeasureColumns.Canonical(name)
            : held is [string only and not Measures.Rvrs] && run.Get(alpha) is null ? only
            : Measures.Avrs;
        List<Predictor> predictors = [];
        List<string> faults = [];
        foreach (PredictionRoute one in Json.Member<PredictionRoute>(run.Get(route)) is { } chosen ? [chosen]
            : wanted == Measures.Avrs ? Enum.GetValues<PredictionRoute>()
            : [PredictionRoute.Direct])
        {
            try
            {
                predictors.Add(new Predictor(equations, alphas, one, wanted));
            }
            catch (InputException fault)
            {
                faults.Add($"route {Json.NameOf(one)}: {fault.Message}");
            }
        }

        return predictors.Count > 0 ? [.. predictors] : throw new InputException(
            $"{run.Get(equation)} has {string.Join(", ", held)} (see --measure); {string.Join("; ", faults)}");
    }

    /// <summary>Records are measured as the equation's were, so far as it says how.</summary>
    private List<Observation> Observe(Invocation run, ObservedInput input, Predictor[] predictors, EquationBasis basis)
    {
        if (!input.HasWaveforms)
        {
            List<Observation> rows = input.Read(new ResponseSettings { PeriodsS = [1] }, default, default);
            HashSet<double>? wanted = run.Given(periods)?.Select(Measures.Rounded).ToHashSet();
            return rows.FindAll(one => wanted?.Contains(one.PeriodS ?? 0) ?? true);
        }

        var settings = new ResponseSettings
        {
            PeriodsS = Periods(run, predictors) is [_, ..] periodsS ? periodsS : [Math.Max(1, input.ShortestPeriodS)],
            DampingPercent = basis.DampingPercent ?? 5,
            Band = basis.BandHz is null ? null : RecordOptions.ParseBand(basis.BandHz),
        };
        return input.Read(
            settings, Stated<HorizontalPeak>(basis.Component, "component"),
            Stated<DistanceType>(basis.DistanceType, "distance_type"));

        T Stated<T>(string? text, string column)
            where T : struct, Enum
        {
            if (text is null)
            {
                run.Warn($"{run.Get(equation)} has no {column}, so records are measured as {Json.NameOf(default(T))}");
                return default;
            }

            return Json.Member<T>(text) ?? throw new InputException(
                $"{run.Get(equation)}: {column} is '{text}', but records can be measured only as "
                + $"{string.Join(", ", Enum.GetValues<T>().Select(one => Json.NameOf(one)))}; give a flat table");
        }
    }
}
