using Jiban.Earth;
using Jiban.Inversion;
using PureHDF;

namespace Jiban.Formats.Hdf5;

/// <summary>A posterior sample as HDF5: every draw's layers at every site.</summary>
public static class PosteriorFile
{
    /// <summary>Creates the file, replacing any that is there.</summary>
    public static void Write(string path, Posterior posterior)
    {
        LayeredModel[] models = [.. posterior.Sites.SelectMany((_, site) => posterior.Models(site))];
        ulong[] draws = [(ulong)posterior.Plan.ColdChains, (ulong)posterior.Plan.Draws];
        ulong[] ofSites = [(ulong)posterior.Sites.Count, .. draws], ofLayers = [.. ofSites, (ulong)models[0].Layers.Count];
        H5File file = ModelWriter.NewFile(StoredFormat.Posterior);
        file["site"] = posterior.Sites.Select(site => site.Name).ToArray();
        file["misfit"] = Dataset(posterior.Misfits, "1", "chain, draw", draws);
        file["vs30_m_s"] = Dataset(models.Select(model => model.Vs30MS), "m/s", "site, chain, draw", ofSites);
        file["bedrock_depth_m"] = Dataset(models.Select(posterior.BedrockDepthM), "m", "site, chain, draw", ofSites);
        file["thickness_m"] = OfLayers(layer => layer.ThicknessM, "m");
        file["vp_m_s"] = OfLayers(layer => layer.VpMS, "m/s");
        file["vs_m_s"] = OfLayers(layer => layer.VsMS, "m/s");
        file["density_kg_m3"] = OfLayers(layer => layer.DensityKgM3, "kg/m3");
        file["qp"] = OfLayers(layer => layer.Qp, "1");
        file["qs"] = OfLayers(layer => layer.Qs, "1");
        file.Attributes["r_hat"] = posterior.RHat;
        file.Attributes["effective_size"] = posterior.EffectiveSize;
        file.Write(path);

        H5Dataset OfLayers(Func<Layer, double> value, string units) =>
            Dataset(models.SelectMany(model => model.Layers).Select(value), units, "site, chain, draw, layer", ofLayers);
    }

    private static H5Dataset Dataset(IEnumerable<double> values, string units, string axes, ulong[] shape) =>
        new(values.Select(value => (float)value).ToArray(), fileDims: shape)
        {
            Attributes = { ["units"] = units, ["axes"] = axes },
        };
}
