using Jiban.Formats.Text;
using Jiban.Gmpe;

namespace Jiban.Formats.Gmpe;

/// <summary>The columns that say what a row of a flat table or an equation file is about.</summary>
internal static class MeasureColumns
{
    public static Column Measure { get; } = Column.Text("measure", "im", "imt").Optional();

    public static Column Period { get; } = Column.Number("period_s", Quantity.Time).Or("t", "周期").Optional();

    public static Column Unit { get; } = Column.Text("unit", "units").Optional();

    public static string Canonical(string measure) =>
        measure.ToLowerInvariant() is var name && name != "sv" ? name : Measures.Rvrs;

    /// <summary>A period of 0 is the usual mark of a ground peak, and PGV has none whatever its row says.</summary>
    public static (string Measure, double? PeriodS) Read(TableRow row, string? measure = null)
    {
        measure ??= Canonical(row.OptionalText(Measure) ?? Measures.Value);
        return (measure, (measure == Measures.Pgv ? null : row.OptionalNumber(Period)) switch
        {
            null or 0 when !Measures.IsSpectrum(measure) => null,
            >= 1e-3 and <= 1000 and double periodS => Measures.Rounded(periodS),
            _ => throw row.Error(Period, $"{Measures.Name(measure)} needs a period from 0.001 to 1000 s"),
        });
    }

    /// <summary>The size in m/s of a velocity's unit; null if the row gives none. Other measures stay in their own.</summary>
    public static double? UnitMS(TableRow row, string measure) => !Measures.IsVelocity(measure) ? 1
        : row.OptionalText(Unit) is not { } unit ? null
        : (double?)Quantity.Speed.SizeOf(unit) ?? throw row.Error(Unit, $"{Table.Quote(unit)} is not m/s or cm/s");
}
