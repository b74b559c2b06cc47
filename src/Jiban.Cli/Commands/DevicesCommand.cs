using System.CommandLine;
using Jiban.Compute;
using Jiban.Verification;

namespace Jiban.Cli.Commands;

/// <summary>jiban devices: what this machine can compute on, and whether each device agrees with the CPU.</summary>
internal static class DevicesCommand
{
    public static Command Create()
    {
        var verify = new Option<bool>("--verify") { Description = "Run every kernel and compare it with the CPU" };
        var name = Options.Text(Options.Device, "Only this device: auto, cpu, cuda[:N] or opencl[:N] [default: all]", "DEVICE");
        var command = new Command("devices", "List each device, or why it cannot be used.") { verify, name };
        return command.Runs(run =>
        {
            IReadOnlyList<DeviceStatus> devices = run.Get(name) is { } named ? [Named(named)] : Device.List();
            if (run.Get(verify))
            {
                DeviceTables.WriteChecks(run.Out, devices.SelectMany(status => Verify(run, status)));
            }
            else
            {
                DeviceTables.WriteList(run.Out, devices, AutoId(run));
            }
        }, "jiban devices --verify");
    }

    private static IEnumerable<(string, DeviceVerification)> Verify(Invocation run, DeviceStatus status)
    {
        if (status.Problem is not null)
        {
            run.Note($"skipping {status.Id}: {status.Problem}");
            yield break;
        }

        run.Note($"checking {status.Id}: {status.Description}");
        using var device = Device.Open(status.Id);
        foreach (DeviceVerification check in DeviceVerification.Run(device))
        {
            yield return (device.Id, check);
            run.Cancellation.ThrowIfCancellationRequested();
        }
    }

    private static DeviceStatus Named(string name)
    {
        try
        {
            using var device = Device.Open(name);
            return Device.List().First(status => status.Id == device.Id);
        }
        catch (DeviceException missing)
        {
            throw new InputException(missing.Message, missing);
        }
    }

    /// <summary>Null if the driver refuses the device that auto takes, which is when the list is needed most.</summary>
    private static string? AutoId(Invocation run)
    {
        try
        {
            using var device = Device.Open();
            return device.Id;
        }
        catch (DeviceException refused)
        {
            run.Warn(refused.Message);
            return null;
        }
    }
}
