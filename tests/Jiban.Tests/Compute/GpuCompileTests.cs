using System.Text.RegularExpressions;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using Jiban.Compute;
using Jiban.Compute.Gpu;
using Jiban.Tests.Support;

namespace Jiban.Tests.Compute;

/// <summary>Compiles every kernel for both GPU back ends, which needs no device.</summary>
[Collection(Pocl.Collection)]
public class GpuCompileTests
{
    public static TheoryData<string> Kernels => [.. KernelCatalog.All.Select(KernelCatalog.Name)];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void FloatPtxHasNoDoublesCallsOrLocalMemory(string kernel)
    {
        string ptx = Ptx(kernel, Precision.Bits32);
        Assert.Contains(".entry", ptx);
        Assert.DoesNotContain(".f64", ptx);
        Assert.DoesNotContain(".local", ptx);
        Assert.DoesNotContain("call ", ptx);
        Assert.DoesNotContain(".approx", ptx);

        // OpenCL promises 1,024 bytes of arguments, and takes up to half as many again as CUDA, for a pointer beside each view.
        string bytes = Regex.Match(ptx, @"\.param .* _kernel_\d+\[(\d+)\]").Groups[1].Value;
        Assert.InRange(int.Parse(bytes, provider: null), 1, 640);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void DoublePtxHasNoLocalMemory(string kernel) => Assert.DoesNotContain(".local", Ptx(kernel, Precision.Bits64));

    [Theory]
    [MemberData(nameof(Kernels))]
    public void FloatOpenClCompilesForADeviceWithoutDoubles(string kernel)
    {
        var capabilities = new CLCapabilityContext(
            float16: false, float64: false, genericAddressSpace: true, int64_Atomics: false, subGroups: false);
        using var backend = new CLBackend(GpuCatalog.Context, capabilities, CLDeviceVendor.Intel, CLCVersion.CL20);
        string source = ((CLCompiledKernel)Compile(backend, kernel, Precision.Bits32)).Source;
        Assert.Contains("kernel void", source);
        Assert.DoesNotContain("double ", source);
    }

    private static string Ptx(string kernel, Precision precision)
    {
        using var backend = new PTXBackend(GpuCatalog.Context, CudaArchitecture.SM_80, CudaInstructionSet.ISA_70, null);
        string ptx = ((PTXCompiledKernel)Compile(backend, kernel, precision)).PTXAssembly;

        // A lane compares by < and >, which are false for NaN. These forms come of a constant on the left, and are true for it.
        Assert.DoesNotMatch(@"setp\.(ltu|gtu|le|ge)\.f", ptx);
        return ptx;
    }

    private static CompiledKernel Compile(Backend backend, string kernel, Precision precision) => backend.Compile(
        EntryPointDescription.FromImplicitlyGroupedKernel(
            GpuKernel.EntryPoint(KernelCatalog.All.Single(type => KernelCatalog.Name(type) == kernel), precision)),
        new KernelSpecialization());
}
