using System;
using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>
/// The sizes of the device's BDF+ file. Header and records are whole sectors, so no write touches an earlier one.
/// </summary>
internal static class Bdf
{
    public const int Signals = Montage.Count + 1;
    public const int HeaderBytes = 256 * (Signals + 1);

    public const int RecordFrames = Samples.RateHz;
    public const int ChannelBytes = 3 * RecordFrames;
    public const int SignalBytes = Montage.Count * ChannelBytes;
    public const int RecordBytes = 24 * 512;
    public const int AnnotationBytes = RecordBytes - SignalBytes;

    /// <summary>The analyses count every frame as this long, whatever the chips' true rate.</summary>
    public const int FrameMilliseconds = 1000 / Samples.RateHz;

    public static long Position(int record) => HeaderBytes + ((long)record * RecordBytes);

    public static int WholeRecords(long fileBytes) =>
        fileBytes < HeaderBytes ? 0 : (int)((fileBytes - HeaderBytes) / RecordBytes);

    /// <summary>Repeats a buffer's first bytes up to the end, in few native calls.</summary>
    public static void Repeat(byte[] buffer, int bytes, int end)
    {
        for (; bytes < end; bytes *= 2)
        {
            Array.Copy(buffer, 0, buffer, bytes, bytes < end - bytes ? bytes : end - bytes);
        }
    }

    /// <returns>The index after the text, which must be ASCII.</returns>
    public static int PutText(byte[] buffer, int at, string text)
    {
        foreach (char letter in text.ToCharArray())
        {
            buffer[at++] = (byte)letter;
        }

        return at;
    }

    /// <summary>Writes a number's last digits, with leading zeros.</summary>
    /// <returns>The index after them.</returns>
    public static int PutDigits(byte[] buffer, int at, int value, int digits)
    {
        for (int i = at + digits - 1; i >= at; i--, value /= 10)
        {
            buffer[i] = (byte)('0' + (value % 10));
        }

        return at + digits;
    }
}
