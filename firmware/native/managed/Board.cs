using System.Runtime.CompilerServices;

namespace EdgeEeg.Native;

/// <summary>
/// The capture task, its ring, the live frames' history, the watchdog and the card's free space. A call that the
/// library refuses throws an ArgumentException.
/// </summary>
public static class Board
{
    /// <summary>
    /// Starts the capture task, paused, on a nanoFramework SPI bus and on pins that are already open. With one
    /// chip the second select is -1, and the second half of each frame is zeros.
    /// </summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void CaptureOpen(int spiBus, int clockHz, int firstSelect, int secondSelect, int dataReady);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void CaptureResume();

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void CapturePause();

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void CaptureClear();

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int CaptureWaiting();

    /// <summary>Returns how many frames it took. It never waits, since that would stop every managed thread.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int CaptureTake(byte[] frames, long[] stamps, int count);

    /// <summary>Copies frames into the history's 2,048 slots, or zeros if the array is null.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void HistoryPut(int slot, int count, byte[] frames, int first);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void HistoryGet(int slot, int count, byte[] target);

    /// <summary>Zero where there is no card to ask.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern long CardFreeBytesPlusOne();

    /// <summary>From now on the board restarts unless it is fed this often. Zero stops the watchdog.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void WatchdogStart(int milliseconds);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void WatchdogFeed();
}
