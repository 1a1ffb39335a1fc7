using System.Text.Unicode;

namespace EdgeEeg.Formats.Text;

/// <summary>Makes plain spaces of the no-break ones that web pages, word processors and some locales write.</summary>
internal static class NoBreakSpaces
{
    /// <summary>The last bytes of U+00A0 and U+202F in UTF-8. The first is the whole of it in Windows-1252.</summary>
    private const byte Wide = 0xA0, Narrow = 0xAF;

    /// <summary>Changes the line in place. One that groups thousands stays, lest "1 234" become two numbers.</summary>
    public static ReadOnlySpan<byte> Replace(Span<byte> line)
    {
        // Comments stay as they are, since a review keeps the names of its recording and its scorer in them.
        if (!line.ContainsAny(Wide, Narrow) || line[0] == '#')
        {
            return line;
        }

        bool isUtf8 = Utf8.IsValid(line);
        int end = 0;
        for (int at = 0; at < line.Length; at++)
        {
            int length = !isUtf8 ? (line[at] == Wide ? 1 : 0)
                : line[at..].StartsWith("\u00A0"u8) ? 2
                : line[at..].StartsWith("\u202F"u8) ? 3
                : 0;
            bool isSpace = length > 0 && !GroupsThousands(line[..end], line[(at + length)..]);
            line[end++] = isSpace ? (byte)' ' : line[at];
            at += isSpace ? length - 1 : 0;
        }

        return line[..end];
    }

    private static bool GroupsThousands(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        int other = before.LastIndexOfAnyExceptInRange((byte)'0', (byte)'9');
        int digitsAfter = after.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var at ? at : after.Length;
        return before.Length - other - 1 is >= 1 and <= 3 && digitsAfter == 3 && (other < 0 || before[other] != '.');
    }
}
