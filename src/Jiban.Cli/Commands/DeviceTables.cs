using Jiban.Compute;
using Jiban.Formats.Text;
using Jiban.Verification;

namespace Jiban.Cli.Commands;

/// <summary>What jiban devices prints.</summary>
internal static class DeviceTables
{
    /// <summary>Writes every comparison as it ends, and only then fails if any disagreed.</summary>
    public static void WriteChecks(TextWriter output, IEnumerable<(string DeviceId, DeviceVerification Check)> checks)
    {
        var csv = new TableWriter(output, "device", "check", "difference", "tolerance", "passed");
        var failures = new List<string>();
        foreach ((string id, DeviceVerification check) in checks)
        {
            csv.Text(id).Text(check.Name).Text($"{check.Difference:G3}").Text($"{check.Tolerance:G3}");
            csv.Text(YesOrNo(check.Passed)).EndRow();
            output.Flush();
            if (!check.Passed)
            {
                failures.Add($"{check.Name} on {id}");
            }
        }

        if (failures.Count > 0)
        {
            throw new DeviceException($"results disagree with the CPU reference: {string.Join(", ", failures)}");
        }
    }

    public static void WriteList(TextWriter output, IEnumerable<DeviceStatus> devices, string? autoId)
    {
        var csv = new TableWriter(output, "device", "usable", "auto", "description", "problem");
        foreach (DeviceStatus status in devices)
        {
            csv.Text(status.Id).Text(YesOrNo(status.Problem is null)).Text(YesOrNo(status.Id == autoId));
            csv.Text(status.Description).Text(status.Problem ?? "").EndRow();
        }
    }

    private static string YesOrNo(bool value) => value ? "yes" : "no";
}
