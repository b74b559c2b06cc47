namespace Jiban.Simulation;

/// <summary>Finds what would make a run's result wrong without making it fail.</summary>
internal static class PlanWarnings
{
    private const double ToleratedEnergy = 0.01;
    private const double ToleratedQError = 0.15;

    /// <summary>A corner this far below a frequency leaves under 1 % of even an impulse's energy above it.</summary>
    private const double LowPassShare = 0.44;

    public static IEnumerable<string> Of(SimulationPlan plan)
    {
        SimulationJob job = plan.Job;
        double carriedHz = job.MaxFrequencyHz * plan.CellsPerWavelength / GridDesign.WantedCellsPerWavelength;
        if (carriedHz < job.MaxFrequencyHz * (1 - 1e-9))
        {
            yield return $"the grid has {plan.CellsPerWavelength:F1} cells per wavelength at {job.MaxFrequencyHz:G3} Hz and is "
                + $"accurate only up to {carriedHz:G3} Hz: "
                + $"lower spacing_m to {job.Region.SpacingM * carriedHz / job.MaxFrequencyHz:G3}"
                + (job.Region.CoarseBelowM is null ? "" : ", or deepen coarse_below_m if the slow ground lies under it");
        }

        if (Sharpest(job, carriedHz) is { } uncarried)
        {
            yield return $"{uncarried}, which the grid cannot carry: lengthen its wavelet, lower spacing_m, "
                + $"or give it lowpass_hz = {LowPassShare * carriedHz:G2}";
        }

        if (job.Receivers.Count > 0 && Sharpest(job, 0.5 / job.SampleS) is { } aliased)
        {
            yield return $"{aliased}, which sample_s {job.SampleS} aliases: lower sample_s";
        }

        if (First(job, wavelet => wavelet.OnsetS < 0) is (int early, Wavelet cut))
        {
            yield return $"source {early} is under way at time 0, and its sudden start rings: "
                + $"add {-cut.OnsetS:G2} s or more to its center_s or start_s";
        }

        if (First(job, wavelet => wavelet.OnsetS > job.DurationS) is (int late, _))
        {
            yield return $"source {late} starts after the run ends: lower its center_s or start_s, or raise duration_s";
        }
        else if (job.Sources.Index().FirstOrDefault(s => Outlasts(s.Item, plan)) is (int index, not null))
        {
            yield return $"source {index + 1} is still under way when the run ends: raise duration_s";
        }

        if (Shallowness(plan) is { } shallow)
        {
            yield return shallow;
        }

        if (Narrowness(plan) is { } narrow)
        {
            yield return narrow;
        }

        foreach (string warning in plan.Material.Warnings)
        {
            yield return warning;
        }

        if (plan.Material.LayersBelowGrid is > 0 and int ignored)
        {
            yield return $"{(ignored == 1 ? "the last layer starts" : $"the last {ignored} layers start")} below the grid's "
                + $"depth_m {job.Region.DepthM} and will be left out: deepen the grid to include all of the model";
        }

        if (plan.QError > ToleratedQError)
        {
            yield return $"1/Q is up to {100 * plan.QError:F0} % off within the band, because Q differs so much between layers";
        }
    }

    /// <summary>A point source's near field is rough on the grid's scale, and from this close it shows at the surface.</summary>
    private static string? Shallowness(SimulationPlan plan)
    {
        const int LeastCells = 12, SpoiledCells = 4;
        double spacingM = plan.Grid.SpacingM;
        (int index, Source? source) = plan.Job.Sources.Index()
            .FirstOrDefault(one => one.Item is MomentSource && one.Item.Position.DepthM < LeastCells * spacingM);
        return source is null || !plan.Grid.Is3D
            ? null
            : $"source {index + 1} is only {source.Position.DepthM / spacingM:F1} cells deep, so traces and peaks within about "
                + $"{SpoiledCells * spacingM:F0} m of its epicentre can be far off: if they matter, lower spacing_m until it is "
                + $"{LeastCells} cells deep";
    }

    /// <summary>
    /// A wave fills its Fresnel zone, √(λ L) wide, and the absorber drains the part of it that runs inside a side.
    /// </summary>
    private static string? Narrowness(SimulationPlan plan)
    {
        (Region region, IReadOnlyList<Receiver> receivers) = (plan.Job.Region, plan.Job.Receivers);
        if (!plan.Grid.Is3D || receivers.Count == 0 || plan.Points.Count == 0)
        {
            return null;
        }

        Position source = plan.Points[0].Position;
        double pathM = receivers.Max(to => double.Hypot(to.Position.NorthM - source.NorthM, to.Position.EastM - source.EastM));
        double wantedM = Math.Sqrt(pathM / (plan.Material.SlownessSM.Min() * plan.Job.MaxFrequencyHz)) / 3;
        double widthM = Math.Min(region.NorthM.Max - region.NorthM.Min, region.EastM.Max - region.EastM.Min);
        return widthM < wantedM
            ? $"the region is only {widthM:F0} m wide for a path of {pathM:F0} m, and its absorbing sides can drain most of the "
                + $"motion: widen it to {wantedM:F0} m at the very least, and compare with a wider run"
            : null;
    }

    /// <summary>Whether a source that starts within the run has yet to peak somewhere, or is still strong, at its end.</summary>
    private static bool Outlasts(Source source, SimulationPlan plan) =>
        (source is FiniteFault fault ? fault.Subfaults.Select(subfault => subfault.Wavelet) : [source.Wavelet]).Any(wavelet =>
            wavelet.CenterS > plan.Job.DurationS || Math.Abs(wavelet.At(plan.Job.DurationS)) > wavelet.Peak / 10);

    /// <summary>Describes the source with most energy above a frequency, if that is too much.</summary>
    private static string? Sharpest(SimulationJob job, double frequencyHz)
    {
        (int index, double share) =
            job.Sources.Select(source => source.EnergyAbove(frequencyHz)).Index().MaxBy(s => s.Item);
        return share > ToleratedEnergy
            ? $"source {index + 1} has {100 * share:F0} % of its energy above {frequencyHz:G3} Hz"
            : null;
    }

    private static (int Number, Wavelet Wavelet)? First(SimulationJob job, Func<Wavelet, bool> holds) =>
        job.Sources.Select((source, i) => (i + 1, source.Wavelet)).Where(source => holds(source.Wavelet))
            .Cast<(int, Wavelet)?>().FirstOrDefault();
}
