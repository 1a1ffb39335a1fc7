using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Edf;

/// <summary>An EDF+ file of annotations alone, written and read a record at a time, so of any size.</summary>
[Experimental("EDGEEEG001")]
public static class AnnotationFile
{
    /// <summary>At three bytes each, within the 512 bytes of a text that EDFlib shows.</summary>
    public const int LongestText = 170;

    private const string Equipment = "EdgeEeg_annotations";
    private const int HeaderBytes = 2 * EdfHeader.PartBytes, RecordBytes = 2048, LabelLength = 16;
    private const int FirstYear = 1985, LastYear = 2084;

    /// <summary>Text in the printable ASCII of a header: accents go, and what has no likeness becomes "_".</summary>
    public static string Ascii(string text) => EdfField.Text(text, int.MaxValue);

    /// <summary>The label that a channel has in an EDF or BDF copy.</summary>
    public static string LabelInCopy(string label) => EdfField.Text(label, LabelLength);

    /// <summary>Whether a file's first bytes are those that <see cref="Write"/> gives.</summary>
    public static bool Matches(string head) =>
        head.Length >= HeaderBytes && head.AsSpan(88, 80).TrimEnd().EndsWith($" X X {Equipment}");

    /// <param name="file">It must be able to seek.</param>
    /// <param name="start">That of the recording, by which other programs align the two.</param>
    /// <param name="markers">Their texts are not empty, and have no control characters.</param>
    public static void Write(Stream file, DateTime? start, IEnumerable<Marker> markers)
    {
        double originSeconds = (double)(start?.Ticks % TimeSpan.TicksPerSecond ?? 0) / TimeSpan.TicksPerSecond;
        byte[] record = new byte[RecordBytes];
        long records = 0;

        // The records could be of no length, but EDFbrowser would then refuse to open the file. So each is a second.
        int StartRecord()
        {
            byte[] stamp = List(new Marker(records++, 0, ""), originSeconds);
            Array.Clear(record);
            stamp.CopyTo(record, 0);
            return stamp.Length;
        }

        int used = StartRecord();
        file.Write(Header(start, records));
        foreach (byte[] list in markers.Select(marker => List(marker, originSeconds)))
        {
            if (used + list.Length >= RecordBytes)
            {
                file.Write(record);
                used = StartRecord();
            }

            list.CopyTo(record, used);
            used += list.Length;
        }

        file.Write(record);
        file.Position = 0;
        file.Write(Header(start, records));
    }

    /// <summary>The markers of a file from <see cref="Write"/>, in the order given to it.</summary>
    public static IEnumerable<Marker> Read(string path)
    {
        using FileStream file = InputFile.Open(path, bufferBytes: 1 << 16);
        if (!Matches(InputFile.HeadText(path)) || (file.Length - HeaderBytes) % RecordBytes != 0)
        {
            throw new InputException(path, "is not as a replay wrote it; replay the recording again");
        }

        byte[] record = new byte[RecordBytes];
        double? originSeconds = null;
        for (file.Position = HeaderBytes; file.Position < file.Length;)
        {
            file.ReadExactly(record);
            var markers = new MarkerList();
            originSeconds ??= EdfAnnotations.RecordOnset(record) ?? 0;
            EdfAnnotations.Read(record, originSeconds.Value, markers);
            foreach (Marker marker in markers.InOrder([]))
            {
                yield return marker;
            }
        }
    }

    private static byte[] List(Marker marker, double originSeconds)
    {
        const char Separator = (char)EdfAnnotations.Separator;
        string duration = marker.DurationSeconds > 0
            ? (char)EdfAnnotations.BeforeDuration + EdfField.Number(marker.DurationSeconds)
            : "";
        string text = marker.Text[..Math.Min(marker.Text.Length, LongestText)];
        return Encoding.UTF8.GetBytes(
            $"+{EdfField.Number(marker.OnsetSeconds + originSeconds)}{duration}{Separator}{text}{Separator}\0");
    }

    private static byte[] Header(DateTime? start, long records)
    {
        static string Text(DateTime? time, string format, string unknown) =>
            time?.ToString(format, CultureInfo.InvariantCulture).ToUpperInvariant() ?? unknown;
        DateTime? date = start is { Year: >= FirstYear and <= LastYear } ? start : null;
        (string Text, int Length)[] fields =
        [
            ("0", 8), ("X X X X", 80), ($"Startdate {Text(date, "dd-MMM-yyyy", "X")} X X {Equipment}", 80),
            (Text(date, "dd.MM.yy", "01.01.85"), 8), (Text(start, "HH.mm.ss", "00.00.00"), 8),
            (Invariant($"{HeaderBytes}"), 8), ("EDF+C", 44), (Invariant($"{records}"), 8), ("1", 8), ("1", 4),
            ("EDF Annotations", LabelLength), ("", 80), ("", 8), ("-1", 8), ("1", 8), ("-32768", 8), ("32767", 8),
            ("", 80), (Invariant($"{RecordBytes / 2}"), 8), ("", 32),
        ];
        return Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field.Text.PadRight(field.Length))));
    }
}
