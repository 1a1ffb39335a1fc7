namespace EdgeEeg.Ads1299;

/// <summary>An SPI master, most significant bit first. It never touches a chip select: the driver owns those.</summary>
public interface ISpiBus
{
    /// <summary>Sets the SPI mode (0 to 3) and the clock for later transfers.</summary>
    void Configure(int mode, int clockHz);

    /// <summary>
    /// Clocks out the first <paramref name="count"/> bytes of <paramref name="send"/> with no pause between them, and
    /// stores as many in <paramref name="receive"/>.
    /// </summary>
    void Transfer(byte[] send, byte[] receive, int receiveOffset, int count);
}
