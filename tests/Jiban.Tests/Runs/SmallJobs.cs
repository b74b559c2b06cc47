using Jiban.Tests.Support;

namespace Jiban.Tests.Runs;

/// <summary>A job of a fraction of a second for each command that searches. The data are made up.</summary>
internal static class SmallJobs
{
    private const string Layers = """
        [[layer]]
        thickness_m = [2, 25]
        vs_m_s = [100, 300]
        [[layer]]
        vs_m_s = [400, 900]

        """;

    private const string Invert = Layers + """
        [[data]]
        kind = "rayleigh"
        file = "input.csv"
        [posterior]
        steps = 20
        [search]
        generations = 20
        trials = 2
        seed = 1
        """;

    private const string Recover = Layers + """
        [truth]
        file = "input.csv"
        [search]
        population = 8
        generations = 6
        trials = 3
        seed = 1
        [[data]]
        kind = "rayleigh"
        frequencies_hz = { from = 3, to = 30, count = 8 }
        noise = { percent = 4 }
        [[variant]]
        name = "logged"
        log = { end_m = 6 }
        [[variant]]
        name = "genetic"
        search = { method = "ga", trials = 2, elitism = 2 }
        """;

    private const string Match = """
        strata = ["a", "b", "c", "d", "e", "f"]
        search = { samples = 16, seed = 1 }
        layer = [{ vs_m_s = [100, 300] }, { vs_m_s = [200, 600] }, { vs_m_s = [400, 900] }]
        [[site]]
        name = "north"
        tops_m = [0, 3, 8, 14, 25, 40]
        data = [{ kind = "rayleigh", file = "input.csv" }]
        [[site]]
        name = "south"
        tops_m = [0, 5, 6, 20, 22, 60]
        data = [{ kind = "rayleigh", file = "input.csv" }]
        """;

    private const string Sensitivity = """
        grid = { spacing_m = 100, motion = "sh", north_m = [-1500, 1500], depth_m = 1500 }
        time = { duration_s = 3.5, sample_s = 0.04, max_frequency_hz = 2.5 }
        receiver = [{ name = "sensor", north_m = 0, depth_m = 150 }]
        sensitivity = { split_depth_m = 300, band_hz = [0.8, 2], lags_s = [0.5, 2], realizations = 3 }
        [medium]
        profile = "input.csv"
        random = { spectrum = "exponential", rms = 0.06, horizontal_scale_m = 600, vertical_scale_m = 200, seed = 1 }
        [[source]]
        north_m = 0
        depth_m = 150
        force_n_per_m = { east = 1e9 }
        wavelet = { shape = "ricker", frequency_hz = 1.3, center_s = 1.1 }
        """;

    private const string Curve = "frequency_hz,velocity_m_s,sigma_m_s\n4,480,20\n6,440,18\n8,380,15\n16,190,8\n32,172,7\n";

    private const string Truths = """
        model,thickness_m,vp_m_s,vs_m_s,density_kg_m3
        a,8,1500,180,1700
        a,0,2000,600,1900
        b,16,1500,180,1700
        b,0,2000,600,1900
        c,12,1500,220,1700
        c,0,2000,700,1900
        """;

    /// <summary>Writes job.toml, which has "seed = 1", and the input.csv that it reads. Gives the job's path.</summary>
    public static string Write(TempFolder folder, string kind)
    {
        (string job, string input) = kind switch
        {
            "invert" => (Invert, Curve),
            "recover" => (Recover, Truths),
            "match" => (Match, Curve),
            _ => (Sensitivity, "depth_m,vp_m_s,vs_m_s,density_kg_m3\n0,3000,1700,2000\n2000,3400,1900,2100\n"),
        };
        folder.Write("input.csv", input);
        return folder.Write("job.toml", job);
    }
}
