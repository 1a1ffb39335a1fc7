using System.Diagnostics.CodeAnalysis;

namespace EdgeEeg.StandIns;

/// <summary>nanoCLR's threads, from one boot to the halt. Each is a real thread, and only one is ever awake.</summary>
/// <remarks>
/// A thread keeps the interpreter until it waits or its slice ends (nf Interpreter.cpp:637), so one whose sleep is over
/// may wait a whole slice for each that is busy. Here a slice can end only at a native call.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "A SemaphoreSlim holds nothing until its handle is asked for.")]
internal sealed class Scheduler(Esp32Module module)
{
    /// <summary>nf nanoCLR_Runtime.h:3004.</summary>
    public const int SliceMicroseconds = 20_000;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    // In the order of their next turns.
    private readonly List<ManagedThread> _threads = [];
    private readonly SemaphoreSlim _testsTurn = new(0);
    private ManagedThread? _main;
    private ManagedThread? _running;

    public long SliceEnd { get; private set; }

    public bool MainIsRunning => _running == _main;

    /// <param name="goesFirst">Whether its priority is above the others'.</param>
    public void Start(Action body, bool goesFirst = false)
    {
        using var realWaits = LockWaits.Suspend();
        var thread = new ManagedThread(body, goesFirst);
        _threads.Add(thread);
        _main ??= _running = thread;
        Task.Factory.StartNew(
            () => Host(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public void EndSliceIfDue()
    {
        if (module.Microseconds >= SliceEnd)
        {
            Wait(0);
        }
    }

    /// <summary>Lets the others run until the time is up or the condition holds, and its turn comes.</summary>
    public void Wait(long microseconds, Func<bool>? condition = null)
    {
        using var realWaits = LockWaits.Suspend();
        ManagedThread self = _running!;
        (self.WakeAt, self.Condition) = (module.Microseconds + microseconds, condition);
        _threads.Remove(self);
        _threads.Add(self);
        ManagedThread next = Choose();
        if (next != self)
        {
            _running = next;
            next.Turn.Release();
            self.Turn.Wait();
            module.RequirePower();
        }
    }

    /// <summary>For the test's thread: returns when the firmware has paused, or its thread has halted.</summary>
    public void Resume()
    {
        _running!.Turn.Release();
        AwaitTestsTurn();
    }

    /// <summary>For the running thread: returns at the next <see cref="Resume"/>.</summary>
    public void Pause()
    {
        using var realWaits = LockWaits.Suspend();
        _testsTurn.Release();
        _running!.Turn.Wait();
        module.RequirePower();
    }

    /// <summary>For the test's thread, after a halt.</summary>
    public void UnwindAll()
    {
        while (_threads.Count > 0)
        {
            _running = _threads[0];
            Resume();
        }
    }

    private void AwaitTestsTurn()
    {
        for (long before = module.Microseconds; !_testsTurn.Wait(Patience); before = module.Microseconds)
        {
            if (module.Microseconds == before)
            {
                throw new TimeoutException("Virtual time stands still: the firmware waits on what has no stand-in.");
            }
        }
    }

    private void Host(ManagedThread thread)
    {
        Esp32Module.Current = module;
        thread.Turn.Wait();
        try
        {
            RunBody(thread);
            _threads.Remove(thread);
            ManagedThread next = _running = Choose();
            next.Turn.Release();
        }
        catch (Exception) when (!module.IsOn)
        {
            _threads.Remove(thread);
            _testsTurn.Release();
        }
    }

    private void RunBody(ManagedThread thread)
    {
        try
        {
            using var realWaitsAfterwards = LockWaits.Suspend();
            SynchronizationContext.SetSynchronizationContext(new LockWaits(this));
            module.RequirePower();
            thread.Body();
        }
        catch (Exception failure) when (module.IsOn)
        {
            // nanoCLR would end the thread in silence.
            module.Fail(failure);
        }

        module.RequirePower();
    }

    private ManagedThread Choose()
    {
        while (true)
        {
            long idleUntil = Math.Min(module.PauseIfDue(), module.NextEvent);
            ManagedThread? chosen = null;
            foreach (ManagedThread thread in _threads)
            {
                idleUntil = Math.Min(idleUntil, thread.WakeAt);
                if ((chosen == null || thread.GoesFirst)
                    && (thread.WakeAt <= module.Microseconds || thread.Condition?.Invoke() == true))
                {
                    chosen = thread;
                }
            }

            if (chosen != null)
            {
                SliceEnd = module.Microseconds + SliceMicroseconds;
                return chosen;
            }

            module.PassUntil(idleUntil);
        }
    }

    private sealed class ManagedThread(Action body, bool goesFirst)
    {
        public Action Body => body;

        public bool GoesFirst => goesFirst;

        public SemaphoreSlim Turn { get; } = new(0);

        public long WakeAt { get; set; }

        public Func<bool>? Condition { get; set; }
    }
}
