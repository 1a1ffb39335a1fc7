using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device.Storage;

/// <summary>Reads and writes whole files on the card.</summary>
internal static class SmallFiles
{
    /// <summary>Null if there is no such file. One byte more than the most shows that the file is too long.</summary>
    public static byte[]? ReadAll(this ICard card, string name, int mostBytes)
    {
        if (!card.Exists(name))
        {
            return null;
        }

        using ICardFile file = card.Open(name);
        long length = file.Length;
        byte[] bytes = new byte[length > mostBytes ? mostBytes + 1 : (int)length];
        file.Read(0, bytes, 0, bytes.Length);
        return bytes;
    }

    /// <summary>Replaces any file of that name. The text is ASCII.</summary>
    public static void WriteAll(this ICard card, string name, string text) => card.WriteAll(name, Texts.Ascii(text));

    /// <summary>
    /// It writes over what is there, and shortens the file afterwards. Emptying it first would free its cluster while
    /// the directory still names that, and a power cut then would let another file share it.
    /// </summary>
    public static void WriteAll(this ICard card, string name, byte[] bytes)
    {
        using ICardFile file = card.Exists(name) ? card.Open(name) : card.Create(name);
        file.Write(0, bytes, 0, bytes.Length);
        if (file.Length > bytes.Length)
        {
            file.Truncate(bytes.Length);
        }

        file.Commit();
    }
}
