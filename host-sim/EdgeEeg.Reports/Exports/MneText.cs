using System.Text;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Reports.Files;
using static System.FormattableString;

namespace EdgeEeg.Reports.Exports;

/// <summary>annotations.txt, as <c>mne.read_annotations</c> reads it.</summary>
/// <remarks>
/// MNE splits at every comma, knows no quotes, ends a line at "#", and fails on all but ASCII. No orig_time is given,
/// so onsets count from the first sample whatever MNE makes of the recording's date.
/// </remarks>
internal static class MneText
{
    public const string Start = "# MNE-Annotations\n# Written by EdgeEeg.";

    public static void Write(TextWriter writer, IEnumerable<Annotation> annotations)
    {
        writer.WriteLine($"{Start} Times are seconds from the first sample, gaps included.");
        writer.WriteLine("# onset, duration, description, ch_names");
        var csv = new CsvWriter(writer);
        long rows = 0;
        foreach (Annotation one in annotations)
        {
            bool canName = one.Channel is { } name && name == NoFormula(Plain(name));
            string text = canName || one.Channel == null ? one.Text : $"{one.Text} ({one.Channel})";
            csv.Number(one.OnsetSeconds, decimals: 3).Number(one.DurationSeconds, decimals: 3);
            writer.Write($",{NoFormula(Plain(text))},");
            writer.Write(canName ? one.Channel!.Replace(":", "{COLON}", StringComparison.Ordinal) : "");
            csv.EndRow();
            rows++;
        }

        if (rows == 1)
        {
            // MNE 1.3 fails on a table of one row.
            writer.WriteLine("0.000,0.000,Recording starts,");
        }
    }

    /// <summary>The file may be opened in a spreadsheet too.</summary>
    private static string NoFormula(string text) => text is ['=' or '+' or '-' or '@' or '"', ..] ? "'" + text : text;

    /// <summary>Accents are dropped, and other letters get Python's escapes, so that texts stay distinct.</summary>
    private static string Plain(string text)
    {
        static bool IsPlain(char c) => c is >= ' ' and <= '~' and not (',' or '#' or '{' or ';');

        if (text.All(IsPlain))
        {
            return text;
        }

        var plain = new StringBuilder();
        foreach (Rune letter in text.EnumerateRunes())
        {
            plain.Append(letter.Value switch
            {
                ',' or ';' => "/",
                '#' => "No.",
                '{' => "(",
                '}' => ")",
                _ when AnnotationFile.Ascii(letter.ToString()) is [not '_', ..] ascii => ascii,
                < 0x80 => letter.ToString(),
                _ => letter.IsBmp ? Invariant($"\\u{letter.Value:x4}") : Invariant($"\\U{letter.Value:x8}"),
            });
        }

        return plain.ToString();
    }
}
