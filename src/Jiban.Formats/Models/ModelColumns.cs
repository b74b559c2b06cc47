using Jiban.Formats.Text;

namespace Jiban.Formats.Models;

/// <summary>A layer's properties as the columns of a table.</summary>
internal static class ModelColumns
{
    public static Column Thickness { get; } =
        Column.Number("thickness_m", Quantity.Length, "h", "thick", "thk", "layer thickness", "層厚")
            .Or("d", "dz", "thicknesses", "厚さ");

    public static Column Vp { get; } =
        Column.Number("vp_m_s", Quantity.Speed, "p velocity", "p wave velocity", "velocity p", "P波速度")
            .Or("alpha", "α", "p wave", "p wave speed", "p speed", "compressional velocity", "compressional wave velocity")
            .Usual();

    public static Column Vs { get; } =
        Column.Number("vs_m_s", Quantity.Speed, "s velocity", "s wave velocity", "velocity s", "shear wave velocity", "S波速度")
            .Or("beta", "β", "s wave", "s wave speed", "s speed", "shear velocity", "shear wave speed", "せん断波速度");

    public static Column Density { get; } = Column.Number("density_kg_m3", Quantity.Density, "rho", "dens", "ρ", "密度")
        .Or("den", "mass density", "bulk density", "wet density", "湿潤密度", "単位体積重量").Usual();

    public static Column Qp { get; } = Column.Number("qp", Quantity.Plain).Optional();

    public static Column Qs { get; } = Column.Number("qs", Quantity.Plain).Optional();

    public static Column Model { get; } = Column.Text("model", "model id", "model no", "model name").Optional();
}
