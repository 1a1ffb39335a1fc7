using System.Text.RegularExpressions;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Feed;

/// <summary>Tells whether a file's label and an input's label mean the same signal.</summary>
internal static partial class LabelMatch
{
    /// <summary>From the best to the worst.</summary>
    public enum Likeness
    {
        /// <summary>The same but for capitals and a word for the kind: "EOG E1" for E1.</summary>
        Spelling,

        /// <summary>Another name or ear reference: "T7" for T3, "C3-A2" for C3, "LOC" for E1.</summary>
        Electrode,

        /// <summary>The same pair the other way round: "Cz-Fpz" for Fpz-Cz.</summary>
        Turned,
        None,
    }

    public static Likeness Of(string label, InputChannel input)
    {
        string bare = KindWord().Replace(label.Trim(), "");
        if (Same(label.Trim(), input.Label) || (input.Place == null && Same(bare, input.Label)))
        {
            return Likeness.Spelling;
        }

        return input.Place != null ? Of(ChannelLabel.Parse(label), input)
            : UsualName(label) is string name && name == UsualName(input.Label) ? Likeness.Electrode
            : Likeness.None;
    }

    /// <summary>By their places alone.</summary>
    public static Likeness Of(ChannelLabel label, InputChannel input)
    {
        if (input.Place == null || label.Position == null)
        {
            return Likeness.None;
        }

        var ends = (ScalpPosition.Of(input.Place.Name), input.IsBipolar ? ScalpPosition.Of(input.Reference!) : null);
        return ends == (label.Position, label.ScalpReference) ? Likeness.Electrode
            : ends == (label.ScalpReference, label.Position) ? Likeness.Turned
            : Likeness.None;
    }

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>One name for the several that laboratories give to an electrode off the scalp.</summary>
    private static string? UsualName(string label)
    {
        string[] words = [.. Word().Matches(label.ToLowerInvariant()).Select(word => word.Value)
            .SkipWhile(word => word == "psg")];
        return ChannelLabel.Parse(label).Kind == LabelKind.Computed ? null : words switch
        {
            ["eog", "e1" or "loc" or "l" or "left", ..] or ["e1" or "loc" or "leog" or "eogl", ..]
                or ["left", "eog" or "eye"] => "e1",
            ["eog", "e2" or "roc" or "r" or "right", ..] or ["e2" or "roc" or "reog" or "eogr", ..]
                or ["right", "eog" or "eye"] => "e2",
            ["emg"] or ["chin" or "chin1" or "submental", ..]
                or ["emg", "chin" or "chin1" or "submental", ..] => "chin",
            ["ecg" or "ekg", ..] => "ecg",
            ["a1" or "m1"] or ["eeg", "a1" or "m1"] or ["eeg", "a1" or "m1", "ref"] => "m1",
            ["a2" or "m2"] or ["eeg", "a2" or "m2"] or ["eeg", "a2" or "m2", "ref"] => "m2",
            _ => null,
        };
    }

    [GeneratedRegex(
        @"^(psg|eeg|eog|emg|ecg|misc)[\s_.:-]+|\.+$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex KindWord();

    [GeneratedRegex(@"[\p{L}\d]+")]
    private static partial Regex Word();
}
