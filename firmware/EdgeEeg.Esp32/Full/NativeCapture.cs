#nullable enable
using EdgeEeg.Ads1299;
using EdgeEeg.Device.Flow;
using EdgeEeg.Native;
using EdgeEeg.Signal;

namespace EdgeEeg.Esp32.Full;

/// <summary>
/// The native capture task's ring, and the history beside it. While frames are awaited, other managed threads run.
/// </summary>
internal sealed class NativeCapture(IClock clock) : ICapture, IFrameStore
{
    private const int PeriodMicroseconds = 1_000_000 / Samples.RateHz;

    // Long enough for the first frame after a start, which takes four periods.
    private const int SpareMicroseconds = 20_000;

    public int Slots => LiveFrames.HistoryFrames;

    public void Resume() => Board.CaptureResume();

    public void Pause() => Board.CapturePause();

    public void Clear() => Board.CaptureClear();

    public int Read(byte[] frames, long[] stamps, int count)
    {
        for (int waiting, before = -1; (waiting = Board.CaptureWaiting()) < count && waiting > before; before = waiting)
        {
            clock.Delay(((count - waiting) * PeriodMicroseconds) + SpareMicroseconds);
        }

        return Board.CaptureTake(frames, stamps, count);
    }

    public void Put(int slot, int count, byte[]? frames, int first) => Board.HistoryPut(slot, count, frames, first);

    public void Get(int slot, int count, byte[] target) => Board.HistoryGet(slot, count, target);
}
