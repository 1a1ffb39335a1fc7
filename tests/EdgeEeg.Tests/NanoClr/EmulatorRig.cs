using System.Text;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Device.Flow;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Board;
using EdgeEeg.Probe;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Tests.NanoClr;

/// <summary>A run of the probe on the desktop: what the emulator answered, and what the firmware noted.</summary>
internal sealed record DesktopRun(Profile Profile, byte[] Tape, byte[] Notes, long LostFrames);

/// <summary>Runs the probe's firmware on the emulator, and tapes every answer for nanoCLR.</summary>
internal sealed class EmulatorRig(
    EmulatedBoard board, BinaryWriter tape, BinaryWriter notes, byte[] artifactModel = null, string settings = "")
    : IRig
{
    public const string OneChip = "chips = 1\r\ninputs = Fp1 Fp2 Cz O1 E1 E2 Chin -\r\n";

    // The stock profile polls after about this much work at 40 million instructions a second.
    private const int PollMicroseconds = 1000;

    public long Microseconds
    {
        get
        {
            tape.Write(board.Microseconds);
            return board.Microseconds;
        }
    }

    /// <summary>Records for so many seconds. Before each step, an upset may harm the board.</summary>
    public static DesktopRun Run(
        IElectrodeSource electrodes,
        int seconds,
        Profile profile,
        AnalysisMode mode = AnalysisMode.Sleep,
        byte[] artifactModel = null,
        Action<EmulatedBoard, int> upset = null,
        string settings = "")
    {
        using MemoryStream tape = new(), notes = new();
        var writer = new BinaryWriter(tape);
        int steps = seconds * Firmware.StepsPerSecond;
        Array.ForEach<long>([steps, (int)profile, (int)mode], writer.Write);
        var options = new BoardOptions { ClockError = 0.003, ElectrodeOffsetMicrovolts = 20_000 };
        var board = new EmulatedBoard(Wiring(settings), electrodes, options);
        var rig = new EmulatorRig(board, writer, new BinaryWriter(notes), artifactModel, settings);
        var firmware = new Firmware(rig, profile, mode);
        for (int step = 0; step < steps; step++)
        {
            upset?.Invoke(board, step);
            firmware.Step();
            if (step % Firmware.StepsPerSecond == 0)
            {
                firmware.Report();
            }
        }

        Array.ForEach(Firmware.Requests.Split('|'), firmware.Answer);
        firmware.Finish();
        return new DesktopRun(profile, tape.ToArray(), notes.ToArray(), firmware.Acquirer.LostFrames);
    }

    public byte[] BuiltIn(string name)
    {
        string folder = name.EndsWith(".model", StringComparison.Ordinal) ? "models" : "web";
        byte[] bytes = name switch
        {
            DeviceSettings.FileName => Encoding.UTF8.GetBytes(
                "\ufeff# A\r\n\r\nWifi Name: \"Caf\u00e9 \U0001F634\" # B\r\ngain = 5\r\n"
                + "battery_hours = 10,5 h # timed\r\npower_up_ms = 500.0\r\n"
                + "mqtt_host = localhost\r\nmqtt_user = bed\r\nmqtt_password = a long password\r\n" + settings),
            "artifacts.model" when artifactModel != null => artifactModel,
            _ => File.ReadAllBytes(Folders.Repository($"firmware/{folder}/{name}")),
        };
        tape.Write((long)bytes.Length);
        tape.Write(bytes);
        return bytes;
    }

    public ICapture Ring(FrameClock frameClock)
    {
        DeviceWiring profile = Wiring(settings);
        var chips = new Ads1299Chips(board, board, board, profile);
        return new TapedRing(
            new PolledCapture(chips, board, board, profile.DataReadyPin, frameClock, Samples.RateHz), tape);
    }

    public IDeviceKernels Kernels() => new VectorKernels();

    public void Transfer(byte[] send, byte[] receive, int receiveOffset, int count)
    {
        board.Transfer(send, receive, receiveOffset, count);
        tape.Write(receive, receiveOffset, count);
    }

    public bool Read(int pin)
    {
        board.Delay(PollMicroseconds);
        return Taped(board.Read(pin));
    }

    public bool WaitForLow(int pin, int timeoutMicroseconds) => Taped(board.WaitForLow(pin, timeoutMicroseconds));

    public void Configure(int mode, int clockHz) => board.Configure(mode, clockHz);

    // The interpreter takes far longer than this to get to a pin.
    public void Write(int pin, bool high)
    {
        board.Delay(ChipLink.HoldMicroseconds);
        board.Write(pin, high);
    }

    public void Delay(int microseconds) => board.Delay(microseconds);

    public void Note(long value) => notes.Write(value);

    public void Note(byte[] values, int offset, int count) => notes.Write(values, offset, count);

    public void Note(char[] values) => Array.ForEach(values, letter => notes.Write((short)letter));

    public void Note(int[] values) => Array.ForEach(values, notes.Write);

    public void Note(long[] values) => Array.ForEach(values, notes.Write);

    private static DeviceWiring Wiring(string settings) => DeviceSettings.Parse(Encoding.UTF8.GetBytes(settings)).Board;

    private bool Taped(bool answer)
    {
        tape.Write(answer ? 1L : 0L);
        return answer;
    }

    private sealed class TapedRing(ICapture capture, BinaryWriter tape)
        : FrameArray(LiveFrames.HistoryFrames), ICapture
    {
        public void Resume() => capture.Resume();

        public void Pause() => capture.Pause();

        public void Clear() => capture.Clear();

        public int Read(byte[] frames, long[] stamps, int count)
        {
            count = capture.Read(frames, stamps, count);
            tape.Write((long)count);
            for (int frame = 0; frame < count; frame++)
            {
                tape.Write(stamps[frame]);
                tape.Write(frames, frame * Frame.Bytes, Frame.Bytes);
            }

            return count;
        }
    }
}
