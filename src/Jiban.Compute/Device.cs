using System.Globalization;
using Jiban.Compute.Cpu;
using Jiban.Compute.Gpu;
using Jiban.Compute.Ranks;
using Jiban.Kernels;
using Jiban.Kernels.Lanes;

namespace Jiban.Compute;

/// <summary>Where a computation runs: the CPU's vector units, or a GPU. Use a device from one thread at a time.</summary>
public abstract class Device : IDisposable
{
    private protected Device(ThreadTeam team) => Team = team;

    /// <summary>The name that opens this device again: <c>cpu</c>, <c>cuda:0</c>, <c>opencl:1</c>.</summary>
    public abstract string Id { get; }

    /// <summary>What the device is, in a line.</summary>
    public abstract string Description { get; }

    /// <summary>The most memory that a job can hope to get here.</summary>
    internal abstract long MemoryBytes { get; }

    /// <summary>How many ranks use that memory.</summary>
    internal int Sharers { get; private set; } = 1;

    /// <summary>Is the same for the ranks of a machine that use one memory, whatever they call the device.</summary>
    internal virtual string Hardware => Id;

    /// <summary>The CPU threads, which also do the host's share of a GPU job.</summary>
    internal ThreadTeam Team { get; }

    internal Traffic Traffic { get; } = new();

    /// <summary>Opens a device.</summary>
    /// <param name="name"><c>auto</c> (a GPU, else the CPU), <c>cpu</c>, <c>cuda[:N]</c> or <c>opencl[:N]</c>.</param>
    /// <param name="threads">CPU threads; all cores if null.</param>
    /// <exception cref="DeviceException">The named device is missing or unusable. There is no fallback.</exception>
    public static Device Open(string name = "auto", int? threads = null) => Open(name, threads, RankGroup.Alone);

    /// <summary>Collective. The same for ranks, which take the GPUs of their machine in turn unless one is named.</summary>
    internal static Device Open(string name, int? threads, RankGroup ranks)
    {
        MachineShare share = MachineShare.Of(ranks);
        int count = threads ?? share.Threads;
        if (count is < 1 or > ThreadTeam.MostThreads)
        {
            throw new DeviceException($"the thread count is {count}, but must be from 1 to {ThreadTeam.MostThreads}");
        }

        CpuDevice Cpu() => new(count);
        Device device = name.Trim().ToLowerInvariant().Split(':') switch
        {
            ["cpu"] => Cpu(),
            ["auto"] => (GpuDrivers.AnyInstalled ? GpuCatalog.OpenBest(count, share) : null) ?? Cpu(),
            [var kind and ("cuda" or "opencl")] => GpuCatalog.Open(kind, null, count, share),
            [var kind and ("cuda" or "opencl"), var number]
                when int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int index) =>
                GpuCatalog.Open(kind, index, count, share),
            _ => throw new DeviceException($"'{name}' is not a device: use auto, cpu, cuda[:N] or opencl[:N]"),
        };
        device.Sharers = MachineShare.Neighbours(ranks, device.Hardware).Alike;
        return device;
    }

    /// <summary>Every device on this machine, usable or not, the CPU first.</summary>
    public static IReadOnlyList<DeviceStatus> List()
    {
        using var cpu = new CpuDevice(Environment.ProcessorCount);
        return [new DeviceStatus(cpu.Id, cpu.Description, problem: null), .. GpuCatalog.List()];
    }

    /// <summary>Releases the device's threads and driver objects.</summary>
    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    /// <summary>A buffer of zeros, aligned to a block.</summary>
    internal abstract DeviceBuffer<TElement> Allocate<TElement>(int length)
        where TElement : unmanaged;

    internal DeviceBuffer<TElement> Allocate<TElement>(ReadOnlySpan<TElement> values)
        where TElement : unmanaged
    {
        DeviceBuffer<TElement> buffer = Allocate<TElement>(values.Length);
        buffer.Upload(values);
        return buffer;
    }

    /// <summary>Runs a kernel over <see cref="Field"/>s at every point. Launches run in order, but may return early.</summary>
    internal void Launch<TKernel>(in TKernel kernel, Extent extent, Precision precision = Precision.Bits32)
        where TKernel : struct, IKernel
    {
        if (Admit<TKernel>(extent))
        {
            Execute(kernel, extent, precision);
        }
    }

    /// <summary>Gives the result of launching one 32-bit vector kernel and then another. A CPU does both in one pass.</summary>
    internal void Launch<TFirst, TSecond>(in TFirst first, in TSecond second, Extent extent, Reach reach)
        where TFirst : struct, IRowKernel
        where TSecond : struct, IRowKernel
    {
        if (Admit<TFirst>(extent) && Admit<TSecond>(extent))
        {
            Execute(first, second, extent, reach);
        }
    }

    /// <summary>Waits for every launch.</summary>
    internal abstract void Synchronize();

    /// <summary>This device, or the CPU for 64-bit work where a GPU has no doubles.</summary>
    internal virtual Device Supporting(Precision precision) => this;

    private protected abstract void Execute<TKernel>(in TKernel kernel, Extent extent, Precision precision)
        where TKernel : struct, IKernel;

    private protected virtual void Execute<TFirst, TSecond>(in TFirst first, in TSecond second, Extent extent, Reach reach)
        where TFirst : struct, IRowKernel
        where TSecond : struct, IRowKernel
    {
        Execute(first, extent, Precision.Bits32);
        Execute(second, extent, Precision.Bits32);
    }

    private protected abstract void Release();

    /// <summary>Checks and counts a launch, and says whether it has any point.</summary>
    private bool Admit<TKernel>(Extent extent)
        where TKernel : struct, IKernel
    {
        if (!TKernel.IsScalar && extent.X % Block.Size != 0)
        {
            throw new ArgumentException($"A vector kernel needs whole blocks along x, not {extent.X} points.", nameof(extent));
        }

        // ILGPU rounds a launch up to whole groups in 32 bits.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(extent.Points, int.MaxValue - GpuDevice.LargestGroup);
        if (extent.Points > 0)
        {
            Traffic.Launches++;
            Traffic.Kernels.Add(typeof(TKernel));
        }

        return extent.Points > 0;
    }
}
