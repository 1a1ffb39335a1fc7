namespace EdgeEeg.Device.Archive;

/// <summary>Signed little-endian numbers and counted UTF-8 texts, one after another in a buffer.</summary>
internal static class Packing
{
    public static void Put(byte[] bytes, ref int at, int size, long value)
    {
        for (; size > 0; size--, value >>= 8)
        {
            bytes[at++] = (byte)(value & 0xFF);
        }
    }

    public static long Get(byte[] bytes, ref int at, int size)
    {
        long value = bytes[at + size - 1] < 0x80 ? 0 : -1;
        for (int index = at + size - 1; index >= at; index--)
        {
            int part = bytes[index];
            value = (value * 256) + part;
        }

        at += size;
        return value;
    }

    /// <summary>A byte that counts the text's bytes, and room for the most. Null is stored as empty.</summary>
    public static void PutText(byte[] bytes, ref int at, int most, string? text)
    {
        int length = Texts.PutUtf8(text ?? "", bytes, at + 1, most);
        bytes[at] = (byte)(length < 0 ? 0 : length);
        at += 1 + most;
    }

    public static string? GetText(byte[] bytes, ref int at, int most)
    {
        int first = at + 1, length = bytes[at];
        at = first + most;
        return length == 0 || length > most ? null : Texts.FromUtf8(bytes, first, length);
    }
}
