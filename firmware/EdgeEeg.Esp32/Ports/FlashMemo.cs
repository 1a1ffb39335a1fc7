using EdgeEeg.Device.Ports;

namespace EdgeEeg.Esp32.Ports;

/// <summary>One byte on the module's internal drive. If it cannot be written, the next boot goes by the card.</summary>
internal sealed class FlashMemo : IMemo
{
    private const string FilePath = "I:\\edgeeeg-1.memo";

    public int Read()
    {
        byte[] bytes = FlashFile.Read(FilePath);
        return bytes.Length > 0 ? bytes[0] : 0;
    }

    public void Write(int value) => FlashFile.Write(FilePath, [(byte)value]);
}
