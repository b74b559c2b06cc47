using Jiban.Compute;
using Jiban.Inversion;
using static Jiban.Benchmarks.InversionWorkloads;

namespace Jiban.Benchmarks;

/// <summary>One row of the benchmark.</summary>
/// <param name="Name">Its name in --only and in a file of peers' timings.</param>
/// <param name="Unit">What its rate counts.</param>
/// <param name="Measure">Warms it up and times it on a device.</param>
/// <param name="IsPerCore">Whether a CPU gives it one thread, as its peer has.</param>
internal sealed record Workload(
    string Name, Unit Unit, Func<Device, LayeredWorkloads, Measurement> Measure, bool IsPerCore = false)
{
    public static IReadOnlyList<Workload> All { get; } =
    [
        new("bandwidth", Unit.Bytes, (device, _) => Bandwidth.Measure(device)),
        new("waves-3d", Unit.Cells, (device, _) => Timing.Waves(device, new Extent(256, 256, 128), steps: 200)),
        new("waves-2d", Unit.Cells, (device, _) => Timing.Waves(device, new Extent(2048, 1, 1024), steps: 500)),
        new("waves-3d-x10", Unit.Cells, (device, _) => Timing.Waves(device, new Extent(560, 544, 276), steps: 20, repeats: 1)),
        new("waves-2d-x10", Unit.Cells, (device, _) => Timing.Waves(device, new Extent(6480, 1, 3240), steps: 100, repeats: 1)),
        new("waves-2-ranks", Unit.Cells, (_, _) => RankScaling.TwoRanks()),
        new("soft-basin", Unit.LongRuns, (device, _) => WaveWorkloads.SoftBasin(device)),
        new("rayleigh", Unit.Models, (device, layered) => layered.Time(device, layered.Rayleigh), IsPerCore: true),
        new("sh", Unit.Models, (device, layered) => layered.Time(device, layered.Sh), IsPerCore: true),
        new("rv", Unit.Models, (device, layered) => layered.Time(device, layered.RadialOverVertical), IsPerCore: true),
        new("rf", Unit.Models, (device, layered) => layered.Time(device, layered.ReceiverFunction), IsPerCore: true),
        new("invert-40", Unit.Models, (device, _) => Share(device, Rayleigh, Small)),
        new("invert-100000", Unit.Models, (device, _) => Share(device, Rayleigh, Large(100_000, generations: 5))),
        new("invert-sh-40", Unit.Models, (device, _) => Share(device, Sh, Small)),
        new("invert-sh-100000", Unit.Models, (device, _) => Share(device, Sh, Large(100_000, generations: 15))),
        new("search-de", Unit.Models, (device, _) => Ceiling(device, SearchMethod.DifferentialEvolution), IsPerCore: true),
        new("search-ga", Unit.Models, (device, _) => Ceiling(device, SearchMethod.Genetic), IsPerCore: true),
        new("rayleigh-2-threads", Unit.Models, (_, layered) => layered.OnTwoThreads(layered.Rayleigh)),
        new("sh-2-threads", Unit.Models, (_, layered) => layered.OnTwoThreads(layered.Sh)),
        new("invert-2-threads", Unit.Models, (_, _) => Scaling.TwoThreads(Brief(Rayleigh))),
        new("start-dispersion", Unit.Runs, (_, _) => StartUp.Forward("dispersion")),
        new("start-sh", Unit.Runs, (_, _) => StartUp.Forward("sh")),
        new("start-rv", Unit.Runs, (_, _) => StartUp.Forward("rv", "--incidence", "45")),
        new("mseed-1-day", Unit.Samples, (_, _) => RecordWorkloads.ReadMiniSeed(days: 1)),
        new("mseed-10-days", Unit.Samples, (_, _) => RecordWorkloads.ReadMiniSeed(days: 10)),
        new("dvv-1-day", Unit.Samples, (_, _) => RecordWorkloads.VelocityChange(days: 1)),
        new("dvv-10-days", Unit.Samples, (_, _) => RecordWorkloads.VelocityChange(days: 10)),
    ];

    public static string Names => string.Join(", ", All.Select(workload => workload.Name));

    public static IReadOnlyList<Workload> Named(string names) =>
    [
        .. names.Split(',', StringSplitOptions.TrimEntries).Select(name =>
            All.FirstOrDefault(workload => workload.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"--only: '{name}' is not a workload; use {Names}")),
    ];
}

/// <summary>Bytes, cell updates or models per second, and a wave grid's memory.</summary>
internal sealed record Measurement(double RatePerS, double? BytesPerCell = null)
{
    /// <summary>The time of a whole pass, where that is what users wait for.</summary>
    public double? Seconds { get; init; }

    /// <summary>What the rate is compared with, where that is not a peer.</summary>
    public string? Remark { get; init; }

    /// <summary>The most memory that the process held in that pass.</summary>
    public double? PeakBytes { get; init; }
}

/// <summary>How a rate is shown.</summary>
internal sealed record Unit(string Name, double Size, string Format)
{
    public static readonly Unit Bytes = new("GB/s", 1e9, "N1");
    public static readonly Unit Cells = new("M cells/s", 1e6, "N1");
    public static readonly Unit LongRuns = new("runs/hour", 1 / 3600.0, "N1");
    public static readonly Unit Samples = new("M samples/s", 1e6, "N1");
    public static readonly Unit Runs = new("runs/s", 1, "N1");
    public static readonly Unit Models = new("models/s", 1, "N0");

    public string Show(double ratePerS) =>
        double.IsNaN(ratePerS) ? "not measured" : $"{(ratePerS / Size).ToString(Format, provider: null)} {Name}";
}
