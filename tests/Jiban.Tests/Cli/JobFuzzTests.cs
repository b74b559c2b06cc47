using System.Text;
using Jiban.Cli.Basin;
using Jiban.Cli.Invert;
using Jiban.Cli.Jobs;
using Jiban.Cli.Recover;
using Jiban.Cli.Sensitivity;
using Jiban.Cli.Simulate;
using Jiban.Tests.Runs;
using Jiban.Tests.Support;

namespace Jiban.Tests.Cli;

/// <summary>A damaged job of any kind is planned or refused, and an impossible number is refused at a line.</summary>
public sealed class JobFuzzTests : IDisposable
{
    private const string Simulate = """
        [grid]
        spacing_m = 200
        north_m = [0, 3600]
        east_m = [0, 2000]
        depth_m = 2000
        origin = { latitude_deg = 35, longitude_deg = 139 }
        [time]
        duration_s = 5
        sample_s = 0.04
        max_frequency_hz = 0.5
        [medium]
        layers = "model.csv"
        q_reference_hz = 1
        change = { percent = -2, bottom_m = 300 }
        [[source]]
        north_m = 1700
        east_m = 900
        depth_m = 900
        magnitude = 4
        strike_deg = 20
        dip_deg = 60
        rake_deg = 70
        rectangle = { length_m = 400, width_m = 300, rupture_speed_m_s = 1200, subfault_m = 100 }
        wavelet = { shape = "triangle", duration_s = 2, start_s = 0.5 }
        lowpass_hz = 0.5
        [[source]]
        latitude_deg = 35.01
        longitude_deg = 139.01
        depth_m = 0
        force_n = { down = 1e9 }
        wavelet = { shape = "ricker", frequency_hz = 0.3, center_s = 3 }
        [[receiver]]
        name = "a"
        north_m = 3100
        east_m = 600
        [[receivers]]
        name = "line"
        from = { north_m = 0, east_m = 0 }
        to = { north_m = 900, east_m = 900 }
        count = 4
        [output]
        periods_s = [2]
        damping_percent = 5
        snapshot_s = 0.5
        decimate = 2
        snapshot = [{ name = "cut", east_m = 350, every_s = 0.7 }]
        [checkpoint]
        every_steps = 100
        """;

    private const string BodyWaves = """
        [search]
        method = "ga"
        population = 20
        bits = 6
        crossover = 0.7
        mutation = 0.01
        elitism = 1
        [relations]
        qs = 20
        density = 1800
        [model]
        start = "model.csv"
        thickness_percent = 30
        vs_percent = 20
        [[data]]
        kind = "ps-p"
        time_s = 0.3
        sigma_s = 0.05
        window_s = [0.1, 1]
        band_hz = [1, 10]
        incidence_deg = 30
        [[data]]
        kind = "ratio"
        file = "ratio.csv"
        range = [0.1, 5]
        sigma_percent = 10
        within_depth_m = 100
        smoothing = "parzen"
        bandwidth_hz = 0.3
        weight = 2
        [[data]]
        kind = "hv-peak"
        frequency_hz = 0.7
        sigma_hz = 0.1
        [posterior]
        steps = 100
        temperatures = 2
        ensembles = 2
        chains = 16
        """;

    private readonly TempFolder folder = new();

