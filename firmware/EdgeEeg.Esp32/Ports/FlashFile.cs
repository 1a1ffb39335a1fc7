using System;
using System.IO;
using System.Text;

namespace EdgeEeg.Esp32.Ports;

/// <summary>Files on the module's internal drive. Its littlefs keeps either the old content or the new.</summary>
/// <remarks>A write loses frames.</remarks>
internal static class FlashFile
{
    /// <summary>Empty if it cannot be read.</summary>
    public static byte[] Read(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllBytes(path) : new byte[0];
        }
        catch (Exception)
        {
            return new byte[0];
        }
    }

    /// <returns>False if it failed.</returns>
    public static bool Write(string path, byte[] bytes)
    {
        try
        {
            File.WriteAllBytes(path, bytes);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    public static string ReadText(string path)
    {
        byte[] bytes = Read(path);
        return bytes.Length == 0 ? "" : Encoding.UTF8.GetString(bytes, 0, bytes.Length);
    }

    public static bool WriteText(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));
}
