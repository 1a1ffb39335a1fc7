using System.Text.RegularExpressions;

namespace EdgeEeg.Formats.Headsets;

/// <summary>Tells Emotiv's electrodes from its counters, qualities and sensors, to which it also gives µV.</summary>
internal static partial class EmotivChannels
{
    public static bool Match(IEnumerable<string> labels) =>
        labels.Any(label => Is(label, "Counter")) && labels.Any(label => Is(label, "Interpolated"));

    /// <summary>EmotivPRO writes "EEG.Counter" where TestBench has "COUNTER", and "RawCq" for "RAW_CQ".</summary>
    public static bool Is(string label, string name) =>
        WithoutStream(label).Replace("_", "", StringComparison.Ordinal)
            .Equals(name, StringComparison.OrdinalIgnoreCase);

    public static bool IsElectrode(string label) => Electrode().IsMatch(WithoutStream(label));

    private static string WithoutStream(string label) =>
        label.StartsWith("EEG.", StringComparison.OrdinalIgnoreCase) ? label[4..] : label;

    /// <summary>A place on the scalp, or a wire of the Flex cap such as "LA".</summary>
    [GeneratedRegex("^([AFCTPOINM][FCTPO]{0,2}(z|[0-9]{1,2}h?)|[LR][A-Q])$", RegexOptions.IgnoreCase)]
    private static partial Regex Electrode();
}
