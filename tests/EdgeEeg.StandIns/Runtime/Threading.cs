using EdgeEeg.StandIns;

namespace System.Threading;

internal sealed class Thread(ThreadStart body)
{
    /// <summary>Even a sleep of 0 gives up the slice (nf Execution.cpp:2807).</summary>
    public static void Sleep(int milliseconds) =>
        Esp32Module.NativeCall().Threads.Wait(WaitHandle.Microseconds(milliseconds));

    public void Start() => Esp32Module.NativeCall().Threads.Start(body.Invoke);
}

internal abstract class WaitHandle(bool isSet, bool resetsItself)
{
    private bool _isSet = isSet;

    public static long Microseconds(int milliseconds) => milliseconds switch
    {
        Timeout.Infinite => Esp32Module.Never,
        < 0 => throw new ArgumentOutOfRangeException(nameof(milliseconds)),
        _ => milliseconds * 1000L,
    };

    public bool Set() => Change(true);

    public bool Reset() => Change(false);

    public bool WaitOne() => WaitOne(Timeout.Infinite, false);

    public bool WaitOne(int milliseconds, bool exitContext)
    {
        Scheduler threads = Esp32Module.NativeCall().Threads;
        if (!_isSet)
        {
            threads.Wait(Microseconds(milliseconds), () => _isSet);
        }

        bool wasSet = _isSet;
        _isSet &= !resetsItself;
        return wasSet;
    }

    private bool Change(bool set)
    {
        Esp32Module.NativeCall();
        _isSet = set;
        return true;
    }
}

internal sealed class AutoResetEvent(bool isSet) : WaitHandle(isSet, resetsItself: true);

internal sealed class ManualResetEvent(bool isSet) : WaitHandle(isSet, resetsItself: false);
