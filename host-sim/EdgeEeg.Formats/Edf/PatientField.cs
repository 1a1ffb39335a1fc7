namespace EdgeEeg.Formats.Edf;

/// <summary>The two things that are taken from a header's patient field. Name, sex and birth date never are.</summary>
internal static class PatientField
{
    private const string Unknown = "X", DeviceTag = "device:";
    private const int LongestCode = 74;

    /// <summary>EDF+'s code, which comes before the sex. Free text counts only as one word with a digit.</summary>
    public static string? Subject(string field) => Words(field) switch
    {
        [Unknown, ..] => null,
        [string code, "M" or "F" or Unknown, _, ..] => code,
        [string word] when word.Any(char.IsAsciiDigit) => word,
        _ => null,
    };

    /// <summary>The name that an EdgeEeg device adds.</summary>
    public static string? Device(string field) =>
        Words(field) is [_, _, _, _, string word, ..] && word.StartsWith(DeviceTag, StringComparison.Ordinal)
            ? word[DeviceTag.Length..]
            : null;

    /// <summary>A field that states the code, if there is one, and nothing else.</summary>
    public static string Of(string? subject) =>
        $"{EdfField.Text(subject ?? Unknown, LongestCode).Replace(' ', '_')} X X X";

    private static string[] Words(string field) => field.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
