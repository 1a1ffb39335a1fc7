using System.Text.RegularExpressions;
using EdgeEeg.Formats.Tables;
using static System.FormattableString;

namespace EdgeEeg.Formats.Headsets;

/// <summary>Reads the CSV of the Mind Monitor app for Muse headbands: a text table with known columns.</summary>
internal static partial class MindMonitor
{
    /// <summary>The app's shortest interval but "Constant" is far slower than this.</summary>
    private const double SlowestConstantHz = 50;

    public static bool Matches(TableLayout layout) => layout.Headings.Any(Raw().IsMatch);

    public static Recording Read(string path, TableLayout layout, ReadOptions options)
    {
        var reader = new CsvReader(path, layout, options)
        {
            EventColumn = Array.FindIndex(layout.Headings, heading => new Heading(heading).Is("Elements")),

            // The Muse of 2014 has 220 Hz.
            DeviceRatesHz = [256, 220],
            Amend = channel => Raw().IsMatch(channel.Label)
                ? channel with { Unit = channel.Unit.Length > 0 ? channel.Unit : "uV", IsEeg = true }
                : channel with { IsEeg = false },
        };
        Recording recording = reader.Read() with { Format = "Mind Monitor text" };
        if (reader.TimedRateHz is not (< SlowestConstantHz and var rowsHz))
        {
            return recording;
        }

        string problem = Invariant($"has a row every {1 / rowsHz:G2} s, so its RAW columns are no usable EEG; ") +
            "set Mind Monitor's recording interval to Constant, and record again";
        return options.RateHz >= SlowestConstantHz
            ? throw new InputException(path, problem)
            : recording with { Warnings = [$"The file {problem}.", .. recording.Warnings] };
    }

    [GeneratedRegex("^RAW[_ ](TP9|AF7|AF8|TP10|Fp1|Fp2)$", RegexOptions.IgnoreCase)]
    private static partial Regex Raw();
}
