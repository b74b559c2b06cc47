using Jiban.Earth;
using Jiban.Formats.Text;
using static Jiban.Formats.Models.ModelColumns;

namespace Jiban.Formats.Models;

/// <summary>A table in which each row holds a whole solid.</summary>
internal static class SolidTable
{
    public static Table Read(string path, Column[] others, Action<string>? warn)
    {
        Table table = Table.Read(path, [.. others, Vp, Vs, Density, Qp, Qs], warn);
        if (Array.Find([Vp, Density], column => !table.Has(column)) is { } missing)
        {
            throw table.ColumnError($"there is no column {missing.Name}");
        }

        return table.Has(Qp) == table.Has(Qs)
            ? table
            : throw table.HeaderError($"there is no column {(table.Has(Qp) ? Qs : Qp).Name}; give both qp and qs, or neither");
    }

    public static Solid Of(TableRow row)
    {
        double Q(Column column) => row.OptionalNumber(column, mayBeInfinite: true) ?? double.PositiveInfinity;

        var solid = new Solid(row.Number(Vp), row.Number(Vs), row.Number(Density), Q(Qp), Q(Qs));
        return (solid.Fault ?? UnitDoubt.Fault(solid)) is { } fault ? throw row.Error(fault) : solid;
    }
}
