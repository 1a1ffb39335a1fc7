using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Tests.Native;

internal sealed partial class KernelCases
{
    public object[] Pack()
    {
        int first = _random.Next(4), count = Math.Min(Frames(), Samples.RateHz);
        int[] offsets = Offsets();
        return [Bytes((first + count) * Frame.Bytes), first, count, offsets, Bytes(offsets.Length * 3 * Samples.RateHz),
            _random.Next(Samples.RateHz - count + 1)];
    }
}
