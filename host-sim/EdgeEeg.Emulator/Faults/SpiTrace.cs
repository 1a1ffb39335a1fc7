using EdgeEeg.Ads1299;
using static System.FormattableString;

namespace EdgeEeg.Emulator.Faults;

/// <summary>
/// Prints the bus as a logic analyser with an ADS1299 decoder would, a line for each time that a chip is selected.
/// </summary>
/// <remarks>
/// A frame is printed only if it follows other traffic or its status word has changed. The rest are counted.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class SpiTrace(TextWriter output, BoardProfile wiring)
{
    // That of an ADS1299-4.
    private const int ShortestFrameBytes = 15;

    private static readonly string[] Registers =
    [
        "ID", "CONFIG1", "CONFIG2", "CONFIG3", "LOFF",
        "CH1SET", "CH2SET", "CH3SET", "CH4SET", "CH5SET", "CH6SET", "CH7SET", "CH8SET",
        "BIAS_SENSP", "BIAS_SENSN", "LOFF_SENSP", "LOFF_SENSN", "LOFF_FLIP", "LOFF_STATP", "LOFF_STATN",
        "GPIO", "MISC1", "MISC2", "CONFIG4",
    ];

    private static readonly string[] Inputs =
        ["electrode", "shorted", "bias measurement", "supply", "temperature", "test signal", "bias on P", "bias on N"];

    private static readonly string[] Gains = ["1", "2", "4", "6", "8", "12", "24", "forbidden"];
    private static readonly string[] Currents = ["6 nA", "24 nA", "6 uA", "24 uA"];
    private static readonly string[] Frequencies = ["DC", "7.8 Hz", "31.25 Hz", "a quarter of the data rate"];

    private readonly List<byte> _sent = [];
    private readonly List<byte> _received = [];
    private readonly Dictionary<int, bool> _levels = [];
    private readonly int[] _statuses = [-1, -1];
    private int _selected = -1;
    private long _selectedAt;
    private long _unprinted;
    private long _unprintedAt;

    public void Configure(long microseconds, int mode, int clockHz) =>
        Print(microseconds, "bus", $"mode {mode}, {clockHz} Hz");

    public void Write(long microseconds, int pin, bool high)
    {
        int chip = pin == wiring.FirstSelectPin ? 0 : pin == wiring.SecondSelectPin && wiring.Chips == 2 ? 1 : -1;
        if (chip < 0 && _levels.GetValueOrDefault(pin) != high)
        {
            _levels[pin] = high;
            string name = pin == wiring.StartPin ? "START"
                : pin == wiring.ResetPin ? "RESET"
                : pin == wiring.PowerDownPin ? "PWDN" : $"{pin}";
            Print(microseconds, "pin", $"{name} {(high ? "high" : "low")}");
        }
        else if (chip >= 0 && !high)
        {
            (_selected, _selectedAt) = (chip, microseconds);
            _sent.Clear();
            _received.Clear();
        }
        else if (chip >= 0 && chip == _selected)
        {
            Decode();
            _selected = -1;
        }
    }

    public void Transfer(ReadOnlySpan<byte> sent, ReadOnlySpan<byte> received)
    {
        if (_selected >= 0)
        {
            _sent.AddRange(sent);
            _received.AddRange(received);
        }
    }

    public void Flush()
    {
        if (_unprinted > 0)
        {
            Line(_unprintedAt, "", $"... {_unprinted} more frame reads with the same status words");
            _unprinted = 0;
        }
    }

    private static string Meaning(int register, int value) => register switch
    {
        0x00 => (value & 0x1C) == 0x1C ? $"ADS1299, {4 + (2 * (value & 3))} channels" : "no ADS1299",
        0x01 => $"{16_000 >> (value & 7)} SPS, clock output {On(value, 0x20)}",
        0x02 => $"test signal {On(value, 0x10)}",
        0x03 => $"reference {On(value, 0x80)}, bias amplifier {On(value, 0x04)}",
        0x04 => $"lead-off current {Currents[(value >> 2) & 3]}, {Frequencies[value & 3]}",
        <= 0x0C =>
            value >= 0x80 ? "powered down" : $"gain {Gains[value >> 4]}, {Inputs[value & 7]}, SRB2 {On(value, 0x08)}",
        0x15 => $"SRB1 {On(value, 0x20)}",
        0x17 => $"lead-off comparators {On(value, 0x02)}",
        _ => $"{value:B8}",
    };

    private static string On(int value, int bit) => (value & bit) != 0 ? "on" : "off";

    private void Decode()
    {
        if (_sent.Count >= ShortestFrameBytes && _sent[0] == 0)
        {
            DecodeFrame();
        }
        else if (_sent is [>= 0x20 and < 0x60, _, _, ..])
        {
            bool reads = _sent[0] < 0x40;
            for (int i = 2, register = _sent[0] & 0x1F; i < _sent.Count && register < Registers.Length; i++, register++)
            {
                int value = reads ? _received[i] : _sent[i];
                Print(_selectedAt, $"chip {_selected}",
                    $"{(reads ? "RREG" : "WREG")} {Registers[register],-10} {value:X2}  {Meaning(register, value)}");
            }
        }
        else if (_sent.Count > 0)
        {
            Print(_selectedAt, $"chip {_selected}", string.Join(' ', _sent.Select(opcode => opcode switch
            {
                0x02 => "WAKEUP",
                0x04 => "STANDBY",
                0x06 => "RESET",
                0x08 => "START",
                0x0A => "STOP",
                0x10 => "RDATAC",
                0x11 => "SDATAC",
                0x12 => "RDATA",
                _ => $"{opcode:X2}",
            })));
        }
    }

    private void DecodeFrame()
    {
        int status = Word(0) & 0xFFFFFF;
        if (status == _statuses[_selected])
        {
            (_unprinted, _unprintedAt) = (_unprinted + 1, _selectedAt);
            return;
        }

        _statuses[_selected] = status;
        PrintFrame(status);
    }

    private void PrintFrame(int status)
    {
        string[] off = [.. Enumerable.Range(0, wiring.Layout.Count).Select(channel => wiring.Layout[channel])
            .Where(used => used.Input / 8 == _selected && (status >> (used.Input % 8) & 0x1010) != 0)
            .Select(used => used.Label)];
        string note = status >> 20 != 0xC ? " (corrupt)" : off.Length > 0 ? $" (off: {string.Join(' ', off)})" : "";
        Flush();
        string codes = string.Join(' ', Enumerable.Range(1, Math.Min(8, (_received.Count / 3) - 1))
            .Select(word => Invariant($"{Word(word)}")));
        Line(_selectedAt, $"chip {_selected}", $"frame {status:X6}{note}  {codes}");
    }

    private int Word(int index) =>
        ((sbyte)_received[3 * index] << 16) | (_received[(3 * index) + 1] << 8) | _received[(3 * index) + 2];

    private void Print(long microseconds, string where, string what)
    {
        Flush();
        Array.Fill(_statuses, -1);
        Line(microseconds, where, what);
    }

    private void Line(long microseconds, string where, string what) =>
        output.WriteLine(Invariant($"{microseconds / 1e6,12:F6}  {where,-6}  {what}"));
}
