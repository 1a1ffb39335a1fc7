using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace EdgeEeg.Formats.Edf;

/// <summary>
/// What the recording field of a converted file adds, so that our reader gets back what EDF+C has no place for.
/// </summary>
/// <param name="Start">A start outside the years that the header can state.</param>
/// <param name="MarksGaps">Whether the stretches annotated <see cref="EdfWriter.FillingText"/> are gaps.</param>
internal sealed partial record ConvertedFile(DateTime? Start, bool MarksGaps)
{
    public const string NoDate = "01.01.85";

    private const string DateFormat = "yyyy-MM-dd";

    /// <summary>Null for a field that 'convert' did not write.</summary>
    public static ConvertedFile? Of(string identification) => Field().Match(identification) is { Success: true } field
        ? new ConvertedFile(
            DateTime.TryParseExact(
                field.Groups[1].Value, DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date)
                ? date
                : null,
            field.Groups[2].Success)
        : null;

    /// <summary>Whether a header names no recorder and of the patient at most a code, as 'convert' leaves it.</summary>
    public static bool Matches(byte[] head)
    {
        string Text(int at, int length) => Encoding.ASCII.GetString(head, at, length).TrimEnd();

        return head.Length >= EdfHeader.PartBytes && EdfHeader.Matches(head)
            && Text(8, 80) == PatientField.Of(PatientField.Subject(Text(8, 80)))
            && Of(Text(88, 80)) != null && Text(192, 44) is [_, 'D', 'F', '+', _]
            && (!Text(88, 80).StartsWith("Startdate X", StringComparison.Ordinal) || Text(168, 8) == NoDate);
    }

    /// <summary>The stretches between the filled gaps, whose samples are stored but are no signal.</summary>
    public static List<Segment> Segments(IEnumerable<Marker> markers, double seconds)
    {
        // Annotations are rounded to a tenth of this.
        const double SlackSeconds = 1e-6;
        var segments = new List<Segment>();
        double from = 0;
        IEnumerable<Marker> gaps = markers.Where(marker => marker.Text == EdfWriter.FillingText);
        foreach (Marker gap in gaps.Append(new Marker(seconds, 0, "")))
        {
            double until = Math.Min(gap.OnsetSeconds, seconds);
            if (until > from + SlackSeconds)
            {
                segments.Add(new Segment(from, until - from, from));
            }

            from = Math.Max(from, Math.Round(gap.OnsetSeconds + gap.DurationSeconds, 7));
        }

        return segments.Count > 0 ? segments : [new Segment(0, 0)];
    }

    /// <summary>The words that follow those of the EDF+ standard.</summary>
    public string Words() =>
        (Start is { } start ? $" date={start.ToString(DateFormat, CultureInfo.InvariantCulture)}" : "")
        + (MarksGaps ? " gaps=filled" : "");

    [GeneratedRegex(@"^Startdate (?:X|\d\d-[A-Z]{3}-\d{4}) X X X(?: date=(\S+))?( gaps=filled)?$")]
    private static partial Regex Field();
}
