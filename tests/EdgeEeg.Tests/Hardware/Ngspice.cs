using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeEeg.Tests.Hardware;

internal static partial class Ngspice
{
    /// <summary>Runs a deck, and returns what it printed as "name = value".</summary>
    public static Dictionary<string, double> Simulate(string deck)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["bench.cir"], deck);
        var outcome = Outcome.Of("ngspice", "--batch", "--no-spiceinit", folder["bench.cir"]);
        Assert.False(outcome.Error.Contains("error", StringComparison.OrdinalIgnoreCase), outcome.Error);
        return Result().Matches(outcome.Succeeded())
            .ToDictionary(
                match => match.Groups[1].Value,
                match => double.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture));
    }

    [GeneratedRegex(@"^(\w+) += +(\S+)\s*$", RegexOptions.Multiline)]
    private static partial Regex Result();
}
