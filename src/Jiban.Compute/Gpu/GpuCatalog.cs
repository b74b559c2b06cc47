using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using Jiban.Compute.Cpu;
using Jiban.Compute.Ranks;

namespace Jiban.Compute.Gpu;

/// <summary>Finds, ranks and opens ILGPU devices, and explains each one that cannot be used.</summary>
internal static class GpuCatalog
{
    private static readonly Lazy<Context> SharedContext = new(() =>
    {
        GpuDrivers.OfferToIlgpu();

        // Not ILGPU.Algorithms: kernels have their own functions, and it would turn CUDA's one floor instruction into thirty.
        return Context.Create(builder => builder.Cuda(_ => true).OpenCL(_ => true));
    });

    /// <summary>The only context: under WSL a process can make just one that uses CUDA.</summary>
    public static Context Context => SharedContext.Value;

    public static IEnumerable<DeviceStatus> List() => List("cuda").Concat(List("opencl"));

    /// <summary>The largest CUDA device, else the largest OpenCL GPU, else null.</summary>
    public static Device? OpenBest(int threads, MachineShare share) =>
        OpenOwn([.. Ranked(Find("cuda").Concat(Find("opencl"))).Where(found => found.IsGpu)], threads, share);

    public static Device Open(string kind, int? index, int threads, MachineShare share)
    {
        List<Found> all = Find(kind);
        Found? chosen = index is { } number ? all.ElementAtOrDefault(number) : Ranked(all).Concat(all).FirstOrDefault();
        string? problem = all.Count == 0 ? DriverProblem(kind)
            : chosen is null ? $"the {kind} devices here are {string.Join(", ", all.Select(found => found.Id))}"
            : chosen.Problem;
        return problem is null
            ? OpenOwn(index is null ? [.. Ranked(all)] : [chosen!], threads, share)!
            : throw new DeviceException($"cannot use {kind}{(index is null ? "" : $":{index}")}: {problem}");
    }

    /// <summary>Only devices of the best one's kind are shared out, since OpenCL lists a CUDA card again.</summary>
    private static GpuDevice? OpenOwn(List<Found> ranked, int threads, MachineShare share)
    {
        List<Found> alike = ranked.FindAll(found =>
            found.Device.AcceleratorType == ranked[0].Device.AcceleratorType && found.IsGpu == ranked[0].IsGpu);
        return alike.Count > 0 ? alike[share.Index % alike.Count].Open(threads) : null;
    }

    private static IEnumerable<DeviceStatus> List(string kind) => Find(kind)
        .Select(found => new DeviceStatus(found.Id, found.Description, found.Problem))
        .DefaultIfEmpty(new DeviceStatus(kind, "", DriverProblem(kind)));

    private static string DriverProblem(string kind) => kind == "cuda" ? GpuDrivers.CudaProblem : GpuDrivers.OpenClProblem;

    // An integrated GPU may report more memory than a discrete one, so compute units decide.
    private static IEnumerable<Found> Ranked(IEnumerable<Found> devices) => devices
        .Where(found => found.Problem is null)
        .OrderByDescending(found => found.Device is CudaDevice)
        .ThenByDescending(found => found.IsGpu)
        .ThenByDescending(found => found.Device.NumMultiprocessors);

    private static List<Found> Find(string kind) =>
    [
        .. Context.Devices
            .Where(device => kind == "cuda" ? device is CudaDevice : device is CLDevice)
            .Select((device, index) => new Found($"{kind}:{index}", device, Problem(device))),
    ];

    private static string? Problem(ILGPU.Runtime.Device device)
    {
        if (device is CLDevice openCl)
        {
            PoclShim.Apply(openCl);
            return openCl.Capabilities.GenericAddressSpace
                ? null
                : "ILGPU needs OpenCL 2.0, or 3.0 with the generic address space"
                    + (PoclShim.IsPocl(openCl) ? $"; {PoclShim.Advice}" : "");
        }

        return device is CudaDevice { Architecture: not null, InstructionSet: not null }
            ? null
            : "ILGPU does not know this card or its driver version";
    }

    private sealed record Found(string Id, ILGPU.Runtime.Device Device, string? Problem)
    {
        public bool IsGpu => Device is not CLDevice openCl || openCl.DeviceType.HasFlag(CLDeviceType.CL_DEVICE_TYPE_GPU);

        public bool HasDoubles => Device is not CLDevice openCl || openCl.Capabilities.Float64;

        public string Description => $"{Device.Name}, {Device.MemorySize / (double)(1 << 30):0.#} GiB"
            + (IsGpu ? "" : ", not a GPU")
            + (HasDoubles ? "" : ", no doubles (64-bit work goes to the CPU)");

        public GpuDevice Open(int threads)
        {
            try
            {
                return new GpuDevice(Id, Description, Device.CreateAccelerator(Context), HasDoubles, new CpuDevice(threads));
            }
            catch (AcceleratorException exception)
            {
                throw new DeviceException(
                    $"cannot use {Id} ({Device.Name}): {DriverError.In(exception)}; try --device cpu", exception);
            }
        }
    }
}
