namespace EdgeEeg.Hardware.Model;

/// <summary>The names of the supply nets.</summary>
internal static class Rail
{
    public const string Ground = "GND";

    /// <summary>The cell, behind its fuse and the guard against a reversed plug.</summary>
    public const string Cell = "VBAT";

    /// <summary>
    /// Also the converters' DVDD. No filter stands between, since its failure would leave their inputs above DVDD.
    /// </summary>
    public const string Logic = "+3V3";

    public const string Avdd = "AVDD";
    public const string Avss = "AVSS";

    public static bool Is(string? net) => net is Ground or Cell or Logic or Avdd or Avss;
}
