using Jiban.Formats.Text;
using Jiban.Gmpe;

namespace Jiban.Formats.Gmpe;

/// <summary>How an equation's records were measured, in the words of the options; null for what is not known.</summary>
internal sealed record EquationBasis(string? Component, string? DistanceType, double? DampingPercent, string? BandHz);

/// <summary>The equation.csv and alpha.csv of a fit, and users' tables of coefficients with the same columns.</summary>
internal static class EquationFile
{
    public const string EquationName = "equation.csv", AlphaName = "alpha.csv";

    private static readonly Column Version = Plain(StoredFormat.VersionKey), Logarithm = Column.Text("logarithm").Optional(),
        Constant = Column.Number("constant", Quantity.Plain), Slope = Column.Number("magnitude_slope", Quantity.Plain),
        Curvature = Plain("magnitude_squared_slope"), Spreading = Plain("log_distance_slope"),
        Decay = Plain("distance_slope_per_km"), H = Length("h_km"), Saturation = Length("saturation_km"),
        SaturationSlope = Plain("saturation_slope"), Between = Plain("sigma_between"), Within = Plain("sigma_within"),
        Total = Column.Number("sigma_total", Quantity.Plain, "sigma").Optional(), LeastMagnitude = Plain("min_magnitude"),
        MostMagnitude = Plain("max_magnitude"), Nearest = Length("min_distance_km"), Farthest = Length("max_distance_km"),
        Component = Column.Text("component").Optional(), Distance = Column.Text("distance_type").Optional(),
        Damping = Plain("damping_percent"), Band = Column.Text("band_hz").Optional(),
        Alpha1 = Plain("alpha1"), Alpha2 = Plain("alpha2"), Sigma1 = Plain("alpha1_sigma"), Sigma2 = Plain("alpha2_sigma");

    /// <summary>The columns of a fit, in order.</summary>
    private static readonly Column[] Written =
    [
        MeasureColumns.Measure, MeasureColumns.Period, Constant, Slope, Spreading, Decay, H, Between, Within, Total,
        LeastMagnitude, MostMagnitude, Nearest, Farthest, MeasureColumns.Unit, Component, Distance, Damping, Band, Version,
    ];

    /// <summary>Reads a table, or that in a fit's folder. Equations are turned into log₁₀ of m/s.</summary>
    public static (List<Equation> Equations, EquationBasis Basis) Read(string path, Action<string>? warn)
    {
        Table table = Open(
            Inside(path, EquationName), StoredFormat.Equation,
            [.. Written, Logarithm, Curvature, Saturation, SaturationSlope], warn);
        List<Equation> equations = [];
        Dictionary<string, HashSet<double?>> periods = [];
        EquationBasis? basis = null;
        foreach (TableRow row in table.Rows())
        {
            Equation equation = Read(row, note => warn?.Invoke($"{table.Source}: {note}"));
            periods.TryAdd(equation.Measure, []);
            HashSet<double?> taken = periods[equation.Measure];
            if (!taken.Add(equation.PeriodS) || (taken.Count > 1 && taken.Contains(null)))
            {
                throw row.Error($"there is already an equation of {equation.Name}; each needs a measure or period of its own");
            }

            equations.Add(equation);
            var own = new EquationBasis(
                row.OptionalText(Component), row.OptionalText(Distance), row.OptionalNumber(Damping), row.OptionalText(Band));
            basis = (basis ?? own) == own
                ? own
                : throw row.Error("component, distance_type, damping_percent and band_hz must be the same in every row");
        }

        return (equations, basis!);
    }

    public static void Write(TextWriter writer, IEnumerable<Equation> equations, EquationBasis basis)
    {
        var csv = new TableWriter(writer, Array.ConvertAll(Written, column => column.Name));
        foreach (Equation one in equations)
        {
            double?[] numbers =
            [
                one.PeriodS, one.Constant, one.MagnitudeSlope, one.LogDistanceSlope, one.DistanceSlopePerKm, one.HKm,
                one.SigmaBetween, one.SigmaWithin, one.SigmaTotal, one.Magnitudes.Low, one.Magnitudes.High,
                one.DistancesKm.Low, one.DistancesKm.High,
            ];
            csv.Text(one.Measure);
            Array.ForEach(numbers, number => csv.Number(number ?? double.NaN));
            csv.Text(Measures.IsVelocity(one.Measure) ? "m/s" : "").Text(basis.Component ?? "").Text(basis.DistanceType ?? "")
                .Number(basis.DampingPercent ?? double.NaN).Text(basis.BandHz ?? "").Row(StoredFormat.Equation.Version);
        }
    }

