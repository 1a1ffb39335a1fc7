using EdgeEeg.Ads1299;
using EdgeEeg.Device;
using EdgeEeg.Device.Flow;
using EdgeEeg.Device.Stock;
using EdgeEeg.Esp32.Full;
using EdgeEeg.Native;
using EdgeEeg.Probe.Host;

namespace EdgeEeg.Probe;

/// <summary>Answers each call as the emulator did when the same firmware ran on the desktop.</summary>
internal sealed class TapeRig(bool nativeKernels) : IRig
{
    public long Microseconds => Posix.Next();

    public byte[] BuiltIn(string name)
    {
        byte[] bytes = new byte[(int)Posix.Next()];
        Posix.NextBytes(bytes, 0, bytes.Length);
        return bytes;
    }

    public ICapture Ring(FrameClock frameClock)
    {
        Board.CaptureOpen(0, 0, 0, 0, 0);
        return new FedRing(new NativeCapture(this));
    }

    public IDeviceKernels Kernels() => nativeKernels ? new NativeKernels() : new StockKernels(new Unhurried());

    public void Transfer(byte[] send, byte[] receive, int receiveOffset, int count) =>
        Posix.NextBytes(receive, receiveOffset, count);

    public bool Read(int pin) => Posix.Next() != 0;

    public bool WaitForLow(int pin, int timeoutMicroseconds) => Posix.Next() != 0;

    public void Configure(int mode, int clockHz)
    {
    }

    public void Write(int pin, bool high)
    {
    }

    public void Delay(int microseconds)
    {
    }

    public void Note(long value) => Posix.Note(value);

    public void Note(byte[] values, int offset, int count) => Posix.NoteBytes(values, offset, count);

    public void Note(char[] values) => Posix.NoteChars(values);

    public void Note(int[] values) => Posix.NoteInts(values);

    public void Note(long[] values) => Posix.NoteLongs(values);

    private sealed class Unhurried : IPollable
    {
        public void Poll()
        {
        }
    }

    /// <summary>
    /// The real ring, into which the capture task puts the tape's frames just before they are wanted.
    /// </summary>
    private sealed class FedRing(NativeCapture ring) : ICapture, IFrameStore
    {
        public int Slots => ring.Slots;

        public void Put(int slot, int count, byte[] frames, int first) => ring.Put(slot, count, frames, first);

        public void Get(int slot, int count, byte[] target) => ring.Get(slot, count, target);

        public void Resume() => ring.Resume();

        public void Pause() => ring.Pause();

        public void Clear() => ring.Clear();

        public int Read(byte[] frames, long[] stamps, int count)
        {
            Posix.Convert();
            return ring.Read(frames, stamps, count);
        }
    }
}
