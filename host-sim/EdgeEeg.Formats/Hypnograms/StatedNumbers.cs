using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>The numbering that comes with a list of stages: Elan's header, or Visbrain's description file.</summary>
internal static class StatedNumbers
{
    public const string ElanList = "epoch_list";

    private const int MostLines = 50;

    public static StageNumbers? Of(string path, List<string> preamble)
    {
        if (preamble.Contains(ElanList))
        {
            return StageNumbers.Parse("0=W,1=N1,2=N2,3=N3,4=S4,5=R,-1=?,-2=?") with
            {
                EpochSeconds = Seconds(preamble, "time_base"),
            };
        }

        string description = Path.ChangeExtension(path, null) + "_description.txt";
        if (!File.Exists(description))
        {
            return null;
        }

        var lines = new List<string>();
        using var reader = new LineReader(description);
        while (lines.Count < MostLines && reader.ReadText() is string line)
        {
            lines.Add(line);
        }

        var stages = new Dictionary<int, ScoredStage>();
        foreach (string[] cells in lines.Select(line => Cells.Split(line, ' ')))
        {
            if (cells is [var name, var value] && StageNames.Parse(name) is { } stage
                && StageNumbers.Number(value) is int number)
            {
                stages[number] = stage;
            }
        }

        return stages.Count > 0 ? new StageNumbers(stages, Seconds(lines, "time")) : null;
    }

    private static double? Seconds(List<string> lines, string name) => lines
        .Select(line => Cells.Split(line, ' ') is [var key, var value] && key == name ? Numbers.Parse(value) : null)
        .FirstOrDefault(seconds => seconds is > 0 and <= Limits.Seconds);
}
