using System.Text.RegularExpressions;

namespace EdgeEeg.Workbench.Feed;

/// <summary>What a channel's label says about the signal.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Name">The label without padding and the word EEG: "Fpz-Cz" for "EEG Fpz-Cz".</param>
/// <param name="Position">Its electrode, the first of a pair.</param>
/// <param name="ScalpReference">The second of a pair, if that is on the scalp too.</param>
internal sealed partial record ChannelLabel(
    LabelKind Kind, string Name, ScalpPosition? Position = null, ScalpPosition? ScalpReference = null)
{
    private const string Electrode = @"(?:fp|af|fc|ft|cp|tp|po|[fctpoi])(?:z|\d\d?)";

    public bool IsBipolar => ScalpReference != null;

    public static ChannelLabel Parse(string label)
    {
        string name = Decoration().Replace(label.Trim(), "");
        name = name.Length == 0 || !char.IsLetter(name[0]) ? label.Trim() : name;
        string[] words = [.. Word().Matches(label.ToLowerInvariant()).SelectMany(word => Unglue(word.Value))];
        if (words.Any(Computed().IsMatch))
        {
            return new ChannelLabel(LabelKind.Computed, name);
        }

        if (words.Any(OtherSignal().IsMatch))
        {
            return new ChannelLabel(LabelKind.NotEeg, name);
        }

        string[] telling = [.. words.SkipWhile(word => Filler().IsMatch(word))];
        if (telling.Length > 0 && ScalpPosition.Of(telling[0]) is { } position)
        {
            return new ChannelLabel(
                LabelKind.Eeg, name, position, telling.Length > 1 ? ScalpPosition.Of(telling[1]) : null);
        }

        LabelKind kind = telling.Length > 0 && Ear().IsMatch(telling[0]) ? LabelKind.Reference
            : words.Any(word => word.StartsWith("eeg", StringComparison.Ordinal)) ? LabelKind.Eeg
            : telling.Length == 0 ? LabelKind.Nameless
            : LabelKind.Unknown;
        return new ChannelLabel(kind, name);
    }

    /// <summary>Splits words such as "c3a2" and "eegfp1".</summary>
    private static IEnumerable<string> Unglue(string word) =>
        Glued().Match(word) is { Success: true } glued
            ? glued.Groups.Values.Skip(1).Where(group => group.Success).Select(group => group.Value)
            : [word];

    [GeneratedRegex(@"^eeg[\s_.:-]+|\.+$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Decoration();

    [GeneratedRegex(@"[\p{L}\d]+")]
    private static partial Regex Word();

    [GeneratedRegex($"^(eeg)?({Electrode})({Electrode}|[am][12]|ref|avg|le)?$")]
    private static partial Regex Glued();

    [GeneratedRegex("^(alpha|beta|gamma|delta|theta|sigma|rms|pow|power|envelope|integrated|integral|stddev|fft|psd" +
        @"|imp|impedance|quality|cq|eq|hsi|aeeg)\d*$")]
    private static partial Regex Computed();

    [GeneratedRegex(
        "^([hvlr]?eog|emg|ecg|ekg|resp|chin|photic|trig|mark|event|status|counter|battery|accel|gyro)|^[lr]oc$")]
    private static partial Regex OtherSignal();

    [GeneratedRegex(
        @"^(eeg\w*|(pol|raw|ch|chan|channel|col|column|electrode|signal|value|data|amplitude|voltage|e)?\d*)$")]
    private static partial Regex Filler();

    [GeneratedRegex("^([am][12]|ref|gnd)$")]
    private static partial Regex Ear();
}

internal enum LabelKind
{
    Eeg,

    /// <summary>A label such as "ch1" or "value", which says nothing either way.</summary>
    Nameless,

    /// <summary>An ear or mastoid.</summary>
    Reference,
    Computed,
    NotEeg,
    Unknown,
}