    public static TheoryData<string> Kinds => ["simulate", "sensitivity", "invert", "body waves", "recover", "match"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void DamagedJobsArePlannedOrRefused(string kind) =>
        TextDamage.Try(Write(kind), folder.PathOf("job.toml"), trials: 150, mostBytes: 500_000_000, path => Read(kind, path));

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AnImpossibleNumberIsRefusedAtALine(string kind)
    {
        string clean = Write(kind);
        Read(kind, WriteJob(clean));
        Exception[] refusals = [.. TextDamage.WithExtremes(clean)
            .Select(text => Record.Exception(() => Read(kind, WriteJob(text)))).OfType<Exception>()];
        string[] wrong = [.. refusals
            .Where(thrown => thrown is not InputException || !thrown.Message.Contains("job.toml, line "))
            .Select(thrown => thrown is InputException ? thrown.Message : thrown.ToString()).Distinct()];
        Assert.NotEmpty(refusals);
        Assert.True(wrong.Length == 0, string.Join('\n', wrong));
    }

    [Theory]
    [InlineData("north_m = 3100", "north_m = 31000", "line 34: [[receiver]] 1: receiver \"a\"")]
    [InlineData("name = \"a\"", "name = \"line-2\"", "line 36: [[receivers]] 1: two receivers")]
    [InlineData("north_m = 1700", "north_m = 17000", "line 16: subfault 1 of source 1")]
    [InlineData("depth_m = 0", "depth_m = -5", "line 29: source 2")]
    [InlineData("sample_s = 0.04", "sample_s = 2", "line 9: sample_s")]
    [InlineData("\"model.csv\"", "\"data\\top.csv\"", "between single quotes")]
    [InlineData("[output]", "[time]", "line 41: not valid TOML: 'time' is given twice; the first is on line 7")]
    public void ARefusalFindsItsLine(string from, string to, string expected) => Assert.Contains(expected,
        Assert.Throws<InputException>(
            () => Read("simulate", WriteJob(Write("simulate").Replace(from, to)))).Message);

    [Theory]
    [InlineData("invert", "[100, 300]", "[0.1, 0.3]", "line 3: vs_m_s in [[layer]] 1 is slower than any ground")]
    [InlineData("match", "[100, 300]", "[100, 300], density_kg_m3 = 1.8", "line 3: density_kg_m3 in [[layer]] 1 is less")]
    [InlineData("recover", "from = 3, to = 30", "from = 1e-9, to = 1e300", "line 13: [[data]] 1")]
    public void ASearchIsCheckedAtItsLine(string kind, string from, string to, string expected) => Assert.Contains(
        expected, Assert.Throws<InputException>(() => Read(kind, WriteJob(Write(kind).Replace(from, to)))).Message);

    [Fact]
    public void APastedJobIsRead()
    {
        string clean = Write("simulate").Replace("\"a\"", "\"a\u3000b\"");
        string pasted = $"```toml\n{clean.Replace(" = ", "\u00A0=\u3000").Replace("spacing_m", "Spacing_M")}\n```\n";
        Assert.Equal(Contents.Of(Values(clean)).ToLowerInvariant(), Contents.Of(Values(pasted)).ToLowerInvariant());
        Assert.Contains("a\u3000b", Contents.Of(Values(pasted)));

        JobNode Values(string text) => JobNode.Load(WriteJob(text));
    }

    [Theory]
    [InlineData("[", 100, "nest more than 32 deep")]
    [InlineData("1,\n", 700_000, "limit of 2,000,000 words and signs")]
    public void JobsAreLimited(string piece, int count, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(
            () => JobNode.Load(WriteJob("a = [" + string.Concat(Enumerable.Repeat(piece, count))))).Message);

    public void Dispose() => folder.Dispose();

    private static object Read(string kind, string path) => kind switch
    {
        "simulate" => SimulateJobFile.Read(path, _ => { }),
        "sensitivity" => SensitivityJobFile.Read(path, _ => { }),
        "recover" => RecoverJobFile.Read(path, _ => { }),
        "match" => MatchJobFile.Read(path, _ => { }),
        _ => InvertJobFile.Read(path, _ => { }),
    };

    private string WriteJob(string text) => TextDamage.Replace(folder.PathOf("job.toml"), Encoding.UTF8.GetBytes(text));

    /// <summary>Writes the job's inputs, and gives its text.</summary>
    private string Write(string kind)
    {
        folder.Write(
            "model.csv", "thickness_m,vp_m_s,vs_m_s,density_kg_m3,qp,qs\n250,1800,700,1800,60,30\n0,3000,1400,2100,90,50\n");
        folder.Write("ratio.csv", "frequency_hz,amplitude\n0.5,1.25\n2,4\n");
        return kind switch
        {
            "simulate" => Simulate,
            "body waves" => BodyWaves,
            _ => File.ReadAllText(SmallJobs.Write(folder, kind)),
        };
    }
}
