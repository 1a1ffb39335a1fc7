using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Device;

/// <summary>
/// What was chosen on the page. It has a file of its own, so that a power cut cannot tear the Wi-Fi password.
/// </summary>
public sealed class Choices(ICard card, Mains mainsInSettings)
{
    public const string FileName = "choices.txt";

    // The file keeps its length, so a power cut leaves either the old choices or the new.
    private const int FileBytes = 128;

    /// <summary>For the button, and for a start that names none.</summary>
    public AnalysisMode Mode { get; set; }

    /// <summary>The mode of the latest recording, in which it is resumed.</summary>
    public AnalysisMode LatestMode { get; set; }

    /// <summary>The page's choice holds until the mains in settings.txt is changed.</summary>
    public Mains Mains { get; set; }

    /// <summary>The highest number that a recording has had, so that none is used again after deleting.</summary>
    public int LastNumber { get; private set; }

    public void NoteNumber(int number)
    {
        if (number > LastNumber)
        {
            LastNumber = number;
            Save();
        }
    }

    public void Load()
    {
        Mains = mainsInSettings;
        try
        {
            var file = new SettingsFile(FileName, card.ReadAll(FileName, 512) ?? new byte[0]);
            Mode = Words.ModeCalled(file.Choice("mode", Words.Modes));
            LatestMode = Words.ModeCalled(file.Choice("latest_mode", Words.Modes));
            long last = Texts.Number(file.Text("last_number") ?? "");
            LastNumber = last is > 0 and < 1_000_000_000 ? (int)last : 0;
            if (file.Text("mains_in_settings") == Words.Of(mainsInSettings))
            {
                Mains = Words.MainsCalled(file.Choice("mains", Words.MainsChoices));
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
            string text = "format = 1\r\nmode = " + Words.Of(Mode) + "\r\nlatest_mode = " + Words.Of(LatestMode)
                + "\r\nmains = " + Words.Of(Mains)
                + "\r\nmains_in_settings = " + Words.Of(mainsInSettings)
                + "\r\nlast_number = " + LastNumber.ToString() + "\r\n";
            card.WriteAll(FileName, text.PadRight(FileBytes));
        }
        catch (CardException)
        {
            // They hold until the device is switched off, and the status tells of the card.
        }
    }
}
