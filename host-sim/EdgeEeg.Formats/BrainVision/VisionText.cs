using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.BrainVision;

/// <summary>A line of a header or marker file. Key and value are its two sides, if it has an equals sign.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Section">In capitals and without brackets, such as "COMMON INFOS".</param>
/// <param name="Text">The whole line, trimmed.</param>
internal readonly record struct VisionLine(long Number, string Section, string Text)
{
    public string Key => Text[..Math.Max(0, Text.IndexOf('='))].Trim().ToUpperInvariant();

    public string Value => Text[(Text.IndexOf('=') + 1)..].Trim();

    /// <summary>The value's fields, in which \1 stands for a comma.</summary>
    public string[] Fields => [.. Value.Split(',', count: 16).Select(part => part.Replace(@"\1", ",").Trim())];
}

/// <summary>What BrainVision's header and marker files share: a title, then sections of keys and values.</summary>
internal static partial class VisionText
{
    public const string FreeText = "COMMENT";

    public static bool IsHeader(byte[] head) => Kind(head) == "HEADER";

    public static bool IsMarkers(byte[] head) => Kind(head) == "MARKER";

    /// <summary>All lines but blank ones, remarks and the sections' names.</summary>
    public static IEnumerable<VisionLine> Lines(string path)
    {
        using var reader = new LineReader(path);
        string section = "";
        Encoding? codePage = null;
        while (Next(reader, codePage) is string text)
        {
            var line = new VisionLine(reader.Number, section, text);
            if (text is ['[', .. string name, ']'])
            {
                section = name.Trim().ToUpperInvariant();
            }
            else if (line.Key == "CODEPAGE")
            {
                codePage = CodePagesEncodingProvider.Instance.GetEncoding(line.Value);
            }
            else if (text is not ("" or [';', ..]))
            {
                yield return line;
            }
        }
    }

    /// <summary>Exporters state "ANSI" and write UTF-8, and the reverse, so valid UTF-8 is taken as such.</summary>
    private static string? Next(LineReader reader, Encoding? codePage) =>
        !reader.TryRead(out ReadOnlySpan<byte> line) ? null
        : (codePage == null || Utf8.IsValid(line) ? FileText.Decode(line) : codePage.GetString(line)).Trim();

    /// <summary>Without its zeros, ASCII is the same in UTF-16.</summary>
    private static string Kind(byte[] head) =>
        Title().Match(Encoding.ASCII.GetString([.. head.Take(400).Where(code => code is > 0 and < 0x80)]))
            .Groups[1].Value.ToUpperInvariant();

    [GeneratedRegex(@"^\s*Brain ?Vision[ A-Z-]{0,30} (Header|Marker) File", RegexOptions.IgnoreCase)]
    private static partial Regex Title();
}
