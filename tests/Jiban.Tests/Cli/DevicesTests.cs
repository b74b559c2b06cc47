using System.Runtime.CompilerServices;
using Jiban.Cli.Commands;
using Jiban.Compute;
using Jiban.Tests.Support;
using Jiban.Verification;

namespace Jiban.Tests.Cli;

[Collection(Pocl.Collection)]
public class DevicesTests
{
    [Fact]
    public void ListsEveryDeviceAndMarksTheOneThatAutoTakes()
    {
        using var auto = Device.Open();
        string[] lines = Lines(CliRun.Of("devices").Succeeds().Out);

        Assert.Equal("device,usable,auto,description,problem", lines[0]);
        Assert.Equal(Device.List().Select(status => status.Id), lines[1..].Select(line => line.Split(',')[0]));
        Assert.StartsWith($"{auto.Id},yes,", Assert.Single(lines, line => line.Split(',')[2] == "yes"), StringComparison.Ordinal);
        Assert.All(Device.List().Zip(lines[1..]), pair =>
        {
            Assert.Equal(pair.First.Problem is null ? "yes" : "no", pair.Second.Split(',')[1]);
            Assert.Contains(pair.First.Problem ?? "", pair.Second, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void VerifiesOnlyTheNamedDevice()
    {
        string[] lines = Lines(CliRun.Of("devices", "--verify", "--device", "CPU").Succeeds().Out);

        Assert.Equal("device,check,difference,tolerance,passed", lines[0]);
        Assert.Contains(lines, line => line.StartsWith("cpu,arithmetic,", StringComparison.Ordinal));
        Assert.All(lines[1..], line => Assert.Matches("^cpu,.*,yes$", line));
    }

    [Fact]
    public void ShowsEveryCheckBeforeFailingOnADisagreement()
    {
        using var output = new StringWriter();
        DeviceException failure = Assert.Throws<DeviceException>(() => DeviceTables.WriteChecks(
            output, [("cuda:0", Check("waves", 0.5, 0.001)), ("cuda:1", Check("waves", 0, 0.001))]));

        Assert.Equal(["cuda:0,waves,0.5,0.001,no", "cuda:1,waves,0,0.001,yes"], Lines(output.ToString())[1..]);
        Assert.EndsWith(": waves on cuda:0", failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cuda:99", "cannot use cuda:99")]
    [InlineData("gpu", "'gpu' is not a device")]
    public void RefusesAMissingDevice(string name, string cause) =>
        CliRun.Of("devices", "--verify", "--device", name).IsRefused(cause);

    private static string[] Lines(string text) => text.TrimEnd('\n').Split('\n');

    // No device at hand disagrees with the CPU, so the result is made directly.
    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern DeviceVerification Check(string name, double difference, double tolerance);
}
