using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace EdgeEeg.Formats.Joining;

/// <summary>The name of a device's file: "eeg-0012-01.bdf", or as downloaded "bed-3_S01_eeg-0012-01.bdf".</summary>
/// <param name="Stem">The path without the part's number and the ending, which all parts share.</param>
/// <param name="Number">The recording's; null under a name of the user's.</param>
/// <param name="Part">From 1.</param>
/// <param name="Ending">".bdf", as it is spelled.</param>
internal sealed partial record PartName(string Stem, int? Number, int Part, string Ending)
{
    public string ResultsPath => Stem + (Ending == ".BDF" ? ".RES" : ".res");

    /// <summary>Null for a name that the device does not give.</summary>
    public static PartName? Of(string path) => Numbered().Match(path) is { Success: true } name
        ? new PartName(name.Groups["stem"].Value, Digits(name, "number"), Digits(name, "part"), path[^4..])
        : null;

    /// <summary>For any file of the device's. 'replay --record night.bdf' goes on in "night-02.bdf".</summary>
    /// <param name="path">The file.</param>
    /// <param name="isResumed">Whether it says that it follows another, as "subject-02.bdf" may not.</param>
    public static PartName OfDeviceFile(string path, bool isResumed) => Of(path)
        ?? (isResumed && Suffixed().Match(path) is { Success: true } name
            ? new PartName(name.Groups["stem"].Value, null, Digits(name, "part"), path[^4..])
            : new PartName(path[..^Path.GetExtension(path).Length], null, 1, Path.GetExtension(path)));

    public string PathOf(int part) =>
        Number == null && part == 1 ? Stem + Ending : Invariant($"{Stem}-{part:D2}{Ending}");

    private static int Digits(Match name, string group) =>
        int.Parse(name.Groups[group].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<stem>.*eeg-(?<number>[0-9]{4,9}))-(?<part>[0-9]{2,6})\.bdf\z", RegexOptions.IgnoreCase)]
    private static partial Regex Numbered();

    [GeneratedRegex(@"^(?<stem>.+)-(?<part>[0-9]{2,3})\.bdf\z", RegexOptions.IgnoreCase)]
    private static partial Regex Suffixed();
}
