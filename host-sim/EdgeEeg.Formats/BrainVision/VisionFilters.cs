using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.BrainVision;

/// <summary>
/// The filters that BrainVision Recorder lists in a header's comment: a table for the amplifier and one for its
/// software, each with a row for every channel. The signal has passed through both.
/// </summary>
internal static class VisionFilters
{
    /// <summary>For each channel, in the words of an EDF header: "HP:0.1Hz LP:250Hz N:50Hz".</summary>
    public static string[] Read(IReadOnlyList<string> comment, VisionChannel[] channels)
    {
        var filters = new (double? HighPass, double? LowPass, double? Notch)[channels.Length];
        string? heading = null;
        foreach (string line in comment)
        {
            string[] row = line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
            if (heading == null || row.Length < 2 || !int.TryParse(row[0], out int number))
            {
                heading = line.StartsWith('#') && line.Contains("Low Cutoff") ? line : null;
            }
            else if (number >= 1 && number <= channels.Length
                && Cutoffs(row[1], heading, channels[number - 1].Name) is [string low, string high, .. var rest])
            {
                var (highPass, lowPass, notch) = filters[number - 1];
                filters[number - 1] = (
                    new[] { highPass, Hertz(low, heading.Contains("Low Cutoff [s]")) }.Max(),
                    new[] { lowPass, Hertz(high, heading.Contains("High Cutoff [s]")) }.Min(),
                    notch ?? Hertz(rest.FirstOrDefault(), isTimeConstant: false));
            }
        }

        return [.. filters.Select(filter =>
            (Words("HP", filter.HighPass) + Words("LP", filter.LowPass) + Words("N", filter.Notch)).TrimEnd())];
    }

    /// <summary>The amplifier's table has the name, input, resolution and perhaps a unit before the cutoffs.</summary>
    private static string[] Cutoffs(string row, string heading, string name) =>
        !heading.Contains("Name") ? Cells(row)
        : !row.StartsWith(name + " ", StringComparison.Ordinal) ? []
        : [.. Cells(row[name.Length..]).Skip(2)
            .SkipWhile(cell => cell is not ("DC" or "Off" or "NaN") && Numbers.Parse(cell) == null)];

    private static string[] Cells(string row) => row.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static double? Hertz(string? cell, bool isTimeConstant) =>
        Numbers.Parse(cell) is > 1e-9 and < 1e9 and double value
            ? isTimeConstant ? 1 / (2 * Math.PI * value) : value
            : null;

    private static string Words(string name, double? hertz) =>
        hertz == null ? "" : Invariant($"{name}:{hertz:0.####}Hz ");
}
