using Jiban.Cli.Jobs;
using Jiban.Formats.Sources;
using Jiban.Simulation;
using Jiban.Simulation.Scheme;

namespace Jiban.Cli.Simulate;

/// <summary>The [[source]] tables of a job.</summary>
internal sealed class SourceTables(JobTable table, Places places, double maxFrequencyHz, Action<string> warn)
{
    private const string PerMetre = "_per_m";

    private static readonly string[] AngleKeys = ["strike_deg", "dip_deg", "rake_deg"];
    private static readonly string[] TensorKeys = ["nn", "ee", "dd", "ne", "nd", "ed"];

    /// <summary>The keys that are per metre in 2D.</summary>
    private static readonly string[] SizeKeys = ["moment_nm", "tensor_nm", "force_n"];

    public static Source[] Read(JobTable file, Places places, Region region, double maxFrequencyHz, Action<string> warn)
    {
        string[] keys =
        [
            .. Places.Keys, .. AngleKeys, .. SizeKeys, .. SizeKeys.Select(key => key + PerMetre),
            "magnitude", "slip_m", "wavelet", "rectangle", "subfaults", "srf", "start_s", "lowpass_hz", PlaneWaveTable.Key,
        ];
        return
        [
            .. file.Tables("source", keys).Select(table =>
                table.Has("lowpass_hz") && table.Positive("lowpass_hz") < maxFrequencyHz / 1000
                    ? throw table.Error("lowpass_hz", "leaves nothing to simulate: make it at least 1/1000 of max_frequency_hz")
                : table.Has(PlaneWaveTable.Key) ? PlaneWaveTable.Read(table, region, warn)
                : new SourceTables(table, places, maxFrequencyHz, warn).Read()),
        ];
    }

    /// <summary>The plan's line about the sources.</summary>
    public static string Describe(SimulationPlan plan)
    {
        int subfaults = plan.Job.Sources.OfType<FiniteFault>().Sum(fault => fault.Subfaults.DistinctBy(s => s.Position).Count());
        return $"{plan.Job.Sources.Count}" + (subfaults > 0 ? $", with {subfaults:N0} subfaults" : "") + (
            plan.MomentNm == 0 ? ""
            : plan.Grid.Is3D ? $"; moment {plan.MomentNm:G4} N m, Mw {Magnitude.FromMoment(plan.MomentNm):F2}"
            : $"; moment {plan.MomentNm:G4} N m per m");
    }

    /// <summary>A wavelet after the filter that its source asks for, if any.</summary>
    public static Wavelet LowPassed(JobTable source, Wavelet wavelet) =>
        source.Has("lowpass_hz") ? source.Locate(() => wavelet.LowPassed(source.Positive("lowpass_hz"))) : wavelet;

    private Source Read()
    {
        RefuseOtherDimensions();
        RefuseSeveral(Sized("force_n"), Sized("tensor_nm"), "rectangle", "subfaults", "srf");
        RefuseSeveral(Sized("moment_nm"), "magnitude", "slip_m");
        if (table.Has("start_s") && !table.Has("srf"))
        {
            throw table.Error("start_s", "is for srf; delay any other source by the start_s or center_s of its wavelet");
        }

        if (table.Has("srf") || table.Has("subfaults"))
        {
            List<Subfault> subfaults = table.Has("srf") ? ReadSrf() : ReadSubfaults();
            return table.Locate(() => new FiniteFault(
                subfaults.Select(subfault => subfault with { Wavelet = LowPassed(table, subfault.Wavelet) }), Moment()));
        }

        (Position position, double trueNorthDeg) = places.ReadOriented(table);
        bool isForce = table.Has(Sized("force_n"));
        Wavelet wavelet = LowPassed(table, new WaveletKeys(table, isMomentRate: !isForce, warn).Read());
        return table.Locate<Source>(() =>
            isForce ? new ForceSource(position, Force(trueNorthDeg), wavelet)
            : table.Has("rectangle") ? Rectangle(position, trueNorthDeg, wavelet)
            : new MomentSource(position, Tensor(trueNorthDeg), wavelet));
    }

    private string Sized(string key) => places.Is3D ? key : key + PerMetre;

    private void RefuseOtherDimensions()
    {
        foreach (string key in SizeKeys)
        {
            if ((places.Is3D ? key + PerMetre : key) is var other && table.Has(other))
            {
                throw table.Error(other, $"is not for a {(places.Is3D ? 3 : 2)}D run: give {Sized(key)}");
            }
        }

        if (!places.Is3D && Array.Find(["magnitude", "rectangle", "srf"], table.Has) is { } solid)
        {
            throw table.Error(solid, $"is not for a 2D run: give {(solid == "magnitude" ? "moment_nm_per_m" : "subfaults")}");
        }
    }

