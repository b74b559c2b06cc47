using Jiban.Formats.Curves;
using Jiban.Formats.Text;
using Jiban.Forward;

namespace Jiban.Formats;

/// <summary>Files of measurements that an inversion fits.</summary>
public static class CurveFile
{
    /// <summary>
    /// Reads one dispersion curve, as velocities in m/s against frequencies in Hz, from a table with named columns or from
    /// Geopsy's text. Where the file labels its curves, the one asked for is chosen; an unlabelled curve is taken to be that one.
    /// </summary>
    /// <param name="path">The file. Rows with no velocity are passed over.</param>
    /// <param name="warn">Is told of columns that are not used, and of how a file without a header was read.</param>
    /// <param name="wave">The kind of wave.</param>
    /// <param name="mode">The mode; 0 is the fundamental.</param>
    /// <param name="isGroup">Whether group velocity is wanted, rather than phase velocity.</param>
    /// <exception cref="InputException">The file cannot be read, is ambiguous, or lacks that curve.</exception>
    public static MeasuredCurve ReadDispersion(
        string path, Action<string>? warn = null, SurfaceWave wave = SurfaceWave.Rayleigh, int mode = 0, bool isGroup = false)
    {
        string text = TextFile.ReadRows(path, warn);
        var bare = new BareText(text, path);
        var wanted = new CurveLabel(Model: null, wave, mode);
        return GeopsyCurves.HasBlocks(bare) || (GeopsyCurves.IsAllNumbers(bare) && !DispersionTable.HasHeader(text, path))
            ? GeopsyCurves.Parse(bare, wanted, warn)
            : DispersionTable.Parse(text, path, wanted, isGroup, warn);
    }
}
