namespace EdgeEeg.StandIns;

/// <summary>Lets other threads run while one waits for a lock, also in the core, which has .NET's own locks.</summary>
/// <remarks>.NET tells a thread's synchronization context of every wait that would block it.</remarks>
internal sealed class LockWaits : SynchronizationContext
{
    private const int TimedOut = 258;

    private readonly Scheduler _threads;

    public LockWaits(Scheduler threads)
    {
        _threads = threads;
        SetWaitNotificationRequired();
    }

    /// <summary>Until it is disposed of, this thread's waits are real, as the scheduler's must be.</summary>
    public static Suspension Suspend()
    {
        var suspension = new Suspension(Current);
        SetSynchronizationContext(null);
        return suspension;
    }

    public override int Wait(nint[] waitHandles, bool waitAll, int millisecondsTimeout)
    {
        int result = TimedOut;
        bool IsOver() => result != TimedOut || (result = WaitHelper(waitHandles, waitAll, 0)) != TimedOut;
        if (!IsOver())
        {
            // In a module that has halted, the lock's owner will not run before this thread has ended.
            Esp32Module.Current.RequirePower();
            _threads.Wait(WaitHandle.Microseconds(millisecondsTimeout), IsOver);
        }

        return result;
    }

    public readonly struct Suspension(SynchronizationContext? before) : IDisposable
    {
        public void Dispose() => SetSynchronizationContext(before);
    }
}
