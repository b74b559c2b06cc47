using Jiban.Compute;
using Jiban.Tests.Support;

namespace Jiban.Tests.Cli;

[Collection(Pocl.Collection)]
public sealed class BasinDeviceTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public void StrataAndTheirMapsOnPoclAreThoseOfTheCpu()
    {
        string logs = folder.Write("logs.csv", "hole,north_m,east_m,stratum,top_m,bottom_m\n" + string.Concat(
            from i in Enumerable.Range(0, 30)
            let place = $"h{i},{i * 370 % 1010},{i * 530 % 890}"
            let baseM = 20 + i * 370 % 1010 / 50 + i % 3
            select $"{place},clay,0,{baseM}\n{place},rock,{baseM},60\n"));
        string layers =
            folder.Write("layers.csv", "first_stratum,vp_m_s,vs_m_s,density_kg_m3\nclay,1500,180,1700\nrock,2600,1100,2200\n");
        foreach ((string name, string device) in Devices())
        {
            Run(device, $"{name}/strata", "basin", "strata", logs, "--spacing", "100");
            CliRun.Of(
                "basin", "build", folder.PathOf($"{name}/strata/strata.h5"), "--layers", layers,
                "--out", folder.PathOf($"{name}/model")).Succeeds();
            Run(device, $"{name}/maps", "basin", "section", folder.PathOf($"{name}/model/basin.h5"));
        }

        AssertAgree("maps/maps.csv", 1e-5);
    }

    [Fact]
    public void MatchingOnPoclFindsTheSameLayers()
    {
        CliRun.Of("init", "match", folder.Root).Succeeds();
        foreach ((string name, string device) in Devices())
        {
            Run(device, name, "basin", "match", folder.PathOf("job.toml"));
        }

        AssertAgree("layers.csv", 0.01);
    }

    public void Dispose() => folder.Dispose();

    private static (string Name, string Device)[] Devices()
    {
        using Device pocl = Pocl.Open();
        return [("cpu", "cpu"), ("pocl", pocl.Id)];
    }

    private void Run(string device, string output, params string[] args)
    {
        CliRun.Of([.. args, "--device", device, "--out", folder.PathOf(output)]).Succeeds();
        Assert.Contains($"\"device\": \"{device}\"", folder.Read($"{output}/summary.json"), StringComparison.Ordinal);
    }

    private void AssertAgree(string file, double tolerance) => Assert.Equal(
        folder.Read($"cpu/{file}").Split(',', '\n'),
        folder.Read($"pocl/{file}").Split(',', '\n'),
        (a, b) => a == b
            || (double.TryParse(a, out double x) && double.TryParse(b, out double y) && Math.Abs(x / y - 1) < tolerance));
}
