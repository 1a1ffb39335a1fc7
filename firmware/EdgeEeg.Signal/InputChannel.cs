using System;

namespace EdgeEeg.Signal;

/// <summary>One input of the converter that is in use.</summary>
public sealed class InputChannel
{
    /// <summary>What an EDF header has room for.</summary>
    internal const int MostLabelCharacters = 16;

    private const int NoPlace = -1, ColumnBits = 4, Midline = 1 << (ColumnBits - 1);

    // The place's row and column. An object for each would take a kilobyte of a board's heap.
    private readonly int _cell;

    /// <summary>Reads "Cz", "C3-M2", "Chin" or "Wrist:emg".</summary>
    /// <exception cref="ArgumentException">With a clause that names what is wrong.</exception>
    internal InputChannel(string text, int input)
    {
        int colon = text.IndexOf(':');
        string label = colon < 0 ? text : text.Substring(0, colon);
        RequirePlain(label, input);
        int dash = label.IndexOf('-');
        string electrode = dash < 0 ? label : label.Substring(0, dash);
        ScalpPlace? place = ScalpPlace.Find(electrode);
        Input = input;
        Label = place == null ? label : dash < 0 ? place.Name : place.Name + label.Substring(dash);
        Kind = colon >= 0 ? KindCalled(text.Substring(colon + 1), label)
            : place != null ? ChannelKind.Eeg
            : UsualKind(electrode, label);
        _cell = Kind == ChannelKind.Eeg && place != null ? (place.Row << ColumnBits) + place.Column + Midline : NoPlace;
    }

    /// <summary>Counted from 0, on through all chips.</summary>
    public int Input { get; }

    /// <summary>As files and pages show it.</summary>
    public string Label { get; }

    /// <summary>What it measures.</summary>
    public ChannelKind Kind { get; }

    /// <summary>Null unless it is EEG from a known position. Each read makes a new object.</summary>
    public ScalpPlace? Place => _cell == NoPlace
        ? null
        : new ScalpPlace(
            Dash < 0 ? Label : Label.Substring(0, Dash), _cell >> ColumnBits, (_cell % (1 << ColumnBits)) - Midline);

    /// <summary>What follows a dash in the label. Null for the board's common reference, such as the ears.</summary>
    public string? Reference => Dash < 0 ? null : Label.Substring(Dash + 1);

    /// <summary>Whether it is the difference of two scalp electrodes, as "Fpz-Cz" is.</summary>
    [Experimental("EDGEEEG001")]
    public bool IsBipolar => _cell != NoPlace && Reference is string reference && ScalpPlace.Find(reference) != null;

    private int Dash => Label.IndexOf('-');

    // Labels go into headers, annotations, JSON and spreadsheets as they are. Errors quote only those that pass.
    private static void RequirePlain(string label, int input)
    {
        bool plain = label.Length is > 0 and <= MostLabelCharacters;
        for (int at = 0; plain && at < label.Length; at++)
        {
            char letter = label[at];
            plain = letter is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9')
                || (at > 0 && letter is '-' or '_' or '.');
        }

        if (!plain)
        {
            throw new ArgumentException(
                "the label of input " + (input + 1).ToString() + " must be 1 to 16 plain letters, digits or - _ .");
        }
    }

    private static ChannelKind KindCalled(string word, string label) => word.ToLower() switch
    {
        "eeg" => ChannelKind.Eeg,
        "eog" => ChannelKind.Eog,
        "emg" => ChannelKind.Emg,
        "ecg" or "ekg" => ChannelKind.Ecg,
        "other" => ChannelKind.Other,
        _ => throw new ArgumentException("the kind of " + label + " must be eeg, eog, emg, ecg or other"),
    };

    private static ChannelKind UsualKind(string electrode, string label)
    {
        string name = electrode.ToUpper();
        return name is "E1" or "E2" or "LOC" or "ROC" || name.IndexOf("EOG") >= 0 ? ChannelKind.Eog
            : name.IndexOf("CHIN") >= 0 || name.IndexOf("EMG") >= 0 ? ChannelKind.Emg
            : name.IndexOf("ECG") >= 0 || name.IndexOf("EKG") >= 0 ? ChannelKind.Ecg
            : name is "M1" or "M2" or "A1" or "A2" ? ChannelKind.Other
            : throw new ArgumentException(
                label + " is no 10-10 position or usual name; give its kind, as in " + label + ":emg");
    }
}
