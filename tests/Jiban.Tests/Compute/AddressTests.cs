using System.Reflection;
using Jiban.Benchmarks.Tracing;
using Jiban.Compute;
using Jiban.Kernels;
using Jiban.Kernels.Lanes;
using Jiban.Tests.Support;
using Jiban.Verification;

namespace Jiban.Tests.Compute;

/// <summary>A GPU serves a warp's loads together only if neighbouring threads touch neighbouring addresses.</summary>
[Collection(Pocl.Collection)]
public class AddressTests
{
    [Fact]
    public void NeighbouringThreadsOfEveryVectorKernelTouchNeighbouringAddresses()
    {
        using var device = new TracingDevice();
        Assert.All(DeviceVerification.Run(device).ToList(), check => Assert.True(check.Passed, check.Name));
        double Share(Type kernel) => (device.Traces.GetValueOrDefault(kernel) ?? device.DoubleTraces[kernel]).NeighbouringShare;
        Assert.All(
            KernelCatalog.All.Where(kernel => !IsScalar(kernel)),
            kernel => Assert.True(Share(kernel) > 0.9, $"{KernelCatalog.Name(kernel)}: {Share(kernel):P0}"));
    }

    [Theory]
    [InlineData(1, 64, 1)]
    [InlineData(8, 1, 0.125)]
    public void TheTracerTellsColumnsFromRows(int threadStride, int slotStride, double share)
    {
        using var device = new TracingDevice();
        using DeviceBuffer<float> values = device.Allocate<float>(512);
        device.Launch(new Square<Field> { Values = values.Field, ThreadStride = threadStride, SlotStride = slotStride }, new(64));
        KernelTrace trace = device.Traces[typeof(Square<Field>)];
        Assert.Equal((512, 1024, 1024, share), (trace.Operations, trace.Accesses, trace.Words, trace.NeighbouringShare));
    }

    [Fact]
    public void TheTriadsPtxHasTwoLoadsAndAStore() =>
        Assert.Equal((2, 1), Ptx.Of(typeof(Triad<Field>)) is var ptx ? (ptx.Loads, ptx.Stores) : default);

    private static bool IsScalar(Type kernel) =>
        kernel.GetProperty(nameof(IKernel.IsScalar), BindingFlags.Static | BindingFlags.Public)?.GetValue(null) is true;

    private struct Square<TField> : IKernel
        where TField : struct, IField
    {
        public required TField Values;
        public required int ThreadStride, SlotStride;

        public readonly void Run<T>(int x, int y, int z)
            where T : struct, ILane<T>
        {
            for (int slot = 0, at = x * ThreadStride; slot < 8; slot++, at += SlotStride)
            {
                T value = Values.Load<T>(at);
                Values.Store(at, value * value);
            }
        }
    }
}
