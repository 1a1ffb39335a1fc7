using EdgeEeg.Ads1299;
using EdgeEeg.Device.Recording;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Device;

/// <summary>The hot loops of all layers, which a board supplies together: in C, or written out in C#.</summary>
public interface IDeviceKernels : IKernels, IFrameKernels, IPackKernel
{
}
