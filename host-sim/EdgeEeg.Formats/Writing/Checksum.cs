using System.Globalization;
using System.Numerics;

namespace EdgeEeg.Formats.Writing;

/// <summary>CRC-32C as eight hexadecimal digits, by which a result is known not to have been edited.</summary>
[Experimental("EDGEEEG001")]
public static class Checksum
{
    /// <summary>From the stream's position to its end.</summary>
    public static string Of(Stream stream)
    {
        uint sum = uint.MaxValue;
        byte[] block = new byte[1 << 16];
        while (stream.Read(block) is > 0 and int count)
        {
            foreach (byte value in block.AsSpan(0, count))
            {
                sum = BitOperations.Crc32C(sum, value);
            }
        }

        return (~sum).ToString("x8", CultureInfo.InvariantCulture);
    }
}
