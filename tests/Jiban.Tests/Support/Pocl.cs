using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Jiban.Compute;

namespace Jiban.Tests.Support;

/// <summary>ILGPU's real OpenCL back end on PoCL, which stands in for a GPU.</summary>
internal static class Pocl
{
    /// <summary>Test classes that use ILGPU share this collection, since its one context is not safe across threads.</summary>
    public const string Collection = "ILGPU";

    /// <summary>Opens the device, or skips the test if there is none.</summary>
    public static Device Open()
    {
        DeviceStatus? found = Device.List()
            .FirstOrDefault(status => status.Id.StartsWith("opencl:", StringComparison.Ordinal) && status.Problem is null);
        Assert.SkipWhen(found is null, "needs PoCL (pocl-opencl-icd and ocl-icd-libopencl1)");
        return Device.Open(found.Id);
    }

    // PoCL reads the native environment, which Environment.SetEnvironmentVariable does not change on Unix.
    [ModuleInitializer]
    internal static void Enable()
    {
        if (OperatingSystem.IsLinux())
        {
            Environment.SetEnvironmentVariable("JIBAN_POCL", "1");
            _ = SetEnvironment("POCL_EXTRA_BUILD_FLAGS\0"u8.ToArray(), "-D__generic=__global\0"u8.ToArray(), 1);
        }
    }

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);
}
