using EdgeEeg.Ads1299;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Tests.Native;

internal sealed partial class KernelCases
{
    public object[] Pack()
    {
        int first = _random.Next(4), count = Math.Min(Frames(), Bdf.RecordFrames);
        return [Bytes((first + count) * Frame.Bytes), first, count, Bytes(Bdf.SignalBytes),
            _random.Next(Bdf.RecordFrames - count + 1)];
    }
}
