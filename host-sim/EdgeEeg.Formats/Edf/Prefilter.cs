using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeEeg.Formats.Edf;

/// <summary>The filters that an EDF header states, as in "HP:0.1Hz LP:75Hz N:50Hz". Null stands for none.</summary>
[Experimental("EDGEEEG001")]
public sealed partial record Prefilter(double? HighPassHz, double? LowPassHz)
{
    /// <summary>Reads the usual spellings, and passes over all else: the field is free text.</summary>
    public static Prefilter Parse(string text)
    {
        double? highPass = null, lowPass = null;
        foreach (Match match in Named().Matches(text))
        {
            double value = Number(match.Groups["value"]);
            string unit = match.Groups["unit"].Value.ToUpperInvariant();
            if (value > 0 && match.Groups["high"].Success)
            {
                bool isTimeConstant = unit == "S" || (unit == "" && match.Groups["tc"].Success);
                highPass = Math.Max(highPass ?? 0, isTimeConstant ? 1 / (2 * Math.PI * value) : value);
            }
            else if (value > 0)
            {
                lowPass = Math.Min(lowPass ?? double.MaxValue, unit == "KHZ" ? 1000 * value : value);
            }
        }

        if ((highPass, lowPass) is (null, null) && Band().Match(text) is { Success: true } band)
        {
            (highPass, lowPass) = (Number(band.Groups["from"]), Number(band.Groups["to"]));
        }

        // Some recorders swap the two names.
        return highPass > lowPass ? new Prefilter(lowPass, highPass) : new Prefilter(highPass, lowPass);
    }

    private static double Number(Group digits) =>
        double.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"(?<![a-z])(?:(?<high>HPF?|LFF|high[ -]?pass|(?<tc>TC))|LPF?|HFF|low[ -]?pass)\s*[:=]?\s*"
            + @"(?<value>[0-9]*[.,]?[0-9]+)\s*(?<unit>k?Hz|s)?",
        RegexOptions.IgnoreCase)]
    private static partial Regex Named();

    [GeneratedRegex(
        @"^\s*(?:(?:BPF?|band[ -]?pass)\s*[:=]?\s*)?(?<from>[0-9]*[.,]?[0-9]+)\s*(?:Hz)?\s*-\s*"
            + @"(?<to>[0-9]*[.,]?[0-9]+)\s*Hz",
        RegexOptions.IgnoreCase)]
    private static partial Regex Band();
}
