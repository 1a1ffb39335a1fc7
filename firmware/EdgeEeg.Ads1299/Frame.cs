namespace EdgeEeg.Ads1299;

/// <summary>One conversion of both chips, as it comes off the bus (datasheet 9.4.4.2).</summary>
/// <remarks>
/// Each chip gives a status word and eight big-endian 24-bit codes. The status word is 1100, eight lead-off bits for
/// the P inputs, eight for the N inputs, and the levels of the four GPIO pins.
/// </remarks>
internal static class Frame
{
    public const int ChipChannels = 8;
    public const int ChipBytes = 3 + (3 * ChipChannels);
    public const int Bytes = 2 * ChipBytes;

    /// <summary>
    /// The GPIO levels that the driver sets, the first chip's in the low four bits. A reset clears them. Where a
    /// signature is asked for, zero means that the levels are not checked.
    /// </summary>
    public const int Signature = 0x5A;

    public static int OffsetOf(int input) => 3 + (3 * input) + (input < ChipChannels ? 0 : 3);

    /// <summary>The inputs whose electrodes are off the skin.</summary>
    public static int LeadOff(byte[] frames, int frame) =>
        ChipLeadOff(frames, frame * Bytes) | (ChipLeadOff(frames, (frame * Bytes) + ChipBytes) << ChipChannels);

    /// <summary>What a code is multiplied by to give a sample.</summary>
    public static int Scale(BoardProfile board) => (board.Inverted ? -24 : 24) / board.Gain;

    private static int ChipLeadOff(byte[] frames, int at)
    {
        int status = (frames[at] << 16) | (frames[at + 1] << 8) | frames[at + 2];
        return ((status >> 12) | (status >> 4)) & 0xFF;
    }
}
