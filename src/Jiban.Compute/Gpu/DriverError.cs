using ILGPU.Runtime;
using ILGPU.Runtime.OpenCL;

namespace Jiban.Compute.Gpu;

/// <summary>What a driver said, from whatever ILGPU wrapped it in.</summary>
internal static class DriverError
{
    /// <summary>Null if the exception is not a driver's. A launch goes through reflection, which wraps its error.</summary>
    public static string? In(Exception thrown) => thrown.GetBaseException() switch
    {
        // Its message names only its own type.
        CLException openCl => openCl.Error.ToString(),
        AcceleratorException other => other.Message,
        _ => null,
    };
}
