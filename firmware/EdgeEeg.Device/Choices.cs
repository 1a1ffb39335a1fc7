using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Device;

/// <summary>
/// What was chosen on the page. It has a file of its own, so that a power cut cannot tear the Wi-Fi password.
/// </summary>
internal sealed class Choices(ICard card, Mains mainsInSettings)
{
    /// <summary>In the order of <see cref="AnalysisMode"/>.</summary>
    public const string ModeWords = "sleep screen task";

    public const string FileName = "choices.txt";

    // The file keeps its length, so a power cut leaves either the old choices or the new.
    private const int FileBytes = 128;

    /// <summary>For the button, and for a start that names none.</summary>
    public AnalysisMode Mode { get; set; }

    /// <summary>The mode of the latest recording, in which it is resumed.</summary>
    public AnalysisMode LatestMode { get; set; }

    /// <summary>The page's choice holds until the mains in settings.txt is changed.</summary>
    public Mains Mains { get; set; }

    public static string WordFor(AnalysisMode mode) => ModeWords.Split(' ')[(int)mode];

    public void Load()
    {
        Mains = mainsInSettings;
        try
        {
            var file = new SettingsFile(FileName, card.ReadAll(FileName, 512) ?? new byte[0]);
            Mode = (AnalysisMode)file.Choice("mode", ModeWords, 0);
            LatestMode = (AnalysisMode)file.Choice("latest_mode", ModeWords, 0);
            if (file.Text("mains_in_settings") == DeviceSettings.WordFor(mainsInSettings))
            {
                Mains = DeviceSettings.MainsAt(file.Choice("mains", DeviceSettings.MainsWords, 0));
            }
        }
        catch (CardException)
        {
            // The defaults hold, and the status tells of the card.
        }
    }

    public void Save()
    {
        try
        {
            string text = "format = 1\r\nmode = " + WordFor(Mode) + "\r\nlatest_mode = " + WordFor(LatestMode)
                + "\r\nmains = " + DeviceSettings.WordFor(Mains)
                + "\r\nmains_in_settings = " + DeviceSettings.WordFor(mainsInSettings) + "\r\n";
            card.WriteAll(FileName, text.PadRight(FileBytes));
        }
        catch (CardException)
        {
            // They hold until the device is switched off, and the status tells of the card.
        }
    }
}
