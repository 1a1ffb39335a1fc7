namespace EdgeEeg.Device.Ports;

/// <summary>One byte in the board's own flash, for what must outlast the power while the card is away.</summary>
public interface IMemo
{
    /// <summary>Zero on a new board, and where it cannot be read.</summary>
    int Read();

    /// <summary>Never throws. Writing to flash holds up the capture of frames, so not during a recording.</summary>
    void Write(int value);
}
