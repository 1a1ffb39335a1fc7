using System.Text.RegularExpressions;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Feed;

/// <summary>What a channel's label says about the signal.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Name">The label without padding and the word EEG: "Fpz-Cz" for "EEG Fpz-Cz".</param>
/// <param name="Position">Its electrode, the first of a pair.</param>
/// <param name="ScalpReference">The second of a pair, if that is on the scalp too.</param>
internal sealed partial record ChannelLabel(
    LabelKind Kind, string Name, ScalpPosition? Position = null, ScalpPosition? ScalpReference = null)
{
    public const string LeftEar = "m1", RightEar = "m2";

    private const string Electrode = @"(?:fp|af|fc|ft|cp|tp|po|[fctpoi])(?:z|\d\d?)";
    private const string BothEars = "ears", Average = "average";

    /// <summary>For an ear or mastoid, which of the two.</summary>
    public string? Ear { get; init; }

    /// <summary>What it was measured against, in one spelling. Null for the amplifier's own reference.</summary>
    public string? Against { get; init; }

    public bool IsEye { get; init; }

    /// <summary>It is a number on a cap, whatever electrode it looks like.</summary>
    public bool IsHole { get; init; }

    /// <summary>Its place is assumed from its side alone.</summary>
    public bool IsHeadband { get; init; }

    /// <summary>The file has its two electrodes the other way round.</summary>
    public bool IsTurned { get; init; }

    public bool IsBipolar => Position != null && ScalpReference != null;

    public bool IsAgainstEar => Against is LeftEar or RightEar or BothEars;

    /// <summary>No electrode has been chosen as its reference yet.</summary>
    public bool IsRaw => Against is null or Average;

    /// <summary>On the scalp, and not at TP9 or TP10, which caps have in place of the mastoids.</summary>
    public bool IsAboveEars =>
        Position != null && Position != ScalpPosition.Of("TP9") && Position != ScalpPosition.Of("TP10");

    /// <summary>The two electrodes of a pair, as they are spelled.</summary>
    private string[] Ends { get; init; } = [];

    public static ChannelLabel Parse(string label)
    {
        string name = Decoration().Replace(label.Trim(), "");
        name = name.Length == 0 || !char.IsLetter(name[0]) || Side().IsMatch(name) ? label.Trim() : name;
        string[] words = [.. Word().Matches(label.ToLowerInvariant()).SelectMany(word => Unglue(word.Value))];
        if (words.Any(Computed().IsMatch))
        {
            return new ChannelLabel(LabelKind.Computed, name);
        }

        string[] telling = [.. words.SkipWhile(word => Filler().IsMatch(word))];
        bool isEye = words.Any(Eye().IsMatch) || telling is ["e1" or "e2", ..];

        // Nihon Kohden's "$A1" is not the signal of A1.
        if (isEye || words.Any(OtherSignal().IsMatch) || label.Contains('$'))
        {
            return new ChannelLabel(LabelKind.NotEeg, name) { IsEye = isEye };
        }

        // The device calls an ear "MISC M2".
        telling = telling is ["misc", var ear] && EarOf(ear) != null ? [ear] : telling;
        if (telling is [string first, .. var rest] && (ScalpPosition.Of(first) != null || EarOf(first) != null))
        {
            ScalpPosition? second = rest.Length > 0 ? ScalpPosition.Of(rest[0]) : null;
            LabelKind placed = EarOf(first) == null ? LabelKind.Eeg : LabelKind.Reference;
            return new ChannelLabel(placed, name, ScalpPosition.Of(first), second)
            {
                Ear = EarOf(first),
                Against = second == null ? ReferenceIn(rest) : rest[0],
                Ends = [.. telling.Take(2).Select(word => ScalpPlace.Find(word)?.Name ?? word.ToUpperInvariant())],
            };
        }

        LabelKind kind = telling is ["ref" or "gnd", ..] && !words.Any(word => char.IsDigit(word[^1]))
            ? LabelKind.Reference
            : words.Any(word => word.StartsWith("eeg", StringComparison.Ordinal)) ? LabelKind.Eeg
            : telling.Length == 0 ? LabelKind.Nameless
            : LabelKind.Unknown;
        return new ChannelLabel(kind, name);
    }

    /// <summary>The label of a pair's negative.</summary>
    public ChannelLabel Turned() => Parse($"{Ends[1]}-{Ends[0]}") with { IsTurned = true };

    private static string? EarOf(string word) => word switch
    {
        "a1" or "m1" or "lm" or "lpa" => LeftEar,
        "a2" or "m2" or "rm" or "rpa" => RightEar,
        _ => null,
    };

    /// <summary>Reads the words after the first electrode.</summary>
    private static string? ReferenceIn(string[] words) => words switch
    {
        ["le" or "lm" or "linked" or "a12" or "m12" or "aa" or "a" or "m" or "ax" or "mx" or "cle", ..] => BothEars,
        [var one, var other, ..] when EarOf(one) != null && EarOf(other) != null => BothEars,
        [var one, ..] when EarOf(one) is string ear => ear,
        ["avg" or "av" or "ave" or "ar" or "car" or "average", ..] => Average,
        _ => null,
    };

    /// <summary>Splits words such as "c3a2" and "eegfp1".</summary>
    private static IEnumerable<string> Unglue(string word) =>
        Glued().Match(word) is { Success: true } glued
            ? glued.Groups.Values.Skip(1).Where(group => group.Success).Select(group => group.Value)
            : [word];

    [GeneratedRegex(@"^((eeg|psg)[\s_.:-]+)+|\.+$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Decoration();

    [GeneratedRegex(@"[\p{L}\d]+")]
    private static partial Regex Word();

    [GeneratedRegex($"^(eeg)?({Electrode}|[ame][12]|[lr]oc)({Electrode}|[am][12]|ref|avg|le)?([am][12])?$")]
    private static partial Regex Glued();

    [GeneratedRegex("^(alpha|beta|gamma|delta|theta|sigma|rms|pow|power|envelope|integrated|integral|stddev|fft|psd" +
        @"|imp|imped\w*|k?ohms?|off|offset|quality|(raw)?cq|eq|hsi|aeeg)\d*$")]
    private static partial Regex Computed();

    [GeneratedRegex(
        "^(emg|ecg|ekg|resp|chin|photic|trig|mark|event|status|count|battery|accel|gyro|interpolated|packet|timestamp"
        + "|fwbuffer|fwclock)")]
    private static partial Regex OtherSignal();

    [GeneratedRegex(
        @"^(eeg\w*|e(?![12]$)\d*"
        + @"|(psg|pol|raw|ch|chan|channel|col|column|electrode|signal|value|data|amplitude|voltage)?\d*)$")]
    private static partial Regex Filler();

    [GeneratedRegex("^[hvlri]?eog|^[lr]oc$")]
    private static partial Regex Eye();

    [GeneratedRegex("^(l|r|left|right)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Side();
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
