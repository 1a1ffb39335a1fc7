using EdgeEeg.Device;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;

namespace EdgeEeg.StandIns;

/// <summary>An ESP32 on the reference board, in virtual time, from its first boot to its last power cut.</summary>
/// <remarks>
/// The firmware runs only within <see cref="Run"/>, and one thread at a time, so nothing here needs a lock. Time passes
/// in native calls, while threads wait, and in <see cref="Compute"/>, which stands for the analyses and for a request.
/// All other C# takes none.
/// </remarks>
internal sealed partial class Esp32Module : IDisposable
{
    /// <summary>The low end of the estimate in docs/firmware.md.</summary>
    public const int InstructionsPerMicrosecond = 40;

    /// <summary>A loop's turn with a native call, which is 940 instructions.</summary>
    public const int NativeCallMicroseconds = 24;

    public const long Never = long.MaxValue / 2;

    // A guess at what erasing and writing one sector takes.
    private const int FlashWriteMicroseconds = 50_000;

    [ThreadStatic]
    private static Esp32Module? _current;

    private readonly PriorityQueue<Action, (long Time, long Order)> _agenda = new();
    private long _nextAction = Never;
    private long _actions;
    private bool _inAction;

    // The core is compiled against .NET's own Thread, whose sleep would stop virtual time.
    static Esp32Module() => Pause.InVirtualTime = milliseconds =>
    {
        if (_current != null)
        {
            Thread.Sleep(milliseconds);
        }

        return _current != null;
    };

    public Esp32Module(FaultyBoard chips, DeviceWiring wiring, CardModel card)
    {
        (Chips, Wiring, Card) = (chips, wiring, card);
        card.Spend = Block;
        Wifi = new WifiRadio(this);
        Pins = new PinMatrix(this);
        Capture = new CaptureTask(this);
        Threads = new Scheduler(this);
    }

    /// <summary>The module of the calling thread. Once it has halted, asking for it throws.</summary>
    public static Esp32Module Current
    {
        get
        {
            Esp32Module module = _current ?? throw new InvalidOperationException("This is not a firmware's thread.");
            module.RequirePower();
            return module;
        }

        set => _current = value;
    }

    /// <summary>Since the module was made. Unlike the firmware's timer, it goes on through every restart.</summary>
    public long Microseconds { get; private set; }

    public FaultyBoard Chips { get; }

    public DeviceWiring Wiring { get; }

    public CardModel Card { get; }

    public WifiRadio Wifi { get; }

    public PinMatrix Pins { get; private set; }

    public CaptureTask Capture { get; private set; }

    public Scheduler Threads { get; private set; }

    /// <summary>The running firmware's controller, once it has one. Only read it.</summary>
    public Controller? Device { get; set; }

    public bool ButtonIsDown { get; set; }

    public int BatteryMillivolts { get; set; } = 4000;

    /// <summary>How much this chip's converter reads for each volt that a typical one does.</summary>
    public double AdcScale { get; set; } = 1;

    public bool DebuggerIsAttached { get; set; }

    /// <summary>Runs every turn of a spin on DRDY, to show that skipping them changes nothing.</summary>
    public bool SpinsInFull { get; set; }

    /// <summary>The lines of the debug output.</summary>
    public List<string> Output { get; } = [];

    public List<FlashWrite> FlashWrites { get; } = [];

    /// <summary>Counts the calls of <see cref="NativeCall"/>.</summary>
    public long NativeCalls { get; private set; }

    /// <summary>When something next happens that no managed thread causes.</summary>
    public long NextEvent => Math.Min(_nextAction, WatchdogDeadline);

    /// <summary>
    /// What a stand-in calls first. It pays for the way there, on which the thread's slice may have ended, so that
    /// other threads have run by the time it returns.
    /// </summary>
    public static Esp32Module NativeCall()
    {
        Esp32Module module = Current;
        module.Block(NativeCallMicroseconds);
        module.Threads.EndSliceIfDue();
        module.NativeCalls++;
        return module;
    }

    /// <summary>
    /// Time within a native call. It stops every managed thread, while the chips and the capture task go on, and the
    /// power may go.
    /// </summary>
    public void Block(long microseconds)
    {
        RequirePower();
        if (_hang != null && Threads.MainIsRunning)
        {
            StayHung();
        }

        PassUntil(Microseconds + microseconds);
    }

    /// <summary>Time that the calling thread spends in C#, where it can lose its turn.</summary>
    public void Compute(int instructions)
    {
        for (long left = instructions / InstructionsPerMicrosecond; left > 0; Threads.EndSliceIfDue())
        {
            long piece = Math.Clamp(Threads.SliceEnd - Microseconds, 0, left);
            Block(piece);
            left -= piece;
        }
    }

    /// <summary>Does something at that very time, even in the middle of a native call.</summary>
    public void At(long microseconds, Action action)
    {
        _agenda.Enqueue(action, (microseconds, _actions++));
        _nextAction = Math.Min(_nextAction, microseconds);
    }

    /// <summary>
    /// The caches are off meanwhile, which holds back every interrupt that is not in IRAM. nanoFramework installs the
    /// pins' service without that flag (nf cpu_gpio.cpp:196), so the capture task sees no DRDY.
    /// </summary>
    public void WriteFlash(string what)
    {
        FlashWrites.Add(new FlashWrite(Microseconds, what, Device?.Recorder.IsRecording ?? false));
        Capture.MissEdgesUntil(Microseconds + FlashWriteMicroseconds);
        PassUntil(Microseconds + FlashWriteMicroseconds);
    }

    public void PassUntil(long end)
    {
        do
        {
            long stop = Math.Min(end, NextEvent);
            try
            {
                Capture.PassUntil(stop);
            }
            catch (Exception failure)
            {
                OnChipFailure(failure);
            }

            CatchUp();
        }
        while (Microseconds < end);
    }

    /// <summary>Takes over the time that has passed on the chips, and does what fell due in it.</summary>
    public void CatchUp()
    {
        Microseconds = Chips.Microseconds;
        while (_nextAction <= Microseconds)
        {
            Action action = _agenda.Dequeue();
            _nextAction = _agenda.TryPeek(out _, out var next) ? next.Time : Never;
            _inAction = true;
            try
            {
                action();
            }
            catch (Exception failure) when (failure is not HaltedException)
            {
                Fail(failure);
            }
            finally
            {
                _inAction = false;
            }
        }

        if (WatchdogDeadline <= Microseconds)
        {
            Halt(HaltCause.Watchdog);
        }
    }
}

internal sealed record FlashWrite(long Microseconds, string What, bool WhileRecording);
