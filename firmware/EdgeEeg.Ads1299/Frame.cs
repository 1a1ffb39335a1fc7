namespace EdgeEeg.Ads1299;

/// <summary>One conversion of the chips, as it comes off the bus (datasheet 9.4.4.2).</summary>
/// <remarks>
/// Each chip gives a status word and eight big-endian 24-bit codes. The status word is 1100, eight lead-off bits for
/// the P inputs, eight for the N inputs, and the levels of the four GPIO pins. In memory a frame always has room for
/// two chips of eight channels. What belongs to a chip or a channel that is not there means nothing.
/// </remarks>
[Experimental("EDGEEEG001")]
public static class Frame
{
    public const int ChipChannels = 8;
    public const int WordBytes = 3;
    public const int ChipBytes = WordBytes * (1 + ChipChannels);
    public const int Bytes = 2 * ChipBytes;

    /// <summary>The first four bits of a status word.</summary>
    public const int StatusMark = 0xC;

    /// <summary>
    /// The GPIO levels that the driver sets, the first chip's in the low four bits. A reset clears them. Where a
    /// signature is asked for, zero means that the levels are not checked.
    /// </summary>
    public const int Signature = 0x5A;

    public static int GpioLevels(int signature, int chip) => (signature >> (4 * chip)) & 0x0F;

    public static int OffsetOf(int input) => WordBytes * (input + (input < ChipChannels ? 1 : 2));

    /// <summary>The inputs whose electrodes are off the skin.</summary>
    public static int LeadOff(byte[] frames, int frame)
    {
        int at = frame * Bytes, first = (frames[at] << 16) | (frames[at + 1] << 8) | frames[at + 2];
        int second =
            (frames[at + ChipBytes] << 16) | (frames[at + (ChipBytes + 1)] << 8) | frames[at + (ChipBytes + 2)];
        return (((first >> 12) | (first >> 4)) & 0xFF) | (((second >> 4) | (second << 4)) & 0xFF00);
    }

    /// <summary>What a code is multiplied by to give a sample.</summary>
    public static int Scale(BoardProfile board) => (board.Inverted ? -24 : 24) / board.Gain;
}