    public static List<AlphaFactors> ReadAlphas(string path, Action<string>? warn)
    {
        Table table = Open(
            Inside(path, AlphaName), StoredFormat.Alpha, [MeasureColumns.Period, Alpha1, Alpha2, Sigma1, Sigma2, Version], warn);
        List<AlphaFactors> alphas = [];
        HashSet<double> periodsS = [];
        foreach (TableRow row in table.Has(Alpha1) || table.Has(Alpha2)
            ? table.Rows()
            : throw table.HeaderError("there is no column alpha1 or alpha2"))
        {
            double periodS = MeasureColumns.Read(row, Measures.Avrs).PeriodS!.Value;
            alphas.Add(!periodsS.Add(periodS) ? throw row.Error("another row has this period") : new()
            {
                PeriodS = periodS,
                Alpha1 = row.OptionalText(Alpha1) is null ? null : row.Positive(Alpha1),
                Alpha2 = row.OptionalText(Alpha2) is null ? null : row.Positive(Alpha2),
                Alpha1Sigma = NotNegative(row, Sigma1),
                Alpha2Sigma = NotNegative(row, Sigma2),
            });
        }

        return alphas;
    }

    public static void WriteAlphas(TextWriter writer, IEnumerable<AlphaFactors> alphas)
    {
        var csv = new TableWriter(writer, "period_s", Alpha1.Name, Alpha2.Name, Sigma1.Name, Sigma2.Name, Version.Name);
        foreach (AlphaFactors one in alphas)
        {
            csv.Row(
                one.PeriodS, one.Alpha1 ?? double.NaN, one.Alpha2 ?? double.NaN, one.Alpha1Sigma ?? double.NaN,
                one.Alpha2Sigma ?? double.NaN, StoredFormat.Alpha.Version);
        }
    }

    private static Equation Read(TableRow row, Action<string> warn)
    {
        (string measure, double? periodS) = MeasureColumns.Read(row);
        double? unitMS = MeasureColumns.UnitMS(row, measure);
        if (unitMS is null)
        {
            warn("no unit is given, so velocities are taken to be in m/s; a column unit may say cm/s");
        }

        if (row.OptionalText(Spreading) is null)
        {
            warn($"no {Spreading.Name} is given, so it is taken to be -1, as in the Joyner-Boore form");
        }

        // With natural logarithms on both sides, only the slope against the logarithm of distance stays as it is.
        double toLog10 = row.OptionalText(Logarithm)?.ToLowerInvariant() switch
        {
            null or "log10" or "10" => 1,
            "ln" or "e" => 1 / Math.Log(10),
            var other => throw row.Error(Logarithm, $"{Table.Quote(other)} is neither log10 nor ln"),
        };
        (double? between, double? within) = (NotNegative(row, Between) * toLog10, NotNegative(row, Within) * toLog10);
        return new Equation
        {
            Measure = measure,
            PeriodS = periodS,
            Constant = row.Number(Constant) * toLog10 + Math.Log10(unitMS ?? 1),
            MagnitudeSlope = row.Number(Slope) * toLog10,
            MagnitudeSquaredSlope = row.OptionalNumber(Curvature) * toLog10 ?? 0,
            LogDistanceSlope = row.OptionalNumber(Spreading) ?? -1,
            DistanceSlopePerKm = row.OptionalNumber(Decay) * toLog10 ?? 0,
            HKm = NotNegative(row, H) ?? 0,
            SaturationKm = NotNegative(row, Saturation) ?? 0,
            SaturationSlope = row.OptionalNumber(SaturationSlope) * toLog10 ?? 0,
            SigmaBetween = between,
            SigmaWithin = within,
            SigmaTotal = NotNegative(row, Total) * toLog10 ?? (between is { } a && within is { } b ? double.Hypot(a, b) : null),
            Magnitudes = Range(row, LeastMagnitude, MostMagnitude, double.NegativeInfinity),
            DistancesKm = Range(row, Nearest, Farthest, 0),
        };
    }

    private static (double Low, double High) Range(TableRow row, Column least, Column most, double floor) =>
        (row.OptionalNumber(least) ?? floor, row.OptionalNumber(most) ?? double.PositiveInfinity) is var (low, high)
            && low <= high
            ? (low, high)
            : throw row.Error(least, $"is above {most.Name}");

    private static double? NotNegative(TableRow row, Column column) =>
        row.OptionalNumber(column) is < 0 ? throw row.Error(column, "must not be below 0") : row.OptionalNumber(column);

    /// <summary>The version is read first, since a later one may lack the other columns.</summary>
    private static Table Open(string path, StoredFormat format, Column[] columns, Action<string>? warn)
    {
        string text = TextFile.ReadRows(path, warn);
        if (TableLayout.Find(text, path, [Version]) is not null)
        {
            format.Check(Table.Parse(text, path, [Version]).Rows().Max(row => row.OptionalNumber(Version)), path);
        }

        return Table.Parse(text, path, columns, warn);
    }

    private static string Inside(string path, string name) => Directory.Exists(path) ? Path.Combine(path, name) : path;

    private static Column Plain(string name) => Column.Number(name, Quantity.Plain).Optional();

    private static Column Length(string name) => Column.Number(name, Quantity.Length).Optional();
}
