using Jiban.Earth;
using Jiban.Formats.Models;
using Jiban.Formats.Text;

namespace Jiban.Formats;

/// <summary>A depth profile as a table: <c>depth_m, vp_m_s, vs_m_s, density_kg_m3</c> and optionally <c>qp, qs</c>.</summary>
public static class DepthProfileFile
{
    private static readonly Column Depth = Column.Number("depth_m", Quantity.Length, "z", "深度", "深さ");

    /// <summary>Reads a profile.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Is told of columns that are not used.</param>
    /// <exception cref="InputException">
    /// The file cannot be read, its depths are out of order, or a solid is impossible.
    /// </exception>
    public static DepthProfile Read(string path, Action<string>? warn = null)
    {
        Table table = SolidTable.Read(path, [Depth], warn);
        List<double> depthsM = [];
        List<Solid> solids = [];
        foreach (TableRow row in table.Rows())
        {
            depthsM.Add(row.Number(Depth));
            solids.Add(DepthProfile.DepthFault(depthsM, solids.Count) is { } fault ? throw row.Error(fault) : SolidTable.Of(row));
        }

        UnitDoubt.Warn(solids.Select(solid => solid.VsMS), path, warn);
        return new DepthProfile(depthsM.Zip(solids));
    }
}
