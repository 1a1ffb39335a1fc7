using EdgeEeg.Ads1299;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Board;
using EdgeEeg.Emulator.Chip;

namespace EdgeEeg.Tests.Simulator.Board;

/// <summary>Works an emulated board by hand, with the datasheet's numbers and none of the driver's code.</summary>
internal sealed class Bench
{
    public const byte Wakeup = 0x02, Standby = 0x04, Reset = 0x06, Start = 0x08, Stop = 0x0A;
    public const byte Rdatac = 0x10, Sdatac = 0x11, Rdata = 0x12;
    public const byte Id = 0, Config1 = 1, Config2 = 2, Config3 = 3, Loff = 4, Ch1Set = 5;
    public const byte LoffSensP = 0x0F, LoffSensN = 0x10, LoffFlip = 0x11, LoffStatP = 0x12;
    public const byte Gpio = 0x14, Misc1 = 0x15, Config4 = 0x17;

    /// <summary>At gain 24.</summary>
    public const double MicrovoltsPerCode = 4.5e6 / 24 / (1 << 23);

    /// <summary>A board with both chips deselected and still powered down. It has no noise unless asked.</summary>
    public Bench(IElectrodeSource source = null, BoardOptions options = null, BoardProfile profile = null)
    {
        Profile = profile ?? new BoardProfile();
        Board = new EmulatedBoard(
            Profile, source ?? new FormulaSource((_, _) => 0), options ?? new BoardOptions { Noise = false });
        Board.Configure(mode: 1, clockHz: 2_000_000);
        Board.Write(Profile.FirstSelectPin, true);
        Board.Write(Profile.SecondSelectPin, true);
    }

    public BoardProfile Profile { get; }

    public EmulatedBoard Board { get; }

    public static void AssertFault(ChipFault expected, Action misuse) =>
        Assert.Equal(expected, Assert.Throws<ChipFaultException>(misuse).Fault);

    public Bench PowerUp()
    {
        Board.Write(Profile.PowerDownPin, true);
        Board.Write(Profile.ResetPin, true);
        return Wait(Profile.PowerUpMilliseconds * 1000);
    }

    /// <summary>Leaves the first chip reset and ready for registers. The second has no clock yet.</summary>
    public Bench WakeFirst() => PowerUp().ResetByOpcode(0);

    public Bench WakeBoth() => WakeFirst().Write(0, Config1, 0xB6).Wait(140_000).ResetByOpcode(1);

    public Bench ResetByOpcode(int chip) => Command(chip, Reset).Wait(10).Command(chip, Sdatac);

    /// <summary>Wakes both chips, settles their references, joins the ears to SRB1 and sets every CHnSET.</summary>
    public Bench Prepare(byte channels = 0x60) =>
        WakeBoth().WriteBoth(Config3, 0xE0).WriteBoth(Misc1, 0x20).SetChannels(channels).Wait(150_000);

    public Bench SetChannels(byte setting) => WriteBoth(Ch1Set, [.. Enumerable.Repeat(setting, 8)]);

    public Bench Run() => Command(0, Rdatac).Command(1, Rdatac).SetStartPin(true);

    public Bench SetStartPin(bool high)
    {
        Board.Write(Profile.StartPin, high);
        return this;
    }

    public Bench Wait(int microseconds)
    {
        Board.Delay(microseconds);
        return this;
    }

    public Bench Select(int chip, bool selected = true)
    {
        Board.Write(chip == 0 ? Profile.FirstSelectPin : Profile.SecondSelectPin, !selected);
        return this;
    }

    public byte[] Transfer(params byte[] send)
    {
        byte[] received = new byte[send.Length];
        Board.Transfer(send, received, 0, send.Length);
        return received;
    }

    public byte[] Transaction(int chip, params byte[] send)
    {
        byte[] received = Select(chip).Transfer(send);
        Wait(3).Select(chip, false).Wait(2);
        return received;
    }

    public Bench Command(int chip, params byte[] send)
    {
        Transaction(chip, send);
        return this;
    }

    public Bench Write(int chip, byte address, params byte[] values) =>
        Command(chip, [(byte)(0x40 + address), (byte)(values.Length - 1), .. values]);

    public Bench WriteBoth(byte address, params byte[] values) => Write(0, address, values).Write(1, address, values);

    public byte[] Read(int chip, byte address, int count = 1) =>
        Transaction(chip, [(byte)(0x20 + address), (byte)(count - 1), .. new byte[count]])[2..];

    public bool WaitForData(int timeoutMicroseconds = 20_000) =>
        Board.WaitForLow(Profile.DataReadyPin, timeoutMicroseconds);

    public Frame NextFrame()
    {
        Assert.True(WaitForData());
        return new Frame([.. Transaction(0, new byte[27]), .. Transaction(1, new byte[27])]);
    }

    public Frame[] NextFrames(int count) => [.. Enumerable.Range(0, count).Select(_ => NextFrame())];
}

/// <summary>The 27 bytes of each chip.</summary>
internal sealed record Frame(byte[] Bytes)
{
    public int Status(int chip) => Word(chip * 27);

    public int Code(int input) => Word((input / 8 * 27) + 3 + (input % 8 * 3)) << 8 >> 8;

    public double Microvolts(int input) => Code(input) * Bench.MicrovoltsPerCode;

    private int Word(int at) => (Bytes[at] << 16) | (Bytes[at + 1] << 8) | Bytes[at + 2];
}

/// <summary>Microvolts as a function of the frame and the input.</summary>
internal sealed class FormulaSource(Func<long, int, float> formula, long frames = long.MaxValue) : IElectrodeSource
{
    private long _next;

    public int Read(Span<float> microvolts)
    {
        int count = (int)Math.Min(microvolts.Length / 16, frames - _next);
        for (int i = 0; i < count * 16; i++)
        {
            microvolts[i] = formula(_next + (i / 16), i % 16);
        }

        _next += count;
        return count;
    }
}
