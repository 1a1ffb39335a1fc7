using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Text;
using EdgeEeg.Reports.Exports;

namespace EdgeEeg.Workbench.Bids;

/// <summary>Takes the id and the name that a recording's header gives out of the texts of its markers.</summary>
internal sealed partial class Anonymity
{
    private const int PatientAt = 8, PatientBytes = 80, ShortestWord = 3;

    private readonly Regex? _names;

    public Anonymity(Recording recording, string firstFile)
    {
        string[] words = [.. NameWords(recording, firstFile).Append(recording.Subject ?? "")
            .Where(word => word.Length >= ShortestWord).SelectMany(word => new[] { word, AnnotationFile.Ascii(word) })
            .OrderByDescending(word => word.Length).Select(Regex.Escape)];
        _names = words.Length == 0 ? null : new Regex(
            $@"(?<![\p{{L}}\d])(?:{string.Join('|', words)})(?![\p{{L}}\d])",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
    }

    /// <summary>Whether any text has been changed.</summary>
    public bool HasHidden { get; private set; }

    public string Hide(string text)
    {
        if (_names?.IsMatch(text) != true || StageNames.Parse(text) != null || text is EdfWriter.FillingText
            or Annotation.ManualText)
        {
            return text;
        }

        HasHidden = true;
        return _names.Replace(text, "X");
    }

    /// <summary>EDF+ has the code, sex, birthday and name. In plain EDF any word may be a name.</summary>
    private static IEnumerable<string> NameWords(Recording recording, string file)
    {
        if (recording.Format is not ['E' or 'B', 'D', 'F', ..])
        {
            return [];
        }

        string patient = FileText.Field(InputFile.Head(file).AsSpan(PatientAt, PatientBytes));
        string name = patient.Split(' ') is [_, "M" or "F" or "X", _, var stated, ..] ? stated : patient;
        return Word().Matches(name).Select(word => word.Value);
    }

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
