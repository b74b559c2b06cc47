using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using ILGPU;
using ILGPU.Backends.EntryPoints;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using Jiban.Compute.Cpu;

namespace Jiban.Compute.Gpu;

/// <summary>Runs kernels through ILGPU, on CUDA or OpenCL. Each is compiled at its first launch.</summary>
internal sealed class GpuDevice : Device
{
    public const int LargestGroup = 128;

    /// <summary>The variables by which a scheduler shows each rank GPUs of its own, numbered from 0.</summary>
    private static readonly string[] Masks =
        ["CUDA_VISIBLE_DEVICES", "ROCR_VISIBLE_DEVICES", "GPU_DEVICE_ORDINAL", "ZE_AFFINITY_MASK"];

    /// <summary>All devices share ILGPU's context and the Trace log, so they compile in turn.</summary>
    private static readonly Lock Compiling = new();

    private readonly Accelerator accelerator;
    private readonly bool hasDoubles;
    private readonly CpuDevice host;
    private readonly MemoryBuffer1D<float, Stride1D.Dense> unusedField;
    private readonly Dictionary<(Type, Precision), (Kernel Code, Func<object, object> Bind)> loaded = [];

    public GpuDevice(string id, string description, Accelerator accelerator, bool hasDoubles, CpuDevice host)
        : base(host.Team)
    {
        (Id, Description) = (id, description);
        (this.accelerator, this.hasDoubles, this.host) = (accelerator, hasDoubles, host);
        unusedField = accelerator.Allocate1D<float>(2);
    }

    public override string Id { get; }

    public override string Description { get; }

    internal override long MemoryBytes => accelerator.MemorySize;

    // The parts of a partitioned card have one bus address, and differ only in their masks.
    internal override string Hardware => string.Join(
        ' ', [(accelerator as CudaAccelerator)?.NVMLPCIBusId ?? Id, .. Masks.Select(Environment.GetEnvironmentVariable)]);

    /// <summary>After a kernel has faulted, CUDA repeats its error in every call. That must not hide the first report.</summary>
    public static void Free(IDisposable owned)
    {
        try
        {
            owned.Dispose();
        }
        catch (AcceleratorException)
        {
            // Results are read by copies, which report any error that spoilt them.
        }
    }

    /// <summary>Launches return early, so the call that reports an error is seldom the one that caused it.</summary>
    public DeviceException Failure(Exception thrown) => new(
        $"{Id} failed: {DriverError.In(thrown)}. Check it with `jiban devices --verify`, or use --device cpu", thrown);

    internal override DeviceBuffer<TElement> Allocate<TElement>(int length)
    {
        try
        {
            return new GpuBuffer<TElement>(this, accelerator, length);
        }
        catch (AcceleratorException exception)
        {
            // OpenCL may allow one buffer as little as a quarter of the memory.
            string limit = accelerator is CLAccelerator openCl
                ? $" (it allows {openCl.Device.GetDeviceInfo<long>(CLDeviceInfoType.CL_DEVICE_MAX_MEM_ALLOC_SIZE) / 1e6:0.#} MB)"
                : "";
            throw new DeviceException(
                $"{Id} cannot give a buffer of {(long)length * Unsafe.SizeOf<TElement>() / 1e6:0.###} MB{limit}: "
                + DriverError.In(exception), exception);
        }
    }

    internal override void Synchronize()
    {
        try
        {
            accelerator.Synchronize();
        }
        catch (AcceleratorException exception)
        {
            throw Failure(exception);
        }
    }

    internal override Device Supporting(Precision precision) => precision == Precision.Bits64 && !hasDoubles ? host : this;

    private protected override void Execute<TKernel>(in TKernel kernel, Extent extent, Precision precision)
    {
        if (!loaded.TryGetValue((typeof(TKernel), precision), out var entry))
        {
            entry = (Load(typeof(TKernel), precision), GpuKernel.Binder(typeof(TKernel), unusedField.View.BaseView));
            loaded.Add((typeof(TKernel), precision), entry);
        }

        try
        {
            entry.Code.Launch(accelerator.DefaultStream, new Index1D((int)extent.Points), entry.Bind(kernel), extent.X, extent.Y);
        }
        catch (TargetInvocationException exception) when (DriverError.In(exception) is not null)
        {
            throw Failure(exception);
        }
    }

    private protected override void Release()
    {
        Free(accelerator);
        host.Dispose();
    }

    private Kernel Load(Type kernel, Precision precision)
    {
        using Lock.Scope turn = Compiling.EnterScope();

        // A driver's compile log goes only to Trace.
        using var log = new StringWriter();
        using var listener = new TextWriterTraceListener(log);
        Trace.Listeners.Add(listener);
        try
        {
            accelerator.Bind();
            var code = accelerator.CompileKernel(
                EntryPointDescription.FromImplicitlyGroupedKernel(GpuKernel.EntryPoint(kernel, precision)));

            // A kernel with many registers cannot launch at the device's largest group size.
            using Kernel probe = accelerator.LoadAutoGroupedKernel(code);
            return accelerator.LoadImplicitlyGroupedKernel(code, Math.Min(LargestGroup, accelerator.EstimateGroupSize(probe)));
        }
        catch (Exception exception) when (exception is AcceleratorException or InternalCompilerException)
        {
            string why = DriverError.In(exception) ?? exception.GetBaseException().Message;
            string said = log.ToString().Replace("\0", "", StringComparison.Ordinal).ReplaceLineEndings(" ").Trim();
            throw new DeviceException($"{Id} could not compile {KernelCatalog.Name(kernel)}: {why}. {said}", exception);
        }
        finally
        {
            Trace.Listeners.Remove(listener);
        }
    }
}
