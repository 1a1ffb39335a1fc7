namespace EdgeEeg.Signal.Inference;

/// <summary>The CRC-32 of zip and PNG, in signed arithmetic.</summary>
[Experimental("EDGEEEG001")]
public static class Crc32
{
    private const int ReflectedPolynomial = unchecked((int)0xEDB88320);

    /// <summary>The checksum of the first <paramref name="length"/> bytes. Allocates, so it is for start-up.</summary>
    public static int Of(byte[] bytes, int length)
    {
        int[] table = new int[256];
        for (int index = 0; index < table.Length; index++)
        {
            int entry = index;
            for (int bit = 0; bit < 8; bit++)
            {
                entry = ((entry >> 1) & int.MaxValue) ^ (-(entry & 1) & ReflectedPolynomial);
            }

            table[index] = entry;
        }

        int crc = -1;
        for (int index = 0; index < length; index++)
        {
            crc = table[(crc ^ bytes[index]) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
        }

        return ~crc;
    }
}
