using EdgeEeg.Ads1299;
using EdgeEeg.Device;

namespace EdgeEeg.Probe;

/// <summary>
/// What <see cref="Firmware"/> runs on: the emulator on the desktop, and a tape of its answers on nanoCLR.
/// </summary>
internal interface IRig : ISpiBus, IPins, IClock
{
    byte[] BuiltIn(string name);

    /// <summary>The full profile's capture.</summary>
    ICapture Ring(FrameClock frameClock);

    /// <summary>The full profile's kernels.</summary>
    IDeviceKernels Kernels();

    /// <summary>Adds to the results that both runtimes must agree on.</summary>
    void Note(long value);

    void Note(byte[] values, int offset, int count);

    void Note(char[] values);

    void Note(int[] values);

    void Note(long[] values);
}
