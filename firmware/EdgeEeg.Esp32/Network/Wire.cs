using System;
using System.Text;

namespace EdgeEeg.Esp32.Network;

/// <summary>Numbers and names as the internet's protocols write them.</summary>
internal static class Wire
{
    /// <summary>Big-endian, of up to seven bytes.</summary>
    public static long Number(byte[] packet, int at, int bytes)
    {
        long value = 0;
        for (int end = at + bytes; at < end; at++)
        {
            value = (value * 256) + packet[at];
        }

        return value;
    }

    /// <returns>Where they end.</returns>
    public static int Put(byte[] packet, int at, byte[] bytes)
    {
        Array.Copy(bytes, 0, packet, at, bytes.Length);
        return at + bytes.Length;
    }

    /// <summary>Each label after its length, and then a zero.</summary>
    /// <returns>Where it ends.</returns>
    public static int PutName(byte[] packet, int at, string name)
    {
        foreach (string label in name.Split('.'))
        {
            if (label.Length > 0)
            {
                packet[at] = (byte)label.Length;
                at = Put(packet, at + 1, Encoding.UTF8.GetBytes(label));
            }
        }

        packet[at] = 0;
        return at + 1;
    }

    /// <summary>Where a name ends, which may be with a pointer to another; beyond the length if it is cut.</summary>
    public static int SkipName(byte[] packet, int at, int length)
    {
        const int Pointer = 0xC0;
        while (at < length && packet[at] is > 0 and < Pointer)
        {
            at += packet[at] + 1;
        }

        return at + (at < length && packet[at] != 0 ? 2 : 1);
    }
}
