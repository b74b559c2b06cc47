namespace Jiban.Compute;

/// <summary>A device, or a kind of device, that was looked for.</summary>
public sealed class DeviceStatus
{
    internal DeviceStatus(string id, string description, string? problem) =>
        (Id, Description, Problem) = (id, description, problem);

    /// <summary>The name to give <see cref="Device.Open(string, int?)"/>.</summary>
    public string Id { get; }

    /// <summary>What the device is; empty if none of its kind was found.</summary>
    public string Description { get; }

    /// <summary>Why it cannot be used, or null if it can.</summary>
    public string? Problem { get; }
}