    private void RefuseSeveral(params string[] keys)
    {
        if (Array.FindAll(keys, table.Has) is { Length: > 1 } given)
        {
            throw table.Error($"give only one of {string.Join(" and ", given)}");
        }
    }

    private double? Moment() =>
        table.Has("magnitude") ? Magnitude.ToMomentNm(table.Number("magnitude"))
        : table.Has(Sized("moment_nm")) ? table.Positive(Sized("moment_nm"))
        : null;

    private (double North, double East, double Down) Force(double trueNorthDeg)
    {
        JobTable force = table.Table(Sized("force_n"), "north", "east", "down");
        (double north, double east) = new Frame(trueNorthDeg).FromGrid(force.Number("north", 0), force.Number("east", 0));
        return (north, east, force.Number("down", 0));
    }

    private MomentTensor Tensor(double trueNorthDeg)
    {
        string key = Sized("tensor_nm");
        double? momentNm = Moment();
        if (table.Has(key) ? AngleKeys.Any(table.Has) : momentNm is null)
        {
            throw table.Error(
                $"give either {key}, or {Sized("moment_nm")}{(places.Is3D ? " or magnitude" : "")} with strike_deg, dip_deg and "
                + $"rake_deg, or else {Sized("force_n")}");
        }

        if (!table.Has(key))
        {
            return MomentTensor.FromFault(
                momentNm ?? 0, table.Number("strike_deg") + trueNorthDeg, table.Number("dip_deg"), table.Number("rake_deg"));
        }

        JobTable parts = table.Table(key, TensorKeys);
        double[] m = [.. TensorKeys.Select(part => parts.Number(part, 0))];
        MomentTensor tensor = new Frame(-trueNorthDeg).ToGrid(new MomentTensor(m[0], m[1], m[2], m[3], m[4], m[5]));
        return momentNm is { } size && tensor.MomentNm > 0 ? tensor.Times(size / tensor.MomentNm) : tensor;
    }

    private FiniteFault Rectangle(Position hypocenter, double trueNorthDeg, Wavelet wavelet)
    {
        JobTable shape = table.Table(
            "rectangle", "length_m", "width_m", "rupture_speed_m_s", "hypocenter_along_m", "hypocenter_down_m", "subfault_m");
        (double lengthM, double widthM) = (shape.Positive("length_m"), shape.Positive("width_m"));
        double speedMS = shape.Positive("rupture_speed_m_s"), wavelengthM = speedMS / maxFrequencyHz;
        double? momentNm = Moment();
        var rectangle = new FaultRectangle
        {
            Hypocenter = hypocenter,
            StrikeDeg = table.Number("strike_deg") + trueNorthDeg,
            DipDeg = table.Number("dip_deg"),
            RakeDeg = table.Number("rake_deg"),
            LengthM = lengthM,
            WidthM = widthM,
            RuptureSpeedMS = speedMS,
            SubfaultM = shape.Positive("subfault_m", Math.Min(wavelengthM / 10, Math.Min(lengthM, widthM) / 4)),
            HypocenterAlongM = shape.Number("hypocenter_along_m", lengthM / 2),
            HypocenterDownM = shape.Number("hypocenter_down_m", widthM / 2),
            SlipM = momentNm is not null ? 1
                : table.Has("slip_m") ? table.Positive("slip_m")
                : throw table.Error("give the rectangle moment_nm, magnitude or slip_m"),
            Wavelet = wavelet,
        };
        if (Math.Min(rectangle.SubfaultM, Math.Max(lengthM, widthM)) > wavelengthM / 4)
        {
            warn(shape.Error(
                "subfault_m",
                $"makes the rupture advance in jerks below max_frequency_hz: lower subfault_m to {wavelengthM / 10:G3}").Message);
        }

        return new FiniteFault(rectangle.Subfaults(), momentNm);
    }

    private List<Subfault> ReadSubfaults()
    {
        var wavelet = new WaveletKeys(table, isMomentRate: true, warn);
        return SubfaultTable.Read(table.FilePath("subfaults"), places.Siting, wavelet.ScaleKey, wavelet.Scaled, warn);
    }

    private List<Subfault> ReadSrf()
    {
        double startS = table.Number("start_s", 0);
        return places.Map is null
            ? throw table.Error("srf", "gives places, which need origin = { latitude_deg, longitude_deg } in [grid]")
            : SrfFile.Read(table.FilePath("srf"), places.Siting, warn)
                .ConvertAll(subfault => subfault with { Wavelet = subfault.Wavelet.Delayed(startS) });
    }
}
