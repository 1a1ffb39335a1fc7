using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>Fills the part of a blank header that describes the signals, one after the other.</summary>
internal sealed class BdfSignals(byte[] header, int count)
{
    // Where each field begins, in bytes a signal, and the widths of those that are not numbers.
    private const int LabelAt = 0, TransducerAt = 16, UnitAt = 96, PhysicalLowestAt = 104, PhysicalHighestAt = 112;
    private const int DigitalLowestAt = 120, DigitalHighestAt = 128, SamplesAt = 216;
    private const int LabelWidth = 16, TransducerWidth = 80, NumberWidth = 8;

    private int _signal;

    /// <param name="label">Null for the channel's own.</param>
    /// <param name="describe">Whether to give input, label and kind as settings.txt has them.</param>
    public void AddChannel(InputChannel channel, string? label, BoardProfile board, bool describe)
    {
        if (describe)
        {
            Put(TransducerAt, TransducerWidth, LayoutSetting.Describe(channel));
        }

        // The codes are stored as they come, so a board that inverts has its limits the other way round.
        int highest = Samples.FullScaleMicrovolts * Frame.Scale(board);
        Put(UnitAt, NumberWidth, "uV");
        Add(label ?? LabelOf(channel), highest, Bdf.RecordFrames);
    }

    public void AddAnnotations(int samples) => Add("BDF Annotations", 1, samples);

    // EDF+ puts the kind before the name, and readers take a label without one for EEG.
    private static string LabelOf(InputChannel channel)
    {
        string kind = channel.Kind == ChannelKind.Other ? "MISC" : Words.Of(channel.Kind).ToUpper();
        string label = channel.Kind == ChannelKind.Eeg ? channel.Label : kind + " " + channel.Label;
        return label.Length > LabelWidth ? label.Substring(0, LabelWidth) : label;
    }

    private void Add(string label, int physicalHighest, int samples)
    {
        Put(LabelAt, LabelWidth, label);
        Put(PhysicalLowestAt, NumberWidth, (-physicalHighest).ToString());
        Put(PhysicalHighestAt, NumberWidth, physicalHighest.ToString());
        Put(DigitalLowestAt, NumberWidth, "-8388608");
        Put(DigitalHighestAt, NumberWidth, "8388607");
        Put(SamplesAt, NumberWidth, samples.ToString());
        _signal++;
    }

    private void Put(int field, int width, string text) =>
        Bdf.PutText(header, BdfShape.HeaderPartBytes + (field * count) + (_signal * width), text);
}
