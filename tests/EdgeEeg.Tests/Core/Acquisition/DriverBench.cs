using EdgeEeg.Ads1299;
using EdgeEeg.Emulator.Board;
using EdgeEeg.Signal;
using EdgeEeg.Tests.Core.Dsp;
using FormulaSource = EdgeEeg.Tests.Simulator.Board.FormulaSource;

namespace EdgeEeg.Tests.Core.Acquisition;

/// <summary>
/// The driver on the strict emulator. Input 0 counts the frames in µV, and input n stays at -100 n µV.
/// </summary>
internal sealed class DriverBench : ISampleSink, IPins, ISpiBus
{
    private readonly BoardProfile _profile;
    private readonly Dictionary<(Register, bool FirstChip), int> _written = [];

    public DriverBench(BoardProfile profile = null, double clockError = 0, int capacity = 50, int chipChannels = 8)
    {
        _profile = profile ?? new BoardProfile();
        var source = new FormulaSource((frame, input) =>
            ChannelMask.Contains(Off, input) ? float.NaN : input == 0 ? frame % 100_000 : -100 * input);
        var options = new BoardOptions { ClockError = clockError, Noise = false, ChannelsPerChip = chipChannels };
        Board = new EmulatedBoard(_profile, source, options);
        var chips = new Ads1299Chips(this, Board, Board, _profile);
        Capture = new PolledCapture(chips, this, Board, _profile.DataReadyPin, Clock, capacity);
        Driver = new Acquirer(chips, Capture, Board, Clock, new FrameKernels(), 25);
    }

    public EmulatedBoard Board { get; }

    public FrameClock Clock { get; } = new();

    public PolledCapture Capture { get; }

    public Acquirer Driver { get; }

    /// <summary>The electrodes that are off the skin.</summary>
    public int Off { get; init; }

    /// <summary>How long after DRDY falls the driver gets to see it, in microseconds.</summary>
    public Func<int> Latency { get; set; } = () => 0;

    /// <summary>Every frame that was due, in µV; null where it was lost.</summary>
    public List<double[]> Frames { get; } = [];

    public DriverBench Started()
    {
        Driver.Start();
        return this;
    }

    public DriverBench Run(double seconds)
    {
        for (long end = Board.Microseconds + (long)(seconds * 1e6); Board.Microseconds < end;)
        {
            Driver.Step(this);
        }

        return this;
    }

    /// <summary>How far, in frames, any received frame lies from the place that it was given.</summary>
    public double WorstMisplacement() =>
        Frames.Select((frame, index) => frame == null ? 0 : Math.Abs(Math.Round(frame[0]) - (index % 100_000))).Max();

    public void Add(SampleBlock block, int first, int count)
    {
        int channels = _profile.Layout.Count;
        int[] samples = new int[count * channels];
        block.Read(first, count, [.. Enumerable.Range(0, channels)], samples, 0);
        Frames.AddRange(samples.Select(sample => sample / Signals.StepsPerMicrovolt).Chunk(channels));
    }

    /// <summary>What was last written to a register that has a bit for each channel, as a set of inputs.</summary>
    public int InputsIn(Register register) =>
        _written.GetValueOrDefault((register, true))
        | (_written.GetValueOrDefault((register, false)) << Frame.ChipChannels);

    public void Configure(int mode, int clockHz) => Board.Configure(mode, clockHz);

    public void Transfer(byte[] send, byte[] receive, int receiveOffset, int count)
    {
        if ((send[0] & 0xE0) == (int)Opcode.WriteRegister)
        {
            _written[((Register)(send[0] & 0x1F), !Board.Read(_profile.FirstSelectPin))] = send[2];
        }

        Board.Transfer(send, receive, receiveOffset, count);
    }

    public void Write(int pin, bool high) => Board.Write(pin, high);

    public bool Read(int pin) => Board.Read(pin);

    public bool WaitForLow(int pin, int timeoutMicroseconds)
    {
        bool fell = Board.WaitForLow(pin, timeoutMicroseconds);
        Board.Delay(Latency());
        return fell;
    }

    public void Skip(long count) => Frames.AddRange(new double[count][]);
}
