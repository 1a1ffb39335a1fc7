using System.Text.RegularExpressions;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>The spellings of lights off and lights on.</summary>
/// <remarks>
/// The words may follow a heading, as in "Marker: lights off", and precede a remark, as in "Lights off@@EEG F4-A1".
/// Within a sentence they are no marker.
/// </remarks>
[Experimental("EDGEEEG001")]
public static partial class LightsMarkers
{
    private const string Before = @"^(?:[\p{L} ]+[:/])?[\W_]*(?:", After = @")\s*(?:$|[^\p{L}\s])";
    private const string Lights = @"(?:lights?|l|licht|lumi[eè]res?|luz|luces)[\s_.:-]*";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static bool IsOff(string text) => Off().IsMatch(text);

    public static bool IsOn(string text) => On().IsMatch(text);

    public static bool IsEither(string text) => IsOff(text) || IsOn(text);

    [GeneratedRegex(Before + Lights + "(?:off|out|aus|uit|[eé]teintes?|apagadas?)" + After, AnyCase)]
    private static partial Regex Off();

    [GeneratedRegex(Before + Lights + "(?:on|(?<=licht.?)(?:an|ein|aan)|allum[eé]es?|encendidas?)" + After, AnyCase)]
    private static partial Regex On();
}
