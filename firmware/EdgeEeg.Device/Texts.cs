namespace EdgeEeg.Device;

/// <summary>Reads text the same way on nanoFramework, whose mscorlib has no encodings, and on the desktop.</summary>
internal static class Texts
{
    public const long NotANumber = long.MinValue;

    /// <summary>Stands for bytes that are not text in the file's encoding.</summary>
    public const char Unreadable = '\uFFFD';

    private const int MostDigits = 18;

    /// <summary>Decimal digits with an optional minus sign, or <see cref="NotANumber"/>.</summary>
    public static long Number(string text)
    {
        int first = text.Length > 1 && text[0] == '-' ? 1 : 0;
        long value = text.Length == 0 || text.Length > MostDigits ? NotANumber : 0;
        for (int at = first; at < text.Length && value != NotANumber; at++)
        {
            int digit = text[at] - '0';
            value = digit is >= 0 and <= 9 ? (value * 10) + digit : NotANumber;
        }

        return first == 1 && value != NotANumber ? -value : value;
    }

    public static bool IsDigits(string text) =>
        text.Length > 0 && text.TrimStart("0123456789".ToCharArray()).Length == 0;

    /// <summary>The position of a text among words, or -1.</summary>
    public static int IndexIn(string[] words, string? text)
    {
        int index = words.Length - 1;
        while (index >= 0 && words[index] != text)
        {
            index--;
        }

        return index;
    }

    /// <summary>With spaces between them.</summary>
    public static string Join(string[] words)
    {
        string text = "";
        foreach (string word in words)
        {
            text += text.Length == 0 ? word : " " + word;
        }

        return text;
    }

    public static bool Begins(string text, string start) =>
        text.Length >= start.Length && text.Substring(0, start.Length) == start;

    public static int Utf8Length(string text)
    {
        int length = 0;
        foreach (char character in text.ToCharArray())
        {
            length += character < 0x80 ? 1 : character < 0x800 || (character & 0xF800) == 0xD800 ? 2 : 3;
        }

        return length;
    }

    /// <summary>Control characters become spaces. It allocates only the text's characters.</summary>
    /// <returns>How many bytes it took, or -1 if that would be more than the most.</returns>
    public static int PutUtf8(string text, byte[] bytes, int first, int most)
    {
        int at = first;
        char[] letters = text.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            int code = letters[i];
            if (code >> 10 == 0x36 && i + 1 < letters.Length && letters[i + 1] >> 10 == 0x37)
            {
                code = 0x10000 + ((code & 0x3FF) << 10) + (letters[++i] & 0x3FF);
            }

            code = code < ' ' ? ' ' : code >> 11 == 0x1B ? Unreadable : code;
            int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
            if (at + more >= first + most)
            {
                return -1;
            }

            bytes[at++] = (byte)(more == 0 ? code : (0xFF80 >> more) | (code >> (6 * more)));
            while (more-- > 0)
            {
                bytes[at++] = (byte)(0x80 | ((code >> (6 * more)) & 0x3F));
            }
        }

        return at - first;
    }

    public static string FromUtf8(byte[] bytes, int first, int length)
    {
        char[] text = new char[length + 1];
        int count = 0;
        for (int at = first; at < first + length;)
        {
            int code = Utf8(bytes, ref at);
            if (code > 0xFFFF)
            {
                text[count++] = (char)(0xD7C0 + (code >> 10));
                code = 0xDC00 | (code & 0x3FF);
            }

            // Only a damaged file has control characters, and a zero would reach a reply unescaped.
            text[count++] = code < ' ' ? ' ' : (char)code;
        }

        return new string(text, 0, count);
    }

    /// <summary>With "_" for all but ASCII's letters, digits and "-", so that it is harmless in any name.</summary>
    public static string Plain(string text)
    {
        char[] letters = text.ToCharArray();
        for (int at = 0; at < letters.Length; at++)
        {
            bool isPlain = letters[at] is '-' or (>= '0' and <= '9') or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');
            letters[at] = isPlain ? letters[at] : '_';
        }

        return new string(letters);
    }

    public static byte[] Ascii(string text)
    {
        char[] characters = text.ToCharArray();
        byte[] bytes = new byte[characters.Length];
        for (int at = 0; at < bytes.Length; at++)
        {
            bytes[at] = (byte)characters[at];
        }

        return bytes;
    }

    /// <summary>
    /// The lines of a file in UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends.
    /// </summary>
    public static string[] Lines(byte[] file)
    {
        // Without a mark, UTF-16 shows in the zero half of its first character.
        bool big = file.Length > 1 && ((file[0] == 0xFE && file[1] == 0xFF) || file[0] == 0);
        bool wide = big || (file.Length > 1 && ((file[0] == 0xFF && file[1] == 0xFE) || file[1] == 0));
        char[] text = new char[file.Length];
        int count = 0, before = 0;
        for (int at = 0; at < file.Length - (wide ? 1 : 0);)
        {
            int code = !wide ? Utf8(file, ref at)
                : big ? (file[at++] << 8) | file[at++]
                : file[at++] | (file[at++] << 8);
            if (code > 0xFFFF)
            {
                text[count++] = (char)(0xD7C0 + (code >> 10));
                code = 0xDC00 | (code & 0x3FF);
            }

            if (code != 0xFEFF && (code != '\n' || before != '\r'))
            {
                text[count++] = code is '\r' or '\n' ? '\n' : code is < ' ' or 0xA0 ? ' ' : (char)code;
            }

            before = code;
        }

        return new string(text, 0, count).Split('\n');
    }

    private static int Utf8(byte[] file, ref int at)
    {
        int code = file[at++], following = code < 0xC2 || code > 0xF4 ? 0 : code < 0xE0 ? 1 : code < 0xF0 ? 2 : 3;
        if (following == 0)
        {
            return code < 0x80 ? code : Unreadable;
        }

        code &= 0x3F >> following;
        for (; following > 0; following--)
        {
            if (at == file.Length || (file[at] & 0xC0) != 0x80)
            {
                return Unreadable;
            }

            code = (code << 6) | (file[at++] & 0x3F);
        }

        return code is > 0x10FFFF or (>= 0xD800 and < 0xE000) ? Unreadable : code;
    }
}
