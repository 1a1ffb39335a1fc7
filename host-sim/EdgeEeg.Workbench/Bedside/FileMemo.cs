using EdgeEeg.Device.Ports;

namespace EdgeEeg.Workbench.Bedside;

/// <summary>The board's flash, beyond the end of the process. The file exists only while it says something.</summary>
internal sealed class FileMemo(string path) : IMemo
{
    public int Read() => File.Exists(path) && File.ReadAllBytes(path) is [byte value] ? value : 0;

    public void Write(int value)
    {
        try
        {
            if (value == 0)
            {
                File.Delete(path);
            }
            else
            {
                File.WriteAllBytes(path, [(byte)value]);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // As on a board whose flash fails, the next boot goes by the card.
        }
    }
}
