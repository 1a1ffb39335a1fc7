using System;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Device;

/// <summary>Reads the settings "inputs" and "electrodes", and puts a layout into words.</summary>
public static class LayoutSetting
{
    private const int InputsPerChip = 8;

    /// <summary>The first chip of the default layout, so that an input has one default label on any board.</summary>
    private const string OneChipInputs = "Fp1 Fp2 F3 F4 F7 F8 T3 T4";

    /// <exception cref="ArgumentException">With a clause that names why the layout cannot work.</exception>
    public static ChannelLayout Read(SettingsFile file, int chips)
    {
        var layout =
            ChannelLayout.Parse(file.List("inputs") ?? (chips == 1 ? OneChipInputs : ChannelLayout.DefaultInputs));
        InputChannel last = layout[layout.Count - 1];
        return last.Input < chips * InputsPerChip
            ? layout
            : throw new ArgumentException("there are too many labels: " + last.Label + " is on input "
                + (last.Input + 1).ToString() + ", and one chip has 8");
    }

    /// <summary>Every input as In1, In2 and so on: all is recorded, and no label claims what is not known.</summary>
    public static ChannelLayout Numbered(int chips)
    {
        string inputs = "";
        for (int input = 1; input <= chips * InputsPerChip; input++)
        {
            inputs += " In" + input.ToString() + ":eeg";
        }

        return ChannelLayout.Parse(inputs);
    }

    /// <summary>The mask of the channels that are worn.</summary>
    public static int ReadWorn(SettingsFile file, ChannelLayout layout)
    {
        int worn = 0;
        foreach (string word in (file.List("electrodes") ?? "").Split(' ', ',', ';'))
        {
            int channel = word.Length == 0 ? -1 : layout.Find(word);
            if (channel >= 0)
            {
                worn |= 1 << channel;
            }
            else if (word.ToLower() == "all")
            {
                worn = layout.All;
            }
            else if (word.Length > 0)
            {
                file.Complain("electrodes must be all, or some of: " + Labels(layout, layout.All, " "));
                return layout.All;
            }
        }

        return worn == 0 ? layout.All : worn;
    }

    /// <summary>Whether it is the layout that version 1 of the card's files takes for granted.</summary>
    public static bool IsDefault(ChannelLayout layout) =>
        layout.Eeg == layout.All && Labels(layout, layout.All, " ") == ChannelLayout.DefaultInputs;

    /// <summary>A number, never negative, that changes with any channel's input, label or kind.</summary>
    public static int IdOf(ChannelLayout layout)
    {
        string text = "";
        for (int channel = 0; channel < layout.Count; channel++)
        {
            text += Describe(layout[channel]) + " ";
        }

        return Crc32.Of(Texts.Ascii(text), text.Length) & int.MaxValue;
    }

    /// <summary>As in "Input 5 E1:eog".</summary>
    public static string Describe(InputChannel channel) =>
        "Input " + (channel.Input + 1).ToString() + " " + channel.Label + ":" + Words.Of(channel.Kind);

    public static string Labels(ChannelLayout layout, int channels, string between)
    {
        string labels = "";
        for (int channel = 0; channels >> channel != 0; channel++)
        {
            if (ChannelMask.Contains(channels, channel))
            {
                labels += (labels.Length == 0 ? "" : between) + layout[channel].Label;
            }
        }

        return labels;
    }
}
