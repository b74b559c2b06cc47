using Jiban.Formats.Text;
using Jiban.Simulation;

namespace Jiban.Formats.Sources;

/// <summary>A fault as a table with a row for each subfault.</summary>
internal static class SubfaultTable
{
    private static readonly Column
        Depth = Column.Number("depth_m", Quantity.Length, "dep").Or("深さ"),
        Strike = Column.Number("strike_deg", Quantity.Angle, "stk").Or("走向"),
        Dip = Column.Number("dip_deg", Quantity.Angle).Or("傾斜", "傾斜角"),
        Rake = Column.Number("rake_deg", Quantity.Angle).Or("すべり角"),
        Start = Column.Number("start_s", Quantity.Time, "start_time", "rupture_time", "onset", "delay", "tinit", "t0"),
        Moment = Column.Number("moment_nm", Quantity.Plain, "m0_nm").Optional(),
        MomentPerMetre = Column.Number("moment_nm_per_m", Quantity.Plain).Optional(),
        Mw = Column.Number("magnitude", Quantity.Plain, "mw").Optional(),
        Slip = Column.Number("slip_m", Quantity.Length).Optional(),
        Area = Column.Number("area_m2", Quantity.Area).Optional(),
        Width = Column.Number("width_m", Quantity.Length).Optional(),
        Rigidity = Column.Number("rigidity_pa", Quantity.Plain, "mu_pa").Optional();

    /// <summary>Reads the subfaults that slip. In 2D their moments are per metre.</summary>
    /// <param name="path">The file.</param>
    /// <param name="siting">Places the rows.</param>
    /// <param name="scaleKey">The wavelet's time scale, such as duration_s, which a column may give; null if it has none.</param>
    /// <param name="waveletOf">The wavelet with that column's value, or with null where there is none.</param>
    /// <param name="warn">Hears of columns that are not used.</param>
    public static List<Subfault> Read(
        string path, Siting siting, string? scaleKey, Func<double?, Wavelet> waveletOf, Action<string>? warn)
    {
        Column[] sizes = siting.Is2D ? [MomentPerMetre, Slip] : [Moment, Mw, Slip];
        Column extent = siting.Is2D ? Width : Area;
        Column? scale = scaleKey is null
            ? null
            : Column.Number(scaleKey, scaleKey.EndsWith("_hz", StringComparison.Ordinal) ? Quantity.Frequency : Quantity.Time);
        scale = scale?.Optional();
        Column[] columns = [.. siting.Columns, Depth, Strike, Dip, Rake, Start, .. sizes, extent, Rigidity];
        Table table = Table.Read(path, scale is null ? columns : [.. columns, scale], warn);
        siting.CheckHeader(table, warn);
        if (sizes.Where(table.Has).ToArray() is not [Column size, .. Column[] spare] || (size == Slip && !table.Has(extent)))
        {
            throw table.ColumnError(
                $"give a column {string.Join(" or ", sizes.SkipLast(1).Select(c => c.Name))}, or slip_m with {extent.Name}");
        }

        if (spare.Length > 0)
        {
            warn?.Invoke($"{path}: {size.Name} is used, and {string.Join(" and ", spare.Select(c => c.Name))} not");
        }

        Wavelet? usual = null;
        var subfaults = new List<Subfault>();
        foreach (TableRow row in table.Rows())
        {
            double amount = row.Number(size);
            if (amount == 0 && size != Mw)
            {
                continue;
            }

            amount = size == Mw ? Siting.Placed(row.Error, () => Magnitude.ToMomentNm(amount))
                : size == Slip ? row.Positive(Slip) * row.Positive(extent)
                : row.Positive(size);
            bool isPotency = size == Slip && row.OptionalText(Rigidity) is null;
            Wavelet wavelet = scale is not null && row.OptionalNumber(scale) is { } value
                ? Siting.Placed(row.Error, () => waveletOf(value))
                : usual ??= waveletOf(null);
            (Position position, double trueNorthDeg) = siting.Read(table, row, row.Number(Depth));
            var subfault = new Subfault
            {
                Position = position,
                StrikeDeg = row.Number(Strike) + trueNorthDeg,
                DipDeg = row.Number(Dip),
                RakeDeg = row.Number(Rake),
                Wavelet = wavelet.Delayed(row.Number(Start)),
                PotencyM3 = isPotency ? amount : null,
                MomentNm = isPotency ? null : size == Slip ? amount * row.Positive(Rigidity) : amount,
            };
            subfaults.Add(siting.Checked(subfault, row.Error));
        }

        return subfaults.Count > 0 ? subfaults : throw table.Error("no subfault slips");
    }
}
