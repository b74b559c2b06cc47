using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Jiban.Compute.Gpu;

/// <summary>Looks for driver libraries without ILGPU, which is slow to start and hides why a driver is missing.</summary>
internal static unsafe class GpuDrivers
{
    private static readonly Lazy<nint> Cuda = new(() => Load("nvcuda.dll", "libcuda.so.1", "libcuda.so"));
    private static readonly Lazy<nint> OpenCl = new(() => Load("opencl.dll", "libOpenCL.so.1", "libOpenCL.so"));

    public static bool AnyInstalled => Cuda.Value != 0 || OpenCl.Value != 0;

    public static string CudaProblem => Cuda.Value == 0
        ? "no NVIDIA driver is installed"
        : $"the NVIDIA driver {CudaStartError() ?? "reports no device"}; see what nvidia-smi says";

    public static string OpenClProblem => OpenCl.Value == 0
        ? "no OpenCL library is installed"
        : "no OpenCL driver reports a device; install your GPU vendor's OpenCL driver";

    /// <summary>
    /// Gives ILGPU the libraries found here, and must precede its first use. On Linux it asks only for libcuda.so and
    /// libOpenCL.so, which are links that a driver need not bring.
    /// </summary>
    public static void OfferToIlgpu() =>
        AssemblyLoadContext.GetLoadContext(typeof(ILGPU.Context).Assembly)!.ResolvingUnmanagedDll += (asker, name) =>
            asker != typeof(ILGPU.Context).Assembly ? 0 : name switch { "cuda" => Cuda.Value, "OpenCL" => OpenCl.Value, _ => 0 };

    private static nint Load(params string[] names) =>
        names.Select(name => NativeLibrary.TryLoad(name, out nint library) ? library : 0).FirstOrDefault(library => library != 0);

    /// <summary>Such as a driver that was updated without a restart. ILGPU keeps the result of cuInit to itself.</summary>
    private static string? CudaStartError()
    {
        nint text = 0;
        return NativeLibrary.TryGetExport(Cuda.Value, "cuInit", out nint start)
            && NativeLibrary.TryGetExport(Cuda.Value, "cuGetErrorString", out nint describe)
            && ((delegate* unmanaged<int, int>)start)(0) is var error and not 0
            && ((delegate* unmanaged<int, nint*, int>)describe)(error, &text) == 0
            ? $"cannot start ({Marshal.PtrToStringUTF8(text)})"
            : null;
    }
}
