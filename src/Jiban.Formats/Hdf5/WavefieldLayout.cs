using Jiban.Formats.Text;
using Jiban.Simulation;
using GroundMotion = Jiban.Records.Motion;

namespace Jiban.Formats.Hdf5;

/// <summary>The names and shapes in wavefield.h5, which its writer, its reader and the XDMF files share.</summary>
internal static class WavefieldLayout
{
    public const string Surface = "surface", Points = "points_m";
    public const string PeakHorizontal = "peak_horizontal_m_s", PeakVertical = "peak_vertical_m_s";

    /// <summary>The relative and the absolute velocity response, named as `measure response` names them.</summary>
    public static IReadOnlyList<string> Responses { get; } = ["sv", "avrs"];

    /// <summary>Such as velocity_m_s.</summary>
    public static string Dataset(GroundMotion quantity) =>
        $"{quantity.ToString().ToLowerInvariant()}_{MotionUnit.Suffix(quantity)}";

    public static string Units(GroundMotion quantity) => MotionUnit.Suffix(quantity).Replace('_', '/');

    public static string Group(SnapshotSeries series) => series.IsSurface ? Surface : $"snapshots/{series.Name}";

    /// <summary>The axes of its points. One with a single point is left out, unless none would remain.</summary>
    public static (string Name, int Length)[] Axes(SnapshotSeries series)
    {
        (string Name, int Length)[] axes =
            [("depth", series.DepthM.Count), ("north", series.NorthM.Count), ("east", series.EastM.Count)];
        return series.Points == 1 ? [axes[1]] : Array.FindAll(axes, axis => axis.Length > 1);
    }
}
