using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Workbench.Runs;

/// <summary>The board to emulate, from a file like the settings.txt on a card.</summary>
public static class BoardSettings
{
    /// <summary>Enough for the firmware to tell that a file is too long.</summary>
    private const int MostBytes = 1 << 16;

    /// <summary>Refuses a file with any problem, where a device would go on with a default.</summary>
    public static DeviceSettings Read(string path)
    {
        using Stream file = InputFile.Open(path);
        byte[] bytes = new byte[Math.Min(file.Length, MostBytes)];
        file.ReadExactly(bytes);
        DeviceSettings settings = DeviceSettings.Parse(bytes);
        return settings.Problem is string problem ? throw Refusal(path, problem) : settings;
    }

    /// <summary>The firmware's sentence, with the file's true name.</summary>
    public static InputException Refusal(string path, string problem) => new(
        path, $"has a mistake: {problem.Replace(DeviceSettings.FileName + ", ", "").TrimEnd('.')}");

    /// <summary>Tells the analyses of the board. A mains frequency that they have already stays.</summary>
    public static void ApplyTo(this DeviceSettings? board, AnalysisSettings analysis)
    {
        if (board != null)
        {
            analysis.Layout = board.Board.Layout;
            analysis.Gain = board.Board.Gain;
            analysis.Worn = board.Worn;
            analysis.Mains = analysis.Mains == Mains.Either ? board.Mains : analysis.Mains;
        }
    }
}
