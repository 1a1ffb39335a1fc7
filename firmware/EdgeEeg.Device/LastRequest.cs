using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device;

/// <summary>A start or stop that the card could not be told of. The next boot heeds it before the card.</summary>
/// <remarks>It is written only as a recording begins or after it has ended, and only when it changes.</remarks>
internal sealed class LastRequest(IMemo memo)
{
    // Version 1 of the memo: these two bits, and the mode above them.
    private const int StopBit = 1, StartBit = 2, ModeShift = 2, ModeBits = 3;

    private int _value = memo.Read();

    /// <summary>What the card shows as under way has been stopped.</summary>
    public bool Stopped => (_value & StopBit) != 0;

    /// <summary>A recording has been started, and not stopped since.</summary>
    public bool Started => (_value & StartBit) != 0;

    public AnalysisMode Mode => (AnalysisMode)((_value >> ModeShift) & ModeBits);

    public void NoteStart(AnalysisMode mode, bool cardKnows) =>
        Keep(cardKnows ? 0 : (_value & StopBit) | StartBit | ((int)mode << ModeShift));

    public void NoteStop(bool cardKnows) => Keep(cardKnows ? 0 : StopBit);

    private void Keep(int value)
    {
        if (value != _value)
        {
            _value = value;
            memo.Write(value);
        }
    }
}
