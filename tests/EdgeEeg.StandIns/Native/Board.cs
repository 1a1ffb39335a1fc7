using EdgeEeg.StandIns;

namespace EdgeEeg.Native;

/// <summary>firmware/native/managed/Board.cs, as firmware/native/esp32/platform.c answers it.</summary>
internal static class Board
{
    private static CaptureTask Capture => Esp32Module.NativeCall().Capture;

    public static void CaptureOpen(int spiBus, int clockHz, int firstSelect, int secondSelect, int dataReady)
    {
        Esp32Module module = Esp32Module.NativeCall();
        int[] selects = secondSelect < 0 ? [firstSelect] : [firstSelect, secondSelect], pins = [.. selects, dataReady];
        if (spiBus != 1 || !module.Pins.ChipBusIsOpen || !pins.All(module.Pins.IsReserved))
        {
            throw new ArgumentException("The bus and the pins must be open.");
        }

        module.Chips.Configure(mode: 1, clockHz);
        module.Capture.Open(selects, dataReady);
    }

    public static void CaptureResume() => Capture.Resume();

    public static void CapturePause() => Capture.Pause();

    public static void CaptureClear() => Capture.Clear();

    public static int CaptureWaiting() => Capture.Waiting;

    public static int CaptureTake(byte[] frames, long[] stamps, int count) => Capture.Take(frames, stamps, count);

    public static void HistoryPut(int slot, int count, byte[]? frames, int first) =>
        Capture.History.Put(slot, count, frames, first);

    public static void HistoryGet(int slot, int count, byte[] target) => Capture.History.Get(slot, count, target);

    public static long CardFreeBytesPlusOne() =>
        Esp32Module.NativeCall().Card is { IsMounted: true } card ? card.FreeBytes + 1 : 0;

    public static void WatchdogStart(int milliseconds)
    {
        Esp32Module module = Esp32Module.NativeCall();
        module.Capture.WatchdogMilliseconds = milliseconds;
        module.WatchdogDeadline = milliseconds == 0 ? Esp32Module.Never : module.Microseconds + (milliseconds * 1000L);
    }

    public static void WatchdogFeed()
    {
        Esp32Module module = Esp32Module.NativeCall();
        int milliseconds = module.Capture.WatchdogMilliseconds;
        module.WatchdogDeadline = milliseconds > 0
            ? module.Microseconds + (milliseconds * 1000L)
            : throw new ArgumentException("The watchdog has not been started.");
    }
}
