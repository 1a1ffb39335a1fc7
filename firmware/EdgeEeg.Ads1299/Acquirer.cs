using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

/// <summary>Keeps the chips running, and accounts to a sink for every frame that falls due.</summary>
/// <param name="batchFrames">The most frames that it holds at a time.</param>
/// <param name="batches">The most that a step passes on.</param>
[Experimental("EDGEEEG001")]
public sealed class Acquirer(
    Ads1299Chips chips, ICapture capture, IClock clock, FrameClock frameClock, IFrameKernels kernels, int batchFrames,
    int batches = 1)
{
    public const int MostAttempts = 5;

    private const int FirstBackOffMicroseconds = 250_000;
    private const int IdleMicroseconds = 100_000;
    private const int MostCorruptInARow = 25;

    // Attempts are forgiven once the chips have run this long.
    private const int StableFrames = 10 * Samples.RateHz;

    private readonly FrameBlock _block = new(kernels, chips.Board, new byte[batchFrames * Frame.Bytes]);
    private readonly int _chipCount = chips.Board.Chips;
    private readonly long[] _stamps = new long[batchFrames];

    // Dropped, with its buffers, once it has been passed.
    private SelfTest? _selfTest = new(chips, capture, kernels);
    private int _attempts;
    private long _nextAttempt;
    private long _stableAt;
    private int _corruptInARow;
    private int _workingEeg;
    private int _biasChannels;
    private long _leadOffSettlesAt;
    private bool _skippedOnPurpose;

    public ICapture Capture => capture;

    public AcquisitionState State { get; private set; }

    /// <summary>The latest fault. It is kept after recovery.</summary>
    internal AcquisitionFault Fault { get; private set; }

    /// <summary>The latest fault's cause and what to check, as a clause. It is kept after recovery.</summary>
    public string Reason => Fault == AcquisitionFault.InputMissing ? chips.MissingInput! : Fault.Explain();

    /// <summary>The channels that failed the self-test.</summary>
    public int BrokenInputs { get; private set; }

    /// <summary>The channels that were off the skin in the latest frame.</summary>
    public int LeadOff { get; private set; }

    /// <summary>Includes <see cref="CorruptFrames"/>.</summary>
    public long LostFrames { get; private set; }

    public long CorruptFrames { get; private set; }

    /// <summary>How often running chips had to be set up again.</summary>
    public int Restarts { get; private set; }

    /// <summary>Makes a first attempt to bring the chips up. <see cref="Step"/> makes any others.</summary>
    public void Start()
    {
        _attempts = 0;
        Attempt();
    }

    public void Stop()
    {
        capture.Pause();
        chips.PowerDown();
        State = AcquisitionState.Stopped;
    }

    /// <summary>
    /// Switches the current that an <see cref="ImpedanceMeter"/> needs. Its tone lies in the EEG band.
    /// </summary>
    /// <remarks>
    /// Frames from before the switch are skipped, and not counted as lost. The choice outlasts a restart.
    /// </remarks>
    public void InjectCurrent(bool inject)
    {
        bool switches = inject != chips.CurrentAlternates && State == AcquisitionState.Running;
        chips.CurrentAlternates = inject;
        if (!switches)
        {
            return;
        }

        capture.Pause();
        if (chips.ApplyCurrent())
        {
            _skippedOnPurpose = true;
            capture.Clear();
            capture.Resume();
        }
        else
        {
            Fail(AcquisitionFault.SettingsRejected);
        }
    }

    /// <summary>
    /// Passes on a step's batches of frames, or makes one move towards recovery. It returns within about 2 s.
    /// </summary>
    public void Step(ISampleSink sink, int mostFrames = int.MaxValue)
    {
        if (State == AcquisitionState.Running)
        {
            int left = batches;
            do
            {
                Receive(sink, mostFrames < batchFrames ? mostFrames : batchFrames);
            }
            while (--left > 0 && (mostFrames -= batchFrames) > 0 && State == AcquisitionState.Running);
            return;
        }

        clock.Delay(IdleMicroseconds);
        Lose(sink, clock.Microseconds);
        if (State == AcquisitionState.Recovering && clock.Microseconds >= _nextAttempt)
        {
            Attempt();
        }
    }

    private void Attempt()
    {
        _attempts++;
        capture.Pause();
        AcquisitionFault fault = chips.PowerUp();
        if (fault == AcquisitionFault.None && _selfTest != null)
        {
            fault = _selfTest.Run();
            BrokenInputs = _selfTest.BrokenInputs;
            _selfTest = fault == AcquisitionFault.None ? null : _selfTest;
        }

        _workingEeg = _biasChannels = chips.Board.Layout.Eeg & ~BrokenInputs;
        if (fault != AcquisitionFault.None || !chips.Start(ChannelInput.Electrode, _biasChannels))
        {
            Fail(fault == AcquisitionFault.None ? AcquisitionFault.SettingsRejected : fault);
            return;
        }

        frameClock.LoseStep();
        capture.Clear();
        capture.Resume();
        State = AcquisitionState.Running;
        _stableAt = long.MaxValue;
        _corruptInARow = 0;
    }

    private void Fail(AcquisitionFault fault)
    {
        Restarts += State == AcquisitionState.Running ? 1 : 0;
        Stop();
        Fault = fault;
        State = _attempts < MostAttempts ? AcquisitionState.Recovering : AcquisitionState.Failed;
        _nextAttempt = clock.Microseconds + (_attempts == 0 ? 0 : FirstBackOffMicroseconds << _attempts);
    }

    private void Receive(ISampleSink sink, int wanted)
    {
        byte[] frames = _block.Bytes;
        int count = capture.Read(frames, _stamps, wanted), longest = (int)((frameClock.Period * 3) >> 17);
        for (int first = 0; first < count;)
        {
            int regular =
                kernels.CountRegular(frames, _stamps, first, count - first, _chipCount, chips.Signature, longest);
            if (regular > 0)
            {
                Pass(sink, first, regular);
                first += regular;
                continue;
            }

            CorruptFrames++;
            if (++_corruptInARow == MostCorruptInARow)
            {
                // A chip that has reset still sends well-formed status words, but without the signature.
                int signatureLeft = frames[(first * Frame.Bytes) + 2] & 0x0F;
                bool reset = (frames[first * Frame.Bytes] & 0xF0) == 0xC0 && chips.Signature != 0
                    && (signatureLeft != (chips.Signature & 0x0F)
                        || kernels.CountRegular(frames, _stamps, first, 1, _chipCount, 0, longest) == 1);
                Fail(reset ? AcquisitionFault.ChipReset : AcquisitionFault.CorruptFrames);
                return;
            }

            first++;
        }

        if (count < wanted)
        {
            Fail(AcquisitionFault.DataReadySilent);
        }
        else if (_biasChannels != (_workingEeg & ~LeadOff) && _corruptInARow == 0
            && frameClock.Count >= _leadOffSettlesAt)
        {
            MoveBias();
        }
    }

    private void Pass(ISampleSink sink, int first, int count)
    {
        Lose(sink, _stamps[first]);
        frameClock.Receive(count, _stamps[first], _stamps[first + count - 1]);
        sink.Add(_block, first, count);
        _corruptInARow = 0;
        if (_stableAt == long.MaxValue)
        {
            _stableAt = frameClock.Count + StableFrames;
        }
        else if (frameClock.Count >= _stableAt)
        {
            _attempts = 0;
        }

        int leadOff = _block.LeadOff(first + count - 1);
        if (leadOff != LeadOff)
        {
            LeadOff = leadOff;
            _leadOffSettlesAt = frameClock.Count + Samples.RateHz;
        }
    }

    private void Lose(ISampleSink sink, long untilStamp)
    {
        long lost = frameClock.LoseUntil(untilStamp);
        if (lost > 0)
        {
            LostFrames += _skippedOnPurpose ? 0 : lost;
            sink.Skip(lost);
        }

        _skippedOnPurpose = false;
    }

    // A loose electrode floats to a rail, and like a broken channel would spoil the bias drive for all the others.
    private void MoveBias()
    {
        _biasChannels = _workingEeg & ~LeadOff;
        capture.Pause();
        if (chips.SenseBiasFrom(_biasChannels))
        {
            capture.Resume();
        }
        else
        {
            Fail(AcquisitionFault.SettingsRejected);
        }
    }
}
