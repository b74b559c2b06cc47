using System.Reflection;
using ILGPU.Runtime.OpenCL;
using Jiban.Compute;
using Jiban.Compute.Cpu;
using Jiban.Compute.Gpu;
using Jiban.Tests.Support;
using Jiban.Verification;

namespace Jiban.Tests.Compute;

[Collection(Pocl.Collection)]
public class DeviceTests
{
    [Fact]
    public void EveryKernelRunsOnPoclAndAgreesWithTheCpu()
    {
        using Device device = Pocl.Open();
        Assert.All(DeviceVerification.Run(device).ToList(), check =>
            Assert.True(check.Passed, $"{check.Name}: {check.Difference}"));
    }

    [Theory]
    [InlineData(256, 3)]
    [InlineData(512, 2)]
    public void EveryKernelGivesTheSameBitsAtAnyWidthAndThreadCount(int vectorBits, int threads)
    {
        using var device = new CpuDevice(threads, vectorBits);
        Assert.All(DeviceVerification.Run(device).ToList(), check => Assert.True(check.Difference == 0, check.Name));
    }

    [Fact]
    public void GpuBuffersStartAsZerosAndCopyRanges()
    {
        using Device device = Pocl.Open();
        using DeviceBuffer<double> buffer = device.Allocate<double>(5);
        buffer.Upload([1.5, 2.5], offset: 2);
        double[] part = new double[3];
        buffer.Download(part, offset: 1);
        Assert.Equal([0, 1.5, 2.5], part);
        Assert.Throws<ArgumentOutOfRangeException>(() => buffer.Upload([1, 2], offset: 4));
    }

    [Fact]
    public void AnOpenClErrorIsToldByItsCode() => Assert.Equal(
        "CL_OUT_OF_RESOURCES", DriverError.In(new TargetInvocationException(new CLException(CLError.CL_OUT_OF_RESOURCES))));

    [Fact]
    public void AutoNeverTakesAnOpenClDeviceThatIsACpu()
    {
        using Device device = Device.Open();
        Assert.DoesNotContain("not a GPU", device.Description);
    }

    [Theory]
    [InlineData("cuda:99", "cuda:99")]
    [InlineData("opencl:99", "opencl:99")]
    [InlineData("gpu", "auto, cpu")]
    [InlineData("cuda:-1", "auto, cpu")]
    public void AMissingDeviceIsAnErrorAndNeverAFallback(string name, string expected) =>
        Assert.Contains(expected, Assert.Throws<DeviceException>(() => Device.Open(name)).Message);

    [Fact]
    public void ANaNOnOneSideOnlyIsADisagreement()
    {
        Assert.Equal(0.25, DeviceVerification.RelativeDifference([double.NaN, 3], [double.NaN, 4]));
        Assert.Equal(double.PositiveInfinity, DeviceVerification.RelativeDifference([double.NaN, 4], [1, 4]));
    }
}
