using System.Text.RegularExpressions;
using Jiban.Formats.Models;
using Jiban.Formats.Text;
using Jiban.Forward;
using static Jiban.Formats.FrequencyTable;

namespace Jiban.Formats.Curves;

/// <summary>Dispersion curves in a table with named columns, such as the one that <c>forward dispersion</c> prints.</summary>
internal static partial class DispersionTable
{
    private static readonly string[] SigmaNames = ["std", "stdev", "stddev", "sd", "standard deviation", "error", "uncertainty"];

    private static readonly Column
        Wavelength = Column.Number("wavelength_m", Quantity.Length, "lambda", "λ", "波長").Optional(),
        Velocity = Column.Number("velocity_m_s", Quantity.Speed, "v", "vel", "mean velocity").Or("speed", "速度").Usual(),
        Phase = Column.Number("phase_m_s", Quantity.Speed, "phase velocity", "c", "c mean", "位相速度")
            .Or("vph", "vphase", "phase vel", "phase speed", "vr", "rayleigh velocity", "rayleigh wave phase velocity")
            .Optional(),
        Group = Column.Number("group_m_s", Quantity.Speed, "group velocity", "u", "群速度")
            .Or("vg", "vgroup", "group vel", "group speed").Optional(),
        Slowness = Column.Number("slowness_s_m", Quantity.Slowness).Optional(),
        Sigma = Column.Number("sigma_m_s", Quantity.Speed, ["velstd", "velocity standard deviation", .. SigmaNames]).Optional(),
        SlownessSigma = Column.Number("sigma_s_m", Quantity.Slowness, SigmaNames).Optional(),
        Factor = Column.Number("spread_factor", Quantity.Plain).Optional(),
        Low = Column.Number("low_m_s", Quantity.Speed, "c low", "lower").Optional(),
        High = Column.Number("high_m_s", Quantity.Speed, "c up", "c high", "upper").Optional(),
        WithinLimits = Column.Number("within_limits", Quantity.Plain).Optional(),
        Wave = Column.Text("wave").Optional(),
        Mode = Column.Number("mode", Quantity.Plain).Optional(),
        Model = ModelColumns.Model;

    private static readonly Column[] Abscissae = [Frequency, Period, Wavelength], Values = [Velocity, Phase, Group, Slowness];
    private static readonly Column[] Columns =
        [.. Values, .. Abscissae, Sigma, SlownessSigma, Factor, Low, High, WithinLimits, Wave, Mode, Model];

    /// <summary>Whether some line, perhaps behind a #, names both an abscissa and a value.</summary>
    public static bool HasHeader(string text, string source) =>
        TableLayout.Find(text, source, Columns) is { } layout && Array.TrueForAll([Abscissae, Values], kind =>
            layout.Headings.Any(heading => kind.Any(column => column.Matches(heading, out _))));

    public static MeasuredCurve Parse(string text, string source, CurveLabel wanted, bool isGroup, Action<string>? warn)
    {
        Table table = Table.Parse(
            SwprepostHeader().Replace(text, "frequency_hz$1velocity_m_s$1sigma_m_s"), source, Columns, warn);
        Column named = isGroup ? Group : Phase;
        Column value = Array.Find([named, Velocity, Slowness], table.Has)
            ?? throw table.ColumnError($"there is no column velocity_m_s, {named.Name} or slowness_s_m");
        Column abscissa = Array.Find(Abscissae, table.Has)
            ?? throw table.ColumnError("there is no column frequency_hz, period_s or wavelength_m");
        if (abscissa == Wavelength && isGroup && !table.Has(Phase))
        {
            throw table.HeaderError("a wavelength gives a frequency only with the phase velocity; add frequency_hz or phase_m_s");
        }

        if (table.Has(Low) != table.Has(High))
        {
            throw table.HeaderError("give both low_m_s and high_m_s, or neither");
        }

        Column? spread = Array.Find([Sigma, SlownessSigma, Factor, Low], table.Has);
        TableRow[] rows = wanted.Choose(
            [.. table.Rows().Where(row => row.OptionalText(value) is not null).Select(row => (Label(table, row), row))],
            source, warn);
        rows = table.Has(WithinLimits) ? OnlyWithinLimits(table, rows, warn) : rows;
        UnitDoubt.Warn(rows.Select(VelocityMS), source, warn);
        return new MeasuredCurve
        {
            Abscissae = Array.ConvertAll(rows, row => abscissa == Wavelength
                ? (isGroup ? row.Positive(Phase) : VelocityMS(row)) / row.Positive(Wavelength)
                : FrequencyHz(table, row)),
            Values = Array.ConvertAll(rows, VelocityMS),
            Sigmas = spread is null ? null : Array.ConvertAll(rows, row => SigmaMS(row, spread, VelocityMS(row))),
        };

        double VelocityMS(TableRow row)
        {
            double velocityMS = value == Slowness ? 1 / row.Positive(value) : row.Positive(value);
            return UnitDoubt.SpeedFault(velocityMS) is { } fault ? throw row.Error(value, fault) : velocityMS;
        }
    }

    /// <summary>An array's table also lists velocities that the array cannot vouch for. Those are never fitted.</summary>
    private static TableRow[] OnlyWithinLimits(Table table, TableRow[] rows, Action<string>? warn)
    {
        TableRow[] kept = Array.FindAll(rows, row => row.Number(WithinLimits) is (0 or 1) and double flag
            ? flag == 1
            : throw row.Error(WithinLimits, "must be 1 to use the point, or 0 to leave it out"));
        if (kept.Length == 0)
        {
            throw table.Error("within_limits is 0 in every row: no point lies within the array's limits");
        }

        if (kept.Length < rows.Length)
        {
            warn?.Invoke($"{table.Source}: {rows.Length - kept.Length} of {rows.Length} points are outside the array's limits "
                + "(within_limits is 0) and are not used");
        }

        return kept;
    }

    private static double SigmaMS(TableRow row, Column spread, double velocityMS)
    {
        double given = row.Positive(spread);
        double sigmaMS = spread == Sigma ? given
            : spread == SlownessSigma ? Spread.OfSlowness(velocityMS, given)
            : spread == Factor ? Spread.OfFactor(velocityMS, given)
            : (row.Positive(High) - given) / 2;
        return sigmaMS > 0
            ? sigmaMS : throw row.Error(spread, $"{given} must be {(spread == Factor ? "above 1" : "below high_m_s")}");
    }

    private static CurveLabel Label(Table table, TableRow row) => new(
        row.OptionalText(Model),
        !table.Has(Wave) ? null : Column.Fold(row.Text(Wave)) switch
        {
            "rayleigh" or "r" => SurfaceWave.Rayleigh,
            "love" or "l" => SurfaceWave.Love,
            _ => throw row.Error(Wave, $"{Table.Quote(row.Text(Wave))} must be rayleigh or love"),
        },
        !table.Has(Mode) ? null : row.Number(Mode) is >= 0 and <= int.MaxValue and double mode && double.IsInteger(mode)
            ? (int)mode
            : throw row.Error(Mode, "modes are whole numbers from 0"));

    /// <summary>swprepost's targets have this very header, without units, and are in Hz and m/s.</summary>
    [GeneratedRegex(@"\A#Frequency([,;\t])Velocity\1Velstd\b")]
    private static partial Regex SwprepostHeader();
}
