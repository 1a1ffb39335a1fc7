using System;

namespace EdgeEeg.Signal;

/// <summary>What is connected to each input of a board. It never changes.</summary>
/// <remarks>
/// A channel is an input that is in use. Channels are numbered from 0 in the order of their inputs, and a set of them
/// is a mask in which bit n stands for channel n.
/// </remarks>
public sealed class ChannelLayout
{
    [Experimental("EDGEEEG001")]
    public const int MostInputs = 16;

    /// <summary>The 16 electrodes of the 10-20 system that the reference board has.</summary>
    public const string DefaultInputs = "Fp1 Fp2 F3 F4 F7 F8 T3 T4 C3 C4 T5 T6 P3 P4 O1 O2";

    private const string Unused = "-";

    private readonly InputChannel[] _channels;

    private ChannelLayout(InputChannel[] channels)
    {
        _channels = channels;
        Eeg = OfKind(ChannelKind.Eeg);
    }

    /// <summary>The number of channels.</summary>
    public int Count => _channels.Length;

    /// <summary>The mask of all channels.</summary>
    [Experimental("EDGEEEG001")]
    public int All => (1 << Count) - 1;

    /// <summary>The mask of the EEG channels. There is at least one.</summary>
    [Experimental("EDGEEEG001")]
    public int Eeg { get; }

    /// <summary>What is connected to a channel.</summary>
    public InputChannel this[int channel] => _channels[channel];

    /// <summary>Reads labels in the order of the inputs, such as "Fp1 Fp2 Cz O1 E1 E2 Chin -".</summary>
    /// <remarks>Usual names tell their kind, LABEL:KIND tells any other, and "-" is an unused input.</remarks>
    /// <exception cref="ArgumentException">With a clause that names why the layout cannot work.</exception>
    public static ChannelLayout Parse(string inputs)
    {
        var channels = new InputChannel[MostInputs];
        int input = 0, count = 0;
        foreach (string word in inputs.Split(' ', ',', ';', '\t'))
        {
            if (word.Length > 0 && input++ == MostInputs)
            {
                throw new ArgumentException("there are too many labels, since two chips have 16 inputs");
            }

            if (word.Length > 0 && word != Unused)
            {
                channels[count] = new InputChannel(word, input - 1);
                RequireNew(channels, count++);
            }
        }

        var used = new InputChannel[count];
        Array.Copy(channels, used, count);
        var layout = new ChannelLayout(used);
        return layout.Eeg != 0 ? layout : throw new ArgumentException("no input is EEG; name one such as C3 or Fp1");
    }

    /// <summary>The channel with this label in any case, or else at the place that it names; -1 for none.</summary>
    public int Find(string label)
    {
        ScalpPlace? place = ScalpPlace.Find(label);
        int atPlace = -1;
        for (int channel = Count - 1; channel >= 0; channel--)
        {
            if (_channels[channel].Label.ToLower() == label.ToLower())
            {
                return channel;
            }

            atPlace = place != null && place.IsSameAs(_channels[channel].Place) ? channel : atPlace;
        }

        return atPlace;
    }

    /// <summary>The mask of the channels of a kind.</summary>
    public int OfKind(ChannelKind kind)
    {
        int mask = 0;
        for (int channel = 0; channel < Count; channel++)
        {
            mask |= _channels[channel].Kind == kind ? 1 << channel : 0;
        }

        return mask;
    }

    private static void RequireNew(InputChannel[] channels, int last)
    {
        InputChannel added = channels[last];
        ScalpPlace? place = added.Place;
        for (int channel = 0; channel < last; channel++)
        {
            InputChannel earlier = channels[channel];
            if (earlier.Label.ToLower() == added.Label.ToLower())
            {
                throw new ArgumentException(added.Label + " is named twice");
            }

            if (place != null && place.IsSameAs(earlier.Place) && added.Reference == earlier.Reference)
            {
                throw new ArgumentException(earlier.Label + " and " + added.Label + " are two names of one place");
            }
        }
    }
}
