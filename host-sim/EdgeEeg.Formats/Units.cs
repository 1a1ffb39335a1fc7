namespace EdgeEeg.Formats;

/// <summary>Units of voltage, as recorders and people spell them.</summary>
[Experimental("EDGEEEG001")]
public static class Units
{
    private static readonly string[] Volt = ["volts", "volt", "v"];

    /// <summary>A voltage as EDF+ spells it, which other programs know; any other unit as it is.</summary>
    public static string Standard(string unit) => Microvolts(unit) switch
    {
        1e6 => "V",
        1e3 => "mV",
        1 => "uV",
        1e-3 => "nV",
        _ => unit,
    };

    /// <summary>Microvolts in one of the unit, or null if it is not a voltage. Nobody records in megavolts.</summary>
    public static double? Microvolts(string unit)
    {
        string word = string.Concat(unit.Where(c => !char.IsWhiteSpace(c) && !"-_.()[]".Contains(c)))
            .ToLowerInvariant();
        string? volt = Volt.FirstOrDefault(ending => word.EndsWith(ending, StringComparison.Ordinal));
        return volt == null ? null : word[..^volt.Length] switch
        {
            "" => 1e6,
            "m" or "milli" => 1e3,

            "u" or "micro" or "mikro" or "\u00b5" or "\u03bc" => 1,

            // Their bytes in UTF-8, DOS and the Greek, Japanese, Chinese and Korean code pages, read as Windows-1252.
            "âµ" or "î¼" or "æ" or "ì" or "ƒê" or "¦ì" or "£g" or "¥ì" => 1,
            "n" or "nano" => 1e-3,
            _ => null,
        };
    }
}
