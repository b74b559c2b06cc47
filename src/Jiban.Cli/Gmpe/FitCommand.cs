using System.CommandLine;
using System.Text.Json.Nodes;
using Jiban.Cli.Commands;
using Jiban.Cli.Output;
using Jiban.Cli.Reports;
using Jiban.Formats.Gmpe;
using Jiban.Gmpe;
using Jiban.Measurement.Response;
using Jiban.Signals;

namespace Jiban.Cli.Gmpe;

/// <summary>jiban gmpe fit.</summary>
internal sealed class FitCommand
{
    private const string UsualPeriods = "0.1,0.2,0.3,0.5,0.7,1,1.3,1.6,2,2.5,3,4,5,6,7,8,10";

    private readonly Argument<string[]> inputs = new("INPUT")
    {
        Description = "A table of event,magnitude,distance_km,value (and measure,period_s); records, or folders of them; "
            + "or the output folders of simulations",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly RecordOptions records = new();
    private readonly Option<string> form = Options.Choice(
        "--form", "With r = sqrt(d^2 + h^2), log10 y is c + a M - log10 r + b r or c + a M + g log10 r",
        "joyner-boore", "plain");

    private readonly Option<double?> h = Options.Parsed<double?>(
        "--h", "Fixes h, in km [default: fitted; 0 in the plain form]", "KM", text => Options.Between(text, 0, 1000));

    private readonly Option<double?> slope =
        Options.Parsed<double?>("--magnitude-slope", "Fixes a [default: fitted]", "A", text => Options.Number(text));

    private readonly Option<bool> weighted = new("--weighted")
    {
        Description = "Weigh events by their number of records, and so use those with only one",
    };

    private readonly Option<double[]?> periods = Options.Parsed<double[]?>(
        "--periods", "Periods in s: 1,2,5 or log-spaced MIN:MAX:COUNT [default: a table's own, or 17 from 0.1 to 10]", "LIST",
        text => Options.ParseList(text, 0.001, 1000));

    private readonly Option<double> damping = RecordOptions.DampingOption();
    private readonly Option<PassBand?> band = RecordOptions.BandOption();
    private readonly Option<string> component =
        Options.Choice("--component", "How the two horizontals make one peak", "vector", "geometric-mean", "larger");

    private readonly Option<string> distance =
        Options.Choice("--distance-type", "Where distances are measured from", "epicentral", "hypocentral");

    public static Command Create()
    {
        var fit = new FitCommand();
        var command = new Command("fit", "Fit AVRS, RVRS and PGV to magnitude and distance in two stages, and find α1 and α2.")
        {
            fit.inputs, fit.form, fit.h, fit.slope, fit.weighted, fit.periods, fit.damping, fit.band, fit.component, fit.distance,
        };
        fit.records.AddOptionsTo(command);
        return command.WithOutput().Runs(
            fit.Run,
            "jiban gmpe fit knet --periods 1:10:10 --out fit");
    }

    private void Run(Invocation run)
    {
        var settings = new RegressionSettings
        {
            Form = Json.Member<EquationForm>(run.Get(form))!.Value,
            HKm = run.Get(h),
            MagnitudeSlope = run.Get(slope),
            IsWeighted = run.Get(weighted),
        };
        var input = new ObservedInput(run, records, run.Get(inputs));
        OutputFolder folder = run.OpenOutput();
        List<Observation> observations = Observe(run, input);
        records.WarnIfUnused(run);
        RegressionResult result;
        try
        {
            result = Regression.Fit(observations, settings, run.Cancellation);
        }
        catch (InputException fault)
        {
            Rejections.Warn(run, input.Rejected);
            throw run.Get(inputs) is [string only] ? new InputException($"{only}: {fault.Message}", fault) : fault;
        }

        result.Warnings.ToList().ForEach(run.Warn);

        // How a table's values were measured is known only if the user says.
        bool Knows(Option option) => input.HasWaveforms || run.Has(option);
        var basis = new EquationBasis(
            Knows(component) ? run.Get(component) : null, Knows(distance) ? run.Get(distance) : null,
            Knows(damping) ? run.Get(damping) : null,
            run.Get(band) is { } pass ? $"{pass.LowStopHz}:{pass.LowHz}:{pass.HighHz}:{pass.HighStopHz}" : null);
        folder.WriteText("observations.csv", writer => FlatTable.Write(writer, observations));
        Report report = FitOutput.Write(folder, result, basis);
        if (input.HasWaveforms)
        {
            Rejections.Write(run, folder, report, input.Rejected);
        }

        var resolved = new JsonObject
        {
            ["inputs"] = Json.From(run.Get(inputs)),
            ["form"] = run.Get(form),
            ["h_km"] = settings.HKm,
            ["magnitude_slope"] = settings.MagnitudeSlope,
            ["weighted"] = settings.IsWeighted,
            ["periods_s"] = Json.From(observations.Select(one => one.PeriodS).OfType<double>().Distinct().Order()),
            ["damping_percent"] = basis.DampingPercent,
            ["band_hz"] = RecordOptions.Corners(run.Get(band)),
            ["component"] = basis.Component,
            ["distance_type"] = basis.DistanceType,
        };
        report.Write(run, resolved);
        run.Finish(folder, FitOutput.Summary(result), resolved);
    }

    private List<Observation> Observe(Invocation run, ObservedInput input)
    {
        if (!input.HasWaveforms && run.Get(band) is not null)
        {
            throw new InputException("--band filters records, and cannot be applied to a table");
        }

        double[] usual = Options.ParseList(UsualPeriods);
        double[] periodsS = run.Given(periods) ?? Array.FindAll(usual, periodS => periodS >= 0.999 * input.ShortestPeriodS);
        if (run.Given(periods) is null && periodsS.Length < usual.Length)
        {
            run.Note(periodsS.Length > 0
                ? $"periods under {input.ShortestPeriodS:G4} s are left out, since a simulation does not resolve them"
                : throw new InputException($"a simulation resolves nothing under {input.ShortestPeriodS:G4} s; give --periods"));
        }

        List<Observation> all = input.Read(
            new ResponseSettings { PeriodsS = periodsS, DampingPercent = run.Get(damping), Band = run.Get(band) },
            Json.Member<HorizontalPeak>(run.Get(component))!.Value,
            Json.Member<DistanceType>(run.Get(distance))!.Value);
        if (run.Given(periods) is null)
        {
            return all;
        }

        HashSet<double> wanted = [.. periodsS.Select(Measures.Rounded)];
        return wanted.Except(all.Select(one => one.PeriodS ?? 0)).ToArray() is [double absent, ..]
            ? throw new InputException($"--periods: the table has no row at {absent} s")
            : all.FindAll(one => one.PeriodS is not { } periodS || wanted.Contains(periodS));
    }
}
