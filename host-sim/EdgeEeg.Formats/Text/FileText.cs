using System.Text;
using System.Text.Unicode;

namespace EdgeEeg.Formats.Text;

/// <summary>Text whose encoding the file does not state.</summary>
[Experimental("EDGEEEG001")]
public static class FileText
{
    private const int QuotedLength = 40;
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>UTF-8 where it is valid, otherwise Windows-1252, which takes any byte. It never fails.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);

    /// <summary>A field of fixed size, padded with spaces or ended by a NUL.</summary>
    public static string Field(ReadOnlySpan<byte> bytes)
    {
        int end = bytes.IndexOf((byte)0);
        return Decode(end < 0 ? bytes : bytes[..end]).Trim();
    }

    /// <summary>Text from a file, quoted and cut to a length that suits a message.</summary>
    public static string Quote(string text) =>
        text.Length > QuotedLength ? $"\"{text[..QuotedLength]}…\"" : $"\"{text}\"";
}
