using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

/// <summary>
/// Runs one or two ADS1299 at 250 Hz: it powers them up, tests them, checks every frame and recovers from faults.
/// </summary>
/// <remarks>One thread at a time may use it. While the chips run it allocates nothing.</remarks>
public sealed class Ads1299Driver
{
    // Giving the bus back for a register write reads up to two frames more than were asked for.
    private const int QueuedFrames = 4;

    private readonly Acquirer _acquirer;

    /// <summary>Touches no hardware yet. The pins must be open: DRDY as an input, the rest as outputs.</summary>
    /// <exception cref="System.ArgumentException">The profile's gain or number of chips cannot be.</exception>
    public Ads1299Driver(ISpiBus bus, IPins pins, IClock clock, BoardProfile board)
    {
        var chips = new Ads1299Chips(bus, pins, clock, board);
        var frameClock = new FrameClock();
        var capture = new PolledCapture(chips, pins, clock, board.DataReadyPin, frameClock, QueuedFrames);
        _acquirer = new Acquirer(chips, capture, clock, frameClock, new FrameKernels(), 1);
    }

    /// <summary>Whether frames arrive.</summary>
    public AcquisitionState State => _acquirer.State;

    /// <summary>The latest fault's cause and what to check, as a clause for people. It outlasts a recovery.</summary>
    public string Reason => _acquirer.Reason;

    /// <summary>The mask of the layout's channels that failed the self-test. Their samples mean nothing.</summary>
    public int BrokenChannels => _acquirer.BrokenInputs;

    /// <summary>
    /// Makes a first attempt to bring the chips up, which takes about 2 s. <see cref="Step"/> makes any others.
    /// </summary>
    public void Start() => _acquirer.Start();

    /// <summary>Waits for the next frame and passes it on, or makes one move towards recovery.</summary>
    /// <remarks>
    /// Call it again within 3 ms, the sink's work included. Frames that fall due meanwhile are lost, and the sink is
    /// told how many.
    /// </remarks>
    public void Step(ISampleSink sink) => _acquirer.Step(sink);

    /// <summary>Powers the chips down.</summary>
    public void Stop() => _acquirer.Stop();
}
