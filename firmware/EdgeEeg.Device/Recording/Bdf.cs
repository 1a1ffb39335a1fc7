using System;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>What the header and the records of the device's BDF+ file have in common.</summary>
internal static class Bdf
{
    public const int SampleBytes = 3;
    public const int RecordFrames = Samples.RateHz;
    public const int ChannelBytes = SampleBytes * RecordFrames;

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
