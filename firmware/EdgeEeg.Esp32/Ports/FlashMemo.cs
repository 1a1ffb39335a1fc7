using System;
using System.IO;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Esp32.Ports;

/// <summary>A file on the module's internal drive. Its littlefs keeps either the old content or the new.</summary>
internal sealed class FlashMemo : IMemo
{
    private const string FilePath = "I:\\edgeeeg-1.memo";

    public int Read()
    {
        try
        {
            return File.Exists(FilePath) ? File.ReadAllBytes(FilePath)[0] : 0;
        }
        catch (Exception)
        {
            return 0;
        }
    }

    public void Write(int value)
    {
        try
        {
            File.WriteAllBytes(FilePath, [(byte)value]);
        }
        catch (Exception)
        {
            // The next boot then goes by the card.
        }
    }
}
